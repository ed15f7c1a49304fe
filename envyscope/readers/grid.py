"""Makes an instance of a grid of cells, from a text file or a workbook."""

import re
from collections.abc import Iterator

from engine import InputError, Instance
from engine.errors import quoted
from engine.exact.numbers import Number
from engine.instances.tables import check_names
from engine.limits import check_size
from envyscope.read_options import ReadOptions
from envyscope.readers.cells import Line, decimal_mark, is_name, number
from envyscope.readers.headings import find_names, names_first, one_line, squared, without_titles
from envyscope.scenario import Scenario

_TOTAL = re.compile(r"(grand )?totals?:?|sum:?", re.IGNORECASE)


def read_grid(lines: list[Line], options: ReadOptions, usual_mark: str | None, remarks: list[str]) -> Scenario:
    """`usual_mark` is the decimal mark that this kind of file has by custom."""
    if not lines:
        raise InputError("The file is empty.")
    titles, lines = without_titles(lines, remarks)
    lines, offset = squared(lines)
    order = names_first(lines) if options.names is None else list(range(len(lines[0].cells)))
    lines = [Line(line.number, [line.cells[column] for column in order]) for line in lines]
    has_header, has_labels = find_names(lines, options.names)
    body, skip = lines[has_header:], int(has_labels)
    width = len(lines[0].cells) - skip
    if not body or not width:
        raise InputError("The table has names but no values.")
    check_size(*((width, len(body)) if options.transpose else (len(body), width)))

    def place(line: Line, column: int) -> str:
        return f"Row {line.number}, column {offset + order[skip + column] + 1}"

    marked = ((cell, place(line, column)) for line, column, cell in _cells(body, skip) if "," in cell or "." in cell)
    mark = {"point": ".", "comma": ","}.get(options.decimal or "") or decimal_mark(marked, usual_mark, remarks)
    known: dict[str, Number] = {}
    for line, column, cell in _cells(body, skip):
        if cell not in known:
            try:
                known[cell] = number(cell, mark)
            except InputError as error:
                all_text = len(body) > 1 and all(is_name(each.cells[skip + column]) for each in body)
                hint = " The whole column is text: remove it, or put it first if it holds the names." * all_text
                raise InputError(f"{place(line, column)}: {error}.{hint}") from None
    rows = [[known[cell] for cell in line.cells[skip:]] for line in body]

    row_kind, column_kind = ("good", "agent") if options.transpose else ("agent", "good")
    labels = header = None
    if has_labels:
        places = (f"row {line.number}, column {offset + order[0] + 1}" for line in body)
        labels = list(check_names((one_line(line.cells[0]) for line in body), row_kind, places))
    if has_header:
        places = (place(lines[0], column).lower() for column in range(width))
        header = list(check_names(map(one_line, lines[0].cells[skip:]), column_kind, places))
    rows = _without_total(rows, labels, remarks)
    columns = _without_total([list(column) for column in zip(*rows, strict=True)], header, remarks)
    if options.transpose:
        return Scenario(Instance(columns, header, labels), title=" ".join(titles))
    return Scenario(Instance(list(zip(*columns, strict=True)), labels, header), title=" ".join(titles))


def _cells(body: list[Line], skip: int) -> Iterator[tuple[Line, int, str]]:
    for line in body:
        for column, cell in enumerate(line.cells[skip:]):
            yield line, column, cell


def _without_total(rows: list[list[Number]], names: list[str] | None, remarks: list[str]) -> list[list[Number]]:
    """Drops a last row, and its name, if it is called a total and is one."""
    is_total = names and len(rows) > 1 and _TOTAL.fullmatch(names[-1])
    if names and is_total and rows[-1] == [sum(column) for column in zip(*rows[:-1], strict=True)]:
        remarks.append(f"{quoted(names.pop())} adds up the others, and was left out.")
        return rows[:-1]
    return rows
