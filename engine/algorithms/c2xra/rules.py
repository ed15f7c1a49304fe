"""The rules of C√2XRA (section 6), after their closest misses."""

from collections.abc import Iterator

from engine.allocations.move import Move
from engine.allocations.state import State
from engine.exact.numbers import SQRT2
from engine.instances.wording import Witness
from engine.rules.algorithm import rule
from engine.rules.misses import closest, closest_less_a_good, nothing_relevant, with_pool


def no_strong_envy(state: State) -> Witness:
    near = closest_less_a_good(state, state.values)
    if near is None:
        return Witness(state, "No bundle less a good is worth anything to another agent.")
    left, own, (agent, other) = near
    text = "At worst, {agent:agent} values the bundle of {other:agent} less a good at {left}; √2 × her {own} is {bar}."
    return Witness(state, text, agent=agent, other=other, left=left, own=own, bar=SQRT2 * own)


@with_pool
def pool_too_small(state: State) -> Witness:
    near = closest((state.pool_values[agent], state.values[agent], agent) for agent in state.agents)
    if near is None:
        return Witness(state, "Nobody values the pool.")
    worth, own, agent = near
    if SQRT2 * worth > own:
        text = "{agent:Agent} has {own} and values the pool at {worth}, but no source has a path to her."
        return Witness(state, text, agent=agent, own=own, worth=worth)
    text = "The closest is {agent:agent}, who has {own} and values the pool at {worth}; √2 × {worth} is {bar}."
    return Witness(state, text, agent=agent, own=own, worth=worth, bar=SQRT2 * worth)


@rule(
    "repair",
    "If a bundle less one good is still worth over √2 times an agent's own, that good returns to the pool.",
    because="{envier:Agent} has {envier:value}, and values the bundle of {agent:agent} less {good:good} at {left}, "
    "over √2 times as much. So {good:good} returns to the pool.",
    miss=no_strong_envy,
    default="the poorest envier, then the lowest envied agent, then the most valuable good that can go",
)
def eliminate_envy(state: State) -> Iterator[Move]:
    """Section 6.1."""
    for envier, agent in state.strong_envies(SQRT2):
        for good, left in state.values_less_one(envier, agent):
            if left > SQRT2 * state.values[envier]:
                yield state.give(agent, state.bundles[agent] - good, envier=envier, good=good, left=left)


@rule(
    "1",
    "A source takes a pool good that is relevant to her.",
    because="Nobody √2-envies {agent:agent}, and {good:good} is relevant to her. She takes it, and her value rises "
    "from {agent:value} to {agent:new}.",
    miss=with_pool(lambda state: nothing_relevant(state, state.sources(SQRT2), "source")),
)
def source_takes_relevant_good(state: State) -> Iterator[Move]:
    """Section 6.2."""
    for agent in state.sources(SQRT2):
        for good in state.pool_relevant_to(agent):
            yield state.add_good(agent, good)


@rule(
    "2",
    "If √2 times the pool is worth more than an agent's bundle, bundles shift along a path from a source to her, and "
    "she gets her relevant pool goods.",
    because="{agent:Agent} values the pool at {agent:pool}, and √2 times that beats her {agent:value}. She gets "
    "{goods:goods}, worth {agent:new}{path:shift}.",
    miss=pool_too_small,
    default="the poorest agent, then the poorest source, then a shortest path",
)
def shift_and_take_the_pool(state: State) -> Iterator[Move]:
    """Section 6.3."""
    for agent in state.agents:
        if state.pool_values[agent] and SQRT2 * state.pool_values[agent] > state.values[agent]:
            for path in state.paths_from_sources(agent, SQRT2):
                yield state.shift(path, state.relevant(agent, state.pool))


@rule(
    "final",
    "The poorest source takes the pool.",
    because="No rule applies. The poorest source is {agent:agent}, with {agent:value}, and she takes the pool, "
    "{goods:goods}.",
)
def poorest_source_takes_the_pool(state: State) -> Iterator[Move]:
    """Section 6.4. The paper's "agent 1" is the poorest source."""
    sources = state.sources(SQRT2)
    for agent in sources:
        if state.values[agent] == state.values[sources[0]]:
            yield state.give(agent, state.bundles[agent] | state.pool, goods=state.pool)
