"""Tells when a reading is probably wrong, by two signs that hold for every notation and layout."""

import re
from collections import Counter
from collections.abc import Iterable

from engine import Instance
from engine.for_app.wording import quoted
from envyscope.readers.kinds import VALUES, Kind, Kinds, count_numbers
from envyscope.readers.proposal import Proposal, Roles, Skipped, cell_at
from envyscope.readers.reading import Reading

#: What is skipped as one of these is no loss: it names the rows, or it was used.
_NO_LOSS = frozenset({Skipped.IDS, Skipped.INDEX, Skipped.TIMES, Skipped.ADDRESSES, Skipped.SIZE, Skipped.COPIES})
_PAIR = re.compile(r"\([^()\[\]{}]*\)|\[[^()\[\]{}]*\]|\{[^()\[\]{}]*\}")


def warning(instance: Instance, proposal: Proposal, reading: Reading) -> str:
    """Empty if neither sign shows."""
    cause = _broken_name(instance) or _lost_numbers(proposal, reading)
    return f"This reading is probably wrong: {cause}." if cause else ""


def _broken_name(instance: Instance) -> str:
    name = next(filter(_has_unmatched_brackets, (*instance.agents, *instance.goods)), None)
    return f"the name {quoted(name)} holds a bracket that has no match" if name else ""


def _has_unmatched_brackets(name: str) -> bool:
    """The bracket in "a) tea" only numbers it."""
    name, pairs = re.sub(r"^\w{1,2}\) ", "", name), 1
    while pairs:
        name, pairs = _PAIR.subn("", name)
    return bool(re.search(r"[()\[\]{}]", name))


def _lost_numbers(proposal: Proposal, reading: Reading) -> str:
    lost = reading.unread_numbers + _count(_skipped_cells(proposal), proposal.kinds)
    if not lost:
        return ""
    columns, kept = proposal.columns_of("values"), 0
    for line in proposal.lines("values"):
        cells = [cell_at(line, column) for column in columns]
        kept += _entries(cells, proposal.layout)
        if kept >= lost:
            return ""
    return f"it leaves out {lost:,} of the file's {lost + kept:,} numbers"


def _entries(cells: list[str], layout: str) -> int:
    """A choice counts as a number, and so does a pair that is listed with no value."""
    if layout == "choices":
        return sum(len(re.findall(r"[^>≻;,=]+", cell)) for cell in cells)
    return sum(map(bool, cells)) if cells else 1


def _skipped_cells(proposal: Proposal) -> Iterable[str]:
    """Without those in rows or columns of names, or in any that the user skipped."""
    rows, columns = proposal.rows, proposal.columns
    lost_columns = [column for column in proposal.span if _is_a_loss(columns, column)]
    for line in proposal.lines("values") if lost_columns else ():
        yield from (cell_at(line, column) for column in lost_columns)
    for line in proposal.lines("skip"):
        if _is_a_loss(rows, line.number):
            cells = enumerate(line.cells, 1)
            in_line = len(line.cells) >= proposal.span.stop - 1 and len(line.filled) > 1
            counted = (cell for at, cell in cells if not in_line or columns[at].use == "values" or at in lost_columns)
            yield from counted


def _is_a_loss(roles: Roles, number: int) -> bool:
    return roles[number].use == "skip" and number not in roles.fixed and roles[number].why not in _NO_LOSS


def _count(cells: Iterable[str], kinds: Kinds) -> int:
    def numbers(cell: str) -> int:
        return count_numbers(cell) if kinds[cell] is Kind.TEXT else kinds[cell] in VALUES

    return sum(times * numbers(cell) for cell, times in Counter(cells).items())
