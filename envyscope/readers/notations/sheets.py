"""The sheets of each kind of workbook, through the library for that kind."""

import io
from collections.abc import Callable, Iterator
from functools import partial
from typing import Any, NamedTuple

from engine import InputError
from envyscope.readers.grid import MOST_CELLS, check_extent

#: Rows with their numbers. A cell is text, a number, a date or None.
Rows = Iterator[tuple[int, list[Any]]]
_LAST_ROW = 1_048_576


class Sheet(NamedTuple):
    name: str
    visible: bool
    rows: Callable[[], Rows]


def _no_result(row: int, column: int) -> InputError:
    return InputError(
        f"Row {row}, column {column} is a formula with no saved result. Open the workbook and save it again."
    )


def xlsx_sheets(data: bytes) -> list[Sheet]:
    from openpyxl import load_workbook

    results, formulas = (load_workbook(io.BytesIO(data), read_only=True, data_only=only) for only in (True, False))
    return [
        Sheet(sheet.title, sheet.sheet_state == "visible", partial(_xlsx_rows, sheet, formulas[sheet.title]))
        for sheet in results.worksheets
    ]


def _xlsx_rows(results: Any, formulas: Any) -> Rows:
    results.reset_dimensions()
    formulas.reset_dimensions()
    cells = 0
    for number, (row, typed) in enumerate(zip(results.iter_rows(), formulas.values, strict=False), 1):
        cells += len(row)
        if cells > MOST_CELLS or number > _LAST_ROW:
            raise InputError(f"Row {number}: the sheet is past the limit on cells.")
        for column, (cell, formula) in enumerate(zip(row, typed, strict=True), 1):
            if cell.value is None and formula is not None and cell.data_type != "str":
                raise _no_result(number, column)
        yield number, [cell.value for cell in row]


def xls_sheets(data: bytes) -> list[Sheet]:
    import xlrd

    book = xlrd.open_workbook(file_contents=data, logfile=io.StringIO(), ragged_rows=True)

    def value(cell: Any) -> Any:
        if cell.ctype == xlrd.XL_CELL_DATE:
            return xlrd.xldate_as_datetime(cell.value, book.datemode)
        if cell.ctype == xlrd.XL_CELL_ERROR:
            return xlrd.error_text_from_code[cell.value]
        return bool(cell.value) if cell.ctype == xlrd.XL_CELL_BOOLEAN else cell.value

    def rows(sheet: Any) -> Rows:
        return ((number, list(map(value, row))) for number, row in enumerate(sheet.get_rows(), 1))

    return [Sheet(sheet.name, not sheet.visibility, partial(rows, sheet)) for sheet in book.sheets()]


def ods_sheets(data: bytes) -> list[Sheet]:
    from odfdo import Document

    document = Document(io.BytesIO(data))
    return [
        Sheet(table.name or "", document.get_table_displayed(at), partial(_ods_rows, table))
        for at, table in enumerate(document.body.tables)
    ]


def _ods_rows(table: Any) -> Rows:
    """A row or a cell may be marked as repeated a million times, so empty ones are counted and never spread out."""
    number = 1
    for row in table.get_elements("descendant::table:table-row"):
        cells: list[Any] = []
        column = 0
        for cell in row.get_elements("table:table-cell|table:covered-table-cell"):
            times = cell.repeated or 1
            if (value := _ods_value(cell)) is None and cell.formula:
                raise _no_result(number, column + 1)
            if value is not None:
                check_extent(1, column + times)
                cells += [None] * (column - len(cells)) + [value] * times
            column += times
        times = row.repeated or 1
        if cells:
            check_extent(times, len(cells))
            yield from ((number + copy, cells) for copy in range(times))
        number += times


def _ods_value(cell: Any) -> Any:
    if cell.type in ("float", "percentage", "currency"):
        return float(cell.get_attribute_string("office:value"))
    if cell.type in ("date", "time", "boolean"):
        return cell.get_value()
    # Its paragraphs, without those of a comment on it.
    text = " ".join(each.inner_text for each in cell.get_elements("text:p")) or cell.get_value()
    return text if text or cell.type else None
