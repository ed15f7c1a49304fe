"""The sheets of each kind of workbook, through the library for that kind."""

import io
import re
import struct
import zipfile
from collections.abc import Callable, Iterator
from functools import partial
from typing import Any, NamedTuple

from engine import InputError
from envyscope.readers.grid import MOST_CELLS, check_extent

#: Rows with their numbers. A cell is text, a number, a date or None.
Rows = Iterator[tuple[int, list[Any]]]
_LAST_ROW = 1_048_576
#: Two kinds of record in an .xls file, and a formula's result when it is empty text.
_XLS_FORMULA, _XLS_CALCULATED_BY, _XLS_EMPTY_TEXT = 0x0006, 0x01C1, b"\3\0\0\0\0\0\xff\xff"


class Sheet(NamedTuple):
    name: str
    visible: bool
    rows: Callable[[], Rows]


def _no_result(row: int, column: int) -> InputError:
    return InputError(
        f"Row {row}, column {column} is a formula with no saved result. Open the workbook in a spreadsheet "
        "program, recalculate it, and save it again."
    )


def xlsx_sheets(data: bytes) -> list[Sheet]:
    results, formulas = (_open_xlsx(data, results=each) for each in (True, False))
    rows = partial(_xlsx_rows, calculated=not _awaits_calculation(data))
    return [
        Sheet(_unescaped(sheet.title), sheet.sheet_state == "visible", partial(rows, sheet, formulas[sheet.title]))
        for sheet in results.worksheets
    ]


def _open_xlsx(data: bytes, results: bool) -> Any:
    from openpyxl.cell.text import Text
    from openpyxl.reader.excel import ExcelReader
    from openpyxl.xml import constants, functions

    class Reader(ExcelReader):
        def read_strings(self) -> None:
            """As they are stored. openpyxl undoes one escape of many, and then the others cannot be told from text."""
            if part := self.package.find(constants.SHARED_STRINGS):  # type: ignore[no-untyped-call]
                nodes = (node for _, node in functions.iterparse(self.archive.open(part.PartName[1:])))
                texts = (Text.from_tree(node) for node in nodes if node.tag == f"{{{constants.SHEET_MAIN_NS}}}si")
                self.shared_strings = [text.content if text else "" for text in texts]

    reader = Reader(io.BytesIO(data), read_only=True, data_only=results)
    reader.read()
    return reader.wb


def _awaits_calculation(data: bytes) -> bool:
    """XlsxWriter stores 0 for each formula, and asks for a calculation on opening, or else turns calculation off."""
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        book = b"".join(archive.read(name) for name in archive.namelist() if name.endswith("workbook.xml"))
    return bool(re.search(rb"""fullCalcOnLoad=["'](?:1|true)|calcId="124519"[^<>]*calcOnSave=.0""", book))


def _unescaped(value: Any) -> Any:
    """An .xlsx file stores a carriage return as _x000D_, and the text _x000D_ as _x005F_x000D_."""
    if not isinstance(value, str) or "_x" not in value:
        return value
    text = re.sub(r"_x([0-9A-Fa-f]{4})_", lambda found: chr(int(found[1], 16)), value)
    return text.encode("utf-16", "surrogatepass").decode("utf-16", "replace")


def _xlsx_rows(results: Any, formulas: Any, calculated: bool) -> Rows:
    results.reset_dimensions()
    formulas.reset_dimensions()
    cells = 0
    for number, (row, typed) in enumerate(zip(results.iter_rows(), formulas.values, strict=False), 1):
        cells += len(row)
        if cells > MOST_CELLS or number > _LAST_ROW:
            raise InputError(f"Row {number}: the sheet is past the limit on cells.")
        for column, (cell, formula) in enumerate(zip(row, typed, strict=True), 1):
            is_missing = cell.value is None and cell.data_type != "str"
            if not cell.value and formula not in (None, cell.value) and (is_missing or not calculated):
                raise _no_result(number, column)
        yield number, [_unescaped(cell.value) for cell in row]


def xls_sheets(data: bytes) -> list[Sheet]:
    import xlrd

    book = xlrd.open_workbook(file_contents=data, logfile=io.StringIO(), ragged_rows=True)
    awaited = _never_calculated(data)

    def value(cell: Any) -> Any:
        if cell.ctype == xlrd.XL_CELL_DATE:
            return xlrd.xldate_as_datetime(cell.value, book.datemode)
        if cell.ctype == xlrd.XL_CELL_ERROR:
            return xlrd.error_text_from_code[cell.value]
        return bool(cell.value) if cell.ctype == xlrd.XL_CELL_BOOLEAN else cell.value

    def rows(sheet: Any) -> Rows:
        for number, row in enumerate(sheet.get_rows(), 1):
            for column, cell in enumerate(row if awaited else (), 1):
                if cell.ctype == xlrd.XL_CELL_TEXT and not cell.value and (number, column) in awaited:
                    raise _no_result(number, column)
            yield number, list(map(value, row))

    return [Sheet(sheet.name, not sheet.visibility, partial(rows, sheet)) for sheet in book.sheets()]


def _never_calculated(data: bytes) -> set[tuple[int, int]]:
    """The rows and columns of an .xls file's formulas, if no program has calculated them.

    xlwt stores empty text as each formula's result, and leaves out the record that names the calculating program.
    """
    from xlrd.compdoc import CompDoc

    stream = CompDoc(data, logfile=io.StringIO()).get_named_stream("Workbook") or b""
    places, at = set(), 0
    while at + 4 <= len(stream):
        record, length = struct.unpack_from("<HH", stream, at)
        if record == _XLS_CALCULATED_BY or (record == _XLS_FORMULA and stream[at + 10 : at + 18] != _XLS_EMPTY_TEXT):
            return set()
        if record == _XLS_FORMULA:
            row, column = struct.unpack_from("<HH", stream, at + 4)
            places.add((row + 1, column + 1))
        at += 4 + length
    return places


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
    paragraphs = cell.get_elements("text:p")
    text = " ".join(each.inner_text for each in paragraphs) or cell.get_value()
    # A formula whose result is empty text has the type of text, or an empty paragraph.
    return text or ("" if cell.type or (paragraphs and cell.formula) else None)
