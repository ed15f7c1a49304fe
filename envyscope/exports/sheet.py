"""The steps as CSV."""

import csv
import io
from collections.abc import Iterator

from engine import Step
from engine.for_app.numbers import exact_text
from engine.for_app.runs import describe, is_fork
from engine.for_app.wording import goods_text, path_text
from envyscope.exports.request import Request
from envyscope.runs.scenario import Run

#: With more goods than this, bundles and the pool are given as counts.
_MOST_GOODS_NAMED = 1_000


def write(request: Request) -> str:
    """It begins with a byte-order mark, by which spreadsheets know UTF-8."""
    out = io.StringIO()
    csv.writer(out).writerows(map(_as_text, row) for row in table(request))
    return "\ufeff" + out.getvalue()


def table(request: Request) -> Iterator[list[str]]:
    """The headings, and then a row for each step."""
    parts = ("Bundle", "Value", "Rank", "Virtual value")
    by_agent = [f"{part} of {name}" for name in request.run.scenario.instance.agents for part in parts]
    yield [
        "Step",
        "Rule",
        "Path",
        "What moved",
        "Pool",
        "Potential",
        *by_agent,
        "Explanation",
        "Note",
        "Algorithm",
        "Fork",
    ]
    for step in request.each_shown():
        yield _row(request.run, step)


def _row(run: Run, step: Step) -> list[str]:
    state, instance = step.state, step.state.instance
    named, active = len(instance.goods) <= _MOST_GOODS_NAMED, set(state.active)
    bundles = [
        goods_text(instance, goods, whole=True) if named else str(len(goods)) for goods in (*state.bundles, state.pool)
    ]
    potential = "" if step.potential is None else f"({', '.join(map(exact_text, step.potential))})"
    moved = describe(step.before, step.move, whole=named)
    row = [str(step.index), step.rule, path_text(instance, step.path), moved, bundles[-1], potential]
    for agent, value in enumerate(state.values):
        ranked = agent in active and not state.why_no_ranks
        ranks = (state.ranks.rank[agent], state.ranks.virtual[agent]) if ranked else ()
        row += [bundles[agent], exact_text(value), *(map(exact_text, ranks) if ranked else ("", ""))]
    return [
        *row,
        step.explanation(),
        run.scenario.notes.get(step.index, ""),
        f"{run.algorithm.title}. {run.caveats}".strip(),
        "not the default move" * is_fork(step),
    ]


def _as_text(cell: str) -> str:
    """A spreadsheet would run a cell that starts like a formula. After an apostrophe it is text."""
    return f"'{cell}" if cell.lstrip()[:1] in ("=", "+", "-", "@") else cell
