"""What if, All runs and By hand on a slide. Every answer is worked out here, so that they work offline."""

from collections.abc import Callable
from functools import partial
from itertools import pairwise

from engine import InputError, Step
from engine.for_app.explaining import HALF_SQRT2_EFX
from engine.for_app.exploring import ROOT, RunMap
from engine.for_app.numbers import SQRT2, Number, full_text
from engine.for_app.runs import OPENING
from engine.for_app.wording import agent_name, goods_text, quoted
from envyscope.learn.examples import Example
from envyscope.player.map.layout import Spacing
from envyscope.player.map.picture import map_picture
from envyscope.player.map.shapes import FONT_SIZE, MapPicture
from envyscope.player.map.tables import MOST_STATES, tables_for, whole_map
from envyscope.player.playback import Playback
from envyscope.player.stage import bars
from envyscope.player.stage.display import Display
from envyscope.player.strip import encode_stretch
from envyscope.player.texts import Json
from envyscope.runs import what_if
from envyscope.runs.scenario import Run

_MOST_CELLS, _MOST_STEPS, _MOST_MAPPED = 200, 500, 60
#: A slide's room for a map at 1366 × 768, and the least type that the back row can read.
_MAP_WIDTH, _MAP_HEIGHT, _LEAST_TYPE = 1280, 450, 18
_MAP_SPREAD, _MOST_AIR = 600, 3


def sliding_a_value(example: Example, play: Callable[[Example, int], Json]) -> Json:
    """The strip of one value, and at each value one step of its run. `play` gives a step as a slide shows it."""
    if not {"agent", "good"} <= example.options.keys():
        raise InputError("it needs an agent and a good, as in agent=3 good=g5")
    scenario = example.scenario.capped(_MOST_STEPS)
    agent, good = example.agent(example.options["agent"]), example.good(example.options["good"])
    if scenario.cells > _MOST_CELLS:
        raise InputError(f"it holds a run for each value, so agents times goods may be {_MOST_CELLS} at most")
    if agent not in what_if.changeable_agents(scenario):
        raise InputError(f"the values of {agent_name(scenario.instance, agent)} cannot be changed one at a time")
    values = what_if.strip_values(scenario, agent, good, _top(example))
    positions, shows_the_end = {}, example.options.get("step") == "last"
    for value in values:
        variant = Example(what_if.variant(scenario, agent, good, value), example.options)
        objection, _ = what_if.what_fails(variant.scenario, ())
        step = _step_to_show(example, variant)
        position = positions[full_text(value)] = play(variant, step.index) | {"objection": objection}
        if shows_the_end:
            _measure_against_the_promise(position, step)
    stretches = [encode_stretch(each) for each in what_if.strip(scenario, agent, good, values).finish()]
    return {
        "outline": positions[full_text(values[0])]["outline"],
        "strip": {"title": what_if.strip_title(scenario, agent, good), "status": "done", "stretches": stretches},
        "positions": positions,
        "cell": (agent, good),
        "showsTheEnd": shows_the_end,
    }


def _top(example: Example) -> Number | None:
    if "max" not in example.options:
        return None
    try:
        top = what_if.typed_number(example.options["max"])
    except InputError:
        top = 0
    if not top:
        raise InputError(f"max should be a number above 0, but is {quoted(example.options['max'])}")
    return top


def _step_to_show(example: Example, variant: Example) -> Step:
    """A run that is too short shows its last step."""
    if example.step is None:
        return _first_after_the_start(variant)
    return variant.steps_to(None if example.options["step"] == "last" else example.step.index)[-1]


def _measure_against_the_promise(position: Json, last: Step) -> None:
    """Ranks no longer matter at the end. Where √2/2-EFX is promised, a line marks that bound."""
    position["outline"]["usesRanks"] = False
    if HALF_SQRT2_EFX in last.algorithm.promise:
        result = position["window"]["frames"][0]["beats"][-1]
        result["viewpoint"] = bars.viewpoint(last.state, result["viewer"], Display(beta=SQRT2, ranks=False))


def _first_after_the_start(example: Example) -> Step:
    steps = example.steps_to(len(OPENING))
    return next((step for step in steps if step.rule not in OPENING), steps[-1])


def _whole_run(example: Example, most_states: int) -> Run:
    """A run that has more steps than this has too large a map anyway."""
    return Run(example.scenario, example.steps_to(most_states))


def mapping_all_runs(example: Example) -> Json:
    """The map, the example's own way through it, and each state's allocation in words."""
    run = _whole_run(example, _MOST_MAPPED)
    if (found := whole_map(run, _MOST_MAPPED)) is None:
        raise InputError(f"its map has over {_MOST_MAPPED} states, too many for a slide. Choose a smaller example")
    picture = _picture_for_a_slide(found, run)
    if min(_MAP_WIDTH / picture["width"], _MAP_HEIGHT / picture["height"]) * FONT_SIZE < _LEAST_TYPE:
        example.remarks.append("This map is large, so its type will be small.")
    instance = example.scenario.instance
    return {
        "picture": picture,
        "edges": [{"source": edge.source, "target": edge.target, "isDefault": edge.is_default} for edge in found.edges],
        "path": [found.edge_between(*pair) for pair in pairwise([ROOT, *found.nodes_of(run.steps)])],
        "allocations": [
            ", ".join(
                f"{name}: {goods_text(instance, bundle)}"
                for name, bundle in zip(instance.agents, node.state.bundles, strict=True)
            )
            for node in found.nodes
        ],
        "decimals": {node: f"{float(alpha):.3f}" for node, alpha in found.alphas.items() if alpha != 1},
    }


def _picture_for_a_slide(found: RunMap, run: Run) -> MapPicture:
    """A flat map has its rows moved apart, to fill the slide."""
    draw = partial(map_picture, found, run.steps, most_drawn=_MOST_MAPPED)
    flat = draw(spacing=Spacing(_MAP_SPREAD))
    room = flat["width"] * _MAP_HEIGHT / _MAP_WIDTH
    return draw(spacing=Spacing(_MAP_SPREAD, max(1, min(_MOST_AIR, room / flat["height"]))))


def making_a_step(example: Example, parts: list[str]) -> Json:
    """As an exported page: the whole run, and the tables in which a move is looked up."""
    step = example.step or _first_after_the_start(example)
    if step.rule in OPENING:
        raise InputError("this step only sets up the start, so there is no rule to apply. Choose a later one")
    playback = Playback(_whole_run(example, MOST_STATES))
    if (tables := tables_for(playback, MOST_STATES)) is None:
        raise InputError(
            f"it holds every legal run, and their map has over {MOST_STATES} states. Choose a smaller example"
        )
    for state in tables["states"]:
        state["otherwise"] = "That move is not legal."  # there is no room for the rule, which the first hint gives
    steps = playback.run.steps
    return {
        "outline": playback.outline() | {"parts": parts},
        "window": playback.window(0, len(steps)),
        "tables": tables,
        "step": step.index,
        "asksWhoLeaves": any(each.move.leaves for each in steps if each.rule not in OPENING),
    }
