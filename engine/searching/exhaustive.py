"""Searches all allocations of a small instance for the EFX ones.

Bundles are dealt one agent at a time, many partial deals at once, and a deal is dropped as soon as two of its bundles
break EFX. Values are replaced by their places in sorted order, so NumPy compares them exactly.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import TYPE_CHECKING, Any

from engine.allocations.state import State
from engine.errors import InputError
from engine.exact.goods import Goods, from_bits
from engine.exact.numbers import Number, log10
from engine.instances.instance import Instance

if TYPE_CHECKING:
    from numpy.typing import NDArray

MAX_GOODS = 14
MAX_AGENTS = 12
MAX_ALLOCATIONS = 2_000_000_000
#: How many allocations are kept as examples. The counts and the best ones cover all.
KEPT = 1_000
_CHUNK = 200_000

Bundles = tuple[Goods, ...]


@dataclass(frozen=True)
class Survey:
    """The EFX allocations found. `State(instance, bundles)` makes a state of any of them."""

    total: int
    #: The share of the search that is done: 1 unless it was stopped.
    done: float = 0.0
    efx: int = 0
    #: How many leave nobody worse off than the given allocation, and somebody better off.
    dominating: int = 0
    examples: tuple[Bundles, ...] = ()
    dominating_examples: tuple[Bundles, ...] = ()
    best_for_poorest: Bundles | None = None
    best_nash: Bundles | None = None


def allocation_count(instance: Instance, complete: bool) -> int:
    """Refuses what is too large to search."""
    agents, goods = len(instance.agents), len(instance.goods)
    if goods > MAX_GOODS or agents > MAX_AGENTS:
        limit = f"at most {MAX_AGENTS} agents and {MAX_GOODS} goods"
        raise InputError(f"{agents} agents and {goods} goods are too many to search: it takes {limit}.")
    total: int = (agents + (not complete)) ** goods
    if total > MAX_ALLOCATIONS:
        raise InputError(f"There are {total:,} allocations, too many to search: the limit is {MAX_ALLOCATIONS:,}.")
    return total


def search(state: State, complete: bool = True, progress: Callable[[Survey], bool | None] | None = None) -> Survey:
    """Searches the complete allocations, or the partial ones as well. `progress` may return True to stop.

    >>> search(State(Instance([[1, 1, 2], [1, 1, 2]]))).efx
    2
    """
    survey = Survey(allocation_count(state.instance, complete))
    dealer = _Dealer(state.instance, complete)
    for deals, done in dealer.efx_deals():
        survey = replace(dealer.tally(survey, deals, state) if deals.size else survey, done=min(done, 0.999))
        if progress and progress(survey):
            return survey
    return replace(survey, done=1.0)


class _Dealer:
    """A deal is a column of bit masks, one row for each agent dealt to so far."""

    def __init__(self, instance: Instance, complete: bool) -> None:
        import numpy as np

        self._instance, self._complete, self._agents = instance, complete, len(instance.agents)
        sets = np.arange(1 << len(instance.goods), dtype=np.int32)
        worths = [instance.worth(from_bits(bits)) for bits in sets.tolist()]
        self._scale: list[Number] = sorted({value for worth in worths for value in worth})
        places = {value: place for place, value in enumerate(self._scale)}
        self._logs = np.array([log10(value) for value in self._scale])
        self._own = np.array([[places[value] for value in row] for row in zip(*worths, strict=True)], dtype=np.int32)
        self._less_a_good = np.zeros_like(self._own)
        subsets = [np.zeros(1, dtype=np.int32)]
        for good in range(len(instance.goods)):
            holding = sets[sets >> good & 1 == 1]
            self._less_a_good[:, holding] = np.maximum(self._less_a_good[:, holding], self._own[:, holding ^ 1 << good])
            subsets += [np.concatenate([some, some | 1 << good]) for some in subsets]
        self._subsets, self._counts = np.concatenate(subsets), np.array([len(some) for some in subsets])
        self._starts = np.cumsum(self._counts) - self._counts

    def efx_deals(self) -> Iterator[tuple[NDArray[Any], float]]:
        """Batches of whole deals, each with the share of the search that is then done."""
        import numpy as np

        yield from self._extend(np.zeros((0, 1), dtype=np.int32), 0.0, 1.0)

    def _extend(self, deals: NDArray[Any], begin: float, end: float) -> Iterator[tuple[NDArray[Any], float]]:
        import numpy as np

        agent = len(deals)
        if agent == self._agents or not deals.shape[1]:
            yield deals, end
            return
        free = self._instance.everything.bits - deals.sum(axis=0)
        takes_all = self._complete and agent == self._agents - 1
        counts = np.ones_like(free) if takes_all else self._counts[free]
        # Progress is weighed by the number of allocations that each deal could still become.
        sizes = np.cumsum(float(self._agents - agent + (not self._complete)) ** np.log2(self._counts[free]))
        shares = np.concatenate([[begin], begin + (end - begin) * sizes / sizes[-1]])
        cuts = [0, *(np.flatnonzero(np.diff(np.cumsum(counts) // _CHUNK)) + 1).tolist(), len(free)]
        for low, high in pairwise(cuts):
            some = counts[low:high]
            parents = np.repeat(np.arange(low, high), some)
            offsets = np.arange(len(parents)) - np.repeat(np.cumsum(some) - some, some)
            bundles = free[parents] if takes_all else self._subsets[self._starts[free[parents]] + offsets]
            for other, held in enumerate(deals):
                theirs = held[parents]
                fair = self._own[agent][bundles] >= self._less_a_good[agent][theirs]
                fair &= self._own[other][theirs] >= self._less_a_good[other][bundles]
                parents, bundles = parents[fair], bundles[fair]
            yield from self._extend(np.vstack([deals[:, parents], bundles]), float(shares[low]), float(shares[high]))

    def tally(self, survey: Survey, deals: NDArray[Any], given: State) -> Survey:
        import numpy as np

        places = np.take_along_axis(self._own, deals, axis=1)
        current = self._own[range(self._agents), [bundle.bits for bundle in given.bundles]][:, None]
        dominating = np.flatnonzero((places >= current).all(axis=0) & (places > current).any(axis=0))
        # Floats only pick the candidates for the best product; exact products decide.
        logs = self._logs[places].sum(axis=0)
        near = np.flatnonzero(logs >= logs.max() - 1e-9) if np.isfinite(logs.max()) else np.zeros(1, dtype=int)
        near = near[np.unique(places[:, near], axis=1, return_index=True)[1]]

        def listed(columns: Any) -> tuple[Bundles, ...]:
            return tuple(tuple(map(from_bits, deal)) for deal in deals[:, columns].T.tolist())

        def best(known: Bundles | None, columns: Any, merit: Callable[[Iterator[Number]], Number]) -> Bundles:
            candidates = (known, *listed(columns)) if known else listed(columns)
            return max(candidates, key=lambda bundles: merit(map(self._instance.value, range(self._agents), bundles)))

        room = KEPT - len(survey.dominating_examples)
        return replace(
            survey,
            efx=survey.efx + deals.shape[1],
            dominating=survey.dominating + len(dominating),
            examples=survey.examples + listed(slice(KEPT - len(survey.examples))),
            dominating_examples=survey.dominating_examples + listed(dominating[:room]),
            best_for_poorest=best(survey.best_for_poorest, [places.min(axis=0).argmax()], min),
            best_nash=best(survey.best_nash, near, math.prod),
        )
