"""Tells whether a table's first row holds names."""

import re
from collections import Counter
from collections.abc import Callable, Iterable
from functools import cached_property

from envyscope.readers.cells import counts_up, ordinal
from envyscope.readers.deciding import decide
from envyscope.readers.grid import Line
from envyscope.readers.kinds import Kinds
from envyscope.readers.proposal import Proposal, Skipped
from envyscope.readers.reading import Reading
from envyscope.readers.roles import words
from envyscope.readers.roles.sharing import names_in

_ROWS_LOOKED_AT = 50


class _Start:
    """A table's first rows. `top` is the first row and `side` the first column, both without the `corner`."""

    def __init__(self, rows: list[list[str]], kinds: Kinds) -> None:
        self.rows, self.kinds = rows, kinds
        self.corner, *self.top = rows[0]
        self.side = [row[0] for row in rows[1:]]

    @cached_property
    def names(self) -> list[str]:
        """The side, with a name for each agent where a row stands for several."""
        return [name for cell in self.side for name in names_in(cell)]

    @cached_property
    def below(self) -> list[tuple[str, ...]]:
        """The cells under each cell of the top."""
        return list(zip(*self.rows[1:], strict=True))[1:]

    @cached_property
    def telling(self) -> list[str]:
        """The top, without the cells above columns of words, where a word says nothing."""
        return [cell for cell, cells in zip(self.top, self.below, strict=True) if not self.kinds.mostly_words(cells)]


def _is_one_column_under_a_word(start: _Start) -> bool:
    return not start.top and bool(start.side) and start.kinds.is_word(start.corner)


def _is_one_row_of_words(start: _Start) -> bool:
    return not start.side and start.kinds.mostly_words(start.top) and start.kinds.mostly_words(start.rows[0])


def _is_one_row_or_column(start: _Start) -> bool:
    return not start.top or not start.side


def _has_only_words_below(start: _Start) -> bool:
    return any(map(start.kinds.any_word, start.below)) and not any(map(start.kinds.any_value, start.below))


def _goods_in(cells: Iterable[str]) -> list[str]:
    """A cell may list several, as in `tea > jam`."""
    return [name for cell in cells for part in re.split(r"[>≻;,=|]", cell) if (name := part.strip())]


def _is_like_the_rows_below(start: _Start) -> bool:
    """It names a good that they name too, or all its goods belong to a series of theirs, as P1 does to P3."""
    top, below = _goods_in(start.top), set(_goods_in(cell for cells in start.below for cell in cells))
    series = {re.sub(r"\d+", "0", name) for name in below if not name.isdigit()}
    return not below.isdisjoint(top) or (bool(top) and all(re.sub(r"\d+", "0", name) in series for name in top))


def _is_unlike_the_words_below(start: _Start) -> bool:
    if not _has_only_words_below(start) or _has_a_number_in_the_corner(start):
        return False
    return not _is_like_the_rows_below(start) and (start.kinds.mostly_words(start.top) or counts_up(start.top))


def _has_a_number_in_the_corner(start: _Start) -> bool:
    return start.kinds.any_value([start.corner])


def _has_words_above_values(start: _Start) -> bool:
    """A number in the corner counts against them, so that one bad value is not taken for a name."""
    return start.kinds.mostly_words([start.corner] * _has_a_number_in_the_corner(start) + start.telling)


def _has_a_corner_that_heads_names(start: _Start) -> bool:
    return words.heads_labels(start.corner)


def _has_names_under_an_empty_corner(start: _Start) -> bool:
    return not start.corner and (start.kinds.any_word(start.side) or (counts_up(start.top) and counts_up(start.side)))


def _is_words_with_no_names_below(start: _Start) -> bool:
    return bool(start.corner) and not start.kinds.any_word(start.side) and start.kinds.mostly_words(start.rows[0])


_IS_A_HEADER: list[tuple[Callable[[_Start], bool], bool]] = [
    (_is_one_column_under_a_word, True),
    (_is_one_row_of_words, True),
    (_is_one_row_or_column, False),
    (_is_unlike_the_words_below, True),
    (_has_only_words_below, False),
    (_has_words_above_values, True),
    (_has_a_number_in_the_corner, False),
    (_has_a_corner_that_heads_names, True),
    (_has_names_under_an_empty_corner, True),
    (_is_words_with_no_names_below, True),
]


def _has_a_heading_in_the_corner(start: _Start) -> bool:
    return not start.corner or words.heads_labels(start.corner)


def _has_words_above_numbered_goods(start: _Start) -> bool:
    return any(map(start.kinds.any_value, start.below)) and start.kinds.mostly_words(start.telling)


def _has_headings_of_choices(start: _Start) -> bool:
    return any(words.of_rankings(cell) or ordinal(cell) or words.of_names(cell) for cell in start.rows[0])


def _counts_the_places(start: _Start) -> bool:
    """As 1, 2, 3 or c1, c2, c3 do, or headings that end alike."""
    numbers = [re.sub(r"\D", "", cell) for cell in start.top]
    return len(start.top) > 1 and (counts_up(numbers) or len({cell[-4:] for cell in start.top}) == 1)


def _lists_goods(start: _Start) -> bool:
    return start.kinds.any_value(start.rows[0]) or len(_goods_in(start.rows[0])) > len(start.rows[0])


def _stands_apart_from_many_rows(start: _Start) -> bool:
    """Every good below is chosen at least twice, so a row that shares none of them is no agent."""
    times = Counter(_goods_in(cell for row in start.rows[1:] for cell in row[1:] or row))
    return len(start.side) > 2 and min(times.values(), default=0) > 1


#: When the layout is known to be choices, a row of words is not enough.
_HEADS_CHOICES: list[tuple[Callable[[_Start], bool], bool]] = [
    (_has_a_heading_in_the_corner, True),
    (_is_like_the_rows_below, False),
    (_has_words_above_numbered_goods, True),
    (_has_headings_of_choices, True),
    (_counts_the_places, True),
    (_lists_goods, False),
]


def find_header(proposal: Proposal, reading: Reading) -> None:
    """`--row` decides, or else `--names`, or else the notation, or else the cells."""
    lines, choice = proposal.lines("names", "values"), reading.options.names
    if chosen := proposal.lines("names"):
        for line in lines[: lines.index(chosen[0])]:
            proposal.rows.propose(line.number, "skip", Skipped.ABOVE)
    if chosen or lines[0].number in proposal.rows.fixed:
        return
    found = proposal.grid.header if choice is None else choice in ("both", "row")
    if found or (found is None and _guess(proposal, lines[:_ROWS_LOOKED_AT], reading)):
        proposal.rows.propose(lines[0].number, "names")
        _skip_more_headings(proposal)


def _guess(proposal: Proposal, lines: list[Line], reading: Reading) -> bool:
    start = _Start([line.cells[proposal.span.start - 1 : proposal.span.stop - 1] for line in lines], proposal.kinds)
    if proposal.layout == "choices":
        found = decide(_HEADS_CHOICES, start)
        return _guess_aloud(start, lines[0].number, reading) if found is None else found
    if decide(_IS_A_HEADER, start):
        return True
    if not _numbers_the_goods(start):
        return False
    proposal.grid.labels = True
    reading.remarks.append(
        f"The first row and column were read as names, though row {lines[0].number} holds numbers. If they "
        "are values, say where the names are (--names column, row or none)."
    )
    return True


def _guess_aloud(start: _Start, row: int, reading: Reading) -> bool:
    """A first row of choices that shares no good with the others may be headings or an agent."""
    found = _stands_apart_from_many_rows(start)
    if start.side:
        taken, other, role = ("headings", "choices", "values") if found else ("choices", "headings", "names")
        reading.remarks.append(f"Row {row} was read as {taken}. If it holds {other}, say so (--row {row}={role}).")
    return found


def _numbers_the_goods(start: _Start) -> bool:
    """Whether a first row of numbers is a header all the same, since its corner is unlike the cells below it."""
    if len(start.top) < 2 or len(start.names) < 2:
        return False
    if not start.corner:
        return counts_up(start.top) or counts_up(start.side)
    ranks = all(sorted(row[1:]) == sorted(start.top) for row in start.rows)
    return start.kinds.is_word(start.corner) and counts_up(start.top) and _corner_stands_out(start) and not ranks


def _corner_stands_out(start: _Start) -> bool:
    """As j does above v1 and v2, or above numbers."""
    side = start.names
    series = all(words.alike(side[0], name) for name in side) and not words.alike(start.corner, side[0])
    return series or not start.kinds.any_word(side)


def lacks_corner(proposal: Proposal) -> bool:
    """Whether the first row is a header one cell short, as R and pandas print it."""
    (first, *rest), kinds = proposal.lines("names", "values"), proposal.kinds
    if any(len(line.cells) != len(first.cells) + 1 for line in rest) or not any(line.cells[-1] for line in rest):
        return False
    side = [line.cells[0] for line in rest]
    numbered = kinds.mostly_words(side) or (counts_up(side) and counts_up(first.cells))
    return kinds.mostly_words(first.cells) or (numbered and not kinds.any_word(first.cells))


def _skip_more_headings(proposal: Proposal) -> None:
    """Surveys and printed frames put questions, units or types between the header and the values."""
    body = proposal.lines("values")[:4]
    first = next((at for at, line in enumerate(body) if proposal.kinds.any_value(line.cells)), 0)
    for line in body[:first]:
        if _is_more_headings(proposal, line, body[first]):
            proposal.rows.propose(line.number, "skip", Skipped.HEADINGS)


def _is_more_headings(proposal: Proposal, line: Line, first_row: Line) -> bool:
    """It has no name where the first row of values has one, or it has words above that row's values."""
    kinds, pairs = proposal.kinds, list(zip(line.cells, first_row.cells, strict=False))
    above_values = [cell for cell, below in pairs if kinds.any_value([below])]
    above_names = [cell for cell, below in pairs if kinds.is_word(below)]
    has_names = bool(above_names) or words.are_ends(*[*proposal.headings().values(), ""][:2])
    nameless = has_names and not kinds.any_word(above_names)
    return nameless or (sum(map(kinds.is_word, above_values)) > 1 and not kinds.any_value(above_values))
