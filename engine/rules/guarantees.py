"""Invariants, promises and potentials that several algorithms share."""

import math
from collections.abc import Iterable
from fractions import Fraction
from itertools import pairwise

from engine.allocations.fairness import not_ef1, not_ef2x, not_efx
from engine.allocations.graph import above
from engine.allocations.state import State
from engine.errors import InputError, RanksUndefined
from engine.exact.goods import Goods
from engine.exact.numbers import HALF_SQRT2, Number, Surd, Threshold, parse_number, short_text
from engine.instances.wording import Witness
from engine.rules import findings
from engine.rules.algorithm import Check, Potential, StepCheck
from engine.rules.claims import Finding


def blame(state: State, undefined: RanksUndefined) -> Witness:
    """Why ranks are undefined."""
    if undefined.agent is not None:
        return Witness(state, "{agent:Agent} values her bundle at 0.", agent=undefined.agent)
    edges = pairwise(undefined.cycle)
    product = math.prod(Fraction(state.worths[other][agent], state.values[agent]) for agent, other in edges)
    return Witness(
        state, "The cycle {cycle:path} has product {product}, above 1.", cycle=undefined.cycle, product=product
    )


def irrelevant_holding(state: State, agents: Iterable[int], excused: Iterable[int] = ()) -> Witness | None:
    allowed = Goods(excused)
    for agent in agents:
        if useless := state.bundles[agent] - state.instance.relevant[agent] - allowed:
            return Witness(state, "{agent:Agent} holds {goods:goods}, worth 0 to her.", agent=agent, goods=useless)
    return None


def virtual_strong_envy(state: State, own_too: bool = False) -> Witness | None:
    graph = state.strong_covet_graph
    for other in state.active:
        for agent in graph.enviers(other) + [other] * (own_too and state.ranks.length[other] > 0):
            left, dropped = state.instance.most_left(agent, state.bundles[other])
            if left > state.virtual_bars[agent]:
                whose = "her own bundle" if agent == other else "the bundle of {other:agent}"
                text = "{agent:Agent} values " + whose + " less {dropped:goods} at {left}, above her virtual value "
                return Witness(state, text + "{agent:virtual}.", agent=agent, other=other, dropped=dropped, left=left)
    return None


def nearest_to_strong_envy(state: State) -> Finding:
    pairs = findings.wanted_bundles(state, state.active, state.active)
    return findings.bundles_within(state, pairs, state.values, "her own", less=1)


def nearest_to_coveting(state: State, own_too: bool = False) -> Finding:
    pairs = findings.wanted_bundles(state, state.active, state.active, own_too)
    return findings.bundles_within(state, pairs, state.ranks.virtual, "her virtual value", less=1)


def nearest_to_breaking_ef2x(state: State) -> Finding:
    everyone = range(len(state.bundles))
    large = [agent for agent in everyone if len(state.bundles[agent]) > 2]
    if not large:
        return True, Witness(state, "No bundle has more than two goods.")
    return findings.bundles_within(
        state, findings.wanted_bundles(state, everyone, large), state.values, "her own", less=2
    )


def _virtual_value_fell(before: State, after: State) -> Witness | None:
    old, new = before.ranks.virtual, after.ranks.virtual
    for agent in after.active:
        if new[agent] is not old[agent] and new[agent] < old[agent]:
            text = "The virtual value of {agent:agent} fell from {old} to {new}."
            return Witness(after, text, agent=agent, old=old[agent], new=new[agent])
    return None


def _pool_left(state: State) -> Witness | None:
    return Witness(state, "The pool still holds {goods:goods}.", goods=state.pool) if state.pool else None


def _pool_bound(state: State) -> int:
    return max(0, len(state.active) // 2 - 1)


def _pool_size(state: State) -> Witness:
    text = "The pool held {size}; with n = {n} the bound is {bound}."
    return Witness(state, text, size=len(state.pool), n=len(state.active), bound=_pool_bound(state))


def _pool_envied(state: State) -> Witness | None:
    for agent in above(state.pool_values, state.values):
        return Witness(state, "{agent:Agent} has {agent:value}, and values the pool at {agent:pool}.", agent=agent)
    return None


def product_of_values(state: State) -> Number:
    product = math.prod(map(state.scaled_values.__getitem__, state.active))
    return Fraction(product, scale.factor ** len(state.active)) if (scale := state.instance.scale) else product


def sum_of_values(state: State) -> Number:
    return sum(map(state.values.__getitem__, state.active))


def goods_allocated(state: State) -> int:
    return sum(state.bundles[agent].bits.bit_count() for agent in state.active)


def own_value(state: State, agent: int) -> Number:
    """What she is assured of where no value falls."""
    return state.values[agent]


def virtual_value(state: State, agent: int) -> Number:
    """What she is assured of where no virtual value falls."""
    return state.ranks.virtual[agent]


def alpha_efx(alpha: Threshold | float | str = 1) -> Check:
    """The check that an allocation is α-EFX, over all agents. A failure's witness is the pair that breaks it most.

    >>> from engine import Instance
    >>> print(alpha_efx("2/3").test(State(Instance([[1, 2, 2], [1, 1, 1]]), [["g1"], ["g2", "g3"]])))
    Agent 1 has 1, and values the bundle of agent 2 less {g2} at 2.
    """
    try:
        bound = alpha if isinstance(alpha, Surd) else parse_number(alpha)
    except InputError as error:
        raise InputError(f"alpha_efx needs a number, but {error}.") from None
    name = "EFX" if bound == 1 else f"({bound.name})-EFX" if isinstance(bound, Surd) else f"{short_text(bound)}-EFX"
    return Check(
        name, lambda state: not_efx(state, alpha=bound), closest=lambda state: findings.ends_alpha_efx(state, bound)
    )


def ef2x() -> Check:
    """The check that an allocation is EF2X, over all agents."""
    return EF2X


# Invariants, over the agents still in the run.
STAYS_EFX = Check("EFX", lambda state: not_efx(state, state.active), closest=nearest_to_strong_envy)
RANKS_EXIST = Check(
    "Ranks exist",
    lambda state: blame(state, state.why_no_ranks) if state.why_no_ranks else None,
    closest=findings.ranks_solve_the_lp,
)
ONLY_RELEVANT = Check(
    "Everyone holds only relevant goods",
    lambda state: irrelevant_holding(state, state.active),
    closest=lambda state: findings.all_relevant(state, state.active),
)
VIRTUALLY_EFX = Check(
    "Nobody values another bundle, less any good, above her virtual value",
    virtual_strong_envy,
    closest=nearest_to_coveting,
)
VIRTUALLY_EFX_OWN_TOO = Check(
    "Nobody values a bundle (her own too), less any good, above her virtual value",
    lambda state: virtual_strong_envy(state, own_too=True),
    closest=lambda state: nearest_to_coveting(state, own_too=True),
)
VIRTUAL_VALUES_HOLD = StepCheck("No virtual value falls", _virtual_value_fell)

# Promises.
COMPLETE = Check("Complete", _pool_left)
EF1 = Check("EF1", not_ef1)
EFX = alpha_efx(1)
HALF_SQRT2_EFX = alpha_efx(HALF_SQRT2)
EF2X = Check("EF2X", not_ef2x, closest=nearest_to_breaking_ef2x)
POOL_UNENVIED = Check("Nobody envies the pool", _pool_envied)
SMALL_POOL = Check(
    "At most ⌊n/2⌋ − 1 goods in the pool",
    lambda state: _pool_size(state) if len(state.pool) > _pool_bound(state) else None,
    reached=_pool_size,
)

WELFARE_THEN_GOODS = Potential(
    "Sum of values, then goods allocated",
    lambda state: (sum_of_values(state), goods_allocated(state)),
    ("Sum of values", "Goods allocated"),
)
