"""The agents or the goods that the rows of a list name."""

from collections import Counter
from collections.abc import Collection, Sequence
from typing import NamedTuple

from engine import InputError
from engine.for_app.instances import MAX_CELLS, check_names
from engine.for_app.wording import quoted
from envyscope.readers.grid import Line
from envyscope.readers.layouts.pairs import Pairs, id_columns, name_columns
from envyscope.readers.layouts.values import near_twins
from envyscope.readers.proposal import Proposal, joined
from envyscope.readers.reading import Reading
from envyscope.readers.roles.survey import Column


class Keys(NamedTuple):
    #: In the order in which they first appear, or in their own if they are numbers.
    names: list[str]
    #: For each line of the list, the index of its name.
    by_line: list[int]


def find_keys(
    proposal: Proposal, pairs: Pairs, column: Column, kind: str, reading: Reading, numbering: range | None
) -> Keys:
    """Those of one of the pair. Two of one name are kept apart if another column gives them different ids."""
    lines, parts = proposal.lines("values"), name_columns(proposal, pairs, column)
    if numbering:
        return _numbered(_cells(column, lines), numbering, kind)
    named = [_cells(each, lines) for each in parts]
    others = (_cells(each, lines) for each in id_columns(pairs, column) if each.number not in proposal.columns.fixed)
    cells = named + [ids for ids in others if _tells_apart(named, ids)][:1]
    by_line = cells[0] if len(cells) == 1 else list(map("\0".join, zip(*cells, strict=True)))
    first_rows = _first_rows(by_line, lines)
    keys = _in_order(first_rows)
    names = _names([key.split("\0") if cells[1:] else [key] for key in keys], len(parts), reading)
    check_names(names, kind, (f"row {first_rows[key]}, column {parts[0].number}" for key in keys))
    reading.remarks += near_twins(names)
    return Keys(names, list(map({key: at for at, key in enumerate(keys)}.__getitem__, by_line)))


def vertices(lines: list[Line], ends: list[int]) -> dict[str, int]:
    """The names in an edge list's two columns, each with its index."""
    places: dict[str, str] = {}
    for line in lines:
        for column in ends:
            if (name := line.cells[column - 1]) not in places:
                places[name] = f"row {line.number}, column {column}"
    check_names((joined([name]) for name in places), "agent", places.values())
    return {name: at for at, name in enumerate(_in_order(places))}


def _numbered(cells: Sequence[str], numbering: range, kind: str) -> Keys:
    if len(numbering) > MAX_CELLS:
        raise InputError(f"The size line gives {len(numbering):,} {kind}s, which is far past the limit.")
    index = {cell: int(cell) - numbering.start for cell in set(cells)}
    return Keys(list(map(str, numbering)), list(map(index.__getitem__, cells)))


def _cells(column: Column, lines: list[Line]) -> Sequence[str]:
    """The survey leaves out last rows that are named like totals, which the list may have after all."""
    return column.cells[: len(lines)] + tuple(line.cells[column.number - 1] for line in lines[len(column.cells) :])


def _first_rows(keys: Sequence[str], lines: list[Line]) -> dict[str, int]:
    """The number of the row in which each key first appears, in the order of those rows."""
    first, at = {}, 0
    for key in dict.fromkeys(keys):
        at = keys.index(key, at)
        first[key] = lines[at].number
    return first


def _tells_apart(parts: list[Sequence[str]], ids: Sequence[str]) -> bool:
    """Whether every row has an id, each id goes with one name, and some name with several ids."""
    keys = set(zip(*parts, ids, strict=True))
    return all(ids) and len({key[:-1] for key in keys}) < len(keys) == len(set(ids))


def _in_order(keys: Collection[str]) -> list[str]:
    numbers = all(key.isascii() and key.isdigit() and len(key) < 200 for key in keys)
    return sorted(keys, key=int) if numbers else list(keys)


def _names(keys: list[list[str]], parts: int, reading: Reading) -> list[str]:
    """Each key is the parts of a name, and perhaps an id. A name that several have gets the id after it."""
    plain = [joined(key[:parts]) for key in keys]
    times = Counter(plain)
    names = [f"{x} ({key[-1]})" if times[x] > 1 and key[parts:] else x for x, key in zip(plain, keys, strict=True)]
    if shared := next((name for name, own in zip(plain, names, strict=True) if name != own), None):
        reading.remarks.append(f"{quoted(shared)} has several ids or addresses, so each was taken for a different one.")
    return names
