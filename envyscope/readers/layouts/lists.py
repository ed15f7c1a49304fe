"""Long lists, with a row for each value, and edge lists, in which agents are vertices and goods are edges."""

from array import array
from collections import Counter
from collections.abc import Mapping, Sequence

from engine import InputError, Instance
from engine.for_app.numbers import Number
from engine.for_app.wording import quoted
from envyscope.readers.grid import Line
from envyscope.readers.layouts.keys import Keys, find_keys, vertices
from envyscope.readers.layouts.pairs import Pairs, assign_pairs
from envyscope.readers.layouts.values import Values, near_twins
from envyscope.readers.proposal import Proposal, Skipped, cell_at, joined
from envyscope.readers.reading import Reading
from envyscope.readers.roles import words
from envyscope.readers.roles.survey import Column
from envyscope.readers.sampling import agents_to_keep
from envyscope.readers.scores import Rows


def read_long(
    proposal: Proposal, columns: list[Column], reading: Reading, numberings: Mapping[int, range] | None = None
) -> Instance:
    """`numberings` are all the numbers that a size line allows in some columns, whether they are used or not."""
    pairs = assign_pairs(proposal, columns, "long")
    lines = _entries(proposal, pairs)
    who, what = pairs[:2][:: -1 if reading.options.transpose else 1]
    agents, goods = (
        find_keys(proposal, pairs, column, kind, reading, (numberings or {}).get(column.number))
        for column, kind in ((who, "agent"), (what, "good"))
    )
    kept = agents_to_keep(len(agents.names), len(goods.names), reading)
    if not pairs.headed and not reading.options.transpose and not numberings:
        reading.remarks.append(
            f"Column {who.number} was taken for the agents and column {what.number} for the goods. If it is the other "
            "way round, transpose it (--transpose)."
        )
    values = Values(proposal, reading)
    rows = _spread_out(lines, agents, goods, _values(values, lines, pairs, reading)[0], kept)
    names, are_ranks = [agents.names[agent] for agent in kept], any(words.of_ranks(x.title) for x in pairs.values)
    return Instance(values.scored(rows, names, are_ranks), names, goods.names)


def _spread_out(lines: list[Line], agents: Keys, goods: Keys, values: list[Number], kept: Sequence[int]) -> Rows:
    """A row for each agent who is kept."""
    rows: dict[int, list[Number]] = {agent: [0] * len(goods.names) for agent in kept}
    given_in = {agent: array("L", [0]) * len(goods.names) for agent in kept}
    for line, agent, good, value in zip(lines, agents.by_line, goods.by_line, values, strict=True):
        if agent in rows:
            if earlier := given_in[agent][good]:
                raise InputError(
                    f"Rows {earlier} and {line.number} both give the value of {quoted(goods.names[good])} to "
                    f"{quoted(agents.names[agent])}. Skip one (--row {earlier}=skip), or choose another layout "
                    "(--layout)."
                )
            rows[agent][good], given_in[agent][good] = value, line.number
    return list(rows.values())


def read_edges(proposal: Proposal, columns: list[Column], reading: Reading) -> Instance:
    pairs = assign_pairs(proposal, columns, "edges")
    lines, ends = _entries(proposal, pairs), [each.number for each in pairs[:2]]
    agents = vertices(lines, ends)
    kept = agents_to_keep(len(agents), len(lines), reading)
    reading.remarks += near_twins(agents)
    reading.remarks.append(
        "Each vertex became an agent, and each edge a good that only its two ends value. If that is wrong, choose "
        "another layout (--layout table or long)."
    )
    worths = zip(*_values(values := Values(proposal, reading), lines, pairs, reading), strict=True)
    rows: dict[int, list[Number]] = {agent: [0] * len(lines) for agent in kept}
    goods, times = [], Counter[str]()
    for good, (line, both) in enumerate(zip(lines, worths, strict=True)):
        one, other = (line.cells[end - 1] for end in ends)
        for agent, worth in ((agents[other], both[-1]), (agents[one], both[0])):
            if agent in rows:
                rows[agent][good] = worth
        times[name := joined([f"{one[:90]}–{other[:90]}"])] += 1
        goods.append(name + f" ({times[name]})" * (times[name] > 1))
    names, table = [joined([name]) for name, agent in agents.items() if agent in rows], list(rows.values())
    return Instance(values.scored(table, names) if values.are_bids else table, names, goods)


def _entries(proposal: Proposal, pairs: Pairs) -> list[Line]:
    last = proposal.lines("values")[-1]
    if not all(cell_at(last, each.number) for each in pairs[:2]) and words.may_sum_up(proposal.label(last)):
        proposal.rows.propose(last.number, "skip", Skipped.TOTALS)
    return proposal.lines("values")


def _values(values: Values, lines: list[Line], pairs: Pairs, reading: Reading) -> list[list[Number]]:
    """The numbers in each column of values."""
    if pairs.values:
        return values.columns(lines)
    reading.remarks.append("No column holds values, so each good that is listed is worth 1.")
    return [[1] * len(lines)]
