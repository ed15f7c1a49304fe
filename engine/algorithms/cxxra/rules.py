"""The rules of CXXRA (section 5), after their closest misses."""

from collections.abc import Iterator
from itertools import islice, pairwise

from engine.algorithms.cxxra.rainbow import Arc, Arcs, no_cycle, rainbow_moves
from engine.allocations.move import Move
from engine.allocations.state import State
from engine.exact.goods import Goods
from engine.exact.sequences import sequences
from engine.instances.wording import Witness, count_text
from engine.rules.algorithm import rule
from engine.rules.misses import closest, mildest_objection, nothing_relevant, with_pool
from engine.rules.subsets import minimal_subsets


def components(state: State) -> dict[int, int]:
    """Each agent's source: the lowest one that reaches her."""
    graph, source_of = state.graph(1), dict[int, int]()
    for source in sorted(state.sources()):
        for agent in graph.reachable_from(source):
            source_of.setdefault(agent, source)
    return source_of


def arcs_of(state: State) -> Arcs:
    source_of = components(state)

    def arcs(source: int, good: int) -> Iterator[Arc]:
        enviers = state.enviers_with(source, good)
        for subset in minimal_subsets(state.instance, state.bundles[source] + good, enviers, state.values):
            for taker in enviers:
                if taker in source_of and state.value(taker, subset) > state.values[taker]:
                    for path in state.graph(1).paths(source_of[taker], taker):
                        yield Arc(source, good, path, subset)

    return arcs


def no_envy_cycle(state: State) -> Witness:
    edges = sum(1 for _ in state.graph(1).edges())
    return Witness(state, "The envy graph has {edges:text} and no cycle.", edges=count_text(edges, "edge"))


@with_pool
def no_better_good(state: State) -> Witness:
    best = ((agent, good) for agent in state.agents for good in islice(state.pool_relevant_to(agent), 1))
    near = closest((state.instance.singles[agent][good], state.values[agent], (agent, good)) for agent, good in best)
    if near is None:
        return Witness(state, "Nobody values any pool good.")
    worth, _, (agent, good) = near
    text = "The closest is {agent:agent}, who values {good:good} at {worth} and has {agent:value}."
    return Witness(state, text, agent=agent, good=good, worth=worth)


@with_pool
def always_envied(state: State) -> Witness:
    facts = mildest_objection(state, state.sources(), state.enviers_with, state.values)
    if facts is None:
        return Witness(state, "No source can take a pool good without being envied.")
    text = (
        "At best, the bundle of {taker:agent} plus {good:good} is worth {worth} to {agent:agent}, who has "
        "{agent:value}."
    )
    return Witness(state, text, **facts)


@rule(
    "repair",
    "On an envy cycle, each agent takes the next bundle's goods that are relevant to her.",
    because="{cycle:path} is an envy cycle. Each agent on it takes the goods of the next bundle that she values.",
    miss=no_envy_cycle,
    default="a shortest cycle through the poorest agent on one",
)
def resolve_envy_cycle(state: State) -> Iterator[Move]:
    """Section 5, before Rule 1."""
    for cycle in state.graph(1).cycles(state.agents):
        gives = {agent: state.relevant(agent, state.bundles[following]) for agent, following in pairwise(cycle)}
        yield Move(gives, {"cycle": cycle}, cycle)


@rule(
    "1",
    "An agent who prefers one pool good to her bundle swaps the bundle for it.",
    because="{agent:Agent} values {good:good} at {agent:new}, above her bundle's {agent:value}, so she swaps.",
    miss=no_better_good,
)
def swap_for_one_good(state: State) -> Iterator[Move]:
    """Section 5.1."""
    for agent, good in state.better_pool_goods():
        yield state.give(agent, Goods([good]), good=good)


@rule(
    "2",
    "A source takes a pool good that is relevant to her, and returns her irrelevant goods.",
    because="Nobody envies {agent:agent}, and {good:good} is relevant to her. She takes it and keeps only relevant "
    "goods, so her value rises from {agent:value} to {agent:new}.",
    miss=with_pool(lambda state: nothing_relevant(state, state.sources(), "source")),
)
def source_takes_relevant_good(state: State) -> Iterator[Move]:
    """Section 5.2."""
    for agent in state.sources():
        for good in state.pool_relevant_to(agent):
            yield Move({agent: state.relevant(agent, state.bundles[agent] + good)}, {"agent": agent, "good": good})


@rule(
    "3",
    "A source takes a pool good if nobody would then envy her.",
    because="Nobody envies {agent:agent}, and nobody would if she also held {good:good}. So she takes it, and has "
    "{agent:new}.",
    miss=always_envied,
)
def source_takes_harmless_good(state: State) -> Iterator[Move]:
    """Section 5.3."""
    for agent in state.sources():
        for good in state.pool_by_preference(agent):
            if set(state.enviers_with(agent, good)) <= {agent}:
                yield state.add_good(agent, good)


@rule(
    "4",
    "Along a cycle of sources, bundles shift, and each path's last agent gets an envied part of a source's bundle plus "
    "a pool good.",
    because="With {good:good}, the bundle of the source {source:agent} holds {goods:goods}, which {agent:agent} envies "
    "({agent:new} against {agent:value}). Such envy closes a cycle using {used:goods}, and bundles shift along it.",
    miss=with_pool(lambda state: no_cycle(state, state.sources(), arcs_of(state), "source")),
    default="to follow first arcs, from where the poorest source's leads",
)
def shift_around_sources(state: State) -> Iterator[Move]:
    """Section 5.4."""
    yield from rainbow_moves(state, state.sources(), arcs_of(state))


@rule(
    "final",
    "Each pool good goes to an envied agent, each in a different component.",
    because="No rule applies, and the pool holds {goods:goods}. Each good there goes to an envied agent, each in a "
    "different component.",
    default="the goods in index order, each to the poorest envied agent of an unused component",
)
def spread_the_pool(state: State) -> Iterator[Move]:
    """Section 5.5."""
    goods, source_of = list(state.pool), components(state)
    envied = [agent for agent in state.agents if source_of.get(agent, agent) != agent]

    def next_taker(takers: list[int]) -> list[int] | None:
        used = {source_of[taker] for taker in takers}
        return None if len(takers) == len(goods) else [agent for agent in envied if source_of[agent] not in used]

    if len(goods) <= len({source_of[agent] for agent in envied}):
        for takers in sequences(next_taker):
            gives = {agent: state.bundles[agent] + good for agent, good in zip(takers, goods, strict=True)}
            yield Move(gives, {"goods": state.pool})
