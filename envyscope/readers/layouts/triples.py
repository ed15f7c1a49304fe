"""A long list of bare numbers under a size line, as solvers and Matrix Market files write it."""

from typing import NamedTuple

from engine.for_app.instances import MAX_GOODS
from envyscope.readers.grid import Line
from envyscope.readers.layouts.sized import is_count
from envyscope.readers.proposal import Proposal

#: With fewer rows, a table of three goods fits the pattern too often by chance.
_FEWEST_TO_BE_SURE = 4


class Triples(NamedTuple):
    size_line: Line
    comments: list[Line]
    #: The numbers by which the agents and the goods go, including any that no row mentions.
    agents: range
    goods: range
    #: Whether this can hardly be a table.
    is_sure: bool


def find_triples(proposal: Proposal) -> Triples | None:
    """The size line is `agents goods entries` or `agents goods`. Each row's pair must be in range, and given once."""
    lines = proposal.lines("values")
    start = next((at for at, line in enumerate(lines[:50]) if is_count(line.cells[0])), None)
    if start is None or not _could_be_the_size(lines[start], proposal):
        return None
    agents, goods, *entries = map(int, lines[start].filled)
    if entries and len(lines) - start <= entries[0]:
        return None
    rows = [line for line in lines[start + 1 :] if not _is_a_comment(line)]
    if entries not in ([], [len(rows)]) or not (numbers := _numberings(rows, agents, goods)):
        return None
    asides = lines[:start] + list(filter(_is_a_comment, lines[start:]))
    return Triples(lines[start], asides, *numbers, is_sure=_is_no_table(agents, goods, len(rows), bool(entries)))


def _could_be_the_size(line: Line, proposal: Proposal) -> bool:
    return len(line.filled) in (2, 3) and all(map(is_count, line.filled)) and line.number not in proposal.rows.fixed


def _is_a_comment(line: Line) -> bool:
    return line.cells[0].startswith(("#", "%"))


def _is_no_table(agents: int, goods: int, rows: int, counted: bool) -> bool:
    """Two sizes may as well be those of a table of three goods, or a graph's numbers of vertices and edges."""
    if counted:
        return rows >= _FEWEST_TO_BE_SURE
    return goods != rows and (goods != 3 or rows > agents + 1)


def _are_triples(rows: list[Line]) -> bool:
    if len(rows) < 2 or not all(line.cells[2:3] and not any(line.cells[3:]) for line in rows):
        return False
    return all(is_count(cell) for at in (0, 1) for cell in {line.cells[at] for line in rows})


def _numberings(rows: list[Line], agents: int, goods: int) -> tuple[range, range] | None:
    """Both run from 0 if either has a 0, and otherwise from 1."""
    if len(rows) > agents * goods or not _are_triples(rows):
        return None
    used = [{int(cell) for cell in {line.cells[at] for line in rows}} for at in (0, 1)]
    first = min(1, *map(min, used))
    numbers = range(first, first + agents), range(first, first + goods)
    in_range = all(max(each) in allowed for each, allowed in zip(used, numbers, strict=True))
    # A long file is no table, and reading it will name any pair that is repeated.
    once = len(rows) > MAX_GOODS or len({tuple(line.cells[:2]) for line in rows}) == len(rows)
    return numbers if in_range and once else None
