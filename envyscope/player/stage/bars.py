"""Bundles as bars, through one agent's eyes. Floats are lengths to draw; every comparison is made here, exactly."""

import heapq
import math
from collections.abc import Sequence
from fractions import Fraction
from itertools import islice

from engine import Goods, State
from engine.for_app.explaining import own_lines
from engine.for_app.numbers import Number, Surd, Threshold, short_text
from envyscope.player.protocol.stage import Bar, Line, LineKind, Viewpoint
from envyscope.player.stage.display import Display
from envyscope.player.texts import POOL, number

#: A bar has at most this many blocks, and then one for the rest.
MOST_BLOCKS = 14
#: With more agents than this, a viewpoint has only a few rows.
MOST_ROWS, _FEW_ROWS = 40, 7


def viewpoint(
    state: State,
    viewer: int,
    display: Display,
    wanted: Sequence[int] = (),
    whole: bool = False,
    most_rows: int = MOST_ROWS,
) -> Viewpoint:
    """Her lines, and a bar for each holder of something that she values. If few rows are shown, `wanted` come first."""
    agents = range(len(state.bundles))
    rows = None if whole or len(agents) <= most_rows else _few_rows(state, viewer, wanted)
    most = len(state.instance.goods) if whole else MOST_BLOCKS
    ranked = viewer in state.active and not state.why_no_ranks
    virtual = state.ranks.virtual[viewer] if ranked else None
    least = virtual if display.ranks and virtual is not None else state.values[viewer]
    bars = {POOL: bar(state, viewer, state.pool, state.pool_values[viewer], most)} if state.pool_values[viewer] else {}
    for holder in rows or agents:
        bundle, worth = state.bundles[holder], state.worths[holder][viewer]
        if worth:
            bars[holder] = bar(state, viewer, bundle, worth, most)
            if holder != viewer and worth > least and len(bundle) > 1:
                left = state.less_a_good(viewer, holder)
                bars[holder]["less"] = {"at": length(left), "text": number(left), "efx": left <= state.values[viewer]}
    return {"viewer": viewer, "rows": rows, "bars": bars, "lines": _lines(state, viewer, virtual, display)}


def bar(state: State, viewer: int, goods: Goods, worth: Number, most: int = MOST_BLOCKS) -> Bar:
    """Each block is a good, best first, with what it adds to those before it. Goods that add nothing have none."""
    instance, added = state.instance, list[tuple[int, Number]]()
    row = instance.singles[viewer]
    if viewer in instance.valuations:
        so_far, total = Goods(), state.value(viewer, Goods())
        for good in sorted(goods, key=row.__getitem__, reverse=True)[:most]:
            so_far += good
            total, earlier = state.value(viewer, so_far), total
            added += [(good, total - earlier)] * (total > earlier)
    else:
        added = [(good, row[good]) for good in islice(instance.best_first(viewer, goods), most)]
    found = Bar(
        blocks=[(good, number(adds), length(adds)) for good, adds in added], total=number(worth), at=length(worth)
    )
    if rest := worth - sum(adds for _, adds in added):
        count = max(1, len(state.relevant(viewer, goods)) - len(added))
        found["rest"] = count, number(rest), length(rest)
    return found


def length(value: Threshold) -> float:
    exact = value.base + value.scale * math.sqrt(value.radicand) if isinstance(value, Surd) else value
    return float(f"{float(exact):.6g}")


def _few_rows(state: State, viewer: int, wanted: Sequence[int]) -> list[int]:
    best = heapq.nlargest(_FEW_ROWS, range(len(state.bundles)), key=lambda holder: state.worths[holder][viewer])
    valued = [holder for holder in best if state.worths[holder][viewer]]
    return sorted(islice(dict.fromkeys([viewer, *wanted[: _FEW_ROWS - 2], *valued]), _FEW_ROWS))


def _lines(state: State, viewer: int, virtual: Number | None, display: Display) -> list[Line]:
    """From left to right. Those that coincide are one line, with each kind in `kinds`."""
    own, beta, algorithm = state.values[viewer], display.beta, display.algorithm
    marks: list[tuple[LineKind, str, Threshold]] = [("value", "her value", own)]
    marks += [] if virtual is None else [("virtual", "virtual", virtual)]
    if algorithm.lines:
        marks += [("own", label, value) for label, value in own_lines(algorithm, state, viewer).parts.items()]
    elif own and beta > Fraction(1) and not algorithm.graph:
        marks.append(("times", f"× {short_text(beta)}", beta * own))
    lines: dict[Threshold, Line] = {}
    for kind, label, value in marks:
        text = short_text(value) if isinstance(value, Surd) else number(value)
        lines.setdefault(value, {"at": max(0, length(value)), "text": text, "kinds": []})["kinds"].append((kind, label))
    return sorted(lines.values(), key=lambda line: line["at"])
