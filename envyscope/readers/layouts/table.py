"""The usual layout: a row for each agent, and a column for each good."""

from collections.abc import Callable

from engine import InputError, Instance
from engine.for_app.instances import Names
from envyscope.readers.grid import Line
from envyscope.readers.kinds import Kind
from envyscope.readers.layouts.values import Values, column_names, row_names
from envyscope.readers.proposal import Proposal
from envyscope.readers.reading import Reading
from envyscope.readers.roles import words
from envyscope.readers.roles.columns import Column, assign_columns
from envyscope.readers.roles.header import counts_up
from envyscope.readers.roles.totals import find_totals
from envyscope.readers.sampling import agents_to_keep
from envyscope.readers.scores import Rows, look_like_ranks, scored


def read_table(proposal: Proposal, surveyed: list[Column], reading: Reading) -> Instance:
    assign_columns(proposal, surveyed, reading)
    _assign_rows(proposal, reading.options.transpose)
    _check_for_values(proposal)
    values = Values(proposal, reading)
    find_totals(proposal, values.size)
    _check_for_values(proposal)
    lines, columns = proposal.lines("values"), proposal.columns_of("values")
    transposed = reading.options.transpose
    kept = agents_to_keep(*((len(columns), len(lines)) if transposed else (len(lines), len(columns))), reading)
    rows: Rows = values.rows(lines)
    labels = row_names(lines, "good" if transposed else "agent", proposal.columns_of("names"))
    header = column_names(proposal, columns, "agent" if transposed else "good")
    if header is None and not look_like_ranks(rows) and not reading.options.scores:
        _doubt_first_row(proposal, lines, reading)
    if not transposed and _has_goods_as_rows(proposal, labels, header):
        reading.remarks.append(
            "The rows were taken for the agents, but their names suggest goods. If so, transpose it (--transpose)."
        )
    if transposed:
        rows, labels, header = list(zip(*rows, strict=True)), header, labels
    agents = [labels[agent] if labels else str(agent + 1) for agent in kept]
    return Instance(scored([rows[agent] for agent in kept], agents, reading, values.are_ranks), agents, header)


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


def _assign_rows(proposal: Proposal, transposed: bool) -> None:
    """Rows that are no agents, going by their names and by what they lack."""
    if not proposal.columns_of("names"):
        return
    lines, columns, kinds = proposal.lines("values"), proposal.columns_of("values"), proposal.kinds
    for line in lines:
        label, cells = proposal.label(line), [line.cells[column - 1] for column in columns]
        if not any(cells):
            if not proposal.grid.structured:
                proposal.rows.propose(line.number, "values", "has no values")
        elif transposed and words.of_ids(label):
            proposal.rows.propose(line.number, "skip", "ids")
        elif not kinds.any_value(cells) and kinds.any_word(cells):
            if words.of_notes(label) or (
                transposed and all(kinds[cell] is not Kind.DATE or ":" in cell for cell in cells)
            ):
                proposal.rows.propose(line.number, "skip", "text")
        elif doubt := words.doubt_about(label) or "may hold ids" * words.of_ids(label):
            proposal.rows.propose(line.number, "values", doubt)


def _doubt_first_row(proposal: Proposal, lines: list[Line], reading: Reading) -> None:
    """A row of 0, 1, 2, … may be the header that pandas writes."""
    first, columns = lines[0], proposal.columns_of("values")
    if len(lines) < 2 or reading.options.names or first.number in proposal.rows.fixed or proposal.grid.structured:
        return
    top = [first.cells[column - 1] for column in columns]
    if counts_up(top) and len(top) > 1 and (len(top) > 2 or top[0] == "0" or len(lines) > 2):
        choice = "both" if proposal.columns_of("names") else "row"
        reading.remarks.append(
            f"Row {first.number} counts up, and was read as values. If it holds names, say so (--names {choice})."
        )
    elif not top[0] and all(top[1:]) and all(line.cells[columns[0] - 1] for line in lines[1:]):
        reading.remarks.append(
            "The empty first cell was read as 0. If the first row and column hold names, say so (--names both)."
        )
