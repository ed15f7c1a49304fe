"""What all the states of one run share: the last graphs, ranks and sums, from which the next are updated.

No result depends on which those were. Rules need none of this: they ask a `State`.
"""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from functools import partial
from itertools import compress
from operator import is_not, ne
from typing import TYPE_CHECKING, Any, TypeVar

from engine.allocations.graph import OUT_OF_REACH, Graph
from engine.allocations.ranks import Ranks
from engine.exact.goods import NOTHING, Goods
from engine.exact.numbers import Threshold, Worth, plain
from engine.instances.instance import Instance

if TYPE_CHECKING:
    from engine.allocations.matrix import Lender, WorthMatrix

T = TypeVar("T")

#: With fewer agents, NumPy saves nothing.
MANY_AGENTS = 32


class RunCache:
    """All its numbers are those of `instance.scaled`."""

    def __init__(self, instance: Instance) -> None:
        self._instance, self._scale = instance.scaled, instance.scale
        self._pool: tuple[Goods, Worth] = (NOTHING, ())
        self._graphs: dict[Threshold, tuple[Worth, Sequence[int], Graph]] = {}
        self._ranks: Ranks | None = None
        self._less_a_good: tuple[Sequence[Any], list[Any]] = ([None] * len(instance.agents),) * 2
        self._strong_graphs: dict[Hashable, Graph] = {}
        self._others: dict[Hashable, Any] = {}
        self._matrices: dict[str, WorthMatrix] = {}
        #: How often ranks were worked out, and whether a rule had them worked out while the loop was asking it.
        self.ranks_asked, self.rules_read_ranks = 0, False
        self._in_bulk = len(instance.agents) >= MANY_AGENTS and self._instance.is_integral

    def updated(self, key: Hashable, update: Callable[[Any], T]) -> T:
        """`update(earlier)`, where `earlier` is what it last returned under this key, or None."""
        self._others[key] = result = update(self._others.get(key))
        return result

    def pool_worth(self, pool: Goods) -> Worth:
        worth = self._instance.worth(pool, *self._pool)
        self._pool = (pool, worth)
        return worth

    def graph(self, beta: Threshold, worths: Sequence[Worth], values: Worth, active: Sequence[int]) -> Graph:
        beta = plain(beta)
        old_values, old_active, earlier = self._graphs.get(beta, ((), None, None))
        changed: Iterable[int] = active
        bars: list[Any] = [OUT_OF_REACH] * len(values)
        if earlier and old_active is active:
            bars = list(earlier.bars)
            differing = compress(range(len(bars)), map(ne, values, old_values))
            changed = [agent for agent in differing if bars[agent] is not OUT_OF_REACH]
        for agent in changed:
            bars[agent] = self._instance.bar(beta * values[agent])
        graph = Graph(worths, active, bars, earlier, self._lender("bundles", worths))
        self._graphs[beta] = (values, active, graph)
        return graph

    def ranks(self, worths: Sequence[Worth], active: Sequence[int]) -> Ranks:
        self.ranks_asked += 1
        self._ranks = ranks = Ranks(worths, active, self._ranks, self._scale, self._lender("bundles", worths))
        return ranks

    def strong_graph(
        self,
        key: Hashable,
        bundles: Sequence[Goods],
        worths: Sequence[Worth],
        active: Sequence[int],
        bars: Sequence[Any],
    ) -> Graph:
        """Has `i → j` when `i` values `j`'s bundle, less some good, above her bar. `key` names the kind of bars."""
        old_worths, lessened = self._less_a_good
        lessened = lessened.copy()
        for agent in compress(range(len(worths)), map(is_not, worths, old_worths)):
            lessened[agent] = self._instance.worth_less_a_good(bundles[agent], worths[agent])
        self._less_a_good = (worths, lessened)
        graph = Graph(lessened, active, bars, self._strong_graphs.get(key), self._lender("less a good", lessened))
        self._strong_graphs[key] = graph
        return graph

    def _lender(self, kind: str, worths: Sequence[Worth]) -> Lender | None:
        return partial(self._lent, kind, worths) if self._in_bulk else None

    @contextmanager
    def _lent(self, kind: str, worths: Sequence[Worth]) -> Iterator[WorthMatrix]:
        """A matrix changes in place, so it is out of the cache while in use. Another thread would make its own."""
        from engine.allocations.matrix import WorthMatrix

        matrix = self._matrices.pop(kind, None) or WorthMatrix(len(worths), self._instance.fits_64_bits)
        matrix.update(worths)
        try:
            yield matrix
        finally:
            self._matrices[kind] = matrix
