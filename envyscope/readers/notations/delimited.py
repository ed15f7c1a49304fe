"""Splits CSV, TSV and plain text into cells."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterator
from itertools import islice

from engine import InputError
from engine.limits import MAX_CELLS, MAX_GOODS
from envyscope.readers.cells import Line, clean, is_name

#: In order of preference: a comma may be a decimal mark, and a space may be part of a name.
_DELIMITERS = "\t;|, "
_SEP_LINE = re.compile(r'\s*"?sep=(.)"?[\t;, ]*(?=\n|$)', re.IGNORECASE)
_LINES_SNIFFED = 40


def split(text: str) -> tuple[list[Line], str]:
    """The rows that hold anything, and the delimiter."""
    if declared := _SEP_LINE.match(text):
        text, delimiter = "\n" * declared[0].count("\n") + text[declared.end() :], declared[1]
    else:
        delimiter = max(_DELIMITERS, key=lambda candidate: _fit(text, candidate))
    lines, cells = [], 0
    for line in _lines(text, delimiter):
        lines.append(line)
        cells += len(line.cells)
        if cells > 2 * MAX_CELLS or len(lines) > 2 * MAX_GOODS:
            raise InputError(
                f"Row {line.number}: the table is past the limit of {MAX_GOODS:,} goods or {MAX_CELLS:,} cells."
            )
    return lines, delimiter


def _fit(text: str, delimiter: str) -> tuple[bool, bool]:
    """Whether the delimiter splits most rows, and whether that leaves any numbers."""
    try:
        rows = [line.cells for line in islice(_lines(text, delimiter), _LINES_SNIFFED)]
    except InputError:
        return False, False
    split_rows = [row for row in rows if len(row) > 1]
    if not split_rows or (len(rows[-1]) < 2 and 2 * len(split_rows) <= len(rows)):
        return False, False
    width = Counter(map(len, reversed(split_rows))).most_common(1)[0][0]
    numeric = any(cell and not is_name(cell) for row in split_rows if len(row) == width for cell in row[:50])
    return True, numeric


def _lines(text: str, delimiter: str) -> Iterator[Line]:
    if delimiter in '"\n':
        raise InputError("Line 1: a quotation mark cannot be the separator.")
    source = (line.strip() + "\n" for line in io.StringIO(text)) if delimiter == " " else io.StringIO(text)
    reader = csv.reader(source, delimiter=delimiter, skipinitialspace=True)
    try:
        for row in reader:
            cells = [clean(cell) for cell in row]
            is_rule = delimiter == "|" and all(re.fullmatch(r":?-{2,}:?|:-:?|-:|", cell) for cell in cells)
            if any(cells) and not is_rule:
                yield Line(reader.line_num, cells)
    except csv.Error:
        raise InputError(f"Row {reader.line_num}: a cell is far too long. Is a quotation mark left open?") from None
