"""Makes a find smaller: fewer agents and goods, then smaller numbers. None of that ever leaves a class."""

from collections.abc import Callable, Iterator
from itertools import product

from engine.instances.families import Family
from engine.searching.specimens import Specimen

#: Whether a smaller specimen is still a find.
Test = Callable[[Specimen], bool]
_TOPS = (*range(1, 30), *range(30, 100, 3), *range(100, 300, 8), *range(300, 3000, 150))


def without_an_agent(specimen: Specimen) -> list[Specimen]:
    agents, _ = specimen.size
    return list(map(specimen.without_agent, range(agents))) if agents > 1 else []


def without_a_good(specimen: Specimen) -> list[Specimen]:
    _, goods = specimen.size
    return list(map(specimen.without_good, range(goods))) if goods > 1 else []


def drop_parts(specimen: Specimen, keeps: Test) -> Specimen:
    while fewer := next(filter(keeps, _with_fewer_parts(specimen)), None):
        specimen = fewer
    return specimen


def lower_numbers(specimen: Specimen, family: Family, keeps: Test) -> Specimen:
    """Goes round the rows and the cells until a whole round changes nothing."""

    def first_kept(candidates: Iterator[Specimen]) -> Specimen:
        return next((each for each in candidates if _total(each) < _total(specimen) and keeps(each)), specimen)

    agents, goods = map(range, specimen.size)
    groups = [list(agents), *([] if family.restricted else [[agent] for agent in agents])]
    before = None
    while before != specimen:
        before = specimen
        for group in groups:
            specimen = first_kept(_rescaled(specimen, group))
        for agent, good in product(agents, goods):
            specimen = first_kept(_with_a_lower_cell(specimen, agent, good, family))
    return specimen


def _total(specimen: Specimen) -> int:
    return sum(map(sum, specimen.table))


def _with_fewer_parts(specimen: Specimen) -> Iterator[Specimen]:
    yield from without_an_agent(specimen)
    yield from without_a_good(specimen)
    for fewer in without_an_agent(specimen):
        yield from without_a_good(fewer)
    yield from (specimen.with_weights(agent, (1,)) for agent, hers in enumerate(specimen.weights) if hers != (1,))


def _rescaled(specimen: Specimen, agents: list[int]) -> Iterator[Specimen]:
    places = {value: place for place, value in enumerate(sorted({0}.union(*specimen.table)))}
    if len(agents) == len(specimen.table):
        yield specimen._replace(table=[[places[value] for value in row] for row in specimen.table])
    top = max(max(specimen.table[agent]) for agent in agents)
    yield from (specimen.scaled(lower, agents) for lower in _TOPS if lower < top)


def _with_a_lower_cell(specimen: Specimen, agent: int, good: int, family: Family) -> Iterator[Specimen]:
    value = specimen.table[agent][good]
    # A large number that can only creep down is left to rescaling.
    lower = {0, 1, value // 2, 3 * value // 4, 9 * value // 10, value - 1 if 0 < value <= 100 else 0}
    return (specimen.with_value(agent, good, each, family) for each in sorted(lower))
