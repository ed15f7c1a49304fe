"""The conditions on a dead end's values, in SMT-LIB. Text is many times quicker to build than Z3's Python terms.

Every condition is linear and survives scaling, so `a > b` is written as `a ≥ b + 1`.
"""

from collections.abc import Iterable, Iterator
from itertools import accumulate, combinations, pairwise, permutations
from typing import NamedTuple

from engine.exact.goods import Goods
from engine.instances.families import Family
from engine.searching.exhaustive import Bundles

#: The sizes of the agents' bundles, the largest first. One more good lies in the pool.
Sizes = tuple[int, ...]


class Prefers(NamedTuple):
    """The agent values `more` above `less`."""

    agent: int
    more: Goods
    less: Goods

    def __str__(self) -> str:
        return f"(>= {_worth(self.agent, self.more)} (+ 1 {_worth(self.agent, self.less)}))"


def all_sizes(agents: int, most_goods: int) -> list[Sizes]:
    """Every case up to renaming, with the fewest goods first.

    >>> all_sizes(2, 3)
    [(0, 0), (1, 0), (1, 1), (2, 0)]
    """

    def partitions(total: int, parts: int, largest: int) -> Iterator[Sizes]:
        if not parts:
            yield ()
            return
        for first in range(-(-total // parts), min(total, largest) + 1):
            yield from ((first, *rest) for rest in partitions(total - first, parts - 1, first))

    return [sizes for held in range(most_goods) for sizes in partitions(held, agents, held)]


def bundles_of(sizes: Sizes) -> Bundles:
    return tuple(Goods(range(first, end)) for first, end in pairwise(accumulate(sizes, initial=0)))


def variable(agent: int, good: int) -> str:
    return f"v{agent}_{good}"


def setting(family: Family, sizes: Sizes) -> str:
    """Declares values of the class under which the bundles are EFX."""
    agents, goods, bundles = range(len(sizes)), range(sum(sizes) + 1), bundles_of(sizes)
    names = [variable(agent, good) for agent in agents for good in goods]
    declarations = [f"(declare-const {name} Real) (declare-const has_{name} Bool)" for name in names]
    declarations += [f"(declare-const price{good} Real)" for good in goods]
    facts = [f"(>= {name} 0)" for name in names]
    facts += [
        f"(>= {_worth(agent, bundles[agent])} {_worth(agent, bundles[other] - good)})"
        for agent, other in permutations(agents, 2)
        for good in bundles[other]
    ]
    facts += [*_in_class(family, agents, goods), *_in_order(bundles)]
    return "\n".join([*declarations, *(f"(assert {fact})" for fact in facts)])


def ways_to_fail(held: Bundles, escape: Bundles) -> list[Prefers]:
    """One of these is true just when `escape` leaves somebody worse off or is not EFX, given that `held` is EFX."""
    # Whoever prefers one of these to her new bundle is worse off, so that case needs no mention of its own.
    unenvied = [bundle - good for bundle in held for good in bundle]
    ways = []
    for agent, hers in enumerate(escape):
        if not held[agent] <= hers:
            ways.append(Prefers(agent, held[agent] - hers, hers - held[agent]))
        rests = (theirs - good for other, theirs in enumerate(escape) if other != agent for good in theirs)
        harmless = [held[agent], *unenvied]
        ways += [Prefers(agent, rest, hers) for rest in rests if not any(rest <= some for some in harmless)]
    return ways


def must_fail(held: Bundles, escape: Bundles) -> str:
    return f"(assert (or false {' '.join(map(str, ways_to_fail(held, escape)))}))"


def _worth(agent: int, goods: Goods) -> str:
    return f"(+ 0 0 {' '.join(variable(agent, good) for good in goods)})"


def _in_class(family: Family, agents: range, goods: range) -> Iterator[str]:
    if family == Family():
        return
    for agent in agents:
        for good in goods:
            name = variable(agent, good)
            yield f"(or has_{name} (<= {name} 0))"
            if family.restricted:
                yield f"(<= {name} price{good})"
                yield f"(=> has_{name} (>= {name} price{good}))"
    if family.p is not None:
        for good in goods:
            yield _at_most(family.p, (f"has_{variable(agent, good)}" for agent in agents))
    if family.q is not None:
        for one, other in combinations(agents, 2):
            shared = (f"(and has_{variable(one, good)} has_{variable(other, good)})" for good in goods)
            yield _at_most(family.q, shared)


def _at_most(count: int, conditions: Iterable[str]) -> str:
    clauses = (f"(not (and true {' '.join(some)}))" for some in combinations(conditions, count + 1))
    return f"(and true {' '.join(clauses)})"


def _in_order(bundles: Bundles) -> Iterator[str]:
    """Renaming can sort each bundle by its holder's values, and the agents with equally many goods by their own."""
    for agent, bundle in enumerate(bundles):
        for good, following in pairwise(bundle):
            yield f"(>= {variable(agent, good)} {variable(agent, following)})"
    for agent, (hers, theirs) in enumerate(pairwise(bundles)):
        if len(hers) == len(theirs):
            yield f"(>= {_worth(agent, hers)} {_worth(agent + 1, theirs)})"
