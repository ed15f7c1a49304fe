"""Deals all allocations of a small instance that meet some conditions.

Bundles are dealt one agent at a time, many partial deals at once, and a deal is dropped as soon as it breaks a
condition. Values are replaced by their places in sorted order, so NumPy compares them exactly.
"""

from __future__ import annotations

from collections.abc import Iterator
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from engine.exact.goods import Goods, from_bits
from engine.exact.numbers import Number, Threshold, log10
from engine.instances.instance import Instance

#: A deal is a column of bit masks, one row for each agent dealt to so far.
Deals = NDArray[Any]
#: For each agent and each set of goods, something about that set as she sees it.
BySet = NDArray[Any]
_CHUNK = 200_000


class Conditions(NamedTuple):
    complete: bool
    #: Which sets each agent may hold.
    allowed: BySet | None = None
    #: The place that an agent's own bundle must reach if another holds the set.
    envied_at: BySet | None = None


class Dealer:
    def __init__(self, instance: Instance) -> None:
        self._instance, self._agents = instance, len(instance.agents)
        self._sets = np.arange(1 << len(instance.goods), dtype=np.int32)
        worths = [instance.worth(from_bits(bits)) for bits in self._sets.tolist()]
        scale: list[Number] = sorted({value for worth in worths for value in worth})
        places = {value: place for place, value in enumerate(scale)}
        #: The value at each place, and its logarithm.
        self.scale = scale
        self.logs = np.array([log10(value) for value in scale])
        self.own = np.array([[places[value] for value in row] for row in zip(*worths, strict=True)], dtype=np.int32)
        subsets = [np.zeros(1, dtype=np.int32)]
        for good in range(len(instance.goods)):
            subsets += [np.concatenate([some, some | 1 << good]) for some in subsets]
        self._subsets, self._counts = np.concatenate(subsets), np.array([len(some) for some in subsets])
        self._starts = np.cumsum(self._counts) - self._counts

    def left_after(self, dropped: int, valued_only: bool = False) -> BySet:
        """The most that a set is worth with this many goods dropped."""
        left = self.own
        for _ in range(dropped):
            before, left = left, np.zeros_like(left)
            for good in range(len(self._instance.goods)):
                holding = self._sets[self._sets >> good & 1 == 1]
                drops = np.array([[good in relevant or not valued_only] for relevant in self._instance.relevant])
                left[:, holding] = np.maximum(left[:, holding], before[:, holding ^ 1 << good] * drops)
        return left

    def share_of(self, places: BySet, share: Threshold, strictly: bool = False) -> BySet:
        """For each of the places, the first whose value reaches `share` of its own, or `strictly` passes it.

        Nobody envies a set that is worth 0, so the place of 0 stays as it is.
        """
        if share == 1 and not strictly:
            return places
        reaching, scale, at = np.zeros(len(self.scale), dtype=np.int32), self.scale, 0
        for place in np.unique(places[places > 0]).tolist():
            bar = share * scale[place]
            while at < len(scale) and (bar >= scale[at] if strictly else bar > scale[at]):
                at += 1
            reaching[place] = at
        return reaching[places]

    def all_valued(self) -> BySet:
        return np.array([self._sets & relevant.bits == self._sets for relevant in self._instance.relevant])

    def places(self, deals: Deals) -> NDArray[Any]:
        """Each agent's value for her own bundle."""
        return np.take_along_axis(self.own, deals, axis=1)

    def places_of(self, bundles: tuple[Goods, ...]) -> NDArray[Any]:
        return self.places(np.array([[bundle.bits] for bundle in bundles]))

    def deals(self, conditions: Conditions) -> Iterator[tuple[Deals, float]]:
        """Batches of whole deals, each with the share of the search that is then done. A batch may be empty."""
        yield from self._extend(conditions, np.zeros((0, 1), dtype=np.int32), 0.0, 1.0)

    def better_than(self, floor: NDArray[Any]) -> Deals | None:
        """A complete deal that puts nobody below this column of places, and somebody above."""
        for deals, _ in self.deals(Conditions(complete=True, allowed=self.own >= floor)):
            if deals.size and (gains := (self.places(deals) - floor).sum(axis=0)).any():
                return deals[:, [gains.argmax()]]
        return None

    def _extend(self, conditions: Conditions, deals: Deals, begin: float, end: float) -> Iterator[tuple[Deals, float]]:
        agent = len(deals)
        if agent == self._agents or not deals.shape[1]:
            yield deals, end
            return
        complete, allowed, envied_at = conditions
        free = self._instance.everything.bits - deals.sum(axis=0)
        takes_all = complete and agent == self._agents - 1
        counts = np.ones_like(free) if takes_all else self._counts[free]
        # Progress is weighed by the number of allocations that each deal could still become.
        sizes = np.cumsum(float(self._agents - agent + (not complete)) ** np.log2(self._counts[free]))
        shares = np.concatenate([[begin], begin + (end - begin) * sizes / sizes[-1]])
        cuts = [0, *(np.flatnonzero(np.diff(np.cumsum(counts) // _CHUNK)) + 1).tolist(), len(free)]
        for low, high in pairwise(cuts):
            some = counts[low:high]
            parents = np.repeat(np.arange(low, high), some)
            offsets = np.arange(len(parents)) - np.repeat(np.cumsum(some) - some, some)
            bundles = free[parents] if takes_all else self._subsets[self._starts[free[parents]] + offsets]
            if allowed is not None:
                fits = allowed[agent][bundles]
                parents, bundles = parents[fits], bundles[fits]
            if envied_at is not None:
                for other, held in enumerate(deals):
                    theirs = held[parents]
                    fair = self.own[agent][bundles] >= envied_at[agent][theirs]
                    fair &= self.own[other][theirs] >= envied_at[other][bundles]
                    parents, bundles = parents[fair], bundles[fair]
            longer = np.vstack([deals[:, parents], bundles])
            yield from self._extend(conditions, longer, float(shares[low]), float(shares[high]))


def as_bundles(deals: Deals) -> tuple[tuple[Goods, ...], ...]:
    return tuple(tuple(map(from_bits, deal)) for deal in deals.T.tolist())


def dominates(places: NDArray[Any], others: NDArray[Any]) -> NDArray[Any]:
    """Column by column, where either may be a single one."""
    return np.asarray((places >= others).all(axis=0) & (places > others).any(axis=0))


class ParetoSieve:
    """Tells which deals nothing beats. One deal that beats another often beats many, so each is remembered."""

    def __init__(self, dealer: Dealer) -> None:
        self._dealer = dealer
        self._winners = np.zeros((len(dealer.own), 0), dtype=np.int32)
        self._known: dict[bytes, bool] = {}

    def unbeaten(self, deals: Deals) -> NDArray[Any]:
        profiles, which = np.unique(self._dealer.places(deals), axis=1, return_inverse=True)
        return np.array([self._is_unbeaten(profile[:, None]) for profile in profiles.T])[which.ravel()]

    def not_yet_beaten(self, deals: Deals) -> Deals:
        """A quick first pass: without those that a remembered deal beats."""
        places = self._dealer.places(deals)
        for winner in self._winners.T:
            if (beaten := dominates(winner[:, None], places)).any():
                deals, places = deals[:, ~beaten], places[:, ~beaten]
        return deals

    def _is_unbeaten(self, profile: NDArray[Any]) -> bool:
        if dominates(self._winners, profile).any():
            return False
        key = profile.tobytes()
        if key not in self._known:
            better = self._dealer.better_than(profile)
            self._known[key] = better is None
            if better is not None:
                self._winners = np.hstack([self._winners, self._dealer.places(better)])
        return self._known[key]
