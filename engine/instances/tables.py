"""Turns the tables that Python users have into checked names and exact rows."""

from collections.abc import Iterable, Mapping, Sequence
from functools import lru_cache
from typing import Any

from engine.errors import InputError, NegativeValue, quoted
from engine.exact.numbers import TOO_LARGE, Number, parse_number, plain
from engine.limits import check_size

Names = tuple[str, ...]
Rows = tuple[tuple[Number, ...], ...]
LONGEST_NAME = 200


class ExactRows(tuple[tuple[Number, ...], ...]):
    """Rows that the engine made itself. Their cells need no checks."""


class ParsedRow(list[Number]):
    """A row whose every cell came from `parse_number`, and needs no second check."""


def read_table(table: Any, agents: Any, goods: Any) -> tuple[Names, Names, Rows]:
    """Accepts a list of rows, `{agent: {good: value}}`, a DataFrame or a NumPy array."""
    if isinstance(table, ExactRows):
        return (
            _names(agents, len(table), "agent", "row", ""),
            _names(goods, len(table[0]), "good", "column", "g"),
            table,
        )
    if hasattr(table, "columns") and hasattr(table, "index"):
        check_size(*table.shape)
        if agents is None and list(table.index) != list(range(len(table))):
            agents = [str(name) for name in table.index]
        if goods is None and list(table.columns) != list(range(table.shape[1])):
            goods = [str(name) for name in table.columns]
        # Column by column, as one array for all would turn large integers into floats.
        table = list(zip(*(as_list(column.to_numpy()) for _, column in table.items()), strict=True))
    elif isinstance(table, Mapping):
        if agents is not None or goods is not None:
            raise InputError("Values given by name need no separate lists of agents and goods.")
        agents, goods, table = _unfold(table)
    rows = rectangle(table)
    check_size(len(rows), len(rows[0]))
    agent_names = _names(agents, len(rows), "agent", "row", "")
    good_names = _names(goods, len(rows[0]), "good", "column", "g")
    return agent_names, good_names, tuple(_exact_row(rows, row, agent_names, good_names) for row in range(len(rows)))


def as_list(items: Any) -> Any:
    """NumPy's floats stay as they are, so that each is read by the digits it prints."""
    if getattr(items, "ndim", 0) < 1:
        return items
    return items.tolist() if items.dtype.kind in "iu" else list(items)


def is_list(items: object) -> bool:
    return type(items) is list or (isinstance(items, Sequence) and not isinstance(items, str | bytes))


def _unfold(table: Mapping[Any, Any]) -> tuple[list[Any], list[Any] | None, list[Any]]:
    if all(is_list(row) for row in table.values()):
        return list(table), None, list(table.values())
    for agent, row in table.items():
        if not isinstance(row, Mapping):
            raise InputError(f"The entry {quoted(agent)} should map each good to a value.")
    goods = list(dict.fromkeys(good for row in table.values() for good in row))
    check_size(len(table), len(goods))
    return list(table), goods, [[row.get(good, 0) for good in goods] for row in table.values()]


def rectangle(table: Any) -> list[Sequence[Any]]:
    table = as_list(table)
    if not is_list(table):
        raise InputError("The values should be a list of rows, one for each agent.")
    if not table:
        raise InputError("The table is empty: there are no agents.")
    rows = [as_list(row) for row in table]
    for number, row in enumerate(rows, 1):
        if not is_list(row):
            raise InputError(f"Row {number} should be a list of values, one for each good.")
        if len(row) != len(rows[0]):
            raise InputError(f"Row {number} has {len(row)} values, but row 1 has {len(rows[0])}.")
    if not rows[0]:
        raise InputError("The table is empty: there are no goods.")
    return rows


def _names(given: Any, count: int, kind: str, place: str, prefix: str) -> Names:
    if given is None:
        return _numbered(prefix, count)
    given = as_list(given)
    if not is_list(given) or len(given) != count:
        raise InputError(f"There should be a list of {count} names of {kind}s, one for each {place}.")
    return check_names(given, kind, (f"{place} {number}" for number in range(1, count + 1)))


@lru_cache(maxsize=8)
def _numbered(prefix: str, count: int) -> Names:
    return tuple(f"{prefix}{number}" for number in range(1, count + 1))


def check_names(given: Iterable[Any], kind: str, places: Iterable[str]) -> Names:
    """The names as text. Each must be present, printable on one line and unlike the others."""
    seen: dict[str, str] = {}
    for raw, place in zip(given, places, strict=True):
        if isinstance(raw, bool) or not isinstance(plain(raw), str | int):
            raise InputError(f"The name of the {kind} in {place} should be text.")
        name = str(raw)
        if not name.strip():
            raise InputError(f"The {kind} in {place} has no name.")
        if len(name) > LONGEST_NAME:
            raise InputError(f"The name of the {kind} in {place} is longer than {LONGEST_NAME} characters.")
        if any(char < " " or "\x7f" <= char <= "\x9f" or "\ud800" <= char <= "\udfff" for char in name):
            raise InputError(f"The name of the {kind} in {place}, {quoted(name)}, holds a control character.")
        if name in seen:
            raise InputError(f"The {kind} name {quoted(name)} is repeated: it is in {seen[name]} and in {place}.")
        seen[name] = place
    return tuple(seen)


def _exact_row(rows: list[Sequence[Any]], index: int, agents: Names, goods: Names) -> tuple[Number, ...]:
    row = rows[index]
    if type(row) is ParsedRow or (set(map(type, row)) == {int} and min(row) >= 0 and max(row) < TOO_LARGE):
        return tuple(row)
    exact: list[Number] = []
    try:
        exact.extend(0 if isinstance(cell, str) and cell.strip() in ("", "-") else parse_number(cell) for cell in row)
    except InputError as error:
        column = len(exact)
        place = f"Row {index + 1}, column {column + 1} (agent {quoted(agents[index])}, good {quoted(goods[column])})"
        raise bad_value(place, error) from None
    return tuple(exact)


def bad_value(place: str, cause: InputError) -> InputError:
    chores = " Only goods can be divided here: chores are outside the model." * isinstance(cause, NegativeValue)
    return InputError(f"{place}: {cause}.{chores}")
