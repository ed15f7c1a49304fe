"""Splits CSV, TSV and plain text into cells."""

import csv
import re
from collections import Counter
from collections.abc import Iterator
from itertools import islice
from operator import itemgetter

from engine import InputError
from engine.for_app.instances import MAX_AGENTS, MAX_GOODS
from envyscope.readers.cells import clean
from envyscope.readers.grid import Grid, Line, gathered, widths
from envyscope.readers.kinds import Kind, count_numbers, is_value, is_word, kind_of
from envyscope.readers.notations.spaced import regrouped
from envyscope.readers.roles.words import of_rankings

#: In order of preference: a comma may be a decimal mark, and a space may be part of a name.
_DELIMITERS = "\t;|, "
_SEP_LINE = re.compile(r'\s*"?sep=(.)"?[\t;, ]*(?=\n|$)', re.IGNORECASE)
_LABELLED = re.compile(r'([^,;:|\t"]{1,200}|[A-Za-z_ ]{1,20}\d+(?:, ?[A-Za-z_ ]{0,20}\d+)+):\s+(\S.*)')
_COUNTS = re.compile(r"[0-9][0-9 ]*+")
_RANKED = re.compile(r"[^\s>=-] *+[>≻] *+[^\s=]")
_RULE = re.compile(r":?-{2,}:?|:-:?|-:|")
_LINES_SNIFFED = 40
_MOST_SHARED, _WIDEST_LIST = 150_000, 30


def read_delimited(text: str) -> Grid:
    if declared := _SEP_LINE.match(text):
        return _split("\n" * declared[0].count("\n") + text[declared.end() :], declared[1], {})
    labels, text = _without_labels(text)
    if _is_rankings(text, labelled=bool(labels)):
        return _rankings(text, labels)
    return _split(text, _delimiter(text), labels)


def _split(text: str, delimiter: str, labels: dict[int, str]) -> Grid:
    lines, mark = gathered(_lines(text, delimiter)), None if delimiter == ";" else "."
    if labels:
        header = None if lines and lines[0].number not in labels else False
        return Grid(_labelled(lines, labels), usual_mark=mark, header=header, labels=True)
    if delimiter == " ":
        return Grid(lines if _is_a_long_even_list(lines) else regrouped(lines, text.split("\n")))
    if (1 in (found := widths(lines)) and len(found) > 1) or re.match(r"\s*+[0-9]+ +1\n", text):
        lines = list(map(_with_size_split, lines))
    return Grid(_with_names_split_off(lines, ",") if delimiter == ";" else lines, usual_mark=mark)


def _is_a_long_even_list(lines: list[Line]) -> bool:
    """Too long for a table, and with no name that has fallen apart: only a title or a size line is of another width."""
    return len(lines) > 2 * MAX_GOODS and (len(widths(lines)) == 1 or widths(lines[_LINES_SNIFFED:]) == {3})


def _labelled(lines: list[Line], labels: dict[int, str]) -> list[Line]:
    return [Line(line.number, [labels[line.number], *line.cells]) if line.number in labels else line for line in lines]


def _with_size_split(line: Line) -> Line:
    """A size line has spaces, whatever the table has."""
    is_sizes = len(line.cells) == 1 and _COUNTS.fullmatch(line.cells[0])
    return Line(line.number, line.cells[0].split()) if is_sizes else line


def _is_rankings(text: str, labelled: bool) -> bool:
    """Whether most lines are like `tea > jam`, and are not a table that has such a ranking in one column."""
    lines = [line for line in text[:5000].split("\n") if line.strip()][:_LINES_SNIFFED]
    ranked = [line for line in lines if _RANKED.search(line)]
    in_a_table = not labelled and any(re.search(r"[\t;|,]", re.sub(r"[{(].*?[})]", "", line)) for line in ranked)
    return bool(ranked) and 3 * len(ranked) >= len(lines) and not in_a_table


def _rankings(text: str, labels: dict[int, str]) -> Grid:
    """Goods between which there is a comma, and no >, are tied."""
    lines = gathered(_lines(re.sub(r"[>≻]+", ">", text), ">"))
    lines = [Line(at, [f"{{{x}}}" if re.fullmatch(r"[^{(]+,.+", x) else x for x in cells]) for at, cells in lines]
    lines = _labelled(lines, labels) if labels else _with_names_split_off(lines, " ")
    return Grid(lines, header=False, labels=True if labels else None, layout="choices")


def _with_names_split_off(lines: list[Line], between: str) -> list[Line]:
    """In `Ann,tea;jam` and `Ann tea > jam`, each first cell ends with a good that other rows list further on."""
    if len(lines) > MAX_AGENTS or not all(between in line.cells[0] for line in lines):
        return lines
    parts = [line.cells[0].rpartition(between) for line in lines]
    later = {cell for line in lines for cell in line.cells[1:] if between == " " or is_word(cell)}
    if 2 * sum(good.strip() in later for _, _, good in parts) < len(lines) or any(x.cells[0] in later for x in lines):
        return lines
    pairs = zip(lines, parts, strict=True)
    return [Line(line.number, [name.strip(), good.strip(), *line.cells[1:]]) for line, (name, _, good) in pairs]


def _without_labels(text: str) -> tuple[dict[int, str], str]:
    """The names by line, and the rest, if the rows are like `Ann: 8, 5, 2` or `Ann: tea > jam`.

    A title, a header or a note may stand beside them.
    """
    labels, rests, others = {}, [], 0
    for number, line in enumerate(map(str.strip, _text_lines(text)), 1):
        if found := _LABELLED.fullmatch(line):
            labels[number] = clean(found[1])
        elif line and not line.startswith("#") and ((others := others + 1) > 3 or count_numbers(line)):
            return {}, text
        rests.append(found[2] if found else line)
    are_rows = len(set(labels.values())) == len(labels) > others
    return (labels, "\n".join(rests)) if are_rows else ({}, text)


def _delimiter(text: str) -> str:
    fits = {candidate: _fit(text, candidate) for candidate in _DELIMITERS}
    best = max(fits, key=fits.__getitem__)
    if best == " ":
        best = _instead_of_spaces(text, [each for each in _DELIMITERS[:-1] if fits[each][0]]) or best
    return "," if best in ";|" and _has_lists_between_commas(text, best, fits[best][1]) else best


def _instead_of_spaces(text: str, others: list[str]) -> str | None:
    """In "Ann,Project 3,Project 5" and "Ann,3 > 5" spaces leave numbers, but only by chance."""
    if others and _RANKED.search(text, 0, 5000):
        return others[0]
    if not (other := next((each for each in others if len(re.findall(rf"[{each}] ?[^\W\d]", text[:2000])) > 3), None)):
        return None
    *_, last = islice(_lines(text, other), _LINES_SNIFFED)
    return other if len(last.cells) > 2 and not any(re.search(r"\d +\d", cell) for cell in last.cells) else None


def _has_lists_between_commas(text: str, inner: str, leaves_numbers: bool) -> bool:
    """Whether commas make a table with a header, in which a column has lists such as `tea;jam;bun;`."""
    rows = _from_the_header([line.cells for line in islice(_lines(text, ","), _LINES_SNIFFED)], inner)
    if len(rows) < 2 or len(rows[0]) < 2 or len(set(map(len, rows))) > 1 or inner in "".join(rows[0]):
        return False
    listing = {at for row in rows for at, cell in enumerate(row) if inner in cell}
    beside_other_columns = 0 not in listing and len(rows[0]) > 2
    return not leaves_numbers or beside_other_columns or any(of_rankings(rows[0][at]) for at in listing)


def _from_the_header(rows: list[list[str]], inner: str) -> list[list[str]]:
    """The header is the row above the first list. Any rows before it are titles."""
    first_list = next((at for at, row in enumerate(rows) if inner in "".join(row)), 0)
    return rows[max(0, first_list - 1) :]


def _text_lines(text: str) -> Iterator[str]:
    """One at a time, as a copy of a large file would take several times its size."""
    return map(itemgetter(0), re.finditer(r"[^\n]*+\n|[^\n]++", text))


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


class _Cleaned(dict[str, str]):
    """Cells without their outer spaces. Equal ones share a string, as a long list repeats each name very often."""

    def __missing__(self, cell: str) -> str:
        cleaned = clean(cell)
        if len(self) < _MOST_SHARED:
            self[cell] = cleaned
        return cleaned


def _lines(text: str, delimiter: str) -> Iterator[Line]:
    if delimiter in '"\n':
        raise InputError("Line 1: a quotation mark cannot be the separator.")
    source = (line.strip() + "\n" for line in _text_lines(text)) if delimiter == " " else _text_lines(text)
    reader = csv.reader(source, delimiter=delimiter, skipinitialspace=True)
    shared, stripped = _Cleaned().__getitem__, str.strip if text.isascii() else clean
    try:
        for cells in reader:
            cells[:] = map(shared if len(cells) <= _WIDEST_LIST else stripped, cells)
            if any(cells) and not (delimiter == "|" and all(map(_RULE.fullmatch, cells))):
                yield Line(reader.line_num, cells)
    except csv.Error:
        raise InputError(f"Row {reader.line_num}: a cell is far too long. Is a quotation mark left open?") from None
