"""Finds the table in a grid of cells, and tells its title and names from its values."""

import re

from engine import InputError
from engine.errors import quoted
from envyscope.readers.cells import ZEROS, Line, is_name

#: What people call the column of names.
_CORNER = re.compile(
    r"(agent|name|person|people|player|student|bidder|reviewer|voter|user|id|who|good|item|index)s?( ?(name|id))?"
    r"( ?[/\\] ?\w+)?|#",
    re.IGNORECASE,
)
_SET_NAMES = "Set which of them hold names (--names both, row, column or none)."


def one_line(name: str) -> str:
    return re.sub(r"[\n\t]+", " ", name)


def _filled(line: Line) -> list[str]:
    return [cell for cell in line.cells if cell]


def without_titles(lines: list[Line], remarks: list[str]) -> tuple[list[str], list[Line]]:
    """Lines of text above the table are its title; below it, or starting with #, they are comments."""
    width = max(len(line.cells) for line in lines[len(lines) // 2 :])
    if width == 1:
        start = max(0, next((at for at, line in enumerate(lines) if not is_name(line.cells[0])), 0) - 1)
        return [line.cells[0] for line in lines[:start]], lines[start:]

    def is_loose_text(line: Line) -> bool:
        """It is not as wide as the table, and holds no row of values."""
        return len(line.cells) != width and is_name(line.cells[0]) and all(map(is_name, _filled(line)[1:]))

    titles = []
    while len(lines) > 1:
        line, filled = lines[0], _filled(lines[0])
        lone = len(filled) == 1 and is_name(filled[0]) and (bool(line.cells[0]) or len(_filled(lines[1])) > 2)
        # A lone name in a row of full width is an agent who values nothing, unless no such row could come first.
        padded = lone and (lines[1].number > line.number + 1 or _header_follows(lines) or not _has_text(lines[1]))
        short = is_loose_text(line) and (len(filled) == 1 or len(line.cells) != width - 1 or _header_follows(lines))
        if not padded and not short:
            break
        titles.append(one_line(", ".join(filled)).lstrip("# "))
        lines = lines[1:]
    last = max((at for at, line in enumerate(lines) if len(line.cells) > 1), default=len(lines))
    comments = [line for at, line in enumerate(lines) if is_loose_text(line) and (at > last or line.cells[0][0] == "#")]
    remarks.extend(f"Row {line.number}, {quoted(line.cells[0])}, was taken as a comment." for line in comments[:5])
    skipped = {line.number for line in comments}
    return titles, [line for line in lines if line.number not in skipped] or lines


def _has_text(line: Line) -> bool:
    return any(map(is_name, line.cells))


def _header_follows(lines: list[Line]) -> bool:
    following = next((line for line in lines[1:10] if len(_filled(line)) > 1), lines[1])
    return _mostly_names(following.cells[1:])


def squared(lines: list[Line]) -> tuple[list[Line], int]:
    """Rows of one width, without empty columns at either edge, and how many columns were cut on the left."""
    if (
        len(lines) > 1
        and _mostly_names(lines[0].cells)
        and {len(lines[0].cells) + 1} == {len(x.cells) for x in lines[1:]}
    ):
        # A header with no corner cell, unless the rows just end in a separator.
        corner = [""] if any(line.cells[-1] for line in lines[1:]) else []
        lines = [Line(lines[0].number, corner + lines[0].cells), *lines[1:]]
    used = [(min(at), max(at)) for line in lines if (at := [at for at, cell in enumerate(line.cells) if cell])]
    left, right = min(first for first, _ in used), max(last for _, last in used) + 1
    widest = next(line for line, (_, last) in zip(lines, used, strict=True) if last + 1 == right)
    for line in lines:
        if len(line.cells) < right:
            one, other = sorted([line, widest], key=lambda each: -each.number)
            raise InputError(
                f"Row {one.number} has {len(one.cells)} cells, but row {other.number} has {len(other.cells)}. "
                "Every row needs one for each good; write 0 or - for nothing."
            )
    return [Line(line.number, line.cells[left:right]) for line in lines], left


def names_first(lines: list[Line]) -> list[int]:
    """The columns in order, except that a later one which is headed as the names, and holds names, comes first."""
    columns = list(range(len(lines[0].cells)))
    header, body = lines[0].cells, lines[1:]
    if header[0] and not _CORNER.fullmatch(header[0]) and not any(is_name(line.cells[0]) for line in body):
        for column in columns[1:]:
            if _CORNER.fullmatch(header[column]) and _mostly_names([line.cells[column] for line in body]):
                return [column, *columns[:column], *columns[column + 1 :]]
    return columns


def _mostly_names(cells: list[str]) -> bool:
    filled = [cell for cell in cells if cell not in ZEROS]
    return 2 * sum(map(is_name, filled)) > len(filled)


def _counts_up(cells: list[str]) -> bool:
    return any(cells == [str(first + at) for at in range(len(cells))] for first in (0, 1))


def find_names(lines: list[Line], choice: str | None) -> tuple[bool, bool]:
    """Whether the first row holds names, and whether the first column does."""
    if choice is not None:
        return choice in ("both", "row"), choice in ("both", "column")
    corner, top = lines[0].cells[0], lines[0].cells[1:]
    side = [line.cells[0] for line in lines[1:]]
    if not top or not side:
        one_line = [corner, *top, *side]
        named = is_name(corner) and len(one_line) > 1
        return (named, False) if side else (_mostly_names(top), named)
    heads_names = not corner or bool(_CORNER.fullmatch(corner)) or bool(re.search(r"\w ?\\ ?\w", corner))
    if corner and not is_name(corner):
        # A number in the corner counts against names, so that one bad value is not taken for a name.
        named_top, named_side = _mostly_names([corner, *top]), _mostly_names([corner, *side])
    else:
        named_top, named_side = _mostly_names(top), _mostly_names(side)
        named_top |= heads_names and bool(corner) and any(map(is_name, top))
        named_top |= any(map(is_name, top)) and not corner and any(map(is_name, side))
        named_side |= any(map(is_name, side)) and (named_top or bool(corner))
    if named_top:
        if not named_side and not heads_names and len(side) > 1 and _counts_up(side) and not _alike(corner, top[0]):
            raise InputError(
                f"Column 1, {quoted(corner)}, counts up: it could hold names or a good's values. {_SET_NAMES}"
            )
        return True, named_side or heads_names
    if heads_names and (corner or named_side or (_counts_up(top) and _counts_up(side))):
        return True, True
    if not corner and len(top) > 1 and len(side) > 1 and (_counts_up(top) or _counts_up(side)):
        raise InputError(
            f"The first cell is empty, and the first row and column could be names or values. {_SET_NAMES}"
        )
    return False, named_side


def _alike(one: str, other: str) -> bool:
    """Names of one series, such as g1 and g2, or A and B."""
    return re.sub(r"\d+", "", one) == re.sub(r"\d+", "", other) or len(one) == len(other) == 1
