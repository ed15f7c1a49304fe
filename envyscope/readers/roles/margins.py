"""Finds the table in a grid: sets titles and notes aside, and gives its rows one width."""

import re
from collections import Counter
from collections.abc import Callable
from itertools import chain
from operator import attrgetter
from typing import NamedTuple

from engine import InputError
from envyscope.readers.cells import ZEROS
from envyscope.readers.deciding import decide
from envyscope.readers.grid import Line, padded, widths
from envyscope.readers.kinds import Kinds
from envyscope.readers.proposal import Proposal, Skipped, cell_at, joined
from envyscope.readers.roles.words import heads_labels, is_prose, of_notes

_ELLIPSES = frozenset({"...", "..", "…", "⋯", "⋮", "⋱"})
_MOST_TITLES = 200


def refuse_if_cut_short(lines: list[Line]) -> None:
    """Programs print a large table with dots for its middle."""
    if _ELLIPSES.isdisjoint(chain.from_iterable(map(attrgetter("cells"), lines))):
        return
    dotted = [line for line in lines if not _ELLIPSES.isdisjoint(line.cells)]
    whole_rows = [line for line in dotted if 2 * sum(cell in _ELLIPSES for cell in line.cells) > len(line.filled)]
    if whole_rows or len(dotted) > max(1, len(lines) / 2):
        raise InputError(
            f"Row {(whole_rows or dotted)[0].number} has dots in place of entries that were left out. Write or print "
            "the whole table."
        )


def set_margins_aside(proposal: Proposal) -> None:
    lines = proposal.lines("names", "values")
    width = _usual_width(lines, proposal.kinds)
    start = _first_of_the_table(lines, width, proposal.kinds)
    titles = [line for line in lines[:start] if line.number not in proposal.rows.fixed]
    for line in titles:
        proposal.rows.propose(line.number, "skip", Skipped.TITLE)
    proposal.grid.title = proposal.grid.title or " ".join(joined([", ".join(x.filled)]).lstrip("# ") for x in titles)
    for line in lines[start + 1 :]:
        if line.cells[0].startswith(("#", "%")) and _is_loose(proposal.kinds, line, width):
            proposal.rows.propose(line.number, "skip", Skipped.COMMENT)
    if width > 1:
        _set_notes_aside(proposal, lines[start:], width)


def _usual_width(lines: list[Line], kinds: Kinds) -> int:
    later = lines[len(lines) // 2 :]
    if len(found := widths(later)) == 1:
        return found.pop()
    times = Counter(len(line.cells) for line in later if kinds.any_value(line.cells[-3:]))
    return max(times, key=lambda each: (times[each], each), default=max(found))


def _first_of_the_table(lines: list[Line], width: int, kinds: Kinds) -> int:
    if width == 1:
        return max(0, next((at for at, line in enumerate(lines) if not kinds.is_word(line.cells[0])), 0) - 1)
    tried = range(min(len(lines) - 1, _MOST_TITLES))
    titled = (decide(_IS_A_TITLE, _Above(lines[at], lines[at + 1 : at + 10], width, kinds)) for at in tried)
    return next((at for at, is_title in enumerate(titled) if not is_title), len(tried))


def _is_loose(kinds: Kinds, line: Line, width: int) -> bool:
    """It is not as wide as the table, and holds no row of values."""
    if line.reach <= width <= len(line.cells) or not kinds.is_word(line.cells[0]):
        return False
    words = sum(map(kinds.is_word, line.cells))
    prose = line.cells[0][0] in "#%" or ((is_prose(line.cells[0]) or words > 2) and 2 * words >= len(line.cells))
    return prose or not kinds.any_value(line.cells)


class _Above(NamedTuple):
    """A line that may be above the table, and the next few."""

    line: Line
    following: list[Line]
    #: The table's.
    width: int
    kinds: Kinds

    def next_with(self, more_than: int) -> Line:
        """The next line that fills more cells than this."""
        return next((each for each in self.following if len(each.filled) > more_than), self.following[0])

    @property
    def values_follow(self) -> bool:
        return any(self.kinds.any_value(each.cells) for each in self.following)

    @property
    def header_follows(self) -> bool:
        likely = self.next_with(1), self.next_with(min(2, len(self.line.filled)))
        return self.values_follow and any(self.kinds.mostly_words(each.cells[1:]) for each in likely)


def _is_one_cell_of_text(above: _Above) -> bool:
    """A lone name in a row of full width is an agent who values nothing, unless no such row could come first."""
    line, following, kinds = above.line, above.following[0], above.kinds
    if len(line.filled) != 1 or not kinds.is_word(line.filled[0]) or not (line.cells[0] or len(following.filled) > 2):
        return False
    apart = following.number > line.number + 1
    names_follow = above.values_follow and kinds.any_word(following.cells)
    return apart or above.header_follows or is_prose(line.filled[0]) or not names_follow


def _is_a_fact_above_the_header(above: _Above) -> bool:
    """Such as "Term, 2026"."""
    filled, header = above.line.filled, above.next_with(2)
    is_a_fact = len(filled) == 2 < len(header.filled) and above.kinds.is_word(filled[0])
    return is_a_fact and above.header_follows and not above.kinds.any_value(header.cells)


def _is_a_header_of_another_width(above: _Above) -> bool:
    """It lacks only its corner, or it is too wide and begins as headers do."""
    line = above.line
    cornerless = len(line.filled) > 1 and len(line.cells) == above.width - 1
    wide = len(line.filled) > above.width and heads_labels(line.cells[0])
    return (cornerless or wide) and not above.header_follows and line.cells[0] != "#"


def _is_text_of_another_width(above: _Above) -> bool:
    return _is_loose(above.kinds, above.line, above.width)


_IS_A_TITLE: list[tuple[Callable[[_Above], bool], bool]] = [
    (_is_one_cell_of_text, True),
    (_is_a_fact_above_the_header, True),
    (_is_a_header_of_another_width, False),
    (_is_text_of_another_width, True),
]


def _set_notes_aside(proposal: Proposal, lines: list[Line], width: int) -> None:
    """Lines of text below the last row of values."""
    kinds = proposal.kinds
    last = next((at for at in reversed(range(len(lines))) if _holds_values(kinds, lines[at], width)), None)
    if last is None:  # in a table of words, only a lone cell can be a note
        table, rest, after_a_gap = lines[:1], [line for line in lines[1:] if len(line.filled) < 2], set[int]()
    else:
        table, rest, after_a_gap = lines[: last + 1], lines[last + 1 :], _after_a_gap(lines, last)
    wordiest = max(len(cell.split()) for line in table[-20:] for cell in line.cells[:2])
    for line in rest:
        if kinds.any_word(line.cells) and (
            line.number in after_a_gap or _reads_as_a_note(kinds, line, width, wordiest)
        ):
            proposal.rows.propose(line.number, "skip", Skipped.NOTE)


def _after_a_gap(lines: list[Line], last: int) -> set[int]:
    """The lines that an empty one parts from the table, unless the table's own rows are spaced so."""
    gaps = [at for at in range(max(last, 1), len(lines)) if lines[at].number > lines[at - 1].number + 1]
    return {line.number for line in lines[gaps[0] :]} if gaps and gaps[0] > last else set()


def _reads_as_a_note(kinds: Kinds, line: Line, width: int, wordiest_name: int) -> bool:
    prose = any(map(is_prose, line.filled[:2])) and (len(line.filled) < width or is_prose(line.cells[0]))
    too_long_for_a_name = len(line.filled) == 1 and len(line.filled[0].split()) > wordiest_name + 1
    return prose or too_long_for_a_name or _is_loose(kinds, line, width)


def _holds_values(kinds: Kinds, line: Line, width: int) -> bool:
    footnote = len(line.filled) == 2 < width and any(is_prose(cell) and " " in cell for cell in line.filled[1:])
    valued = kinds.any_value(line.cells) or not ZEROS.isdisjoint(line.filled[1:])
    return valued and not _is_loose(kinds, line, width) and not footnote


def square(proposal: Proposal, cornerless: bool) -> None:
    """Finds the columns that are in use. If the first row is `cornerless`, it gets an empty corner."""
    grid, first = proposal.grid, proposal.lines("names", "values")[0]
    if cornerless:
        at = grid.lines.index(first)
        grid.lines[at] = first = Line(first.number, ["", *first.cells])
        grid.header = grid.labels = True
    if of_notes(first.cells[-1]):  # a row with no note may stop before that column
        width = len(first.cells)
        grid.lines[:] = [padded(line, width) if len(line.cells) == width - 1 else line for line in grid.lines]
    lines = proposal.lines("names", "values")
    widest = _widest(lines)
    left = next((at for at in range(widest.reach) if any(cell_at(line, at + 1) for line in lines)), widest.reach)
    proposal.span = range(1, len(first.cells) + 1) if grid.structured else range(left + 1, widest.reach + 1)
    _refuse_short_rows(lines, widest)


def _widest(lines: list[Line]) -> Line:
    """The first of those that reach furthest."""
    widest, reach = lines[0], lines[0].reach
    for line in lines:
        if len(line.cells) > reach and line.reach > reach:
            widest, reach = line, line.reach
    return widest


def _refuse_short_rows(lines: list[Line], widest: Line) -> None:
    reach = widest.reach
    if short := next((line for line in lines if len(line.cells) < reach), None):
        one, other = sorted([short, widest], key=lambda each: -each.number)
        raise InputError(
            f"Row {one.number} has {len(one.cells)} cells, but row {other.number} has {len(other.cells)}. "
            f"Every row needs one for each good; write 0 or - for nothing, or skip it (--row {short.number}=skip)."
        )


def pad_lists(proposal: Proposal) -> None:
    """Lists of choices may differ in length. A lone cell above them, or a sentence, is left to be a title or a note."""
    lines, known = proposal.grid.lines, proposal.layout == "choices"
    width = max(widths(lines))
    first = next((line.number for line in lines if len(line.cells) > 1), 0)

    def is_a_list(line: Line) -> bool:
        cell = line.cells[0]
        short = known and (cell.isdigit() or (line.number > first and " " not in cell and not is_prose(cell)))
        return len(line.cells) > 1 or short or bool(re.fullmatch(r"\w+(?: ?[=~] ?\w+)+", cell))

    lines[:] = [padded(line, width) if is_a_list(line) else line for line in lines]
