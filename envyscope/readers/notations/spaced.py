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
    body = [line for line in lines if _is_row(line)]
    if not body or any('"' in source[line.number - 1] for line in body):  # a file that quotes has kept its names whole
        return lines
    above = [line for line in lines if line.number < body[0].number and line.cells[0] != "#"]
    if len(body) > 1 and _is_series(body[0].cells):  # a header such as "Item 1 Item 2"
        above.append(body.pop(0))
    rows = _by_alignment(body, source) or _with_whole_names(body, above[-1] if above else None)
    width = Counter(len(line.cells) for line in rows).most_common(1)[0][0]
    head, *below = above[-2:] or lines[:2]  # a header of numbers passes for a row
    index = below[0] if below and _names_the_index(head, below[0], body[-1], source) else None
    if above and not index:
        head = above[-1]
    changed = {line.number: line for line in rows}
    cells = changed[head.number].cells if head.number in changed else _header(head, width, source)
    if index:
        cells = [" ".join(index.cells), *cells[-(width - 1) :]]
    elif _is_indented_header(head, cells, width, body[-1], source):
        cells = ["", *cells]
    changed[head.number] = Line(head.number, cells)
    return [changed.get(line.number, line) for line in lines if line is not index]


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
    parts = [cell.split() for line in rows for cell in line.cells if " " in cell]
    if any(not is_word(each[0]) or sum(map(is_value, each)) > 1 for each in parts):
        return None
    # In "Ann 10  5", one space may be all that a wide number leaves.
    numbered = [each for each in parts if is_value(each[-1])]
    return rows if not numbered or len({each[0] for each in numbered}) == 1 < len(numbered) else None


def _with_whole_names(body: list[Line], header: Line | None) -> list[Line]:
    """Joins the words that begin each row, if the rows are uneven or too wide without that, and "Agent 1" too."""
    widths = {len(line.cells) for line in body}
    excess = max(widths) - len(header.cells) if header else 1
    if min(widths) > 2 and len({line.cells[0] for line in body}) == 1 and is_word(body[0].cells[0]):
        distinct = len({line.cells[1] for line in body}) == len(body)
        # Three cells under three headings are a long list of one agent's values.
        needed = (excess > 0 or min(widths) > 3) if len(body) > 1 else (excess > 1 and of_people(body[0].cells[0]))
        if distinct and needed:
            return [Line(line.number, [" ".join(line.cells[:2]).removesuffix(":"), *line.cells[2:]]) for line in body]
    may_be_a_list = widths == {3} or len({line.cells[0] for line in body}) < len(body)
    if len(widths) == 1 and excess < 2 and (header or may_be_a_list):
        return body
    counts = [len(list(takewhile(is_word, line.cells))) for line in body]
    return [
        Line(line.number, [" ".join(line.cells[:count]), *line.cells[count:]]) if count else line
        for line, count in zip(body, counts, strict=True)
    ]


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
