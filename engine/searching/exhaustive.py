"""Questions that take a search of all allocations: which are fair, and whether any beats a given one."""

from __future__ import annotations

import math
import re
from collections.abc import Callable, Collection, Iterator
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

from engine.allocations.fairness import Verdict, alpha_of, worst_strong_envy
from engine.allocations.state import State
from engine.errors import InputError, quoted
from engine.exact.goods import Goods
from engine.exact.numbers import HALF_SQRT2, PHI_MINUS_1, Number, Surd, Threshold, full_text, parse_number, short_text
from engine.instances.instance import Instance
from engine.instances.wording import Witness, goods_text

if TYPE_CHECKING:
    from engine.searching.dealer import BySet, Dealer, Deals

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
_NAMED_ALPHAS = {"√2/2": HALF_SQRT2, "1/√2": HALF_SQRT2, "φ-1": PHI_MINUS_1, "1/φ": PHI_MINUS_1}

Bundles = tuple[Goods, ...]


@dataclass(frozen=True)
class Survey:
    """The fair allocations that pass the filters. `State(instance, bundles)` makes a state of any of them."""

    total: int
    #: The share of the search that is done: 1 unless it was stopped.
    done: float = 0.0
    #: How many are fair: EFX, unless `alpha` or `ef2x` asked for less.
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
    alpha: Threshold = 1
    ef2x: bool = False
    #: The greatest α ≤ 1 for which some allocation that passes the filters is α-EFX, and such an allocation. They are
    #: None if nothing passes. This is a search of its own, after the counts, and a share of it is done.
    best_alpha: Number | None = None
    best_for_alpha: Bundles | None = None
    best_alpha_done: float = 0.0

    @property
    def notion(self) -> str:
        """What counts as fair, in words."""
        share = "" if self.alpha == 1 else f"({full_text(self.alpha)})-"
        return f"{'weakly ' * self.weak}{share}{'EF2X' if self.ef2x else 'EFX'}"

    @property
    def status(self) -> tuple[str, float]:
        """What the search is doing, and the share of that which is done."""
        if self.done < 1:
            return f"{self.efx:,} so far", self.done
        return "Looking for the best α", self.best_alpha_done

    @property
    def alpha_sentence(self) -> str:
        among = "the allocations that pass the filters" if self.only else "all the allocations searched"
        if self.best_alpha is None:
            return "No allocation passes the filters." if self.best_alpha_done == 1 else "The best α is not yet known."
        bound = "" if self.best_alpha_done == 1 else "at least "
        return f"Among {among}, counted or not, the best α for α-EFX is {bound}{short_text(self.best_alpha)}."

    @property
    def sought(self) -> str:
        """What `efx` counts, in words."""
        named = {"pareto-optimal": "Pareto optimal", "orientation": "orientations"}
        words = (named.get(name, name.replace("nobody-worse-off", "worse for nobody")) for name in self.only)
        return " and ".join([self.notion, *words])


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
    alpha: object = 1,
    ef2x: bool = False,
) -> Survey:
    """Searches the complete allocations, or the partial ones as well. `progress` may return True to stop.

    `only` names filters. With `weak`, an agent may drop only goods that she values. With `alpha`, she need only have
    that share of what is left, and with `ef2x`, two goods are dropped.

    >>> search(State(Instance([[1, 1, 2], [1, 1, 2]]))).efx
    2
    >>> state = State(Instance([[2, 1, 0], [2, 0, 1]]))
    >>> search(state, only="pareto-optimal").efx, search(state, only="pareto-optimal", weak=True).efx
    (0, 2)
    >>> search(state, only="pareto-optimal", alpha="1/2").efx, search(state, only="pareto-optimal").best_alpha
    (2, Fraction(1, 2))
    """
    from engine.searching.dealer import Dealer  # only now, as it needs NumPy

    asked = [only] if isinstance(only, str) else list(only)
    for name in asked:
        if name not in FILTERS:
            raise InputError(f"There is no filter {quoted(name)}. Choose from {', '.join(FILTERS)}.")
    filters = tuple(name for name in FILTERS if name in asked)
    total = allocation_count(state.instance, complete)
    survey = Survey(total, only=filters, weak=weak, alpha=parse_alpha(alpha), ef2x=ef2x)
    dealer = Dealer(state.instance)
    counts = _counts(dealer, state, complete, survey)
    for survey in counts:
        if progress and progress(survey):
            return survey
    best_alphas = _best_alphas(dealer, state, complete, replace(survey, done=1.0))
    for survey in best_alphas:
        if survey.best_alpha == 1:
            break
        if progress and progress(survey):
            return survey
    return replace(survey, best_alpha_done=1.0)


def fair_allocations(state: State, only: str) -> tuple[Bundles, ...]:
    """The `examples` of `search`, without its search for the best α."""
    from engine.searching.dealer import Dealer

    *_, survey = _counts(Dealer(state.instance), state, True, Survey(0, only=(only,)))
    return survey.examples


def parse_alpha(raw: object) -> Threshold:
    """A number above 0 and at most 1, or one of the two irrational guarantees by name.

    >>> parse_alpha("0.9"), parse_alpha("1/sqrt2").name
    (Fraction(9, 10), '√2/2')
    """
    spelled = re.sub(r"[\s()]", "", str(raw)).replace("sqrt", "√").replace("phi", "φ").replace("−", "-")
    try:
        alpha = raw if isinstance(raw, Surd) else _NAMED_ALPHAS.get(spelled) or parse_number(raw)
    except InputError as error:
        raise InputError(f"α: {error}. Give a number such as 0.9 or 2/3, or 1/sqrt2 or phi-1.") from None
    if not (alpha > 0 and alpha <= 1):
        raise InputError(f"α must be above 0 and at most 1, but it is {full_text(alpha)}.")
    return alpha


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


def _counts(dealer: Dealer, given: State, complete: bool, survey: Survey) -> Iterator[Survey]:
    for deals, done in _passing(dealer, given, complete, survey):
        survey = replace(_tally(survey, dealer, deals, given) if deals.size else survey, done=min(done, 0.999))
        yield survey


def _best_alphas(dealer: Dealer, given: State, complete: bool, survey: Survey) -> Iterator[Survey]:
    """The fair allocations give a first answer. If one is EFX, that is the end of it."""
    from engine.searching.best_alpha import improvements

    def alpha(bundles: Bundles) -> Number:
        return alpha_of(worst_strong_envy(State(given.instance, bundles)))

    best = max(filter(None, [survey.best_nash, survey.best_for_poorest]), key=alpha, default=None)
    yield (survey := replace(survey, best_alpha=alpha(best) if best else None, best_for_alpha=best))
    floor = dealer.places_of(given.bundles) if "dominating" in survey.only else None
    allowed, undominated = _allowed(dealer, given, survey.only), "pareto-optimal" in survey.only
    for found, done in improvements(dealer, complete, allowed, floor, undominated, survey.best_alpha):
        if found:
            survey = replace(survey, best_alpha=found[0], best_for_alpha=found[1])
        yield replace(survey, best_alpha_done=min(done, 0.999))


def _allowed(dealer: Dealer, given: State, only: Collection[str]) -> BySet | None:
    allowed = None
    if {"nobody-worse-off", "dominating"}.intersection(only):
        allowed = dealer.own >= dealer.places_of(given.bundles)
    if "orientation" in only:
        allowed = dealer.all_valued() if allowed is None else allowed & dealer.all_valued()
    return allowed


def _passing(dealer: Dealer, given: State, complete: bool, asked: Survey) -> Iterator[tuple[Deals, float]]:
    from engine.searching.dealer import Conditions, ParetoSieve, dominates

    current, sieve, began = dealer.places_of(given.bundles), ParetoSieve(dealer), 0.0
    envied_at = dealer.share_of(dealer.left_after(2 if asked.ef2x else 1, asked.weak), asked.alpha)
    for deals, done in dealer.deals(Conditions(complete, _allowed(dealer, given, asked.only), envied_at)):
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
