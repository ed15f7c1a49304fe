"""Finds the words that stand for values in one table: bids such as yes and maybe, or an x in each wanted cell."""

from collections.abc import Callable, Collection
from itertools import chain
from typing import NamedTuple

from envyscope.readers.cells import TICKS
from envyscope.readers.deciding import decide
from envyscope.readers.grid import Line
from envyscope.readers.kinds import Kind, Marks, kind_of
from envyscope.readers.proposal import cell_at
from envyscope.readers.roles import words

#: Each conference system's bids, best first.
_SCALES = [
    ("yes", "maybe", "no", "conflict"),
    ("eager", "willing", "in a pinch", "not willing", "conflict"),
    ("very high", "high", "neutral", "low", "very low", "conflict"),
]
_SPELLINGS = {"y": "yes", "n": "no", "coi": "conflict", "conflict of interest": "conflict", "in-a-pinch": "in a pinch"}
_NO_BID = frozenset({"no bid", "no answer", "no response", "not entered"})
_CROSSES = frozenset({"x", "X", "×"})
#: How people and spreadsheets tick a box, where there are no ticks.
_BOXES = {"x": 1, "×": 1, "true": 1, "false": 0}
#: A file's first lines may be titles and a header. Its last few show what each column holds.
_HEAD, _FOOT, _WIDEST = 5, 200, 2_000


class _Strip(NamedTuple):
    """A column, before it is known where the table begins."""

    number: int
    heading: str
    cells: list[str]

    def holds(self, kind: Kind) -> bool:
        return 2 * sum(kind_of(cell) is kind for cell in self.cells) > len(self.cells)


class _Found(NamedTuple):
    #: The columns that hold the words, and the other columns.
    marked: list[_Strip]
    others: list[_Strip]


def _are_headed_as_bids(found: _Found) -> bool:
    return any(words.of_bids(each.heading) for each in found.marked)


def _stand_beside_choices(found: _Found) -> bool:
    """They answer another question of a form."""
    return any(words.of_choices(each.heading) or words.of_rankings(each.heading) for each in found.others)


def _stand_beside_no_values(found: _Found) -> bool:
    """Any numbers are in the first column, or are headed as people, goods or ids."""
    numbers = [each for each in found.others if each.number > 1 and each.holds(Kind.NUMBER)]
    return all(words.of_codes(each.heading) or words.of_things(each.heading) for each in numbers)


def _end_a_list_of_pairs(found: _Found) -> bool:
    """As in 4,11,yes and 4,12,no."""
    pair = [each.cells for each in found.others if each.number < 3]
    return len(pair) == len(found.others) == 2 and len(found.marked) == 1 and len(set(pair[0])) < len(pair[0])


_ARE_THE_VALUES: list[tuple[Callable[[_Found], bool], bool]] = [
    (_are_headed_as_bids, True),
    (_stand_beside_choices, False),
    (_stand_beside_no_values, True),
    (_end_a_list_of_pairs, True),
]


def find_marks(lines: list[Line]) -> Marks:
    """Beside columns of values, a column of yes and no is only text."""
    strips = _strips(lines)
    for scale in _SCALES:
        places = {word: at for at, word in enumerate(scale, 1)} | dict.fromkeys(_NO_BID, 0)
        if spellings := _spellings(lines, strips, places):
            return Marks({cell: places[_word(cell)] for cell in spellings}, scale)
    if any(cell in TICKS for each in strips for cell in each.cells if cell not in _CROSSES):
        return Marks({cell: 0 for each in strips for cell in each.cells if cell in _CROSSES})
    return Marks({cell: _BOXES[_word(cell)] for cell in _spellings(lines, strips, _BOXES, alone=True)})


def _word(cell: str) -> str:
    return _SPELLINGS.get(cell.lower(), cell.lower())


def _strips(lines: list[Line]) -> list[_Strip]:
    """The header is taken to be the first of the fullest lines."""
    top = max(range(len(lines[:_HEAD])), key=lambda at: len(lines[at].filled) + (not lines[at].cells[0]))
    body = lines[top + 1 :][-max(_FOOT * 10 // len(lines[top].cells), 10) :][-_FOOT:]
    columns = range(1, min(len(lines[top].cells), _WIDEST) + 1)
    cells = ([cell for line in body if (cell := cell_at(line, column))] for column in columns)
    return [_Strip(at, cell_at(lines[top], at), each) for at, each in zip(columns, cells, strict=True)]


def _spellings(lines: list[Line], strips: list[_Strip], known: Collection[str], alone: bool = False) -> set[str]:
    """How the file spells these words, if they are its values."""
    marked = [each for each in strips if _is_marked(each, known, alone)]
    taken = {each.number for each in marked}
    if not marked or not decide(_ARE_THE_VALUES, _Found(marked, [x for x in strips if x.number not in taken])):
        return set()
    on_top = {cell for cell in lines[0].cells if len(cell) > 1}  # in a header, a good may be called x or n
    cells = on_top.union(chain.from_iterable(line.cells for line in lines[1:]))
    return {cell for cell in cells if _word(cell) in known}


def _is_marked(strip: _Strip, known: Collection[str], alone: bool) -> bool:
    """Whether half of its cells are such words, or all if they must be `alone`. Conflicts by themselves are no bids."""
    hits = [word for word in map(_word, strip.cells) if word in known]
    if set(hits) <= {"conflict"} or words.of_conflicts(strip.heading):
        return False
    filled = sum(kind_of(cell) not in (Kind.BLANK, Kind.MISSING) for cell in strip.cells)
    return len(hits) * (1 if alone else 2) >= filled
