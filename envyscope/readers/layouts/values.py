"""Reads the cells and the names that a proposal points at. Errors name the place in the file."""

import re
import unicodedata
from collections.abc import Iterable, Sequence
from itertools import chain

from engine import InputError
from engine.for_app.instances import Names, ParsedRow, bad_value, check_names
from engine.for_app.numbers import Number, parse_number
from engine.for_app.wording import quoted
from envyscope.readers.cells import TICKS, are_plain, decimal_mark, number, ordinal, until_a_clear_point
from envyscope.readers.formulas import Formula, parse_formula
from envyscope.readers.grid import Line
from envyscope.readers.kinds import Kind
from envyscope.readers.proposal import Proposal, cell_at, joined
from envyscope.readers.reading import Reading
from envyscope.readers.scores import Rows, scored, scored_bids


class Values:
    """The numbers in the rows and columns that hold values."""

    def __init__(self, proposal: Proposal, reading: Reading) -> None:
        self._proposal, self._reading, self._kinds = proposal, reading, proposal.kinds
        self._known: dict[str, Number] = {}
        self._has_header = bool(proposal.lines("names"))
        self._mark = self._find_mark()
        #: Whether the rows that were read held ordinals, and whether they held bids such as yes.
        self._are_ranks = self.are_bids = False

    def _cells(self, lines: list[Line], by_column: bool) -> list[list[str]]:
        at = [column - 1 for column in self._proposal.columns_of("values")]
        if by_column:
            return [[line.cells[each] for line in lines] for each in at]
        return [list(map(line.cells.__getitem__, at)) for line in lines]

    def _find_mark(self) -> str:
        grid, asked = self._proposal.grid, self._reading.options.decimal
        rows = self._cells(self._proposal.lines("values"), by_column=self._proposal.layout in ("long", "edges"))
        cells = _distinct(until_a_clear_point(row) if are_plain(row) else row for row in rows)
        marked = [cell for cell in cells if ("," in cell or "." in cell) and self._kinds[cell] is Kind.NUMBER]
        if grid.structured and not any("," in cell for cell in marked):
            return "."
        if asked and marked and grid.takes_decimal:
            self._reading.used.add("decimal")
            return "." if asked == "point" else ","
        self._refuse_ticked_boxes(marked)
        return decimal_mark(marked, self._place_of, grid.usual_mark, self._reading.remarks)

    def _refuse_ticked_boxes(self, marked: list[str]) -> None:
        """A column of cells such as 1,2,4, or of 2,5 where others have a point, would be blamed on the decimal mark."""
        commas = [cell for cell in marked if "," in cell]
        if not commas or not all(re.fullmatch(r"\d\d?(?:, ?\d\d?)+", cell) for cell in commas):
            return
        cell, lines = max(commas, key=lambda each: each.count(",")), self._proposal.lines("values")
        line, column = self._find(cell)
        in_one_column = len(commas) > 1 and set(commas) <= {each.cells[column - 1] for each in lines}
        if cell.count(",") > 1 or (in_one_column and len(commas) < len(marked)):
            heading = self._proposal.headings().get(column)
            raise InputError(
                f"Row {line.number}, column {column}{f' ({quoted(heading)})' if heading else ''}: {quoted(cell)} seems "
                f"to list ticked boxes. If the column holds no values, skip it (--column {column}=skip)."
                + " If it does, use one decimal mark."
                * (cell.count(",") == 1)
            )

    def size(self, cell: str) -> float | None:
        try:
            return float(self._number(cell))
        except InputError:
            return None

    def rows(self, lines: list[Line]) -> list[list[Number]]:
        return self._numbers(self._cells(lines, by_column=False))

    def columns(self, lines: list[Line]) -> list[list[Number]]:
        """For a list, which has few columns and up to millions of lines."""
        return self._numbers(self._cells(lines, by_column=True))

    def _numbers(self, rows: list[list[str]]) -> list[list[Number]]:
        # Plain decimals that seldom repeat are read one by one. Other cells are read once each.
        direct = [self._mark == "." and _are_varied_decimals(row) for row in rows]
        cells = _distinct(row for row, is_direct in zip(rows, direct, strict=True) if not is_direct)
        unusual = [cell for cell in cells if self._kinds[cell] is not Kind.NUMBER]
        idle = self._note_symbols(unusual)
        self._check_bids(cells)
        for cell in cells:
            try:
                self._number(cell)
            except InputError as error:
                raise self._refusal(cell, error) from None
        self._are_ranks = any(self._kinds[cell] is Kind.ORDINAL for cell in unusual)
        self._remark_on(cells, unusual, idle)
        known = self._known.__getitem__
        return [
            ParsedRow(map(parse_number, row)) if is_direct else list(map(known, row))
            for row, is_direct in zip(rows, direct, strict=True)
        ]

    def scored(self, rows: Rows, agents: Sequence[str], are_ranks: bool = False) -> Rows:
        """The agents' rows, with values for any ranks or bids."""
        if self.are_bids:
            return scored_bids(rows, self._kinds.marks.scale, self._reading)
        return scored(rows, agents, self._reading, are_ranks or self._are_ranks)

    def _check_bids(self, cells: list[str]) -> None:
        """Bids are read as their places on a scale, so nothing else may stand among them."""
        marks = self._kinds.marks
        self.are_bids = bool(marks.scale) and not marks.numbers.keys().isdisjoint(cells)
        for cell in cells if self.are_bids else ():
            if cell not in marks.numbers and cell != "0" and self._kinds[cell] not in (Kind.BLANK, Kind.MISSING):
                raise InputError(
                    f"{self._place_of(cell)}: {quoted(cell)} is not one of the bids {', '.join(marks.scale)}."
                )

    def _note_symbols(self, cells: list[str]) -> list[str]:
        """Tells the reading which symbols the cells hold. Returns those that were given a value in vain."""
        formulas = filter(None, map(self._formula, cells))
        self._reading.symbols = list(dict.fromkeys(symbol for formula in formulas for symbol in formula.symbols))
        return [symbol for symbol in self._reading.given if symbol not in self._reading.symbols]

    def _number(self, cell: str) -> Number:
        if cell not in self._known:
            kind = self._kinds[cell]
            # Among bare numbers, NaN is what a failed calculation leaves, not a gap in a survey.
            if self._is_missing(cell) and (self._has_header or cell.lower() != "nan"):
                self._known[cell] = 0
            elif kind is Kind.MARK:
                self._known[cell] = (TICKS | self._kinds.marks.numbers)[cell]
            elif kind is Kind.ORDINAL:
                self._known[cell] = ordinal(cell) or 0
            elif kind is not Kind.NUMBER and (formula := self._formula(cell)):
                self._known[cell] = formula.value(self._symbols_of(formula))
            else:
                self._known[cell] = number(cell, self._mark)
        return self._known[cell]

    def _is_missing(self, cell: str) -> bool:
        """Among numbers, a reviewer's conflict is no value."""
        return self._kinds[cell] is Kind.MISSING or (self._kinds[cell] is Kind.TEXT and cell.lower() == "conflict")

    def _formula(self, cell: str) -> Formula | None:
        formula = parse_formula(cell)
        if formula is None or self._kinds[cell] is Kind.FORMULA or cell in self._kinds.maths:
            return formula
        return formula if formula.has_short_symbols or "\\" in cell else None

    def _symbols_of(self, formula: Formula) -> dict[str, Number]:
        given = self._reading.given
        if unset := [symbol for symbol in formula.symbols if symbol not in given]:
            flags = " ".join(f"--set {symbol}={'1000' if symbol[0].isupper() else '1/100'}" for symbol in unset)
            verb = "has" if len(unset) == 1 else "have"
            raise InputError(
                f"{quoted(formula.text)} is not a number until {' and '.join(unset)} {verb} a value ({flags})"
            )
        return given

    def _remark_on(self, cells: list[str], unusual: list[str], idle_symbols: list[str]) -> None:
        reading = self._reading
        if missing := list(filter(self._is_missing, unusual)):
            reading.remarks.append(f"{quoted(missing[0])} was read as 0, as in {self._place_of(missing[0]).lower()}.")
        if not self.are_bids and (marks := [cell for cell in unusual if self._kinds[cell] is Kind.MARK]):
            read = ", ".join(f"{quoted(mark)} as {self._known[mark]}" for mark in marks)
            reading.remarks.append(f"Marks were read as numbers: {read}.")
        if share := next((cell for cell in cells if cell.endswith("%")), None):
            reading.remarks.append(f"Percentages were read as fractions: {quoted(share)} is {self._known[share]}.")
        if reading.symbols:
            reading.used.add("set")
            reading.remarks += [f"--set did nothing for {quoted(each)}, which no value holds." for each in idle_symbols]

    def _find(self, cell: str) -> tuple[Line, int]:
        columns = self._proposal.columns_of("values")
        lines = (line for line in self._proposal.lines("values") if cell in line.cells)
        return next((line, column) for line in lines for column in columns if line.cells[column - 1] == cell)

    def _place_of(self, cell: str) -> str:
        line, column = self._find(cell)
        return f"Row {line.number}, column {column}"

    def _refusal(self, cell: str, cause: InputError) -> InputError:
        proposal, place, (line, column) = self._proposal, self._place_of(cell), self._find(cell)
        if self._kinds[cell] is Kind.DATE:
            return InputError(
                f"{place} is a date or a time, {quoted(cell)}. In a spreadsheet, a fraction such as 3/2 must be typed "
                f"as text or as =3/2. Skip a column of real dates (--column {column}=skip)."
            )
        if proposal.grid.structured and proposal.layout == "table" and not self._reading.options.transpose:
            agent, good = proposal.label(line) if proposal.columns_of("names") else "", proposal.headings().get(column)
            place += f" (agent {quoted(agent or line.number)}, good {quoted(good or f'g{column}')})"
        words = sum(self._kinds.is_word(each.cells[column - 1]) for each in proposal.lines("values"))
        hint = f" If the column holds no values, skip it (--column {column}=skip)." * (words > 1)
        return InputError(f"{bad_value(place, cause)}{hint * (self._kinds[cell] is not Kind.FORMULA)}")


def _are_varied_decimals(cells: list[str]) -> bool:
    first = cells[:300_000]
    return any("." in cell for cell in first[:50]) and 2 * len(set(first)) > len(first) and are_plain(cells)


def _distinct(rows: Iterable[Sequence[str]]) -> list[str]:
    return list(dict.fromkeys(chain.from_iterable(rows)))


def near_twins(names: Iterable[str]) -> list[str]:
    """A remark on names that were typed many times, if two differ only in case, spaces or a last full stop."""
    seen: dict[str, str] = {}
    for name in names:
        key = "".join(unicodedata.normalize("NFKC", name).casefold().split()).rstrip(".")
        if seen.setdefault(key, name) != name and len(key) > 1:
            return [f"{quoted(seen[key])} and {quoted(name)} are spelled differently, so they were kept apart."]
    return []


def row_names(lines: Sequence[Line], kind: str, columns: Sequence[int]) -> Names | None:
    if not columns:
        return None
    names = (joined(cell_at(line, column) for column in columns) for line in lines)
    return check_names(names, kind, (f"row {line.number}, column {columns[0]}" for line in lines))


def column_names(proposal: Proposal, columns: Sequence[int], kind: str) -> Names | None:
    if not (header := proposal.lines("names")):
        return None
    headings = proposal.headings()
    places = (f"row {header[0].number}, column {column}" for column in columns)
    return check_names((headings[column] for column in columns), kind, places)
