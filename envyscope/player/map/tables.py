"""Works out every legal run in advance, for a page that must answer by itself."""

from collections.abc import Callable
from dataclasses import replace

from engine import Step
from engine.for_app.exploring import ROOT, RunMap
from engine.for_app.runs import Ending
from envyscope.player.by_hand import allocation_text, objections
from envyscope.player.map.picture import map_picture
from envyscope.player.playback import Playback, values_that_fall
from envyscope.player.protocol.offline import StateEntry, StepEntry, Tables
from envyscope.player.protocol.stage import Viewpoint
from envyscope.runs.all_runs import search_of
from envyscope.runs.scenario import Run

#: The most states that an exported page carries.
MOST_STATES = 300
_SLICE = 0.05


def tables_for(playback: Playback, most_states: int, each: Callable[[Step], None] | None = None) -> Tables | None:
    """None unless the whole map has at most `most_states`."""
    run = playback.run
    if (found := whole_map(run, most_states)) is None:
        return None
    nodes = [ROOT, *found.nodes_of(run.steps)]
    path = [found.edge_between(*nodes[at : at + 2]) for at in range(len(nodes) - 1)]
    own_step = {
        edge: index
        for index, edge in enumerate(path)
        if run.steps[index].ending is None or run.steps[index].rule == "final"
    }
    steps, viewpoints = list[StepEntry](), dict[int, dict[int, Viewpoint]]()
    for id, edge in enumerate(found.edges):
        step = _step_along(found, id)
        entry: StepEntry = {
            "source": edge.source,
            "target": edge.target,
            "isDefault": edge.is_default,
            "frame": own_step.get(id, 0),
            "fell": values_that_fall(step),
            "fairness": found.headline([step]).fairness if step.ending else "",
        }
        if id not in own_step:
            entry["frame"] = frame = playback.frame(step)
            viewpoints[edge.target], frame["change"]["viewpoints"] = frame["change"]["viewpoints"], {}
        steps.append(entry)
        if each:
            each(run.steps[-1])
    return {
        "picture": map_picture(found, run.steps, most_drawn=most_states),
        "states": [_state_entry(found, id, viewpoints.get(id, {})) for id in range(found.states)],
        "steps": steps,
        "path": path,
        "faults": [(broken.fault.node, broken.fault.edge) for broken in found.broken],
    }


def whole_map(run: Run, most_states: int) -> RunMap | None:
    if (
        run.scenario.stand_in is not None
        or len({step.state.key for step in run.steps[: 2 * most_states]}) > most_states
    ):
        return None
    search = search_of(run.scenario, most_states + 1)
    while not search.advance(_SLICE) and len(search.nodes) <= most_states:
        pass
    found = search.so_far()
    return found if found.complete and found.states <= most_states else None


def _step_along(found: RunMap, id: int) -> Step:
    source, target, rule, move, _ = found.edges[id]
    before, after, setting = found.nodes[source].state, found.nodes[target].state, found.setting
    step = Step(found.depths[source], setting.algorithm, rule, move, before, after, setting.guaranteed, None)
    if rule.id == "final":
        return replace(step, ending=Ending("finished"))
    if found.edges_from(target):
        return step
    why = (fault.text for fault in found.faults if fault.node == target and fault.kind in ("stuck", "raised"))
    return replace(step, ending=Ending("stuck", next(why, "")))


def _state_entry(found: RunMap, id: int, viewpoints: dict[int, Viewpoint]) -> StateEntry:
    node, edges = found.nodes[id], found.edges_from(id)
    too_early, otherwise = objections(found.setting, *node, found.edges[edges[0]].rule) if edges else ([], "")
    return {
        "allocation": allocation_text(node.state),
        "viewpoints": viewpoints,
        "tooEarly": too_early,
        "otherwise": otherwise,
    }
