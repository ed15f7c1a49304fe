"""Closest misses that several rules share: why a rule does not apply, in numbers."""

from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction
from typing import TypeVar

from engine.allocations.state import State
from engine.exact.numbers import Number
from engine.instances.wording import Witness

T = TypeVar("T")


def closest(candidates: Iterable[tuple[Number, Number, T]]) -> tuple[Number, Number, T] | None:
    """The candidate `(have, need, facts)` with the greatest positive `have / need`."""
    return max(
        (entry for entry in candidates if entry[0] and entry[1]), key=lambda e: Fraction(e[0], e[1]), default=None
    )


def closest_less_a_good(
    state: State, needs: Sequence[Number], counts: Callable[[int, int], bool] = lambda *_: True
) -> tuple[Number, Number, tuple[int, int]] | None:
    """The pair `(i, j)` that counts and has the greatest `v_i(X_j − g) / needs[i]`, as in `closest`."""
    best: tuple[Number, Number, tuple[int, int]] = (0, 1, (0, 0))
    for other in state.active:
        if len(state.bundles[other]) > 1:
            for agent in state.active:
                whole, need = state.worths[other][agent], needs[agent]
                if whole and need and agent != other and whole * best[1] > best[0] * need and counts(agent, other):
                    left = state.less_a_good(agent, other)
                    if left * best[1] > best[0] * need:
                        best = (left, need, (agent, other))
    return best if best[0] else None


def with_pool(miss: Callable[[State], Witness]) -> Callable[[State], Witness]:
    """For rules that need a pool good."""
    return lambda state: miss(state) if state.pool else Witness(state, "The pool is empty.")


def nothing_relevant(state: State, agents: Sequence[int], role: str) -> Witness:
    if not agents:
        return Witness(state, f"There is no {role}.")
    text = f"The pool, {{pool:goods}}, is worth 0 to every {role}: {{agents:agents}}."
    return Witness(state, text, pool=state.pool, agents=sorted(agents))


def mildest_objection(
    state: State, takers: Sequence[int], objectors: Callable[[int, int], Sequence[int]], bars: Sequence[Number]
) -> dict[str, Number] | None:
    """Among takers and pool goods, the pair whose strongest objector objects least."""
    options = []
    for taker in takers:
        for good in state.pool:
            worth = state.worth_with(taker, good)
            if strongest := closest((worth[agent], bars[agent], agent) for agent in objectors(taker, good)):
                value, bar, agent = strongest
                options.append((bar, value, {"taker": taker, "good": good, "agent": agent, "worth": value}))
    mildest = closest(options)
    return mildest[2] if mildest else None
