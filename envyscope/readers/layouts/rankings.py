"""The goods in a cell of choices: a whole ranking such as `tea > jam = bun` or `tea;jam;bun;`, or one place in it."""

import re
from collections.abc import Iterable

from envyscope.readers.roles import words
from envyscope.readers.roles.survey import Column

#: What may stand between two places. The first that any cell of a column holds is that column's.
_BETWEEN_PLACES = [r"-?>+|≻|→", ";", r"\|", "\n", ","]
_ABOVE = _BETWEEN_PLACES[0]
#: Short names may be parted by spaces alone, as in "3 1 2".
_SPACED = re.compile(r"(?:(?:[A-Za-z]|[A-Za-z]?[0-9]+)(?: +|$))*+")
_CELLS_LOOKED_AT = 50


def separator(cells: Iterable[str]) -> str:
    """A pattern for what parts the places in these cells."""
    cells = [re.sub(r"\{[^{}]*\}", "0", cell) for cell in cells]
    found = (pattern for pattern in _BETWEEN_PLACES if any(re.search(pattern, cell) for cell in cells))
    return next(found, " " if all(map(_SPACED.fullmatch, cells)) else ",")


def places_in(cell: str, between: str) -> list[list[str]]:
    """
    >>> places_in("tea > jam = bun", ">"), places_in("3,{1,2},", ",")
    ([['tea'], ['jam', 'bun']], [['3'], ['1', '2']])
    """
    if listed := re.fullmatch(r"\[([^\[\]]*)\]|\(([^()]*)\)", cell):
        cell = re.sub(r"""(?<!\w)['"]|['"](?!\w)""", "", listed[1] or listed[2] or "")
    places = re.split(rf"(?:{between})(?![^{{}}()]*[}})])", cell)
    return [tied(place, spaced=False) for place in places if place.strip()]


def tied(place: str, spaced: bool) -> list[str]:
    """The goods that share a place: `jam = bun`, `jam ~ bun` or `{jam, bun}`.

    In a form's answer the sign must be `spaced`, since it may be part of a name.
    """
    if group := re.fullmatch(r"\s*(?:\{(.*)\}|\((.*[,=~].*)\))\s*", place):
        names = re.split(r"[,=~∼≈]", group[1] or group[2] or "")
    else:
        names = re.split(r" [=~∼≈] " if spaced else r"[=~∼≈]", place)
    return [" ".join(name.split()) for name in names]


def holds_whole_rankings(column: Column) -> bool:
    """Whether its cells have > in them, or list the same goods in different orders, or are lists headed as rankings."""
    cells = list(filter(None, column.cells[:_CELLS_LOOKED_AT]))
    if not re.search(r"[>≻→;|,\n](?<=[^\0].) *+[^\s\0]", "\0".join(cells)):
        return False
    between = separator(cells)
    lists = [tuple(name for place in places_in(cell, between) for name in place) for cell in cells]
    if between == _ABOVE:
        return 2 * sum(len(each) > 1 for each in lists) >= len(lists)
    if column.has_values and not any(map(_cannot_be_a_number, lists)):
        return False
    reordered = len(set(map(frozenset, lists))) == 1 < len(set(lists))
    return reordered or words.of_rankings(column.title)


def _cannot_be_a_number(parts: tuple[str, ...]) -> bool:
    """As 1,5 and 1,250,000 can."""
    return len(parts) > 2 and any(len(part) != 3 for part in parts[1:])
