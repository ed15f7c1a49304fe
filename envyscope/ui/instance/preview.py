"""The part of a proposal that the page shows: the edges of the table, and every row and column with a remark."""

from collections.abc import Sequence
from typing import Any

from envyscope.readers.proposal import Proposal, Roles, cell_at

_FIRST, _LAST, _MOST_REMARKED, _LONGEST_CELL = 25, 4, 30, 60


def preview(proposal: Proposal, transposed: bool) -> dict[str, Any]:
    """As as_read.js takes it."""
    lines = proposal.grid.lines
    span = proposal.span or range(1, max(len(line.cells) for line in lines) + 1)
    columns = _shown(span, proposal.columns)
    rows = _shown([line.number for line in lines], proposal.rows)
    for row in rows:
        line = lines[row["at"]]
        row["cells"] = [cell_at(line, column["number"])[:_LONGEST_CELL] for column in columns]
        if row["use"] == "skip" and (len(line.filled) == 1 or len(line.cells) < span.stop - 1):
            row["text"] = " ".join(line.filled[:_FIRST])[: 3 * _LONGEST_CELL]
    table = ("Good", "Agent") if transposed else ("Agent", "Good")
    nouns = {"long": ("Entry", "Value"), "edges": ("Edge", "Value"), "choices": ("Agent", "Choice")}
    return {
        "layout": proposal.layout,
        "nouns": dict(zip(("row", "column"), nouns.get(proposal.layout, table), strict=True)),
        "rows": rows,
        "columns": columns,
        "whole": (len(rows), len(columns)) == (len(lines), len(span)),
    }


def _shown(numbers: Sequence[int], roles: Roles) -> list[dict[str, Any]]:
    notable = {number for number, role in roles.items() if role.why or role.use != "values"} | roles.fixed
    remarked = [at for at, number in enumerate(numbers) if number in notable][:_MOST_REMARKED]
    every = range(len(numbers))
    places = sorted({*every[:_FIRST], *every[-_LAST:], *remarked})
    return [{"at": at, "number": numbers[at], **roles[numbers[at]]._asdict()} for at in places]
