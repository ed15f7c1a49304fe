"""The rules of C√2XPQ (section 7), after their closest misses."""

from collections.abc import Iterator

from engine.allocations.move import Move
from engine.allocations.state import State
from engine.exact.goods import Goods
from engine.exact.numbers import SQRT2
from engine.exact.sequences import sequences
from engine.instances.wording import Witness
from engine.rules.algorithm import rule
from engine.rules.misses import closest, with_pool
from engine.rules.subsets import minimal_coveted_subsets


@with_pool
def pool_not_coveted(state: State) -> Witness:
    near = closest((state.pool_values[agent], state.ranks.virtual[agent], agent) for agent in state.agents)
    if near is None:
        return Witness(state, "Nobody values the pool.")
    text = (
        "The closest is {agent:agent}, who values the pool at {agent:pool}, and her virtual value is {agent:virtual}."
    )
    return Witness(state, text, agent=near[2])


@rule(
    "1",
    "If someone values the pool above her virtual value, take a minimal such subset. Whoever wants it most, relative "
    "to her virtual value, gets it, and bundles shift along her rankpath.",
    because="{agent:Agent} values {goods:goods} at {agent:new}, above her virtual value {agent:virtual}, and nobody's "
    "ratio is higher. She gets it{path:shift}.",
    miss=pool_not_coveted,
    default="the best goods of the poorest agent who wants the pool, less any that can be spared",
)
def shift_along_rankpath(state: State) -> Iterator[Move]:
    """Section 7.1."""
    for subset in minimal_coveted_subsets(state, state.pool, state.pool_coveters()):
        for agent in state.keenest_coveters(subset):
            for path in state.ranks.paths(agent):
                yield state.shift(path, subset)


def pick_in_turn(state: State, pickers: list[int]) -> Iterator[dict[int, Goods]]:
    """What each picker takes, for every order. Order matters only among those who want the same good."""
    wanted = {agent: state.relevant(agent, state.pool) for agent in pickers}
    once = twice = Goods()
    for goods in wanted.values():
        once, twice = once | goods, twice | once & goods
    rivals = [agent for agent in pickers if wanted[agent] & twice]

    def next_rival(order: list[int]) -> list[int] | None:
        left = twice
        for agent in order:
            left -= wanted[agent]
        return [agent for agent in rivals if wanted[agent] & left] or None

    for order in sequences(next_rival):
        pool, picks = state.pool, {}
        for agent in dict.fromkeys(order + pickers):
            picks[agent], pool = wanted[agent] & pool, pool - wanted[agent]
        yield {agent: goods for agent, goods in picks.items() if goods}


@rule(
    "final",
    "Fix an agent of rank 1. The others of rank at most √2 take their relevant pool goods, and she takes the rest.",
    because="No rule applies. Agents of rank at most √2 take their relevant pool goods: here, {pickers:agents}. The "
    "rest goes to {agent:agent}, of rank 1: {goods:goods}.",
    default="the poorest agent of rank 1, and the poorest picks first",
)
def share_the_pool(state: State) -> Iterator[Move]:
    """Section 7.2."""
    low_ranked = [agent for agent in state.agents if state.ranks.rank[agent] <= SQRT2]
    for agent in state.roots():
        for picks in pick_in_turn(state, [other for other in low_ranked if other != agent]):
            picked = Goods(good for goods in picks.values() for good in goods)
            gains = picks | {agent: state.pool - picked}
            gives = {taker: state.bundles[taker] | goods for taker, goods in gains.items()}
            yield Move(gives, {"agent": agent, "pickers": tuple(sorted(picks)), "goods": gains[agent]})
