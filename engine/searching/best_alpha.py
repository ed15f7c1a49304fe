"""Finds the allocation that is α-EFX for the greatest α. Once one is known, only better ones are dealt."""

from collections.abc import Iterator
from fractions import Fraction
from itertools import permutations
from typing import Any

import numpy as np
from numpy.typing import NDArray

from engine.exact.goods import Goods
from engine.exact.numbers import Number
from engine.searching.dealer import BySet, Conditions, Dealer, Deals, ParetoSieve, as_bundles, dominates

Found = tuple[Number, tuple[Goods, ...]]
_SIEVED_AT_ONCE = 50


def improvements(
    dealer: Dealer,
    complete: bool,
    allowed: BySet | None,
    to_dominate: NDArray[Any] | None,
    pareto_optimal: bool,
    known: Number | None,
) -> Iterator[tuple[Found | None, float]]:
    """Reports often: an allocation that beats `known` and all before it, if there is one, and the share that is done.

    The allocations are those that are `allowed`, dominate the column of places `to_dominate` if that is given, and
    are Pareto optimal if that is asked.
    """
    left, sieve, began = dealer.left_after(1), ParetoSieve(dealer), 0.0
    # The dealer reads this table as it goes, so raising it in place prunes the rest of the search.
    bar = np.zeros_like(left) if known is None else dealer.share_of(left, known, strictly=True)
    for deals, done in dealer.deals(Conditions(complete, allowed, bar)):
        if deals.size and to_dominate is not None:
            deals = deals[:, dominates(dealer.places(deals), to_dominate)]
        if deals.size:
            deals = _fairest_first(dealer, left, sieve.not_yet_beaten(_clearing(dealer, bar, deals)))
        while deals.size:
            lot, deals = np.hsplit(deals, [_SIEVED_AT_ONCE if pareto_optimal else 1])
            passing, found = lot[:, sieve.unbeaten(lot)] if pareto_optimal else lot, None
            if passing.size:
                found = _alpha(dealer, left, passing[:, 0]), as_bundles(passing[:, :1])[0]
                bar[:] = dealer.share_of(left, found[0], strictly=True)
                deals = _clearing(dealer, bar, np.hstack([passing[:, 1:], deals]))
            yield found, began
        yield None, (began := done)


def _clearing(dealer: Dealer, bar: BySet, deals: Deals) -> Deals:
    for agent, other in permutations(range(len(deals)), 2):
        deals = deals[:, dealer.own[agent][deals[agent]] >= bar[agent][deals[other]]]
    return deals


def _fairest_first(dealer: Dealer, left: BySet, deals: Deals) -> Deals:
    """By floats, which only choose the order. The exact bar decides."""
    logs, least = dealer.logs, np.zeros(deals.shape[1])
    for agent, other in permutations(range(len(deals)), 2):
        rest = left[agent][deals[other]]
        own = logs[dealer.own[agent][deals[agent]]]
        least = np.minimum(least, np.subtract(own, logs[rest], out=np.zeros_like(least), where=rest > 0))
    return deals[:, np.argsort(-least, kind="stable")]


def _alpha(dealer: Dealer, left: BySet, deal: NDArray[Any]) -> Number:
    pairs = ((dealer.own[i][deal[i]], left[i][deal[j]]) for i, j in permutations(range(len(deal)), 2))
    return min((Fraction(dealer.scale[own], dealer.scale[rest]) for own, rest in pairs if own < rest), default=1)
