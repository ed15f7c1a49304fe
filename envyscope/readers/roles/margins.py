"""Finds the table in a grid: sets titles and notes aside, and gives its rows one width."""

from collections import Counter

from engine import InputError
from envyscope.readers.cells import ZEROS
from envyscope.readers.grid import Line, padded
from envyscope.readers.proposal import Proposal, joined
from envyscope.readers.roles.words import heads_labels, is_prose, of_notes

_ELLIPSES = frozenset({"...", "..", "…", "⋯", "⋮", "⋱"})
_MOST_TITLES = 200


def refuse_if_cut_short(lines: list[Line]) -> None:
    """Programs print a large table with dots for its middle."""
    dotted = [line for line in lines if not _ELLIPSES.isdisjoint(line.cells)]
    whole_rows = [line for line in dotted if 2 * sum(cell in _ELLIPSES for cell in line.cells) > len(line.filled)]
    if whole_rows or len(dotted) > max(1, len(lines) / 2):
        raise InputError(
            f"Row {(whole_rows or dotted)[0].number} has dots in place of entries that were left out. Write or print "
            "the whole table."
        )


def set_margins_aside(proposal: Proposal) -> None:
    lines, kinds = proposal.lines("names", "values"), proposal.kinds
    later = lines[len(lines) // 2 :]
    widths = Counter(len(line.cells) for line in later if kinds.any_value(line.cells[-3:]))
    width = max(widths, key=lambda each: (widths[each], each), default=max(len(line.cells) for line in later))
    if width == 1:
        start = max(0, next((at for at, line in enumerate(lines) if not kinds.is_word(line.cells[0])), 0) - 1)
    else:
        tried = range(min(len(lines) - 1, _MOST_TITLES))
        start = next((at for at in tried if not _is_title(proposal, lines[at : at + 10], width)), len(tried))
    titles = [line for line in lines[:start] if line.number not in proposal.rows.fixed]
    for line in titles:
        proposal.rows.propose(line.number, "skip", "a title")
    proposal.grid.title = proposal.grid.title or " ".join(joined([", ".join(x.filled)]).lstrip("# ") for x in titles)
    _set_notes_aside(proposal, lines[start:], width)


def _is_loose(proposal: Proposal, line: Line, width: int) -> bool:
    """It is not as wide as the table, and holds no row of values."""
    if line.reach <= width <= len(line.cells) or not proposal.kinds.is_word(line.cells[0]):
        return False
    words = sum(map(proposal.kinds.is_word, line.cells))
    prose = line.cells[0][0] in "#%" or ((is_prose(line.cells[0]) or words > 2) and 2 * words >= len(line.cells))
    return prose or not proposal.kinds.any_value(line.cells)


def _is_title(proposal: Proposal, lines: list[Line], width: int) -> bool:
    """Whether the first of these lines is above the table."""
    kinds, (line, following) = proposal.kinds, lines[:2]
    filled = line.filled
    fuller = next((each for each in lines[1:] if len(each.filled) > min(2, len(filled))), following)
    second = next((each for each in lines[1:] if len(each.filled) > 1), following)
    has_values = any(kinds.any_value(each.cells) for each in lines[1:])
    header_follows = has_values and any(kinds.mostly_words(each.cells[1:]) for each in (second, fuller))
    if len(filled) == 1 and kinds.is_word(filled[0]) and (line.cells[0] or len(following.filled) > 2):
        # A lone name in a row of full width is an agent who values nothing, unless no such row could come first.
        if following.number > line.number + 1 or header_follows or not kinds.any_word(following.cells):
            return True
        if is_prose(filled[0]) or not has_values:
            return True
    is_a_fact = len(filled) == 2 < len(fuller.filled) and kinds.is_word(filled[0])  # such as "Term, 2026"
    if is_a_fact and header_follows and not kinds.any_value(fuller.cells):
        return True
    cornerless_header = len(filled) > 1 and len(line.cells) == width - 1 and not header_follows
    wide_header = len(filled) > width and heads_labels(line.cells[0]) and not header_follows
    return _is_loose(proposal, line, width) and not ((cornerless_header or wide_header) and line.cells[0] != "#")


def _set_notes_aside(proposal: Proposal, lines: list[Line], width: int) -> None:
    kinds = proposal.kinds
    for line in lines[1:]:
        if line.cells[0].startswith(("#", "%")) and _is_loose(proposal, line, width):
            proposal.rows.propose(line.number, "skip", "a comment")
    last = next((at for at in range(len(lines) - 1, -1, -1) if _holds_values(proposal, lines[at], width)), None)
    close_set = last is None or last == 0 or lines[last].number == lines[last - 1].number + 1
    wordiest = max(len(cell.split()) for line in lines[: (last or 0) + 1][-20:] for cell in line.cells[:2])
    below = False
    for at in range(1 if last is None else last + 1, len(lines)):
        line = lines[at]
        if last is None and len(line.filled) > 1:  # a table of words
            continue
        below |= last is not None and close_set and line.number > lines[at - 1].number + 1
        prose = any(map(is_prose, line.filled[:2])) and (len(line.filled) < width or is_prose(line.cells[0]))
        prose |= len(line.filled) == 1 and len(line.filled[0].split()) > wordiest + 1
        if width > 1 and kinds.any_word(line.cells) and (below or prose or _is_loose(proposal, line, width)):
            proposal.rows.propose(line.number, "skip", "a note")


def _holds_values(proposal: Proposal, line: Line, width: int) -> bool:
    footnote = len(line.filled) == 2 < width and any(is_prose(cell) and " " in cell for cell in line.filled[1:])
    valued = proposal.kinds.any_value(line.cells) or not ZEROS.isdisjoint(line.filled[1:])
    return valued and not _is_loose(proposal, line, width) and not footnote


def square(proposal: Proposal, cornerless: bool) -> None:
    """Finds the columns that are in use. If the first row is `cornerless`, it gets an empty corner."""
    grid, lines = proposal.grid, proposal.lines("names", "values")
    if cornerless:
        at = grid.lines.index(lines[0])
        grid.lines[at] = lines[0] = Line(lines[0].number, ["", *lines[0].cells])
        grid.header = grid.labels = True
    if of_notes(lines[0].cells[-1]):  # a row with no note may stop before that column
        width = len(lines[0].cells)
        grid.lines[:] = [padded(line, width) if len(line.cells) == width - 1 else line for line in grid.lines]
        lines = proposal.lines("names", "values")
    right = max(line.reach for line in lines)
    left = min(next((at for at, cell in enumerate(line.cells) if cell), right) for line in lines)
    proposal.span = range(1, len(lines[0].cells) + 1) if grid.structured else range(left + 1, right + 1)
    widest = next(line for line in lines if line.reach == right)
    for line in lines:
        if len(line.cells) < right:
            one, other = sorted([line, widest], key=lambda each: -each.number)
            raise InputError(
                f"Row {one.number} has {len(one.cells)} cells, but row {other.number} has {len(other.cells)}. "
                f"Every row needs one for each good; write 0 or - for nothing, or skip it (--row {line.number}=skip)."
            )


def pad_lists(proposal: Proposal) -> None:
    """Lists of choices may differ in length."""
    lines = proposal.grid.lines
    width = max(len(line.cells) for line in lines)
    lines[:] = [padded(line, width) if len(line.cells) > 1 else line for line in lines]
