"""Smaller versions of a table: fewer agents and goods, then smaller numbers."""

from collections.abc import Iterator

from engine.instances.families import Family, Table
from engine.searching.hunts.trial import with_value


def without_an_agent(table: Table) -> list[Table]:
    return [table[:agent] + table[agent + 1 :] for agent in range(len(table))] if len(table) > 1 else []


def without_a_good(table: Table) -> list[Table]:
    goods = len(table[0])
    return [[row[:good] + row[good + 1 :] for row in table] for good in range(goods)] if goods > 1 else []


def smaller(table: Table, family: Family) -> Iterator[Table]:
    """The boldest first. Dropping agents, goods or values never leaves a class."""
    yield from without_an_agent(table)
    yield from without_a_good(table)
    for fewer in without_an_agent(table):
        yield from without_a_good(fewer)
    yield from (lower for lower in _lower_numbers(table, family) if sum(map(sum, lower)) < sum(map(sum, table)))


def _lower_numbers(table: Table, family: Family) -> Iterator[Table]:
    places = {value: place for place, value in enumerate(sorted({0}.union(*table)))}
    yield [[places[value] for value in row] for row in table]
    groups = [range(len(table)), *([] if family.restricted else [[agent] for agent in range(len(table))])]
    for agents in groups:
        top = max(max(table[agent]) for agent in agents)
        for new_top in range(1, min(top, 30)):
            yield [
                [value and max(1, round(value * new_top / top)) for value in row] if agent in agents else row
                for agent, row in enumerate(table)
            ]
    for agent, row in enumerate(table):
        for good, value in enumerate(row):
            for lower in sorted({0, 1, value // 2, value - 1} if value else ()):
                yield with_value(table, agent, good, lower, family)
