"""A long list of bare numbers under a size line, as solvers and Matrix Market files write it."""

from collections.abc import Callable
from enum import Enum, auto
from functools import cached_property

from engine.for_app.instances import MAX_GOODS
from envyscope.readers.deciding import decide
from envyscope.readers.grid import Line
from envyscope.readers.layouts.sized import is_count
from envyscope.readers.proposal import Proposal

#: With fewer rows, a table of three goods fits the pattern too often by chance.
_FEWEST_TO_BE_SURE = 4


class Fit(Enum):
    #: It is read as a list.
    SURE = auto()
    #: It is read as a table, with a remark. If a list is asked for, its first line is the size.
    LIKELY = auto()
    #: It gets the remark, and nothing more.
    PARTLY = auto()


class Triples:
    """A first line of `agents goods entries`, `agents goods` or `entries`, and the rows below it."""

    def __init__(self, lines: list[Line], start: int) -> None:
        self.size_line, self.sizes = lines[start], list(map(int, lines[start].filled))
        self.rows = [line for line in lines[start + 1 :] if not _is_a_comment(line)]
        self.comments = lines[:start] + list(filter(_is_a_comment, lines[start:]))

    @cached_property
    def _used(self) -> list[set[int]]:
        """The numbers in the first two columns. Empty unless every row is a triple, with a pair of its own."""
        rows = self.rows
        if len(rows) < 2 or not all(line.cells[2:3] and not any(line.cells[3:]) for line in rows):
            return []
        used = [{line.cells[at] for line in rows} for at in (0, 1)]
        # A long file is no table, and reading it will name any pair that is repeated.
        once = len(rows) > MAX_GOODS or len({tuple(line.cells[:2]) for line in rows}) == len(rows)
        return [set(map(int, cells)) for cells in used] if once and all(map(is_count, used[0] | used[1])) else []

    @cached_property
    def numberings(self) -> dict[int, range]:
        """The numbers of all the agents and all the goods, by column. Empty unless the rows keep within them.

        Both run from 0 if either has a 0, and otherwise from 1.
        """
        if len(self.sizes) < 2 or not self._used:
            return {}
        first = min(1, *map(min, self._used))
        found = {at: range(first, first + size) for at, size in enumerate(self.sizes[:2], 1)}
        return found if all(max(self._used[at - 1]) in each for at, each in found.items()) else {}

    @property
    def are_counted(self) -> bool:
        return len(self.sizes) != 2 and self.sizes[-1] == len(self.rows) and bool(self._used)

    @cached_property
    def fit(self) -> Fit | None:
        return decide(_FITS, self)


def _has_three_true_sizes_over_many_rows(found: Triples) -> bool:
    return found.are_counted and bool(found.numberings) and len(found.rows) >= _FEWEST_TO_BE_SURE


def _has_two_sizes_that_fit_nothing_else(found: Triples) -> bool:
    """They may as well be those of a table of three goods, or a graph's numbers of vertices and edges."""
    if len(found.sizes) != 2 or not found.numberings:
        return False
    (agents, goods), rows = found.sizes, len(found.rows)
    return goods != rows and (goods != 3 or rows > agents + 1)


def _has_only_true_sizes(found: Triples) -> bool:
    return (len(found.sizes) == 2 or found.are_counted) and (len(found.sizes) == 1 or bool(found.numberings))


def _has_one_true_size_over_rows_in_order(found: Triples) -> bool:
    """As in a file that is cut short, or that gives the goods first."""
    if len(found.rows) < _FEWEST_TO_BE_SURE or not (found.are_counted or found.numberings):
        return False
    agents = [int(line.cells[0]) for line in found.rows]
    return found.are_counted or agents == sorted(agents)


_FITS: list[tuple[Callable[[Triples], bool], Fit]] = [
    (_has_three_true_sizes_over_many_rows, Fit.SURE),
    (_has_two_sizes_that_fit_nothing_else, Fit.SURE),
    (_has_only_true_sizes, Fit.LIKELY),
    (_has_one_true_size_over_rows_in_order, Fit.PARTLY),
]


def find_triples(proposal: Proposal) -> Triples | None:
    """None unless the first numbers fit the rest in some degree, with nothing but titles above them."""
    lines = proposal.lines("values")
    start = next((at for at, line in enumerate(lines[:50]) if is_count(line.cells[0])), None)
    if start is None or lines[start].number in proposal.rows.fixed:
        return None
    sizes = lines[start].filled
    if len(sizes) > 3 or not all(map(is_count, sizes)) or not all(map(_is_a_title, lines[:start])):
        return None
    return found if (found := Triples(lines, start)).fit else None


def _is_a_comment(line: Line) -> bool:
    return line.cells[0].startswith(("#", "%"))


def _is_a_title(line: Line) -> bool:
    """A line of three cells is a header or a row."""
    return _is_a_comment(line) or len(line.filled) != 3
