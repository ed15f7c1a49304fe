"""Makes a find smaller: fewer agents and goods, then smaller numbers. None of that ever leaves a class."""

from collections.abc import Callable, Iterator
from itertools import product

from engine.instances.families import Family
from engine.searching.candidates import Candidate

#: Whether a smaller candidate is still a find.
Test = Callable[[Candidate], bool]
_TOPS = (*range(1, 30), *range(30, 100, 3), *range(100, 300, 8), *range(300, 3000, 150))


def without_an_agent(candidate: Candidate) -> list[Candidate]:
    agents, _ = candidate.size
    return list(map(candidate.without_agent, range(agents))) if agents > 1 else []


def without_a_good(candidate: Candidate) -> list[Candidate]:
    _, goods = candidate.size
    return list(map(candidate.without_good, range(goods))) if goods > 1 else []


def drop_parts(candidate: Candidate, keeps: Test) -> Candidate:
    while fewer := next(filter(keeps, _with_fewer_parts(candidate)), None):
        candidate = fewer
    return candidate


def lower_numbers(candidate: Candidate, family: Family, keeps: Test) -> Candidate:
    """Goes round the rows and the cells until a whole round changes nothing."""

    def first_kept(candidates: Iterator[Candidate]) -> Candidate:
        return next((each for each in candidates if _total(each) < _total(candidate) and keeps(each)), candidate)

    agents, goods = map(range, candidate.size)
    groups = [list(agents), *([] if family.restricted else [[agent] for agent in agents])]
    before = None
    while before != candidate:
        before = candidate
        for group in groups:
            candidate = first_kept(_rescaled(candidate, group))
        for agent, good in product(agents, goods):
            candidate = first_kept(_with_a_lower_cell(candidate, agent, good, family))
    return candidate


def _total(candidate: Candidate) -> int:
    return sum(map(sum, candidate.table))


def _with_fewer_parts(candidate: Candidate) -> Iterator[Candidate]:
    yield from without_an_agent(candidate)
    yield from without_a_good(candidate)
    for fewer in without_an_agent(candidate):
        yield from without_a_good(fewer)
    yield from (candidate.with_weights(agent, (1,)) for agent, hers in enumerate(candidate.weights) if hers != (1,))


def _rescaled(candidate: Candidate, agents: list[int]) -> Iterator[Candidate]:
    places = {value: place for place, value in enumerate(sorted({0}.union(*candidate.table)))}
    if len(agents) == len(candidate.table):
        yield candidate._replace(table=[[places[value] for value in row] for row in candidate.table])
    top = max(max(candidate.table[agent]) for agent in agents)
    yield from (candidate.scaled(lower, agents) for lower in _TOPS if lower < top)


def _with_a_lower_cell(candidate: Candidate, agent: int, good: int, family: Family) -> Iterator[Candidate]:
    value = candidate.table[agent][good]
    # A large number that can only creep down is left to rescaling.
    lower = {0, 1, value // 2, 3 * value // 4, 9 * value // 10, value - 1 if 0 < value <= 100 else 0}
    return (candidate.with_value(agent, good, each, family) for each in sorted(lower))
