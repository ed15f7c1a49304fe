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
from envyscope.readers.roles import words

#: A dictionary with more keys than this in each record is no long list, so it must be within a table's limits.
_WIDEST_RECORD = 10
#: The keys of lists of names that stand beside a table.
_AGENTS, _GOODS = ("agents", "players", "names"), ("goods", "items", "resources")


class Unquoted(str):
    """Text that a literal has without quotation marks. It is a value or a symbol, and no name."""


def grid_of(data: Any, reading: Reading) -> Grid:
    data = as_list(data)
    if reading.options.layout == "choices" and (lists := _from_lists_of_choices(data)):
        return lists
    if isinstance(data, Mapping) and data:
        return _from_mapping(data, reading)
    if is_list(data) and data and all(isinstance(row, Mapping) for row in data):
        return _from_records(data, choices=reading.options.layout == "choices")
    return _from_rows(_even([] if data == {} else data))


def _even(rows: Any) -> list[Sequence[Any]]:
    try:
        return rectangle(rows)
    except InputError as error:
        if not is_list(rows) or not all(map(is_list, rows)) or not any(rows):
            raise
        raise InputError(f"{error} If the rows list goods, best first, set the layout (--layout choices).") from None


def numbers_in(data: Any) -> int:
    """How many numbers some lists and dictionaries hold."""
    if isinstance(data, Mapping) or is_list(data):
        return sum(map(numbers_in, _cells_of(data)))
    return is_value(_text(data))


def _from_lists_of_choices(data: Any) -> Grid | None:
    """A list for each agent, of any length, in which an inner list is a tie. Or a text such as "tea > jam" for each."""
    named = isinstance(data, Mapping)
    lists = list(map(as_list, _cells_of(data))) if named or is_list(data) else []
    if not _are_rankings(lists) or (named and _wraps_a_table(data)):
        return None
    rows = [[each] if isinstance(each, str) else list(map(_place, each)) for each in lists]
    width = max(map(len, rows))
    check_extent(len(rows), width)
    grid = labelled_grid([row + [""] * (width - len(row)) for row in rows], None, list(data) if named else None)
    if not named:
        grid.header, grid.labels = (None, None) if _may_hold_names(grid.lines) else (False, False)
    return grid


def _are_rankings(lists: list[Any]) -> bool:
    return bool(lists) and (all(map(is_list, lists)) or all(isinstance(each, str) for each in lists))


def _may_hold_names(lines: list[Line]) -> bool:
    """Whether the rows begin with words, and share goods after those. Otherwise every entry is a choice."""
    later = [cell for line in lines for cell in line.cells[1:] if cell]
    return is_word(lines[-1].cells[0]) and len(set(later)) < len(later)


def _wraps_a_table(data: Mapping[Any, Any]) -> bool:
    """As {"rankings": [[1, 2], [2, 1]]} does, where {"Ann": [[1, 2], [3]]} is one agent's ties."""
    return any(_is_table(value) and (len(data) == 1 or _names_a_table(key)) for key, value in data.items())


def _names_a_table(key: Any) -> bool:
    return words.of_rankings(str(key)) or words.of_values(str(key)) or key == "data"


def _place(choice: Any) -> Any:
    return " = ".join(map(_text, choice)) if is_list(choice) else choice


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
    named = True if labels is not None else None
    return Grid(lines, header=header is not None, labels=named, structured=True, maths=_symbols(rows[0]))


def _symbols(row: Sequence[Any]) -> set[str]:
    return {str(cell) for cell in row if isinstance(cell, Unquoted)}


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


def _from_records(
    records: Sequence[Mapping[Any, Any]], labels: Sequence[Any] | None = None, choices: bool = False
) -> Grid:
    flat = [_flattened(record, choices) for record in records] if labels is None else records
    keys = list(dict.fromkeys(key for record in flat for key in record))
    if len(keys) > _WIDEST_RECORD and len(flat) * (len(keys) - (labels is None)) > MAX_CELLS:
        check_size(len(flat), len(keys))
    check_extent(len(flat), len(keys))
    return labelled_grid([[record.get(key, "") for key in keys] for record in flat], keys, labels)


def _flattened(record: Mapping[Any, Any], choices: bool) -> Mapping[Any, Any]:
    """{"name": "Ann", "values": [8, 5]} as one row."""
    nested = [key for key, value in record.items() if isinstance(value, Mapping) or is_list(value)]
    if len(nested) != 1:
        return record
    inner = record[nested[0]]
    if choices and is_list(inner):
        inner = {f"choice {at}": _place(each) for at, each in enumerate(inner, 1)}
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
    return labelled_grid(list(rows.values()) if lists_of_choices else _even(list(rows.values())), None, list(rows))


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
    if reading.options.layout == "choices":
        grid = _with_names_beside(grid_of(table, reading), data, used)
    elif isinstance(table, Mapping):
        grid = _from_named_rows(table, any(map(_is_wordy, table.values())))
    elif isinstance(table[0], Mapping):
        grid = grid_of(table, reading)
    else:
        agents, goods = _key_of_a_list(data, _AGENTS), _key_of_a_list(data, _GOODS)
        used |= {agents, goods}
        named = [data[name] if name else None for name in (goods, agents)]
        grid = labelled_grid(rectangle(table), *named) if agents or goods else grid_of(table, reading)
    if others := [name for name in data if name not in used]:
        reading.remarks.append(
            f"Only {quoted(key)} was read. Outside the model, and ignored: {', '.join(map(quoted, others[:8]))}."
        )
        reading.unread_numbers += numbers_in([data[name] for name in others if not isinstance(data[name], str | int)])
    return grid


def _key_of_a_list(data: Mapping[Any, Any], keys: Sequence[str]) -> str | None:
    return next((key for key in keys if is_list(data.get(key))), None)


def _with_names_beside(choices: Grid, data: Mapping[Any, Any], used: set[Any]) -> Grid:
    if choices.labels or choices.header or not (agents := _key_of_a_list(data, _AGENTS)):
        return choices
    used.add(agents)
    return labelled_grid([line.cells for line in choices.lines], None, data[agents])
