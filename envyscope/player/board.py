"""What a stage needs before any scene: names, places, subgraphs and the table. And one allocation on its own."""

import math

from engine import Instance, State
from engine.for_app.explaining import Focus, tightest_pair
from engine.for_app.numbers import SQRT2, short_text
from envyscope.player.frames import reached
from envyscope.player.protocol.stage import AllocationData, BoardData, Setup
from envyscope.player.stage import bars, layout
from envyscope.player.stage.conventions import CONVENTIONS
from envyscope.player.stage.display import Display
from envyscope.player.stage.fitting import short_names
from envyscope.player.stage.focus import encode_focus
from envyscope.player.stage.scenes import Scenes, beta_option, lightest_sent
from envyscope.player.stage.value_table import whole_table

#: A board of more cells has the bars of one agent at a time.
_MOST_CELLS_SEEN_BY_ALL = 3_000


def setup(instance: Instance, display: Display, lightest: int) -> Setup:
    betas, mark = [beta_option(beta) for beta in (0, 1, SQRT2, display.beta)], display.rank_mark
    if display.algorithm.graph:
        betas[-1] = {"name": "own", "square": "1", "own": True}
    return {
        "agents": instance.agents,
        "goods": instance.goods,
        "shortNames": {"agents": short_names(tuple(instance.agents)), "goods": short_names(tuple(instance.goods))},
        "conventions": CONVENTIONS,
        "numberedNodes": layout.has_numbered_nodes(instance),
        "numberedRows": layout.has_numbered_rows(instance, display.typed),
        "nodes": layout.nodes(len(instance.agents)),
        "grid": len(instance.agents) > layout.MOST_ON_A_CIRCLE,
        "betas": list({beta["name"]: beta for beta in betas}.values()),
        "beta": betas[-1],
        "lightest": lightest,
        "memoLabel": display.memo_label,
        "marksName": display.marks_name,
        "marksAreTypes": display.typed,
        "usesRanks": display.ranks,
        "rankMark": {"name": short_text(mark), "height": math.log10(bars.length(mark))} if mark else None,
        "table": whole_table(instance),
        "nonAdditive": sorted(instance.valuations),
    }


def new_board(
    state: State, display: Display, judged: bool, whole: bool, selected: int | None = None, focus: Focus | None = None
) -> BoardData:
    """A `whole` one has every row and every good, to be moved."""
    shown = allocation(state, display, judged, whole, selected, focus)
    return {"setup": setup(state.instance, display, lightest_sent([state])), **shown}


def allocation(
    state: State, display: Display, judged: bool, whole: bool, selected: int | None = None, focus: Focus | None = None
) -> AllocationData:
    """All of a board that a move changes. Without a focus, it is seen by whoever comes nearest to objecting."""
    instance, tightest = state.instance, tightest_pair(state)
    shown = encode_focus(
        state, focus or Focus(tightest.facts["agent"] if tightest else 0), display, with_viewpoint=False
    )
    small = len(instance.agents) * len(instance.goods) <= _MOST_CELLS_SEEN_BY_ALL
    viewers = range(len(instance.agents)) if small else {shown["viewer"], selected or 0}
    viewpoints = {viewer: bars.viewpoint(state, viewer, display, whole=whole) for viewer in viewers}
    scene = Scenes(lightest_sent([state]), display, with_viewpoints=False).whole(state)
    scene["viewpoints"] = viewpoints
    return {"scene": scene, "focus": shown, "reached": reached(state) if judged else None}
