"""Long lists, with a row for each value, and edge lists, in which agents are vertices and goods are edges."""

from collections import Counter
from collections.abc import Iterable

from engine import InputError, Instance
from engine.for_app.instances import check_names
from engine.for_app.numbers import Number
from engine.for_app.wording import quoted
from envyscope.readers.grid import Line
from envyscope.readers.layouts.pairs import Pairs, assign_pairs
from envyscope.readers.layouts.values import Values, near_twins
from envyscope.readers.proposal import Proposal, Skipped, cell_at, joined
from envyscope.readers.reading import Reading
from envyscope.readers.roles import words
from envyscope.readers.roles.survey import Column
from envyscope.readers.sampling import agents_to_keep
from envyscope.readers.scores import scored


def read_long(proposal: Proposal, columns: list[Column], reading: Reading) -> Instance:
    pairs = assign_pairs(proposal, columns, "long")
    lines = _entries(proposal, pairs)
    who, what = [each.number for each in pairs[:2]][:: -1 if reading.options.transpose else 1]
    agents, goods = _distinct_names(lines, [who], "agent"), _distinct_names(lines, [what], "good")
    kept = agents_to_keep(len(agents), len(goods), reading)
    reading.remarks += near_twins(agents) + near_twins(goods)
    if not pairs.headed and not reading.options.transpose:
        reading.remarks.append(
            f"Column {who} was taken for the agents and column {what} for the goods. If it is the other way round, "
            "transpose it (--transpose)."
        )
    values, are_ranks = _values(proposal, lines, pairs, reading)
    rows: dict[int, list[Number]] = {agent: [0] * len(goods) for agent in kept}
    seen: dict[tuple[str, str], int] = {}
    for line, (value,) in zip(lines, values, strict=True):
        agent, good = pair = line.cells[who - 1], line.cells[what - 1]
        if seen.setdefault(pair, line.number) != line.number:
            raise InputError(
                f"Rows {seen[pair]} and {line.number} both give the value of {quoted(good)} to {quoted(agent)}. Skip "
                f"one (--row {seen[pair]}=skip), or choose another layout (--layout)."
            )
        if agents[agent] in rows:
            rows[agents[agent]][goods[good]] = value
    names = [joined([name]) for name, agent in agents.items() if agent in rows]
    are_ranks |= any(words.of_ranks(each.title) for each in pairs.values)
    return Instance(scored(list(rows.values()), names, reading, are_ranks), names, [joined([good]) for good in goods])


def read_edges(proposal: Proposal, columns: list[Column], reading: Reading) -> Instance:
    pairs = assign_pairs(proposal, columns, "edges")
    lines, ends = _entries(proposal, pairs), [each.number for each in pairs[:2]]
    agents = _distinct_names(lines, ends, "agent")
    kept = agents_to_keep(len(agents), len(lines), reading)
    reading.remarks += near_twins(agents)
    reading.remarks.append(
        "Each vertex became an agent, and each edge a good that only its two ends value. If that is wrong, choose "
        "another layout (--layout table or long)."
    )
    values, _ = _values(proposal, lines, pairs, reading)
    rows: dict[int, list[Number]] = {agent: [0] * len(lines) for agent in kept}
    goods, times = [], Counter[str]()
    for good, (line, worths) in enumerate(zip(lines, values, strict=True)):
        one, other = (line.cells[end - 1] for end in ends)
        for agent, worth in ((agents[other], worths[-1]), (agents[one], worths[0])):
            if agent in rows:
                rows[agent][good] = worth
        times[name := joined([f"{one[:90]}–{other[:90]}"])] += 1
        goods.append(name + f" ({times[name]})" * (times[name] > 1))
    return Instance(list(rows.values()), [joined([name]) for name, agent in agents.items() if agent in rows], goods)


def _entries(proposal: Proposal, pairs: Pairs) -> list[Line]:
    last = proposal.lines("values")[-1]
    if not all(cell_at(last, each.number) for each in pairs[:2]) and words.may_sum_up(proposal.label(last)):
        proposal.rows.propose(last.number, "skip", Skipped.TOTALS)
    return proposal.lines("values")


def _values(proposal: Proposal, lines: list[Line], pairs: Pairs, reading: Reading) -> tuple[list[list[Number]], bool]:
    """Each line's values, and whether they were ordinals."""
    if not pairs.values:
        reading.remarks.append("No column holds values, so each good that is listed is worth 1.")
        return [[1]] * len(lines), False
    values = Values(proposal, reading)
    return values.rows(lines), values.are_ranks


def _distinct_names(lines: Iterable[Line], columns: list[int], kind: str) -> dict[str, int]:
    """The names in these columns, each with its index: as they first appear, or in order if they are numbers."""
    places: dict[str, str] = {}
    for line in lines:
        for column in columns:
            if (name := line.cells[column - 1]) not in places:
                places[name] = f"row {line.number}, column {column}"
    check_names((joined([name]) for name in places), kind, places.values())
    numbers = all(name.isascii() and name.isdigit() for name in places)
    return {name: at for at, name in enumerate(sorted(places, key=int) if numbers else places)}
