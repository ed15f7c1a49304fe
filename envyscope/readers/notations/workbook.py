"""Chooses a sheet of an .xlsx, .ods or .xls workbook, and makes a grid of it."""

import datetime
import io
import re
import warnings
import zipfile
from collections.abc import Callable
from decimal import Decimal
from typing import Any

from engine import InputError
from engine.for_app.instances import MAX_BYTES
from engine.for_app.wording import quoted
from envyscope.readers.cells import clean, unmistakable
from envyscope.readers.grid import Grid, Line, gathered, padded
from envyscope.readers.notations.sheets import Sheet, ods_sheets, xls_sheets, xlsx_sheets
from envyscope.readers.reading import Reading

_ZIP, _COMPOUND_FILE = b"PK\3\4", b"\xd0\xcf\x11\xe0"


def is_workbook(data: bytes) -> bool:
    return data.startswith((_ZIP, _COMPOUND_FILE))


def read_workbook(data: bytes, reading: Reading) -> Grid:
    try:
        with warnings.catch_warnings(action="ignore"):
            lines = _first_table(_opener(data)(data), reading)
    except InputError:
        raise
    except Exception:  # the libraries report a damaged file by whatever error their parsers meet
        raise InputError(
            "The workbook is damaged, has a password, or is not an .xlsx, .ods or .xls file. Save it again, or as CSV."
        ) from None
    width = max((len(line.cells) for line in lines), default=0)
    return Grid([padded(line, width) for line in lines], takes_decimal=False)


def _opener(data: bytes) -> Callable[[bytes], list[Sheet]]:
    if data.startswith(_COMPOUND_FILE):
        return xls_sheets
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if sum(member.file_size for member in archive.infolist()) > MAX_BYTES:
            raise InputError(f"The workbook unpacks to more than the limit of {MAX_BYTES // 10**6} MB.")
        return ods_sheets if "content.xml" in archive.namelist() else xlsx_sheets


def _first_table(sheets: list[Sheet], reading: Reading) -> list[Line]:
    tried = _sheets_to_try(sheets, reading.options.sheet)
    reading.used.add("sheet")
    found: tuple[str, list[Line]] = ("", [])
    for sheet in tried:
        lines = gathered(Line(number, _texts(row)) for number, row in sheet.rows())
        if any(cell[:1].isdigit() for line in lines for cell in line.cells):
            found = sheet.name, lines
            break
        found = found if found[1] else (sheet.name, lines)
    if len(tried) > 1:
        reading.remarks.append(
            f"The sheet {quoted(found[0])} was read, of {len(tried)}. For another, set the sheet (--sheet)."
        )
    return found[1]


def _sheets_to_try(sheets: list[Sheet], wanted: str | None) -> list[Sheet]:
    visible = [sheet for sheet in sheets if sheet.visible]
    if wanted is None:
        return visible
    if named := [sheet for sheet in sheets if sheet.name == wanted]:
        return named
    names = ", ".join(quoted(sheet.name) for sheet in visible)
    raise InputError(f"There is no sheet {quoted(wanted)}. The sheets are {names}.")


def _texts(row: list[Any]) -> list[str]:
    cells = list(map(_text, row))
    while cells and not cells[-1]:
        cells.pop()
    return cells


def _text(value: Any) -> str:
    if isinstance(value, float):  # a spreadsheet shows 15 digits
        shown = f"{value:.0f}" if value.is_integer() and abs(value) < 2**53 else f"{value:.15g}"
        return unmistakable(shown if "e" in shown else format(Decimal(shown), "f"))
    if isinstance(value, datetime.datetime):
        return value.isoformat(" ", "seconds").removesuffix(" 00:00:00")
    if isinstance(value, datetime.timedelta):
        return str(value % datetime.timedelta(days=1))
    return clean("" if value is None else re.sub(r"\r\n?|\v", "\n", str(value)))
