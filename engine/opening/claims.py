"""The claims about the opening steps (section 2)."""

from collections.abc import Sequence

from engine.allocations.move import Move
from engine.allocations.state import State
from engine.exact.goods import Goods
from engine.instances.wording import Witness
from engine.rules import findings
from engine.rules.claims import Finding, claim


@claim("set-aside", "These agents want fewer goods than they number, so not all can have one.", shows="promise")
def _too_few_goods(before: State, move: Move, after: State) -> Finding:
    wanted = Goods(good for agent in move.leaves for good in before.instance.relevant[agent])
    text = "{agents:Agents} number {count}, and want {size}: {goods:goods}."
    numbers = Witness(before, text, agents=move.leaves, count=len(move.leaves), size=len(wanted), goods=wanted)
    return len(wanted) < len(move.leaves), numbers


def _one_good_at_most(state: State, agents: Sequence[int]) -> Finding:
    agent = max(agents, key=lambda agent: len(state.bundles[agent]))
    numbers = Witness(state, "The largest bundle is {goods:goods}.", agent=agent, goods=state.bundles[agent])
    return len(state.bundles[agent]) <= 1, numbers


@claim(
    "set-aside",
    "Each gets one good at most, so without a good her bundle is empty, and nobody envies it.",
    shows="promise",
)
def _set_aside_with_one(before: State, move: Move, after: State) -> Finding:
    return _one_good_at_most(after, move.leaves)


@claim(
    "set-aside",
    "All that remains is worth 0 to them, so they will envy nobody who stays.",
    shows="promise",
    uses="strict",
)
def _nothing_left_for_them(before: State, move: Move, after: State) -> Finding:
    agent = max(move.leaves, key=after.pool_values.__getitem__)
    return not after.pool_values[agent], Witness(
        after, "{agent:Agent} values it at {agent:pool}.", agent=agent, goods=after.pool
    )


@claim("start", "One good each is EFX: without its good, a bundle is empty.")
def _starts_with_one(before: State, move: Move, after: State) -> Finding:
    return _one_good_at_most(after, after.active)


@claim(
    "start",
    "On every edge, the tail's rank × the weight is at most the head's rank: the ranks solve LP (1). So the weights "
    "round any cycle multiply to at most 1.",
)
def _ranks_solve_the_lp(before: State, move: Move, after: State) -> Finding:
    return findings.ranks_solve_the_lp(after)


@claim("start", "No pool good beats a virtual value. With the line above, this proves that no matching is better.")
def _no_better_good(before: State, move: Move, after: State) -> Finding:
    return findings.best_pool_good_within(after, after.ranks.virtual, "her virtual value")


CLAIMS = (
    _too_few_goods,
    _set_aside_with_one,
    _nothing_left_for_them,
    _starts_with_one,
    _ranks_solve_the_lp,
    _no_better_good,
)
