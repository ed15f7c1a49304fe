"""HTML tables. Scripts and styles are passed over, and nothing is fetched."""

import re
from dataclasses import dataclass, field
from html.parser import HTMLParser

from engine import InputError
from engine.for_app.wording import quoted
from envyscope.readers.cells import clean
from envyscope.readers.grid import MOST_COLUMNS, Grid, Line, check_extent, gathered
from envyscope.readers.kinds import count_numbers, is_value
from envyscope.readers.notations.printed import unmarked
from envyscope.readers.reading import Reading

_ROW = re.compile(r"<tr(?:\s[^<>]*+)?>\s*+(?:<!--[^<>]*+>\s*+)?<t[dh][\s>]", re.IGNORECASE)
_BREAKS = frozenset({"br", "p", "div", "li"})
_UNSEEN = frozenset({"script", "style"})


def is_html(text: str) -> bool:
    return bool(_ROW.search(text))


@dataclass
class _Cell:
    columns: int
    rows: int
    parts: list[str] = field(default_factory=list)

    @property
    def text(self) -> str:
        """A raised number after a number is a power, and a raised star is a footnote's mark."""
        text = re.sub(r"\^[*†‡]*$", "", clean(" ".join("".join(self.parts).split())))
        return unmarked(text) if "$" in text or "\\(" in text else text


@dataclass
class _Table:
    rows: list[list[_Cell]] = field(default_factory=list)
    caption: _Cell = field(default_factory=lambda: _Cell(1, 1))
    #: How many of its rows are in a <thead>.
    head: int = 0
    #: Where text goes at the moment.
    open: _Cell | None = None
    holds_a_table: bool = False

    @property
    def numbers(self) -> int:
        return sum(count_numbers(cell.text) for row in self.rows for cell in row)


class _Parser(HTMLParser):
    """Rows and cells may lack their end tags, and rows their <table>."""

    def __init__(self) -> None:
        super().__init__()
        self.tables = [_Table()]
        self._open, self._unseen = self.tables[:], False

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        table, self._unseen = self._open[-1], tag in _UNSEEN
        if tag == "table":
            table.holds_a_table = True
            self.tables.append(_Table())
            self._open.append(self.tables[-1])
        elif tag == "tr":
            table.rows.append([])
        elif tag in ("td", "th"):
            table.open = _Cell(_span(attrs, "colspan"), _span(attrs, "rowspan"))
            table.rows = table.rows or [[]]
            table.rows[-1].append(table.open)
        elif tag == "caption":
            table.open = table.caption
        elif tag in _BREAKS or tag == "sup":
            self.handle_data("^" if tag == "sup" else " ")

    def handle_endtag(self, tag: str) -> None:
        table, self._unseen = self._open[-1], False
        if tag == "table" and len(self._open) > 1:
            self._open.pop()
        elif tag == "thead":
            table.head = len(table.rows)
        elif tag in ("td", "th", "tr", "caption"):
            table.open = None

    def handle_data(self, data: str) -> None:
        if (cell := self._open[-1].open) and not self._unseen:
            cell.parts.append(data)

    @property
    def is_cut_short(self) -> bool:
        return len(self._open) > 1


def _span(attrs: list[tuple[str, str | None]], name: str) -> int:
    given = (dict(attrs).get(name) or "").strip()
    return min(int(given), MOST_COLUMNS) if re.fullmatch(r"[1-9][0-9]{0,8}", given) else 1


def read_html(text: str, reading: Reading) -> Grid:
    """The first table with a number in it. Rows are numbered as in the table."""
    parser = _Parser()
    try:
        parser.feed(text)
        parser.close()
    except AssertionError:  # how the parser reports a malformed <![…]>
        raise InputError("The HTML is damaged. Copy the table alone, or save it as CSV.") from None
    if parser.is_cut_short:
        raise InputError("The HTML table begins but does not end. Is it cut short?")
    tables = [each for each in parser.tables if each.rows and not each.holds_a_table] or parser.tables[:1]
    table = tables[0] if len(tables) == 1 else next((each for each in tables if each.numbers), tables[0])
    if len(tables) > 1:
        reading.remarks.append(f"Only table {tables.index(table) + 1} of the page's {len(tables)} was read.")
        reading.unread_numbers += sum(each.numbers for each in tables if each is not table)
    lines = _with_named_corner(_lines(table.rows), table.head)
    return Grid(lines, title=table.caption.text[:200], header=True if table.head == 1 else None)


def _lines(rows: list[list[_Cell]]) -> list[Line]:
    from_above: dict[int, tuple[int, str]] = {}
    return gathered(Line(number, _cells(row, number, from_above)) for number, row in enumerate(rows, 1))


def _cells(row: list[_Cell], number: int, from_above: dict[int, tuple[int, str]]) -> list[str]:
    """A cell that spans rows stands in each. `from_above` has such cells by column, each with its last row."""
    texts: list[str] = []

    def fill_from_above() -> None:
        while from_above.get(len(texts), (0, ""))[0] >= number:
            texts.append(from_above[len(texts)][1])

    for cell in row:
        fill_from_above()
        text = cell.text
        if cell.columns > 1 and is_value(text):
            raise InputError(f"Row {number}: the value {quoted(text)} spans {cell.columns} columns. Write it in each.")
        for each in [text] + [""] * (cell.columns - 1):
            from_above[len(texts)] = number + cell.rows - 1, each
            texts.append(each)
        check_extent(number, len(texts))
    fill_from_above()
    return texts


def _with_named_corner(lines: list[Line], head: int) -> list[Line]:
    """pandas writes the name of an index in a second row of the head."""
    if head == 2 < len(lines) and lines[1].reach == 1:
        top = lines[0]
        return [Line(top.number, [lines[1].cells[0], *top.cells[1:]]), *lines[2:]]
    return lines
