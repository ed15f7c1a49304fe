"""The reader's proposal for a grid: its layout, and a role for each row and column."""

from bisect import bisect_left
from collections.abc import Collection, Iterable
from enum import StrEnum
from operator import attrgetter
from typing import NamedTuple

from engine.for_app.wording import quoted
from envyscope.readers.grid import Grid, Line
from envyscope.readers.kinds import Kind, Kinds, Marks, kind_of

_MOST_LISTED = 6


class Skipped(StrEnum):
    """What a skipped row or column is, in the words of the remark."""

    UNUSED = ""  # no remark
    EMPTY = "empty"
    TEXT = "text"
    NOTES = "notes"
    ADDRESSES = "addresses"
    TIMES = "dates or times"
    BOXES = "ticked boxes"
    IDS = "ids"
    INDEX = "an index"
    TOTALS = "totals"
    AVERAGES = "averages"
    NOT_IN_THE_LIST = "not part of the list"
    NOT_A_CHOICE = "not a choice"
    TITLE = "a title"
    COMMENT = "a comment"
    NOTE = "a note"
    ABOVE = "above the names"
    HEADINGS = "more headings"
    SIZE = "the size"
    COPIES = "the copies of each good"


class Role(NamedTuple):
    """`use` is "names", "values" or "skip". `why` is empty where there is nothing to remark on.

    It says what a skipped line is, what a line of values may be instead, or what doubtful names look like.
    """

    use: str
    why: str = ""


_VALUES = Role("values")


class Roles(dict[int, Role]):
    """Roles by a row's or column's number, from 1. Any that is not listed holds values."""

    def __init__(self) -> None:
        #: Those that the user has set, which no guess changes.
        self.fixed: set[int] = set()

    def __missing__(self, number: int) -> Role:
        return _VALUES

    def propose(self, number: int, use: str, why: str = "") -> None:
        if number not in self.fixed:
            self[number] = Role(use, why)

    def fix(self, number: int, use: str) -> None:
        self[number] = Role(use)
        self.fixed.add(number)


class Proposal:
    def __init__(self, grid: Grid, symbols: Collection[str], marks: Marks) -> None:
        self.grid = grid
        self.layout = "table"
        self.rows, self.columns = Roles(), Roles()
        #: The numbers of the columns that the table covers.
        self.span = range(0)
        self.kinds = Kinds(symbols, _holds_ordinals(grid.lines), marks, grid.maths)

    def lines(self, *uses: str) -> list[Line]:
        """Those with one of these roles. Few rows have a role listed, so a million others are not looked at."""
        lines = self.grid.lines
        listed = self._places(number for number, role in self.rows.items() if (role.use in uses) != ("values" in uses))
        if "values" not in uses:
            return [lines[at] for at in listed]
        others = lines[:]
        for at in reversed(listed):
            del others[at]
        return others

    def _places(self, numbers: Iterable[int]) -> list[int]:
        return [bisect_left(self.grid.lines, number, key=attrgetter("number")) for number in sorted(numbers)]

    def columns_of(self, use: str) -> list[int]:
        return [column for column in self.span if self.columns[column].use == use]

    def headings(self) -> dict[int, str]:
        """Each column's name, if any row holds names. Several such rows are joined."""
        header = self.lines("names")
        return {column: joined(cell_at(line, column) for line in header) for column in self.span if header}

    def label(self, line: Line) -> str:
        """What a person would call the row."""
        names = joined(cell_at(line, column) for column, role in self.columns.items() if role.use == "names")
        return names or next((cell for cell in line.cells[:5] if self.kinds[cell] is Kind.TEXT), "")

    def remarks(self, transposed: bool) -> list[str]:
        """Where doubtful names come from, what was skipped, and what was kept in doubt."""
        noted = self._noted()
        named, kept, skipped = ([each for each in noted if each.role.use == use] for use in ("names", "values", "skip"))
        remarks = [
            f"The names come from {each}, which holds {each.role.why}. If it holds values, say so "
            f"({each.flag('values')})."
            for each in named
        ]
        if skipped:
            remarks.append(f"Skipped: {_listed([f'{each} ({each.role.why})' for each in skipped])}.")
        return remarks + _doubts(kept, transposed)

    def _noted(self) -> list["_Noted"]:
        headings = self.headings()
        noted = [
            _Noted("column", number, headings.get(number, ""), role)
            for number, role in sorted(self.columns.items())
            if role.why
        ]
        for line in map(self.grid.lines.__getitem__, self._places(self.rows)):
            if (role := self.rows[line.number]).why:
                is_prose = role.why in (Skipped.TITLE, Skipped.NOTE, Skipped.COMMENT)
                whole = is_prose or not self.kinds.any_value(line.cells)
                noted.append(
                    _Noted("row", line.number, " ".join(line.filled[:20]) if whole else self.label(line), role)
                )
        return noted


def _holds_ordinals(lines: list[Line]) -> bool:
    """Whether they outnumber plain numbers, and stand in more than a header."""
    rows = [[kind_of(cell) for cell in line.cells[1:50]] for line in lines[1:][-20:]]
    ordinals = [row.count(Kind.ORDINAL) for row in rows]
    in_the_body = sum(map(bool, ordinals)) > 1 or any(ordinals[-1:])
    return in_the_body and sum(ordinals) > sum(row.count(Kind.NUMBER) for row in rows)


class _Noted(NamedTuple):
    side: str
    number: int
    name: str
    role: Role

    def __str__(self) -> str:
        return f"{self.side} {self.number}" + f" {quoted(self.name)}" * bool(self.name)

    def flag(self, use: str) -> str:
        return f"--{self.side} {self.number}={use}"


def _doubts(kept: list[_Noted], transposed: bool) -> list[str]:
    remarks = []
    for side in ("column", "row"):
        if some := [each for each in kept if each.side == side]:
            noun = "goods" if (side == "column") != transposed else "agents"
            doubts = _listed([f"{each}, which {each.role.why}" for each in some])
            remarks.append(f"Kept among the {noun}: {doubts}. Skip any that is not one ({some[0].flag('skip')}).")
    return remarks


def _listed(parts: list[str]) -> str:
    more = len(parts) - _MOST_LISTED
    return "; ".join(parts[:_MOST_LISTED]) + f"; and {more:,} more" * (more > 0)


def cell_at(line: Line, column: int) -> str:
    return line.cells[column - 1] if column <= len(line.cells) else ""


def joined(cells: Iterable[str]) -> str:
    """One name, on one line."""
    return " ".join(filter(None, cells)).replace("\n", " ").replace("\t", " ")
