"""Questions that take a search of all allocations: which are EFX, and whether any beats a given one."""

from __future__ import annotations

import math
from collections.abc import Callable, Collection, Iterator
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

from engine.allocations.fairness import Verdict
from engine.allocations.state import State
from engine.errors import InputError, quoted
from engine.exact.goods import Goods
from engine.exact.numbers import Number, short_text
from engine.instances.instance import Instance
from engine.instances.wording import Witness, goods_text

if TYPE_CHECKING:
    from engine.searching.dealer import Dealer, Deals

MOST_SEARCHED_GOODS = 14
MOST_SEARCHED_AGENTS = 12
MAX_ALLOCATIONS = 2_000_000_000
#: How many allocations are kept as examples. The counts and the best ones cover all.
KEPT = 1_000
#: What a search can be narrowed to, and what each means.
FILTERS = {
    "pareto-optimal": "no allocation is better for somebody and worse for nobody",
    "orientation": "each good goes to someone who values it",
    "nobody-worse-off": "nobody is worse off than in the given allocation",
    "dominating": "nobody is worse off than in the given allocation, and somebody is better off",
}
_SIEVED_AT_ONCE = 200  # Pareto optimality is a search for each allocation, so report between small lots

Bundles = tuple[Goods, ...]


@dataclass(frozen=True)
class Survey:
    """The EFX allocations that pass the filters. `State(instance, bundles)` makes a state of any of them."""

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
    #: How many leave nobody worse off, whether or not anybody gains.
    nobody_worse_off: int = 0
    #: What was asked.
    only: tuple[str, ...] = ()
    weak: bool = False

    @property
    def sought(self) -> str:
        """What `efx` counts, in words."""
        named = {"pareto-optimal": "Pareto optimal", "orientation": "orientations"}
        words = (named.get(name, name.replace("nobody-worse-off", "worse for nobody")) for name in self.only)
        return " and ".join(["weakly EFX" if self.weak else "EFX", *words])


def allocation_count(instance: Instance, complete: bool) -> int:
    """Refuses what is too large to search."""
    agents, goods = len(instance.agents), len(instance.goods)
    if goods > MOST_SEARCHED_GOODS or agents > MOST_SEARCHED_AGENTS:
        limit = f"at most {MOST_SEARCHED_AGENTS} agents and {MOST_SEARCHED_GOODS} goods"
        raise InputError(f"{agents} agents and {goods} goods are too many to search: it takes {limit}.")
    total: int = (agents + (not complete)) ** goods
    if total > MAX_ALLOCATIONS:
        raise InputError(f"There are {total:,} allocations, too many to search: the limit is {MAX_ALLOCATIONS:,}.")
    return total


def search(
    state: State,
    complete: bool = True,
    progress: Callable[[Survey], bool | None] | None = None,
    *,
    only: str | Collection[str] = (),
    weak: bool = False,
) -> Survey:
    """Searches the complete allocations, or the partial ones as well. `progress` may return True to stop.

    `only` names filters. With `weak`, an agent may drop only goods that she values.

    >>> search(State(Instance([[1, 1, 2], [1, 1, 2]]))).efx
    2
    >>> state = State(Instance([[2, 1, 0], [2, 0, 1]]))
    >>> search(state, only="pareto-optimal").efx, search(state, only="pareto-optimal", weak=True).efx
    (0, 2)
    """
    from engine.searching.dealer import Dealer  # only now, as it needs NumPy

    asked = [only] if isinstance(only, str) else list(only)
    for name in asked:
        if name not in FILTERS:
            raise InputError(f"There is no filter {quoted(name)}. Choose from {', '.join(FILTERS)}.")
    filters = tuple(name for name in FILTERS if name in asked)
    survey = Survey(allocation_count(state.instance, complete), only=filters, weak=weak)
    dealer = Dealer(state.instance)
    for deals, done in _passing(dealer, state, complete, survey):
        survey = replace(_tally(survey, dealer, deals, state) if deals.size else survey, done=min(done, 0.999))
        if progress and progress(survey):
            return survey
    return replace(survey, done=1.0)


def pareto_optimal(state: State) -> Verdict:
    """Whether no allocation, fair or not, is better for somebody and worse for nobody.

    A failure's witness has the fact `bundles`: a complete allocation that beats this one.

    >>> print(pareto_optimal(State(Instance([[2, 1], [1, 2]]), [["g2"], ["g1"]])).witness)
    The allocation {g1} {g2} beats it, with values (2, 2) against (1, 1).
    """
    from engine.searching.dealer import Dealer, as_bundles

    allocation_count(state.instance, complete=True)
    dealer = Dealer(state.instance)
    better = dealer.better_than(dealer.places_of(state.bundles))
    if better is None:
        return Verdict("Pareto optimal", True)
    (bundles,) = as_bundles(better)
    text = "The allocation {held:text} beats it, with values {new:text} against {old:text}."
    new, old = values_text(state.instance, bundles), values_text(state.instance, state.bundles)
    witness = Witness(state, text, bundles=bundles, held=bundles_text(state.instance, bundles), new=new, old=old)
    return Verdict("Pareto optimal", False, witness)


def own_values(instance: Instance, bundles: Bundles) -> list[Number]:
    return [instance.value(agent, bundle) for agent, bundle in enumerate(bundles)]


def values_text(instance: Instance, bundles: Bundles) -> str:
    return f"({', '.join(map(short_text, own_values(instance, bundles)))})"


def bundles_text(instance: Instance, bundles: Bundles) -> str:
    return " ".join(goods_text(instance, bundle, whole=True) for bundle in bundles)


def _passing(dealer: Dealer, given: State, complete: bool, asked: Survey) -> Iterator[tuple[Deals, float]]:
    from engine.searching.dealer import Conditions, ParetoSieve, dominates

    current, allowed = dealer.places_of(given.bundles), None
    if {"nobody-worse-off", "dominating"}.intersection(asked.only):
        allowed = dealer.own >= current
    if "orientation" in asked.only:
        allowed = dealer.all_valued() if allowed is None else allowed & dealer.all_valued()
    sieve, began = ParetoSieve(dealer), 0.0
    for deals, done in dealer.deals(Conditions(complete, allowed, dealer.less_a_good(asked.weak))):
        if deals.size and "dominating" in asked.only:
            deals = deals[:, dominates(dealer.places(deals), current)]
        if deals.size and "pareto-optimal" in asked.only:
            for first in range(0, deals.shape[1], _SIEVED_AT_ONCE):
                lot = deals[:, first : first + _SIEVED_AT_ONCE]
                yield lot[:, sieve.unbeaten(lot)], began + (done - began) * first / deals.shape[1]
        else:
            yield deals, done
        began = done


def _tally(survey: Survey, dealer: Dealer, deals: Deals, given: State) -> Survey:
    import numpy as np

    from engine.searching.dealer import as_bundles, dominates

    places, current = dealer.places(deals), dealer.places_of(given.bundles)
    dominating = np.flatnonzero(dominates(places, current))
    # Floats only pick the candidates for the best product; exact products decide.
    logs = dealer.logs[places].sum(axis=0)
    near = np.flatnonzero(logs >= logs.max() - 1e-9) if np.isfinite(logs.max()) else np.zeros(1, dtype=int)
    near = near[np.unique(places[:, near], axis=1, return_index=True)[1]]

    def best(known: Bundles | None, rivals: Deals, merit: Callable[[list[Number]], Number]) -> Bundles:
        candidates = (known, *as_bundles(rivals)) if known else as_bundles(rivals)
        return max(candidates, key=lambda bundles: merit(own_values(given.instance, bundles)))

    room = KEPT - len(survey.dominating_examples)
    return replace(
        survey,
        efx=survey.efx + deals.shape[1],
        dominating=survey.dominating + len(dominating),
        nobody_worse_off=survey.nobody_worse_off + int((places >= current).all(axis=0).sum()),
        examples=survey.examples + as_bundles(deals[:, : KEPT - len(survey.examples)]),
        dominating_examples=survey.dominating_examples + as_bundles(deals[:, dominating[:room]]),
        best_for_poorest=best(survey.best_for_poorest, deals[:, [places.min(axis=0).argmax()]], min),
        best_nash=best(survey.best_nash, deals[:, near], math.prod),
    )
