"""A size line `agents goods`, a row for each agent, and perhaps a last line with each good's copies, as Spliddit's."""

from typing import NamedTuple

from engine import InputError, Instance
from engine.for_app.wording import count_text, quoted
from envyscope.readers.grid import Line
from envyscope.readers.kinds import is_word
from envyscope.readers.layouts.values import Values
from envyscope.readers.proposal import Proposal, Skipped
from envyscope.readers.reading import Reading
from envyscope.readers.sampling import agents_to_keep
from envyscope.readers.scores import Rows


class Sized(NamedTuple):
    #: One line with both numbers, or one for each.
    size_lines: list[Line]
    agents: int
    goods: int
    #: The lines of numbers below.
    rest: list[Line]

    @property
    def fault(self) -> str:
        """Why the lines do not have the promised size."""
        for line in self.rest:
            if line.reach != self.goods:
                return f"row {line.number} has {count_text(line.reach, 'value')}"
        fits = self.agents and len(self.rest) - self.agents in (0, 1)
        return (
            "" if fits else f"there {'is' if len(self.rest) == 1 else 'are'} {count_text(len(self.rest), 'row')} below"
        )

    @property
    def turned(self) -> "Sized":
        """As it would be if the rows were the goods."""
        return self._replace(agents=self.goods, goods=self.agents)

    @property
    def fits_only_turned(self) -> bool:
        return bool(self.fault) and not self.turned.fault and len(self.rest) == self.goods

    @property
    def heads_names(self) -> bool:
        """Whether a table of this size follows, but with names for its rows or its columns."""
        if is_word(self.rest[0].cells[0]) or not self.rest[0].cells[0] or is_word(self.rest[-1].cells[0]):
            return len(self.rest) - self.agents in (0, 1) and self.rest[-1].reach - self.goods in (0, 1)
        return False

    @property
    def is_meant(self) -> bool:
        """Whether the file is to be read, or refused, by its size line."""
        if self.heads_names and self.goods > 2:
            return True
        as_wide = self.agents > 0 and self.rest[0].reach == self.goods > 2
        return self.is_evident and (as_wide or not self.fault or self.fits_only_turned)

    @property
    def is_evident(self) -> bool:
        """Whether the size line cannot be a row like the others: it is of another length, or it stands apart."""
        if any(len(line.cells) != len(self.rest[0].cells) for line in self.size_lines):
            return True
        gaps = [
            after.number - line.number > 1 for line, after in zip(self.size_lines + self.rest, self.rest, strict=False)
        ]
        return len(self.rest) > self.agents > 1 and gaps[0] and gaps[-1] and not any(gaps[1:-1])


def is_count(cell: str) -> bool:
    return cell.isascii() and cell.isdigit() and len(cell) < 10


def find_sizes(proposal: Proposal, transposed: bool) -> Sized | None:
    """The size line, if the first numbers in the file could be one. If the rows are goods, it may count them last."""
    sized = _first_numbers(proposal)
    if sized and transposed and (sized.fits_only_turned or (sized.turned.heads_names and not sized.heads_names)):
        return sized.turned
    return sized


def _first_numbers(proposal: Proposal) -> Sized | None:
    kinds = proposal.kinds

    def is_numbers(line: Line) -> bool:
        return not kinds.is_word(line.cells[0]) and kinds.any_value(line.cells)

    lines = proposal.lines("values")
    first = next((at for at, line in enumerate(lines[:50]) if is_numbers(line)), len(lines))
    size_lines = (
        lines[first : first + 2] if lines[first:] and len(lines[first].filled) == 1 else lines[first : first + 1]
    )
    sizes = [cell for line in size_lines for cell in line.cells[: line.reach]]
    if len(sizes) != 2 or not all(map(is_count, sizes)):
        return None
    rest = lines[first + len(size_lines) :]
    rest = [line for line in rest if not line.cells[0].startswith(("#", "%"))]
    while rest and not kinds.any_value(rest[-1].cells):
        rest.pop()
    return Sized(size_lines, int(sizes[0]), int(sizes[1]), rest) if rest else None


def read_sized(proposal: Proposal, sized: Sized | None, reading: Reading) -> Instance:
    sized, transposed = _checked(sized), reading.options.transpose
    _assign_roles(proposal, sized)
    body, last, columns = sized.rest[: sized.agents], sized.rest[sized.agents :], proposal.columns_of("values")
    copies = [_copies(last[0], column) if last else 1 for column in columns]
    if transposed and set(copies) != {1}:
        raise InputError(f"Row {last[0].number} gives copies of goods, so the table cannot be transposed.")
    kept = agents_to_keep(*((sum(copies), len(body)) if transposed else (len(body), sum(copies))), reading)
    rows = (values := Values(proposal, reading)).rows(body)
    table = list(map(list, zip(*rows, strict=True))) if transposed else rows
    agents = [str(agent + 1) for agent in kept]
    chosen = values.scored([table[agent] for agent in kept], agents)
    if set(copies) <= {1}:
        return Instance(chosen, agents)
    reading.remarks.append(f"Each copy became a good of its own, which makes {count_text(sum(copies), 'good')}.")
    return _with_copies(chosen, agents, columns, copies)


def _checked(sized: Sized | None) -> Sized:
    if sized is None:
        raise InputError("There is no size line: the numbers should begin with those of the agents and of the goods.")
    size_line = sized.size_lines[0].number
    if sized.fits_only_turned:
        raise InputError(
            f"Row {size_line} gives the size as {sized.agents:,} by {sized.goods:,}, but {sized.goods:,} rows of "
            f"{sized.agents:,} follow. If the rows are goods, transpose it (--transpose). If they are agents, skip "
            f"that line (--row {size_line}=skip)."
        )
    if sized.fault:
        raise InputError(
            f"Row {size_line} gives the size as {sized.agents:,} by {sized.goods:,}, but {sized.fault}. If it is no "
            f"size line, set the layout (--layout table) or skip it (--row {size_line}=skip)."
        )
    return sized


def _assign_roles(proposal: Proposal, sized: Sized) -> None:
    body = {line.number for line in sized.rest[: sized.agents]}
    known = {line.number: Skipped.SIZE for line in sized.size_lines}
    known |= {line.number: Skipped.COPIES for line in sized.rest[sized.agents :]}
    for line in proposal.lines("values"):
        if line.number not in body:
            what = known.get(line.number, Skipped.NOTE)
            if line.number in proposal.rows.fixed:
                raise InputError(
                    f"Row {line.number} holds {what}. For it to hold values, set the layout (--layout table)."
                )
            proposal.rows.propose(line.number, "skip", what)
    proposal.span = range(1, sized.goods + 1)
    if proposal.lines("names") or proposal.columns_of("names"):
        raise InputError("The size line leaves no room for names. Set the layout (--layout table), and skip that line.")


def _with_copies(rows: Rows, agents: list[str], columns: list[int], copies: list[int]) -> Instance:
    goods = [
        (at, f"g{columns[at]}" + f" ({copy + 1})" * (times > 1))
        for at, times in enumerate(copies)
        for copy in range(times)
    ]
    return Instance([[row[at] for at, _ in goods] for row in rows], agents, [name for _, name in goods])


def skip_size(proposal: Proposal, sized: Sized) -> None:
    for line in sized.size_lines:
        proposal.rows.propose(line.number, "skip", Skipped.SIZE)


def _copies(line: Line, column: int) -> int:
    if not is_count(cell := line.cells[column - 1]):
        raise InputError(f"Row {line.number}, column {column}: {quoted(cell)} is not a number of copies.")
    return int(cell)
