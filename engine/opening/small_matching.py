"""Matchings of a few agents, by plain search. Hunts need thousands a second, and SciPy takes longer just to begin."""

from collections.abc import Sequence
from itertools import islice

from engine.exact.goods import Goods
from engine.exact.numbers import Number
from engine.instances.instance import Instance

#: The search may try every order of this many agents.
FEW_AGENTS = 6

#: The good that each agent holds.
Matching = dict[int, int]


def maximum_matching(instance: Instance) -> Matching:
    """As many agents as can be get a relevant good. It uses augmenting paths."""
    holder: dict[int, int] = {}
    for agent in range(len(instance.agents)):
        _place(instance, agent, holder, set())
    return {agent: good for good, agent in holder.items()}


def _place(instance: Instance, agent: int, holder: dict[int, int], tried: set[int]) -> bool:
    """Gives her a free good, or one whose holder can be placed elsewhere."""
    for good in instance.relevant[agent]:
        if good not in holder:
            holder[good] = agent
            return True
    for good in instance.relevant[agent]:
        if good not in tried:
            tried.add(good)
            if _place(instance, holder[good], holder, tried):
                holder[good] = agent
                return True
    return False


def lowest_best_matching(instance: Instance, agents: Sequence[int], goods: Goods) -> Matching:
    """Of the matchings with the greatest product, the lowest agent by agent. There must be one for all `agents`.

    Among `n` agents, one of her best `n` goods is always free, so she needs no other.
    """
    options = [list(islice(instance.best_first(agent, goods), len(agents))) for agent in agents]
    if len({hers[0] for hers in options}) == len(agents):
        return {agent: hers[0] for agent, hers in zip(agents, options, strict=True)}
    rows = [instance.singles[agent] for agent in agents]
    # The most that the agents from each place onwards can multiply a product by.
    hopes: list[Number] = [1]
    for row, hers in zip(reversed(rows), reversed(options), strict=True):
        hopes.insert(0, hopes[0] * row[hers[0]])
    best: tuple[int, ...] = ()
    greatest: Number = 0
    unfinished: list[tuple[Number, tuple[int, ...]]] = [(1, ())]
    while unfinished:
        product, taken = unfinished.pop()
        place = len(taken)
        hope = product * hopes[place]
        if hope < greatest or (hope == greatest and taken > best):
            continue
        if place == len(agents):
            greatest, best = product, taken
            continue
        for good in reversed(options[place]):
            if good not in taken:
                unfinished.append((product * rows[place][good], (*taken, good)))
    return dict(zip(agents, best, strict=True))
