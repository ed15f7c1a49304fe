"""Makes a grid of the lists and dictionaries that JSON, a literal or a Python caller gives."""

from collections.abc import Mapping, Sequence
from typing import Any

from engine import InputError
from engine.for_app.instances import MAX_CELLS, MAX_DIGITS, as_list, check_size, is_list, rectangle
from engine.for_app.numbers import TOO_LARGE
from engine.for_app.wording import quoted
from envyscope.readers.cells import counts_up
from envyscope.readers.grid import Grid, Line, check_extent
from envyscope.readers.kinds import is_value, is_word
from envyscope.readers.reading import Reading

#: A dictionary with more keys than this in each record is no long list, so it must be within a table's limits.
_WIDEST_RECORD = 10


class Unquoted(str):
    """Text that a literal has without quotation marks. It is a value or a symbol, and no name."""


def grid_of(data: Any, reading: Reading) -> Grid:
    data = as_list(data)
    if isinstance(data, Mapping) and data:
        return _from_mapping(data, reading)
    if is_list(data) and data and all(isinstance(row, Mapping) for row in data):
        return _from_records(data)
    return _from_rows(rectangle([] if data == {} else data))


def labelled_grid(rows: Sequence[Sequence[Any]], header: Sequence[Any] | None, labels: Sequence[Any] | None) -> Grid:
    """`header` names the columns, and `labels` the rows."""
    width = max(map(len, rows), default=0)
    check_extent(len(rows), width)
    if (header is not None and len(header) != width) or (labels is not None and len(labels) != len(rows)):
        raise InputError(f"The names do not fit the values, which are {len(rows):,} × {width:,}.")
    cells = [_texts(row) for row in rows]
    if labels is not None:
        cells = [[label, *row] for label, row in zip(_texts(labels), cells, strict=True)]
    if header is not None:
        cells.insert(0, [""] * (labels is not None) + _texts(header))
    if not width or not rows:
        raise InputError(f"The table is empty: there are no {'goods' if rows else 'agents'}.")
    lines = [Line(number, row) for number, row in enumerate(cells, 1)]
    return Grid(lines, header=header is not None, labels=True if labels is not None else None, structured=True)


def _texts(row: Sequence[Any]) -> list[str]:
    if set(map(type, row)) == {int} and max(map(abs, row)) < TOO_LARGE:
        return list(map(str, row))
    if set(map(type, row)) == {str}:
        return list(map(str.strip, row))
    return list(map(_text, row))


def _text(cell: Any) -> str:
    if isinstance(cell, str):
        return str(cell).strip()
    if isinstance(cell, Mapping) or is_list(cell):
        raise InputError("The values are nested too deeply: a table has rows of numbers.")
    try:
        return "null" if cell is None else str(cell)
    except ValueError:
        raise InputError(f"A number has more than {MAX_DIGITS} digits.") from None


def _is_name(cell: Any) -> bool:
    return isinstance(cell, str) and not isinstance(cell, Unquoted) and is_word(cell)


def _from_rows(rows: Sequence[Sequence[Any]]) -> Grid:
    grid = labelled_grid(rows, None, None)
    if any(_is_name(cell) for row in rows[:2] for cell in row[:50]):
        grid.header = None
    else:
        grid.labels = False
    return grid


def _from_records(records: Sequence[Mapping[Any, Any]], labels: Sequence[Any] | None = None) -> Grid:
    flat = [_flattened(record) for record in records] if labels is None else records
    keys = list(dict.fromkeys(key for record in flat for key in record))
    if len(keys) > _WIDEST_RECORD and len(flat) * (len(keys) - (labels is None)) > MAX_CELLS:
        check_size(len(flat), len(keys))
    check_extent(len(flat), len(keys))
    return labelled_grid([[record.get(key, "") for key in keys] for record in flat], keys, labels)


def _flattened(record: Mapping[Any, Any]) -> Mapping[Any, Any]:
    """{"name": "Ann", "values": [8, 5]} as one row."""
    nested = [key for key, value in record.items() if isinstance(value, Mapping) or is_list(value)]
    if len(nested) != 1:
        return record
    inner = record[nested[0]]
    cells = inner if isinstance(inner, Mapping) else {f"g{at}": value for at, value in enumerate(inner, 1)}
    outer = {key: value for key, value in record.items() if key != nested[0]}
    return outer | dict(cells) if outer.keys().isdisjoint(cells) else record


def _is_table(value: Any) -> bool:
    rows = value.values() if isinstance(value, Mapping) else value if is_list(value) else ()
    return bool(rows) and all(isinstance(row, Mapping) or is_list(row) for row in rows)


def _from_mapping(data: Mapping[Any, Any], reading: Reading) -> Grid:
    tables = [key for key, value in data.items() if _is_table(value)]
    if "data" in tables and "schema" in data:  # pandas' orient="table"
        return grid_of(data["data"], reading)
    if "data" in tables and data.keys() & {"columns", "index"}:  # orient="split"
        return _from_frame(data["data"], data.get("columns"), data.get("index"))
    if "frame" in tables:
        return _from_frame(data["frame"], data.get("columns"), data.get("index"))
    if tables:
        return _from_wrapped(data, "valuations" if "valuations" in tables else tables[0], reading)
    return _from_rows_or_columns({key: as_list(row) for key, row in data.items()})


def _from_rows_or_columns(rows: Mapping[Any, Any]) -> Grid:
    if faulty := [key for key, row in rows.items() if not isinstance(row, Mapping) and not is_list(row)]:
        raise InputError(f"The entry {quoted(faulty[0])} should map each good to a value.")
    wordy = any(map(_is_wordy, rows.values()))
    if wordy and any(map(_has_values, rows.values())):  # only a column can be all names
        return _from_frame(rows, None, None)
    return _from_named_rows(rows, lists_of_choices=wordy)


def _cells_of(row: Any) -> list[Any]:
    return list(row.values() if isinstance(row, Mapping) else row)


def _has_values(row: Any) -> bool:
    return any(is_value(_text(cell)) for cell in _cells_of(row)[:50])


def _is_wordy(row: Any) -> bool:
    return not _has_values(row) and any(map(_is_name, _cells_of(row)[:50]))


def _from_named_rows(rows: Mapping[Any, Any], lists_of_choices: bool = False) -> Grid:
    if all(isinstance(row, Mapping) for row in rows.values()):
        return _from_records(list(rows.values()), list(rows))
    if not all(map(is_list, rows.values())):
        raise InputError("Either every agent's values should be a list, or every agent's should go by name.")
    return labelled_grid(list(rows.values()) if lists_of_choices else rectangle(list(rows.values())), None, list(rows))


def _from_frame(data: Any, columns: Any, index: Any) -> Grid:
    """As pandas would make a frame of these, in which a dictionary's keys are the columns."""
    if not all(names is None or is_list(names) for names in (columns, index)):
        raise InputError("The names of the rows and of the columns should be lists.")
    if isinstance(data, Mapping):
        by_column = [line.cells[1:] for line in _from_named_rows(data).lines]
        if isinstance(next(iter(data.values())), Mapping):
            index, by_column = by_column[0], by_column[1:]
        data, columns = list(zip(*by_column, strict=True)), list(data)
    elif isinstance(data[0], Mapping) and all(isinstance(row, Mapping) for row in data):
        columns, *data = (line.cells for line in _from_records(data).lines)
    return labelled_grid(rectangle(data), _unless_default(columns), _unless_default(index))


def _unless_default(names: Any) -> Any:
    return None if names is None or (_texts(names)[:1] == ["0"] and counts_up(_texts(names))) else names


def _from_wrapped(data: Mapping[Any, Any], key: Any, reading: Reading) -> Grid:
    """A table under one key, perhaps with lists of names beside it, and other facts."""
    table, used = data[key], {key, "format"}
    if isinstance(table, Mapping):
        grid = _from_named_rows(table, any(map(_is_wordy, table.values())))
    elif isinstance(table[0], Mapping):
        grid = grid_of(table, reading)
    else:
        agents = next((name for name in ("agents", "players", "names") if is_list(data.get(name))), None)
        goods = next((name for name in ("goods", "items", "resources") if is_list(data.get(name))), None)
        used |= {agents, goods}
        named = [data[name] if name else None for name in (goods, agents)]
        grid = labelled_grid(rectangle(table), *named) if agents or goods else grid_of(table, reading)
    if others := [name for name in data if name not in used]:
        reading.remarks.append(
            f"Only {quoted(key)} was read. Outside the model, and ignored: {', '.join(map(quoted, others[:8]))}."
        )
    return grid
