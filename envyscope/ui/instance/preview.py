"""The part of a proposal that the page shows: all of a small table. Of a large one it is the edges, and every row and
column that has a remark or that an error may name."""

import re
from collections.abc import Collection, Sequence
from typing import Any

from envyscope.readers.kinds import Kind
from envyscope.readers.proposal import Proposal, Roles, cell_at

_FIRST, _LAST, _MOST_REMARKED, _LONGEST_CELL = 25, 4, 30, 60
#: A table is shown whole up to this many rows, and this many columns.
_MOST_ROWS, _MOST_COLUMNS = 300, 60


def preview(proposal: Proposal, transposed: bool, refusal: str = "") -> dict[str, Any]:
    """As as_read.js takes it. Any number in the `refusal` may be a row's or a column's, so those are shown."""
    lines = proposal.grid.lines
    span = proposal.span or range(1, max(len(line.cells) for line in lines) + 1)
    named = {int(number) for number in re.findall(r"[0-9]{1,9}", refusal)}
    columns = _shown(span, proposal.columns, named, _MOST_COLUMNS)
    rows = _shown([line.number for line in lines], proposal.rows, named, _MOST_ROWS)
    for row in rows:
        line = lines[row["at"]]
        row["cells"] = [cell_at(line, column["number"])[:_LONGEST_CELL] for column in columns]
        if refusal and row["use"] == "values" and proposal.layout != "choices":
            cells = (each["number"] for each in columns if each["use"] == "values")
            row["bad"] = [number for number in cells if _is_no_value(cell_at(line, number), proposal)]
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


def _is_no_value(cell: str, proposal: Proposal) -> bool:
    is_negative = proposal.kinds[cell] is Kind.NUMBER and re.match(r"[-−][0.,]*[1-9]", cell)
    return proposal.kinds.is_word(cell) or bool(is_negative)


def _shown(numbers: Sequence[int], roles: Roles, named: Collection[int], most: int) -> list[dict[str, Any]]:
    notable = {number for number, role in roles.items() if role.why or role.use != "values"} | roles.fixed
    remarked = [at for at, number in enumerate(numbers) if number in notable][:_MOST_REMARKED]
    every = range(len(numbers))
    blamed = [at for at, number in enumerate(numbers) if number in named]
    places = every if len(every) <= most else sorted({*every[:_FIRST], *every[-_LAST:], *remarked, *blamed})
    return [{"at": at, "number": numbers[at], **roles[numbers[at]]._asdict()} for at in places]
