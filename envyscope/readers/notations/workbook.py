"""Reads one sheet of an .xlsx workbook into cells."""

import io
import warnings
import zipfile
from decimal import Decimal
from typing import Any

from engine import InputError
from engine.errors import quoted
from engine.limits import MAX_BYTES, MAX_CELLS, MAX_GOODS
from envyscope.readers.cells import Line, clean

_LAST_ROW = 1_048_576


def read_sheet(data: bytes, sheet: str | None, remarks: list[str]) -> list[Line]:
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            if sum(member.file_size for member in archive.infolist()) > MAX_BYTES:
                raise InputError(f"The workbook unpacks to more than the limit of {MAX_BYTES // 10**6} MB.")
        with warnings.catch_warnings(action="ignore"):
            return _first_table(data, sheet, remarks)
    except InputError:
        raise
    except Exception:  # openpyxl reports a damaged file by whatever error its parsers meet
        raise InputError("The workbook is damaged, or is not an .xlsx file. Save it again, or as CSV.") from None


def _first_table(data: bytes, wanted: str | None, remarks: list[str]) -> list[Line]:
    from openpyxl import load_workbook

    results, formulas = (load_workbook(io.BytesIO(data), read_only=True, data_only=only) for only in (True, False))
    names = [sheet.title for sheet in results.worksheets if sheet.sheet_state == "visible" or sheet.title == wanted]
    if wanted is not None and wanted not in names:
        raise InputError(f"There is no sheet {quoted(wanted)}. The sheets are {', '.join(map(quoted, names))}.")
    fallback: list[Line] = []
    for name in names if wanted is None else [wanted]:
        lines = _lines(results[name], formulas[name])
        if any(cell[:1].isdigit() for line in lines for cell in line.cells):
            if wanted is None and len(names) > 1:
                remarks.append(f"The sheet {quoted(name)} was read, of {len(names)}. For another, set the sheet.")
            return lines
        fallback = fallback or lines
    return fallback


def _lines(results: Any, formulas: Any) -> list[Line]:
    results.reset_dimensions()
    formulas.reset_dimensions()
    lines, cells = list[Line](), 0
    for number, (row, typed) in enumerate(zip(results.iter_rows(), formulas.values, strict=False), 1):
        cells += len(row)
        if cells > 2 * MAX_CELLS or len(lines) > 2 * MAX_GOODS or number > _LAST_ROW:
            raise InputError(
                f"Row {number}: the sheet is past the limit of {MAX_GOODS:,} goods or {MAX_CELLS:,} cells."
            )
        texts = [
            _text(cell, formula, number, column)
            for column, (cell, formula) in enumerate(zip(row, typed, strict=True), 1)
        ]
        if any(texts):
            lines.append(Line(number, texts))
    width = max((len(line.cells) for line in lines), default=0)
    if width * len(lines) > 2 * MAX_CELLS:
        raise InputError(f"The sheet is past the limit of {MAX_CELLS:,} cells.")
    return [Line(line.number, line.cells + [""] * (width - len(line.cells))) for line in lines]


def _text(cell: Any, formula: Any, row: int, column: int) -> str:
    value, place = cell.value, f"Row {row}, column {column}"
    if value is None and formula is not None and cell.data_type != "str":
        raise InputError(f"{place} is a formula with no saved result. Open the workbook and save it again.")
    if cell.data_type == "d":
        raise InputError(f"{place} is a date or a time. A fraction such as 3/2 must be typed as text or as =3/2.")
    if isinstance(value, float) and not value.is_integer():
        # A spreadsheet shows 15 digits. The exponent keeps 1.234 from looking like thousands.
        return format(Decimal(f"{value:.15g}"), "e")
    return clean("" if value is None else str(value))
