"""Plain definitions, written apart from the engine, to check it against. Bundles are sets of columns."""

import math
from fractions import Fraction
from itertools import combinations, pairwise, permutations, product


def valuer(rows, weights=None):
    def value(agent, goods):
        listed = sorted((Fraction(rows[agent][good]) for good in goods), reverse=True)
        mine = (weights or {}).get(agent, [1])
        return sum(worth * Fraction(mine[min(place, len(mine) - 1)]) for place, worth in enumerate(listed))

    return value


def sets_of(state):
    return [set(bundle) for bundle in state.bundles]


def envy_survives(value, bundles, agents, dropped, every=any):
    return [
        (i, j)
        for i, j in permutations(agents, 2)
        if len(bundles[j]) >= dropped
        and every(value(i, bundles[j] - set(gone)) > value(i, bundles[i]) for gone in combinations(bundles[j], dropped))
    ]


def is_efx(value, bundles, agents=None):
    return not envy_survives(value, bundles, range(len(bundles)) if agents is None else agents, 1)


def is_ef2x(value, bundles):
    return not envy_survives(value, bundles, range(len(bundles)), 2)


def is_ef1(value, bundles):
    return not envy_survives(value, bundles, range(len(bundles)), 1, all)


def alpha(value, bundles, agents=None):
    pairs = permutations(range(len(bundles)) if agents is None else agents, 2)
    lefts = [(value(i, bundles[i]), value(i, bundles[j] - {good})) for i, j in pairs for good in bundles[j]]
    return min([1, *(Fraction(own) / left for own, left in lefts if left)])


def sources(value, bundles, agents, square=1):
    def envies(i, j):
        return value(i, bundles[j]) ** 2 > square * value(i, bundles[i]) ** 2

    return [j for j in agents if not any(envies(i, j) for i in agents if i != j)]


def ranks(value, bundles, agents):
    """Each agent's (rank, edges, root) over all simple paths, or None where ranks are undefined."""
    if any(value(i, bundles[i]) == 0 for i in agents):
        return None
    weight = {(i, j): Fraction(value(i, bundles[j])) / value(i, bundles[i]) for i in agents for j in agents}
    best = {}
    for path in (path for size in range(1, len(agents) + 1) for path in permutations(agents, size)):
        gain = math.prod(weight[edge] for edge in pairwise(path))
        if gain * weight[path[-1], path[0]] > 1:
            return None
        best[path[-1]] = max(best.get(path[-1], (0,)), (gain, 1 - len(path), -path[0]))
    return {agent: (gain, -edges, -root) for agent, (gain, edges, root) in best.items()}


def best_matchings(rows, agents, goods):
    products = {
        held: math.prod(rows[agent][good] for agent, good in zip(agents, held, strict=True))
        for held in permutations(goods, len(agents))
    }
    top = max(products.values())
    return sorted(held for held, gain in products.items() if gain == top)


def left_out(rows):
    """The agents that some maximum matching leaves out."""
    options = [[None, *(good for good, worth in enumerate(row) if worth)] for row in rows]
    matchings = [held for held in product(*options) if len(set(held) - {None}) == len(held) - held.count(None)]
    fewest = min(held.count(None) for held in matchings)
    return {i for held in matchings if held.count(None) == fewest for i, good in enumerate(held) if good is None}


def allocations(agents, goods, complete):
    for owners in product(range(agents + (not complete)), repeat=goods):
        yield [{good for good, owner in enumerate(owners) if owner == agent} for agent in range(agents)]
