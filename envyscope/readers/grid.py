"""A table as cells of text, which is what every notation becomes."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from operator import attrgetter
from typing import NamedTuple

from engine import InputError
from engine.for_app.instances import MAX_CELLS, MAX_GOODS

#: A list spends three or four cells on each value, and a table some columns on names and notes.
MOST_CELLS = 4 * MAX_CELLS + 100
MOST_COLUMNS = 2 * MAX_GOODS
_LINES_BETWEEN_CHECKS = 16


class Line(NamedTuple):
    """A row of a file. `number` is what the user's editor or spreadsheet shows."""

    number: int
    cells: list[str]

    @property
    def filled(self) -> list[str]:
        return [cell for cell in self.cells if cell]

    @property
    def reach(self) -> int:
        """The number of its last column that holds anything, or 0."""
        return next((at for at in range(len(self.cells), 0, -1) if self.cells[at - 1]), 0)


@dataclass
class Grid:
    #: In the order of their numbers.
    lines: list[Line]
    #: The decimal mark that this kind of file has by custom.
    usual_mark: str | None = "."
    #: Whether the first row, and the first column, label the others. None if the notation does not say.
    header: bool | None = None
    labels: bool | None = None
    #: It was data in a program: it has no titles or footnotes, and 1.250 is a decimal.
    structured: bool = False
    #: Whether the user may set the decimal mark. A workbook knows its numbers.
    takes_decimal: bool = True
    title: str = ""
    #: The layout that the notation shows, as > shows choices.
    layout: str | None = None
    #: The cells that were written as mathematics, such as M for $M$. They may be symbols, where plain text would not.
    maths: set[str] = field(default_factory=set)


def check_extent(rows: int, columns: int) -> None:
    """Refuses a grid that no layout could bring within the limits, before it is made."""
    if rows * columns > MOST_CELLS or columns > MOST_COLUMNS or rows > MAX_CELLS + 100:
        raise InputError(
            f"At {rows:,} × {columns:,} cells, the table is past the limit of {MAX_GOODS:,} goods or "
            f"{MAX_CELLS:,} cells."
        )


def gathered(lines: Iterable[Line]) -> list[Line]:
    """The lines that hold anything, taken one by one so that too large a table is refused early."""
    kept, widest = list[Line](), 0
    for line in lines:
        if any(cells := line.cells):
            kept.append(line)
            if len(cells) > widest or not len(kept) % _LINES_BETWEEN_CHECKS:
                check_extent(len(kept), widest := max(widest, len(cells)))
    check_extent(len(kept), widest)
    return kept


def numbered(rows: Iterable[list[str]]) -> list[Line]:
    return gathered(Line(number, cells) for number, cells in enumerate(rows, 1))


def padded(line: Line, width: int) -> Line:
    return line if len(line.cells) >= width else Line(line.number, line.cells + [""] * (width - len(line.cells)))


def widths(lines: Iterable[Line]) -> set[int]:
    return set(map(len, map(attrgetter("cells"), lines)))
