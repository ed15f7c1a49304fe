"""The pool, split by type. A good's type is the set of agents it is relevant to, counting those who have left."""

from __future__ import annotations

from engine.allocations.state import State
from engine.exact.goods import Goods, from_bits, members
from engine.exact.numbers import Number

Type = tuple[int, ...]


class PoolByType:
    """What each type's pool goods are worth to its agents, updated from an earlier pool."""

    def __init__(self, state: State, earlier: PoolByType | None) -> None:
        instance = state.instance
        admirers = instance.admirers
        self.pool = state.pool
        if earlier is None:
            self._of_type: dict[Type, int] = {}
            for good, kind in enumerate(admirers):
                self._of_type[kind] = self._of_type.get(kind, 0) | 1 << good
            #: For each agent, the worth to her of each of her types.
            self.worths: list[dict[Type, Number]] = [{} for _ in instance.agents]
            #: For each agent, the greatest of those.
            self.best: list[Number] = [0] * len(instance.agents)
            changed = set(self._of_type)
        else:
            self._of_type, self.worths, self.best = earlier._of_type, earlier.worths.copy(), earlier.best.copy()
            changed = {admirers[good] for good in members(state.pool.bits ^ earlier.pool.bits)}
        touched = set().union(*changed)
        for agent in touched:
            self.worths[agent] = self.worths[agent].copy()
        for kind in changed:
            goods = self.goods(kind)
            for agent in kind:
                self.worths[agent][kind] = instance.value(agent, goods) if goods.bits else 0
        for agent in touched:
            self.best[agent] = max(self.worths[agent].values())

    def goods(self, kind: Type) -> Goods:
        return from_bits(self._of_type[kind] & self.pool.bits)


def pool_by_type(state: State) -> PoolByType:
    def update(earlier: PoolByType | None) -> PoolByType:
        return earlier if earlier and earlier.pool.bits == state.pool.bits else PoolByType(state, earlier)

    return state.cache.updated("pool by type", update)


def bundle_type(state: State, agent: int) -> Type:
    """The type of her last good, which is the type of them all while the invariant holds."""
    bits = state.bundles[agent].bits
    return state.instance.admirers[bits.bit_length() - 1] if bits else ()
