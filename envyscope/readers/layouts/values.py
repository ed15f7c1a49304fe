"""Reads the cells and the names that a proposal points at. Errors name the place in the file."""

import unicodedata
from collections.abc import Iterable, Sequence
from itertools import chain

from engine import InputError
from engine.for_app.instances import Names, ParsedRow, bad_value, check_names
from engine.for_app.numbers import Number, parse_number
from engine.for_app.wording import quoted
from envyscope.readers.cells import are_plain, decimal_mark, number, ordinal, until_a_clear_point
from envyscope.readers.formulas import Formula, parse_formula
from envyscope.readers.grid import Line
from envyscope.readers.kinds import Kind
from envyscope.readers.proposal import Proposal, cell_at, joined
from envyscope.readers.reading import Reading


class Values:
    """The numbers in the rows and columns that hold values."""

    def __init__(self, proposal: Proposal, reading: Reading) -> None:
        self._proposal, self._reading, self._kinds = proposal, reading, proposal.kinds
        self._known: dict[str, Number] = {}
        self._has_header = bool(proposal.lines("names"))
        self._mark = self._find_mark()
        #: Whether the rows that were read held ordinals.
        self.are_ranks = False

    def _cells(self, lines: list[Line]) -> list[list[str]]:
        at = [column - 1 for column in self._proposal.columns_of("values")]
        return [list(map(line.cells.__getitem__, at)) for line in lines]

    def _find_mark(self) -> str:
        grid, asked = self._proposal.grid, self._reading.options.decimal
        rows = self._cells(self._proposal.lines("values"))
        cells = _distinct(until_a_clear_point(row) if are_plain(row) else row for row in rows)
        marked = [cell for cell in cells if ("," in cell or "." in cell) and self._kinds[cell] is Kind.NUMBER]
        if grid.structured and not any("," in cell for cell in marked):
            return "."
        if asked and marked and grid.takes_decimal:
            self._reading.used.add("decimal")
            return "." if asked == "point" else ","
        return decimal_mark(marked, self._place_of, grid.usual_mark, self._reading.remarks)

    def size(self, cell: str) -> float | None:
        try:
            return float(self._number(cell))
        except InputError:
            return None

    def rows(self, lines: list[Line]) -> list[list[Number]]:
        rows = self._cells(lines)
        # Plain decimals seldom repeat, so they are read one by one. Other cells are read once each.
        direct = [self._mark == "." and any("." in cell for cell in row[:50]) and are_plain(row) for row in rows]
        cells = _distinct(row for row, is_direct in zip(rows, direct, strict=True) if not is_direct)
        unusual = [cell for cell in cells if self._kinds[cell] is not Kind.NUMBER]
        idle = self._note_symbols(unusual)
        for cell in cells:
            try:
                self._number(cell)
            except InputError as error:
                raise self._refusal(cell, error) from None
        self.are_ranks = any(self._kinds[cell] is Kind.ORDINAL for cell in unusual)
        self._remark_on(cells, unusual, idle)
        known = self._known.__getitem__
        return [
            ParsedRow(map(parse_number, row)) if is_direct else list(map(known, row))
            for row, is_direct in zip(rows, direct, strict=True)
        ]

    def _note_symbols(self, cells: list[str]) -> list[str]:
        """Tells the reading which symbols the cells hold. Returns those that were given a value in vain."""
        formulas = filter(None, map(self._formula, cells))
        self._reading.symbols = list(dict.fromkeys(symbol for formula in formulas for symbol in formula.symbols))
        return [symbol for symbol in self._reading.given if symbol not in self._reading.symbols]

    def _number(self, cell: str) -> Number:
        if cell not in self._known:
            kind = self._kinds[cell]
            # Among bare numbers, NaN is what a failed calculation leaves, not a gap in a survey.
            if kind is Kind.MISSING and (self._has_header or cell.lower() != "nan"):
                self._known[cell] = 0
            elif kind is Kind.ORDINAL:
                self._known[cell] = ordinal(cell) or 0
            elif kind is not Kind.NUMBER and (formula := self._formula(cell)):
                self._known[cell] = formula.value(self._symbols_of(formula))
            else:
                self._known[cell] = number(cell, self._mark)
        return self._known[cell]

    def _formula(self, cell: str) -> Formula | None:
        formula = parse_formula(cell)
        if formula is None or self._kinds[cell] is Kind.FORMULA:
            return formula
        return formula if formula.has_short_symbols or "\\" in cell else None

    def _symbols_of(self, formula: Formula) -> dict[str, Number]:
        given = self._reading.given
        if unset := [symbol for symbol in formula.symbols if symbol not in given]:
            flags = " ".join(f"--set {symbol}=1/100" for symbol in unset)
            verb = "has" if len(unset) == 1 else "have"
            raise InputError(
                f"{quoted(formula.text)} is not a number until {' and '.join(unset)} {verb} a value ({flags})"
            )
        return given

    def _remark_on(self, cells: list[str], unusual: list[str], idle_symbols: list[str]) -> None:
        reading = self._reading
        if missing := [cell for cell in unusual if self._kinds[cell] is Kind.MISSING]:
            reading.remarks.append(f"{quoted(missing[0])} was read as 0, as in {self._place_of(missing[0]).lower()}.")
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
        return InputError(f"{bad_value(place, cause)}{hint * (not self._formula(cell))}")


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
