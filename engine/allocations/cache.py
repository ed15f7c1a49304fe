"""What all the states of one run share: the last graphs, ranks and sums, from which the next are updated.

No result depends on which those were. Rules need none of this: they ask a `State`.
"""

from collections.abc import Callable, Hashable, Iterable, Sequence
from itertools import compress
from operator import is_not, ne
from typing import Any, Generic, TypeVar

from engine.allocations.graph import OUT_OF_REACH, Graph
from engine.allocations.ranks import Ranks
from engine.exact.goods import NOTHING, Goods
from engine.exact.numbers import Threshold, Worth
from engine.instances.instance import Instance

T = TypeVar("T")


class OnDemand(Generic[T]):
    """Like `functools.cached_property`, whose lock before Python 3.12 is slow and shared by all instances."""

    def __init__(self, compute: Callable[[Any], T]) -> None:
        self._compute = compute
        self.__doc__ = compute.__doc__

    def __get__(self, state: Any, owner: type | None = None) -> T:
        if state is None:
            return self  # type: ignore[return-value]
        value = state.__dict__[self._compute.__name__] = self._compute(state)
        return value


class RunCache:
    def __init__(self, instance: Instance) -> None:
        self._instance = instance
        self._pool: tuple[Goods, Worth] = (NOTHING, ())
        self._graphs: dict[Threshold, tuple[Worth, Sequence[int], Graph]] = {}
        self._ranks: Ranks | None = None
        self._less_a_good: tuple[Sequence[Any], list[Any]] = ([None] * len(instance.agents),) * 2
        self._covet_graph: Graph | None = None
        self._others: dict[Hashable, Any] = {}

    def updated(self, key: Hashable, update: Callable[[Any], T]) -> T:
        """`update(earlier)`, where `earlier` is what it last returned under this key, or None."""
        self._others[key] = result = update(self._others.get(key))
        return result

    def pool_worth(self, pool: Goods) -> Worth:
        worth = self._instance.worth(pool, *self._pool)
        self._pool = (pool, worth)
        return worth

    def graph(self, beta: Threshold, worths: Sequence[Worth], values: Worth, active: Sequence[int]) -> Graph:
        old_values, old_active, earlier = self._graphs.get(beta, ((), None, None))
        changed: Iterable[int] = active
        bars: list[Any] = [OUT_OF_REACH] * len(values)
        if earlier and old_active is active:
            bars = list(earlier.bars)
            differing = compress(range(len(bars)), map(ne, values, old_values))
            changed = [agent for agent in differing if bars[agent] is not OUT_OF_REACH]
        for agent in changed:
            bars[agent] = self._instance.bar(beta * values[agent])
        graph = Graph(worths, active, bars, earlier)
        self._graphs[beta] = (values, active, graph)
        return graph

    def ranks(self, worths: Sequence[Worth], active: Sequence[int]) -> Ranks:
        self._ranks = ranks = Ranks(worths, active, self._ranks)
        return ranks

    def strong_covet_graph(
        self, bundles: Sequence[Goods], worths: Sequence[Worth], active: Sequence[int], bars: Sequence[Any]
    ) -> Graph:
        old_worths, lessened = self._less_a_good
        lessened = lessened.copy()
        for agent in compress(range(len(worths)), map(is_not, worths, old_worths)):
            lessened[agent] = self._instance.worth_less_a_good(bundles[agent], worths[agent])
        self._less_a_good = (worths, lessened)
        self._covet_graph = graph = Graph(lessened, active, bars, self._covet_graph)
        return graph
