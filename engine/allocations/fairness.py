"""Fairness checks. They know nothing of the algorithms, and each failure comes with a witness.

A witness's facts are `agent` (who envies), `other` (whom), `dropped` (which goods), `own` and `left` (her values).
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from fractions import Fraction

from engine.allocations.graph import above
from engine.allocations.state import State
from engine.exact.goods import NOTHING, Goods
from engine.exact.numbers import Number, Threshold
from engine.instances.wording import Witness

Agents = Sequence[int] | None


@dataclass(frozen=True)
class Verdict:
    """True if the property holds. A failure has a witness; a success may have one that says what was reached."""

    name: str
    holds: bool
    witness: Witness | None = None
    #: The check itself raised, so it says nothing of the run.
    faulty: bool = False
    #: An invariant that is not due yet, as a repair comes first.
    waiting: bool = False
    #: A promise about the state that the final step begins from.
    before_final: bool = False
    #: The algorithm's check or potential that was judged, if it was one.
    check: object = field(default=None, repr=False, compare=False)

    def __bool__(self) -> bool:
        return self.holds


@dataclass(frozen=True)
class Fairness:
    envy_free: Verdict
    ef1: Verdict
    efx: Verdict
    ef2x: Verdict
    #: The greatest α ≤ 1 for which the allocation is α-EFX.
    alpha: Number
    #: The pair that comes nearest to breaking EFX, or breaks it most. None if no bundle less a good is worth anything.
    tightest: Witness | None
    _state: State = field(repr=False, compare=False)

    @property
    def weak_efx(self) -> Verdict:
        """EFX where an agent may drop only goods that she values."""
        witness = not_weak_efx(self._state)
        return Verdict("Weak EFX", witness is None, witness)

    @property
    def orientation(self) -> Verdict:
        """Whether each good that is held is with someone who values it."""
        witness = not_an_orientation(self._state)
        return Verdict("Orientation", witness is None, witness)

    @property
    def verdicts(self) -> tuple[Verdict, ...]:
        return self.envy_free, self.ef1, self.efx, self.ef2x


def fairness(state: State) -> Fairness:
    """Every check, over all agents, whether or not they are still in the run.

    >>> from engine import Instance
    >>> report = fairness(State(Instance([[1, 2, 2], [1, 1, 1]]), [["g1"], ["g2", "g3"]]))
    >>> bool(report.efx), bool(report.ef2x), report.alpha
    (False, True, Fraction(1, 2))
    """
    worst = worst_strong_envy(state)
    failures = {"Envy-free": envy(state), "EF1": not_ef1(state), "EFX": worst, "EF2X": worst and not_ef2x(state)}
    envy_free, ef1, efx, ef2x = (Verdict(name, witness is None, witness) for name, witness in failures.items())
    tightest = worst or _tightest_efx_pair(state)
    return Fairness(envy_free, ef1, efx, ef2x, alpha_of(tightest), tightest, state)


def alpha_of(tightest: Witness | None) -> Number:
    if tightest is None or tightest.facts["own"] >= tightest.facts["left"]:
        return 1
    return Fraction(tightest.facts["own"], tightest.facts["left"])


def _envious_pairs(state: State, among: Agents) -> Iterator[tuple[int, int]]:
    agents = range(len(state.values)) if among is None else among
    counted = set(agents)
    for other in agents:
        for agent in above(state.worths[other], state.values):
            if agent in counted:
                yield agent, other


def _witness(state: State, agent: int, other: int, dropped: Goods, left: Number) -> Witness:
    less = " less {dropped:goods}" if dropped else ""
    template = "{agent:Agent} has {own}, and values the bundle of {other:agent}" + less + " at {left}."
    return Witness(state, template, agent=agent, other=other, dropped=dropped, own=state.values[agent], left=left)


def envy(state: State, among: Agents = None) -> Witness | None:
    for agent, other in _envious_pairs(state, among):
        return _witness(state, agent, other, NOTHING, state.worths[other][agent])
    return None


def not_ef1(state: State, among: Agents = None) -> Witness | None:
    instance = state.instance
    for agent, other in _envious_pairs(state, among):
        bundle = state.bundles[other]
        if len(bundle) > 1:
            tried = bundle if agent in instance.valuations else [max(bundle, key=instance.singles[agent].__getitem__)]
            left, good = min((state.value(agent, bundle - good), good) for good in tried)
            if left > state.values[agent]:
                return _witness(state, agent, other, Goods([good]), left)
    return None


def strong_envies(state: State, among: Agents = None, count: int = 1) -> Iterator[Witness]:
    """Every pair whose envy survives dropping some `count` goods, even ones that the envier values at 0."""
    for agent, other in _envious_pairs(state, among):
        if state.less_a_good(agent, other) > state.values[agent]:
            left, dropped = state.instance.most_left(agent, state.bundles[other], count)
            if left > state.values[agent]:
                yield _witness(state, agent, other, dropped, left)


def worst_strong_envy(state: State, among: Agents = None, count: int = 1) -> Witness | None:
    return min(strong_envies(state, among, count), key=alpha_of, default=None)


def not_efx(state: State, among: Agents = None, alpha: Threshold = 1) -> Witness | None:
    worst = worst_strong_envy(state, among)
    return worst if worst and alpha > alpha_of(worst) else None


def not_ef2x(state: State, among: Agents = None) -> Witness | None:
    return worst_strong_envy(state, among, count=2)


def not_weak_efx(state: State) -> Witness | None:
    for agent, other in _envious_pairs(state, None):
        bundle = state.bundles[other]
        for good in state.relevant(agent, bundle):
            if (left := state.value(agent, bundle - good)) > state.values[agent]:
                return _witness(state, agent, other, Goods([good]), left)
    return None


def not_an_orientation(state: State) -> Witness | None:
    for agent, bundle in enumerate(state.bundles):
        if unwanted := bundle - state.relevant(agent, bundle):
            return Witness(state, "{agent:Agent} holds {goods:goods}, worth 0 to her.", agent=agent, goods=unwanted)
    return None


def tightest_pair(state: State) -> Witness | None:
    """The pair with the least `v_i(X_i) / v_i(X_j − g)`."""
    return worst_strong_envy(state) or _tightest_efx_pair(state)


def _tightest_efx_pair(state: State) -> Witness | None:
    best: tuple[int, int, Goods, Number] | None = None
    least_own: Number = 1
    its_left: Number = 0
    for other, bundle in enumerate(state.bundles):
        if len(bundle) < 2:
            continue
        for agent, (own, whole) in enumerate(zip(state.values, state.worths[other], strict=True)):
            if agent != other and own * its_left < least_own * whole:
                left, dropped = state.instance.most_left(agent, bundle)
                if own * its_left < least_own * left:
                    best, least_own, its_left = (agent, other, dropped, left), own, left
    return _witness(state, *best) if best else None
