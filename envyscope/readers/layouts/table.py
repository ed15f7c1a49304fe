"""The usual layout: a row for each agent, and a column for each good."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from engine import InputError, Instance
from engine.for_app.instances import Names
from engine.for_app.numbers import Number
from engine.for_app.wording import quoted
from envyscope.readers.cells import counts_up
from envyscope.readers.deciding import decide
from envyscope.readers.grid import Line
from envyscope.readers.kinds import Kind, Kinds
from envyscope.readers.layouts.values import Values, column_names, row_names
from envyscope.readers.proposal import Proposal, Role, Roles, Skipped
from envyscope.readers.reading import Reading
from envyscope.readers.roles import words
from envyscope.readers.roles.columns import assign_columns
from envyscope.readers.roles.sharing import might_be_shared, shared_names
from envyscope.readers.roles.survey import Column
from envyscope.readers.roles.totals import find_totals
from envyscope.readers.sampling import agents_to_keep
from envyscope.readers.scores import Rows, look_like_ranks

_MOST_REMARKED = 3


def read_table(proposal: Proposal, surveyed: list[Column], reading: Reading) -> Instance:
    transposed = reading.options.transpose
    values = _assign_roles(proposal, surveyed, reading)
    lines, columns = proposal.lines("values"), proposal.columns_of("values")
    down = _Side("row", [line.number for line in lines], proposal.rows, _labels(proposal, lines), transposed, reading)
    across = _Side("column", columns, proposal.columns, _headings(proposal, columns), not transposed, reading)
    agents, goods = (across, down) if transposed else (down, across)
    kept = agents_to_keep(len(agents.sources), len(goods.sources), reading)
    rows: Rows = values.rows(lines)
    labels = row_names(lines, down.noun, proposal.columns_of("names"))
    header = column_names(proposal, columns, across.noun)
    if header is None and not look_like_ranks(rows) and not reading.options.scores:
        _doubt_first_row(proposal, lines, reading)
    if not transposed and _has_goods_as_rows(proposal, labels, header):
        reading.remarks.append(
            "The rows were taken for the agents, but their names suggest goods. If so, transpose it (--transpose)."
        )
    rows = list(zip(*rows, strict=True)) if transposed else rows
    names = [agents.names[agent] if agents.names else str(agent + 1) for agent in kept]
    chosen = [goods.spread(rows[agents.sources[agent]]) for agent in kept]
    return Instance(values.scored(chosen, names), names, goods.names or None)


def _assign_roles(proposal: Proposal, surveyed: list[Column], reading: Reading) -> Values:
    """Columns first, then rows, and last the totals among both, for which the numbers must be read."""
    assign_columns(proposal, surveyed, reading)
    _assign_rows(proposal, reading.options.transpose)
    _check_for_values(proposal)
    values = Values(proposal, reading)
    find_totals(proposal, values.size)
    _check_for_values(proposal)
    return values


def _labels(proposal: Proposal, lines: list[Line]) -> list[str]:
    return list(map(proposal.label, lines)) if proposal.columns_of("names") else []


def _headings(proposal: Proposal, columns: list[int]) -> list[str]:
    headings = proposal.headings()
    return [headings[column] for column in columns] if headings else []


class _Side:
    """A table's rows or its columns, as agents or as goods. One such as "u2, u3" stands for several."""

    def __init__(
        self, side: str, numbers: list[int], roles: Roles, names: list[str], are_goods: bool, reading: Reading
    ) -> None:
        self.noun = "good" if are_goods else "agent"
        shared = {at: each for at, each in shared_names(names, are_goods).items() if numbers[at] not in roles.fixed}
        #: The name of each agent or good, if they have names, and the index of the row or column that it comes from.
        self.names = [name for at, whole in enumerate(names) for name in shared.get(at, [whole])]
        self.sources = [at for at in range(len(numbers)) for _ in shared.get(at, "1")]
        for at, each in list(shared.items())[:_MOST_REMARKED]:
            reading.remarks.append(
                f"{side.capitalize()} {numbers[at]} {quoted(names[at])} became {len(each)} {self.noun}s with the same "
                f"values. If it is one, say so (--{side} {numbers[at]}=values)."
            )
        free = [name for at, name in enumerate(names) if at not in shared and numbers[at] not in roles.fixed]
        if not are_goods and (doubtful := might_be_shared(free)):
            reading.remarks.append(f"{quoted(doubtful)} was read as one agent. If it is several, give each a {side}.")

    def spread(self, values: Sequence[Number]) -> Sequence[Number]:
        return values if len(values) == len(self.sources) else [values[at] for at in self.sources]


def _has_goods_as_rows(proposal: Proposal, labels: Names | None, header: Names | None) -> bool:
    """As under a corner "Item", or with rows "Good 1, Good 2", or columns "Agent 1, Agent 2"."""
    headings = proposal.headings()
    corners = [headings.get(column, "") for column in proposal.columns_of("names")]

    def all_are(names: Names | None, of_kind: Callable[[str], bool]) -> bool:
        return bool(names) and all(
            of_kind(name.rpartition(" ")[0] or name.rstrip("0123456789")) for name in names or ()
        )

    things = any(map(words.of_things, corners)) or all_are(labels, words.of_things)
    return things or all_are(header, words.of_people)


def _check_for_values(proposal: Proposal) -> None:
    if not proposal.lines("values") or not proposal.columns_of("values"):
        raise InputError(
            "The table has names but no values. If its rows list goods, best first, set the layout (--layout choices)."
        )


class _Row(NamedTuple):
    name: str
    #: Those in the columns of values.
    cells: list[str]
    kinds: Kinds
    #: Whether the table is transposed.
    is_a_good: bool

    @property
    def is_words(self) -> bool:
        return not self.kinds.any_value(self.cells) and self.kinds.any_word(self.cells)


def _is_empty(row: _Row) -> bool:
    return not any(row.cells)


def _holds_the_agents_ids(row: _Row) -> bool:
    return row.is_a_good and words.of_ids(row.name)


def _holds_notes(row: _Row) -> bool:
    return row.is_words and words.of_notes(row.name)


def _describes_the_agents_in_words(row: _Row) -> bool:
    """A date with no time of day may be a fraction that a spreadsheet spoiled, so it is left to be refused."""
    return row.is_a_good and row.is_words and all(row.kinds[x] is not Kind.DATE or ":" in x for x in row.cells)


def _named_with(doubt: str) -> Callable[[_Row], bool]:
    return lambda row: words.doubt_about(row.name) == doubt


def _is_named_as_ids(row: _Row) -> bool:
    return words.of_ids(row.name)


_EMPTY = Role("values", "has no values")
#: If none holds, the row holds values, and gets no remark.
_ROW_ROLES: list[tuple[Callable[[_Row], bool], Role]] = [
    (_is_empty, _EMPTY),
    (_holds_the_agents_ids, Role("skip", Skipped.IDS)),
    (_holds_notes, Role("skip", Skipped.TEXT)),
    (_describes_the_agents_in_words, Role("skip", Skipped.TEXT)),
    (_named_with(words.ENTITLEMENTS), Role("values", words.ENTITLEMENTS)),
    (_named_with(words.CAPACITIES), Role("values", words.CAPACITIES)),
    (_named_with(words.DESCRIPTIONS), Role("values", words.DESCRIPTIONS)),
    (_is_named_as_ids, Role("values", "may hold ids")),
]


def _assign_rows(proposal: Proposal, transposed: bool) -> None:
    """Rows that are no agents, going by their names and by what they lack. In a program's data, one may be empty."""
    columns = proposal.columns_of("values")
    for line in proposal.lines("values") if proposal.columns_of("names") else ():
        row = _Row(proposal.label(line), [line.cells[column - 1] for column in columns], proposal.kinds, transposed)
        if (role := decide(_ROW_ROLES, row)) and not (role is _EMPTY and proposal.grid.structured):
            proposal.rows.propose(line.number, *role)


def _doubt_first_row(proposal: Proposal, lines: list[Line], reading: Reading) -> None:
    """A row of 0, 1, 2, … may be the header that pandas writes."""
    first, columns = lines[0], proposal.columns_of("values")
    if len(lines) < 2 or reading.options.names or first.number in proposal.rows.fixed or proposal.grid.structured:
        return
    top = [first.cells[column - 1] for column in columns]
    if _may_number_the_goods(top, len(lines)):
        choice = "both" if proposal.columns_of("names") else "row"
        reading.remarks.append(
            f"Row {first.number} counts up, and was read as values. If it holds names, say so (--names {choice})."
        )
    elif not top[0] and all(top[1:]) and all(line.cells[columns[0] - 1] for line in lines[1:]):
        reading.remarks.append(
            "The empty first cell was read as 0. If the first row and column hold names, say so (--names both)."
        )


def _may_number_the_goods(top: list[str], rows: int) -> bool:
    """A first row of 1, 2 over one other row is too likely by chance."""
    return counts_up(top) and len(top) > 1 and (len(top) > 2 or top[0] == "0" or rows > 2)
