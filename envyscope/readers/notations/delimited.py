"""Splits CSV, TSV and plain text into cells."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterator
from itertools import islice

from engine import InputError
from envyscope.readers.cells import clean
from envyscope.readers.grid import Grid, Line, gathered
from envyscope.readers.kinds import Kind, is_value, kind_of
from envyscope.readers.notations.spaced import regrouped

#: In order of preference: a comma may be a decimal mark, and a space may be part of a name.
_DELIMITERS = "\t;|,> "
_SEP_LINE = re.compile(r'\s*"?sep=(.)"?[\t;, ]*(?=\n|$)', re.IGNORECASE)
_LABELLED = re.compile(r'([^,;:|\t"]{1,200}):\s+(\S.*)')
_COUNTS = re.compile(r"[0-9][0-9 ]*+")
_LINES_SNIFFED = 40


def read_delimited(text: str) -> Grid:
    labels: dict[int, str] = {}
    if declared := _SEP_LINE.match(text):
        text, delimiter = "\n" * declared[0].count("\n") + text[declared.end() :], declared[1]
    else:
        labels, text = _without_labels(text)
        delimiter = _delimiter(text)
    lines = gathered(_lines(text, delimiter))
    if labels:
        lines = [
            Line(line.number, [labels[line.number], *line.cells]) if line.number in labels else line for line in lines
        ]
    elif delimiter == " ":
        lines = regrouped(lines, text.split("\n"))
    elif any(len(line.cells) > 1 for line in lines) or re.match(
        r"\s*+[0-9]+ +1\n", text
    ):  # a size line has spaces, whatever the table has
        lines = [
            Line(x.number, x.cells[0].split()) if len(x.cells) == 1 and _COUNTS.fullmatch(x.cells[0]) else x
            for x in lines
        ]
    return Grid(lines, usual_mark=None if delimiter == ";" else ".", header=False if labels else None)


def _without_labels(text: str) -> tuple[dict[int, str], str]:
    """The names by line, and the rest, if every line is like `Ann: 8, 5, 2` or `Ann: tea > jam`."""
    labels, rests = {}, []
    for number, line in enumerate(map(str.strip, io.StringIO(text)), 1):
        if found := _LABELLED.fullmatch(line):
            labels[number] = clean(found[1])
        elif line and not line.startswith("#"):
            return {}, text
        rests.append(found[2].replace("≻", ">") if found else line)
    return (labels, "\n".join(rests)) if len(set(labels.values())) == len(labels) else ({}, text)


def _delimiter(text: str) -> str:
    fits = {candidate: _fit(text, candidate) for candidate in _DELIMITERS}
    best = max(fits, key=fits.__getitem__)
    # In "Ann,Project 3,Project 5" spaces leave numbers, but only by chance.
    between_words = (
        each for each in "\t;|,>" if fits[each][0] and len(re.findall(rf"[{each}] ?[^\W\d]", text[:2000])) > 3
    )
    if best == " " and (other := next(between_words, None)):
        rows = [line.cells for line in islice(_lines(text, other), _LINES_SNIFFED)]
        return other if len(rows[-1]) > 2 and not any(re.search(r"\d +\d", cell) for cell in rows[-1]) else best
    return best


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
    cells = (cell for row in split_rows if len(row) == width for cell in row[:50])
    return True, any(is_value(cell) or (cell and kind_of(cell) is Kind.BLANK) for cell in cells)


def _lines(text: str, delimiter: str) -> Iterator[Line]:
    if delimiter in '"\n':
        raise InputError("Line 1: a quotation mark cannot be the separator.")
    source = (line.strip() + "\n" for line in io.StringIO(text)) if delimiter == " " else io.StringIO(text)
    reader = csv.reader(source, delimiter=delimiter, skipinitialspace=True)
    try:
        for row in reader:
            cells = list(map(str.strip if text.isascii() else clean, row))
            is_rule = delimiter == "|" and all(re.fullmatch(r":?-{2,}:?|:-:?|-:|", cell) for cell in cells)
            if any(cells) and not is_rule:
                yield Line(reader.line_num, cells)
    except csv.Error:
        raise InputError(f"Row {reader.line_num}: a cell is far too long. Is a quotation mark left open?") from None
