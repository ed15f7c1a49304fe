"""Where spaces separate the cells, a name with a space in it falls apart. This puts such names together again."""

import re
from collections import Counter
from itertools import takewhile

from envyscope.readers.cells import ZEROS
from envyscope.readers.grid import Line
from envyscope.readers.kinds import is_value, is_word
from envyscope.readers.roles.words import of_people


def regrouped(lines: list[Line], source: list[str]) -> list[Line]:
    """`source` has the file's lines as they were written."""
    body = list(filter(_is_row, lines))
    if not body or any('"' in source[line.number - 1] for line in body):  # a file that quotes has kept its names whole
        return lines
    above = [line for line in lines if line.number < body[0].number and line.cells[0] != "#"]
    if len(body) > 1 and _is_series(body[0].cells):  # a header such as "Item 1 Item 2"
        above.append(body.pop(0))
    rows = _by_alignment(body, source) or _with_whole_names(body, above[-1] if above else None)
    head, index = _header_lines(above, lines, body[-1], source)
    return _replaced(lines, [*rows, _whole_header(head, index, rows, source)], left_out=index)


def _replaced(lines: list[Line], by: list[Line], left_out: Line | None) -> list[Line]:
    changed = {line.number: line for line in by}
    return [changed.get(line.number, line) for line in lines if line is not left_out]


def _header_lines(above: list[Line], lines: list[Line], row: Line, source: list[str]) -> tuple[Line, Line | None]:
    """The line that may be a header, and the line below it that names pandas' index, if there is one."""
    head, *below = above[-2:] or lines[:2]  # a header of numbers passes for a row
    if below and _names_the_index(head, below[0], row, source):
        return head, below[0]
    return (above[-1] if above else head), None


def _whole_header(head: Line, index: Line | None, rows: list[Line], source: list[str]) -> Line:
    width = Counter(len(line.cells) for line in rows).most_common(1)[0][0]
    cells = next((line.cells for line in rows if line.number == head.number), None) or _header(head, width, source)
    if index:
        return Line(head.number, [" ".join(index.cells), *cells[-(width - 1) :]])
    return Line(head.number, [""] * _is_indented_header(head, cells, width, rows[-1], source) + cells)


def _is_indented_header(head: Line, cells: list[str], width: int, row: Line, source: list[str]) -> bool:
    """Whether it leaves room for a corner, and ends where the rows do."""
    short = len(set(cells)) == len(cells) == width - 1 and (width > 2 or is_word(cells[0]))
    return short and source[head.number - 1][0] == " " and _is_aligned(head, row, source)


def _is_row(line: Line) -> bool:
    values = [is_value(cell) or cell in ZEROS for cell in line.cells[:50]]
    ends_in_word = is_word(line.cells[-1])
    return not line.cells[0].startswith("#") and sum(values) > (1 if ends_in_word else 0)


def _is_series(cells: list[str]) -> bool:
    pairs = cells[len(cells) % 2 :]
    return (
        len(pairs) > 3 and len(set(pairs[::2])) == 1 and is_word(pairs[0]) and len(set(pairs[1::2])) == len(pairs) // 2
    )


def _wide_split(line: Line, source: list[str]) -> Line:
    return Line(line.number, re.split(r"\s{2,}", source[line.number - 1].strip()))


def _by_alignment(body: list[Line], source: list[str]) -> list[Line] | None:
    """The rows split at two spaces or more, if that gives one width and leaves no value inside a name."""
    if any("  " not in source[line.number - 1] for line in body):
        return None
    rows = [_wide_split(line, source) for line in body]
    if len({len(line.cells) for line in rows}) > 1 or len(rows[0].cells) < 2:
        return None
    return rows if _are_names([cell.split() for line in rows for cell in line.cells if " " in cell]) else None


def _are_names(cells: list[list[str]]) -> bool:
    """Of cells that have several parts. In "Ann 10  5", one space may be all that a wide number leaves."""
    if any(not is_word(parts[0]) or sum(map(is_value, parts)) > 1 for parts in cells):
        return False
    numbered = [parts for parts in cells if is_value(parts[-1])]
    return not numbered or len({parts[0] for parts in numbered}) == 1 < len(numbered)


def _with_whole_names(body: list[Line], header: Line | None) -> list[Line]:
    """Joins the words that begin each row, if the rows are uneven or too wide without that, and "Agent 1" too."""
    widths = {len(line.cells) for line in body}
    excess = max(widths) - len(header.cells) if header else 1
    if _begin_with_a_word_and_a_number(body, min(widths), excess):
        return [Line(line.number, [" ".join(line.cells[:2]).removesuffix(":"), *line.cells[2:]]) for line in body]
    may_be_a_list = widths == {3} or len({line.cells[0] for line in body}) < len(body)
    if len(widths) == 1 and excess < 2 and (header or may_be_a_list):
        return body
    return list(map(_with_first_words_joined, body))


def _begin_with_a_word_and_a_number(body: list[Line], width: int, excess: int) -> bool:
    """As "Agent 1" and "Agent 2" do. `excess` is how much wider the rows are than the header."""
    word = body[0].cells[0]
    if width < 3 or not is_word(word) or any(line.cells[0] != word for line in body):
        return False
    # Three cells under three headings are a long list of one agent's values.
    needed = (excess > 0 or width > 3) if len(body) > 1 else (excess > 1 and of_people(word))
    return needed and len({line.cells[1] for line in body}) == len(body)


def _with_first_words_joined(line: Line) -> Line:
    count = len(list(takewhile(is_word, line.cells)))
    return Line(line.number, [" ".join(line.cells[:count]), *line.cells[count:]]) if count else line


def _header(line: Line, width: int, source: list[str]) -> list[str]:
    """The first way to split it that fits the rows, with or without a corner."""
    odd = len(line.cells) % 2
    series = line.cells[:odd] + [" ".join(line.cells[at : at + 2]) for at in range(odd, len(line.cells), 2)]
    wide = _wide_split(line, source).cells if '"' not in source[line.number - 1] else []
    ways = [series * _is_series(line.cells), wide * (len(wide) > 1), line.cells]
    return next((cells for cells in ways if cells and len(cells) in (width, width - 1)), line.cells)


def _is_aligned(one: Line, other: Line, source: list[str]) -> bool:
    return len(source[one.number - 1].rstrip()) == len(source[other.number - 1].rstrip())


def _names_the_index(header: Line, line: Line, row: Line, source: list[str]) -> bool:
    """pandas prints the name of an index on a line of its own, below the header."""
    short = len(source[line.number - 1].rstrip()) < len(source[header.number - 1].rstrip()) and len(line.cells) < 3
    alone = "  " not in source[line.number - 1].strip() and not _is_row(line) and len(row.cells) > 1
    return short and alone and "  " in source[header.number - 1] and _is_aligned(header, row, source)
