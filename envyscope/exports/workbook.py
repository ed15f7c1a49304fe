"""The steps as an Excel workbook: the CSV's table, for people. A spreadsheet would read the CSV's 10/7 as a date."""

import io
import re
from collections.abc import Sequence
from typing import Any
from zipfile import ZIP_DEFLATED, ZipFile

from openpyxl import Workbook
from openpyxl.drawing.spreadsheet_drawing import SpreadsheetDrawing
from openpyxl.styles import Alignment, Font, NamedStyle
from openpyxl.utils import get_column_letter
from openpyxl.worksheet._writer import WorksheetWriter
from openpyxl.writer.excel import ExcelWriter

from envyscope.exports.request import Request
from envyscope.exports.sheet import table
from envyscope.text.direction import END, ISOLATE, LEFT_TO_RIGHT, isolated

#: Excel keeps 15 digits, so a longer number stays text, and exact.
_WHOLE_NUMBER = re.compile(r"0|[1-9][0-9]{0,14}")
_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
#: Excel reads _x000D_ as a carriage return, which XML would lose. So text that looks like that is escaped too.
_TO_ESCAPE = re.compile(r"\r|_(?=x[0-9A-Fa-f]{4}[_\r])")
_NUMERIC_COLUMNS = ("Step", "Value of ", "Rank of ", "Virtual value of ")
_LONGEST_CELL, _WIDEST_COLUMN = 32_767, 60
#: The side and the format of each kind of cell. In the format "@", text stays text even after it is edited.
_STYLES = {"Heading": ("center", "@"), "Words": ("left", "@"), "Exact": ("right", "@"), "Whole": ("right", "0")}


def write(request: Request) -> bytes:
    instance = request.run.scenario.instance
    book, names = _styled_book(), (*instance.agents, *instance.goods)
    sheet = book.worksheets[0]
    sheet.title, sheet.freeze_panes = "Steps", "C2"
    headings, *rows = table(request)
    for column, (heading, *texts) in enumerate(zip(headings, *rows, strict=True), 1):
        width = max(map(len, [heading, *texts])) + 3
        sheet.column_dimensions[get_column_letter(column)].width = min(width, _WIDEST_COLUMN)
        numeric = heading.startswith(_NUMERIC_COLUMNS)
        for row, text in enumerate([heading, *texts], 1):
            if numeric and _WHOLE_NUMBER.fullmatch(text):
                sheet.cell(row, column, int(text)).style = "Whole"
            elif text:
                cell = sheet.cell(row, column, _for_excel(text, names))
                cell.data_type = "s"  # openpyxl takes =1+1 for a formula, and #N/A for an error
                cell.style = "Heading" if row == 1 else "Exact" if numeric else "Words"
    out = io.BytesIO()
    _InMemory(book, ZipFile(out, "w", ZIP_DEFLATED)).save()
    return out.getvalue()


class _InMemory(ExcelWriter):
    """openpyxl's own writer goes through a temporary file, and on a full disk fails with several tracebacks."""

    _archive: ZipFile

    def write_worksheet(self, ws: Any) -> None:
        ws._drawing, xml = SpreadsheetDrawing(), io.BytesIO()
        WorksheetWriter(ws, xml).write()
        self._archive.writestr(ws.path[1:], xml.getvalue())
        self.manifest.append(ws)


def _styled_book() -> Workbook:
    book = Workbook()
    for name, (side, number_format) in _STYLES.items():
        font, alignment = Font("Calibri", 11, bold=name == "Heading"), Alignment(side, "top", wrap_text=True)
        book.add_named_style(NamedStyle(name, font, alignment=alignment, number_format=number_format))
    return book


def _for_excel(text: str, names: Sequence[str]) -> str:
    """Names are kept apart by plain marks, which are older than isolates and more widely drawn as nothing."""
    text = isolated(_NOT_IN_XML.sub(" ", text), names).replace(ISOLATE, "").replace(END, LEFT_TO_RIGHT)
    text = _TO_ESCAPE.sub(lambda found: f"_x{ord(found[0]):04X}_", text)
    return text if len(text) <= _LONGEST_CELL else f"{text[: _LONGEST_CELL - 1]}…"
