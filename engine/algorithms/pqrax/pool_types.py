"""The pool, split by type. A good's type is the set of agents it is relevant to, counting those who have left."""

from __future__ import annotations

from collections import defaultdict

from engine.allocations.state import State
from engine.exact.goods import Goods, members
from engine.exact.numbers import Number

Type = tuple[int, ...]


class PoolByType:
    """What each type's pool goods are worth to its agents, updated from an earlier pool."""

    def __init__(self, state: State, earlier: PoolByType | None) -> None:
        instance = state.instance
        self._pool = state.pool
        if earlier is None:
            listed = defaultdict(list)
            for good, kind in enumerate(instance.admirers):
                listed[kind].append(good)
            self._of_type: dict[Type, Goods] = {kind: Goods(goods) for kind, goods in listed.items()}
            #: For each agent, the worth to her of each of her types.
            self.worths: list[dict[Type, Number]] = [{} for _ in instance.agents]
            #: For each agent, the greatest of those.
            self.best: list[Number] = [0] * len(instance.agents)
            changed = set(listed)
        else:
            self._of_type, self.worths, self.best = earlier._of_type, earlier.worths.copy(), earlier.best.copy()
            changed = {instance.admirers[good] for good in members(state.pool.bits ^ earlier._pool.bits)}
        touched = {agent for kind in changed for agent in kind}
        for agent in touched:
            self.worths[agent] = self.worths[agent].copy()
        for kind in changed:
            goods = self.goods(kind)
            for agent in kind:
                self.worths[agent][kind] = instance.value(agent, goods)
        for agent in touched:
            self.best[agent] = max(self.worths[agent].values())

    def goods(self, kind: Type) -> Goods:
        return self._of_type[kind] & self._pool


def pool_by_type(state: State) -> PoolByType:
    return state.cache.updated("pool by type", lambda earlier: PoolByType(state, earlier))


def bundle_type(state: State, agent: int) -> Type:
    """The type of her last good, which is the type of them all while the invariant holds."""
    bits = state.bundles[agent].bits
    return state.instance.admirers[bits.bit_length() - 1] if bits else ()
