"""A complete EFX allocation when p ≤ 2 and q ≤ 1.

This is our own construction for the theorem of Christodoulou, Fiat, Koutsoupias and Sgouritsa (EC 2023), and not their
algorithm. Its proof, sketched in docs/constructions.md, has not been refereed.
"""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import cache

from engine.allocations.move import Move
from engine.allocations.state import State
from engine.exact.goods import Goods
from engine.exact.numbers import Number
from engine.exact.sequences import sequences
from engine.instances.classes import P_AT_MOST_2, Q_AT_MOST_1, STRICTLY_MONOTONE
from engine.instances.wording import Witness
from engine.rules import findings
from engine.rules.algorithm import Algorithm, Check, rule
from engine.rules.claims import Finding
from engine.rules.guarantees import (
    COMPLETE,
    EFX,
    ONLY_RELEVANT,
    STAYS_EFX,
    WELFARE_THEN_GOODS,
    irrelevant_holding,
    own_value,
)
from engine.rules.misses import closest, with_pool


def with_the_pool(state: State, agent: int, source: int) -> Number:
    """`v_i(X_s + pool)`. The source is safe for her when this is no more than she has."""
    return state.value(agent, state.bundles[source] | state.pool)


def valuers(state: State, good: int) -> list[int]:
    return sorted(
        (agent for agent in state.instance.admirers[good] if agent in state.active), key=state.values.__getitem__
    )


def homes_in(state: State) -> Callable[[int], Iterator[int]]:
    """A good's homes are the sources who value it or, if none does, the sources safe for everyone who values it."""
    graph, sources = state.graph(1), state.sources()

    @cache
    def safe(source: int, agent: int) -> bool:
        return with_the_pool(state, agent, source) <= state.values[agent]

    def homes(good: int) -> Iterator[int]:
        agents = valuers(state, good)
        yield from graph.sources(agents) or (source for source in sources if all(safe(source, i) for i in agents))

    return homes


def tree_paths(state: State) -> Iterator[tuple[int, ...]]:
    """For each envied agent, the path to her from the source of her tree."""
    for agent in filter(state.graph(1).enviers, state.agents):
        yield from state.paths_from_sources(agent)


def all_safe(state: State) -> Witness:
    near = closest(
        (with_the_pool(state, path[-1], path[0]), state.values[path[-1]], path) for path in tree_paths(state)
    )
    if near is None:
        return Witness(state, "No envied agent values her source's bundle plus the pool.")
    worth, _, path = near
    text = (
        "The closest is {agent:agent}, who has {agent:value} and values her source's bundle plus the pool at {worth}."
    )
    return Witness(state, text, agent=path[-1], worth=worth)


@with_pool
def all_have_homes(state: State) -> Witness:
    homes = homes_in(state)
    placed = ((good, home) for good in state.pool for home in homes(good))
    for good, home in placed:
        text = "Every pool good has a home: for one, {good:good} can go to {home:agent}."
        return Witness(state, text, good=good, home=home)
    return Witness(state, "There is no source to take a good.")


def not_a_forest(state: State) -> Witness | None:
    graph = state.graph(1)
    for agent in state.active:
        if len(enviers := graph.enviers(agent)) > 1:
            return Witness(state, "{enviers:Agents} envy {agent:agent}.", agent=agent, enviers=enviers)
    for cycle in graph.cycles(state.active):
        return Witness(state, "{cycle:path} is an envy cycle.", cycle=cycle)
    return None


def most_enviers(state: State) -> Finding:
    graph = state.graph(1)
    other = max(state.active, key=lambda agent: len(graph.enviers(agent)))
    text = "The most envied is {other:agent}, by {agents:agents}."
    return not_a_forest(state) is None, Witness(state, text, other=other, agents=graph.enviers(other))


def pool_good_preferred(state: State) -> Witness | None:
    for agent, good in state.better_pool_goods():
        text = "{agent:Agent} has {agent:value}, and values {good:good} at {worth}."
        return Witness(state, text, agent=agent, good=good, worth=state.instance.singles[agent][good])
    return None


def no_haven(state: State) -> Witness | None:
    envied = list(filter(state.graph(1).enviers, state.active))
    if all(len(state.bundles[agent]) <= 1 for agent in state.active):
        return None
    if any(not any(state.worths[source][agent] for agent in envied) for source in state.sources()):
        return None
    return Witness(state, "Someone holds several goods, and each source's bundle is valued by an envied agent.")


@rule(
    "1",
    "If an envied agent prefers her source's bundle plus the pool, bundles shift along the path to her, and she gets "
    "the relevant part.",
    because="{agent:Agent} has {agent:value}, but values the bundle of her source, {source:agent}, plus the pool at "
    "{agent:new}. She gets {goods:goods}{path:shift}.",
    miss=all_safe,
)
def shift_from_unsafe_source(state: State) -> Iterator[Move]:
    for path in tree_paths(state):
        source, agent = path[0], path[-1]
        if with_the_pool(state, agent, source) > state.values[agent]:
            yield state.shift(path, state.relevant(agent, state.bundles[source] | state.pool), source=source)


@rule(
    "2",
    "A pool good with no home goes to the source above either agent who values it.",
    because="{good:good} has no home: no source values it, and none is safe for all who do. It goes to {agent:agent}, "
    "the source above {valuer:agent}.",
    miss=all_have_homes,
    default="the lowest good, then the poorer agent who values it",
)
def place_homeless_good(state: State) -> Iterator[Move]:
    homes = homes_in(state)
    for good in state.pool:
        if next(homes(good), None) is None:
            for valuer in valuers(state, good):
                for source, *_ in state.paths_from_sources(valuer):
                    move = state.add_good(source, good, valuer=valuer)
                    yield replace(move, memo=state.memo | {good})


@rule(
    "final",
    "Each pool good goes to a home: a source who values it, or else one who is safe for all who do.",
    because="No rule applies, and the pool holds {goods:goods}. Each good there goes to a source who values it, or "
    "else to one who is safe for all who do.",
    default="the poorest home of each good",
)
def send_goods_home(state: State) -> Iterator[Move]:
    goods, homes = list(state.pool), homes_in(state)
    if all(next(homes(good), None) is not None for good in goods):
        for takers in sequences(lambda so_far: homes(goods[len(so_far)]) if len(so_far) < len(goods) else None):
            gives = {taker: state.bundles[taker] for taker in takers}
            for taker, good in zip(takers, goods, strict=True):
                gives[taker] += good
            yield Move(gives, {"goods": state.pool})


ALGORITHM = Algorithm(
    id="graph-efx",
    name="Graph-EFX (our construction)",
    source="For the theorem of Christodoulou, Fiat, Koutsoupias and Sgouritsa, EC 2023",
    caveat="Our own construction for the theorem of Christodoulou et al. (EC 2023), not their published algorithm. Its "
    "proof has not been refereed.",
    needs=(P_AT_MOST_2, Q_AT_MOST_1, STRICTLY_MONOTONE),
    rules=(shift_from_unsafe_source, place_homeless_good),
    final=send_goods_home,
    potential=WELFARE_THEN_GOODS,
    invariants=(
        STAYS_EFX,
        Check(
            "Nobody prefers one pool good to her bundle",
            pool_good_preferred,
            closest=lambda state: findings.best_pool_good_within(state, state.values, "her own"),
        ),
        Check("The envy graph is a forest", not_a_forest, closest=most_enviers),
        Check(
            "Everyone holds only relevant goods, except for Rule 2's",
            lambda state: irrelevant_holding(state, state.active, excused=state.memo),
            closest=lambda state: findings.all_relevant(
                state, [agent for agent in state.active if not state.bundles[agent] & Goods(state.memo)]
            ),
        ),
    ),
    start_conditions=(ONLY_RELEVANT, Check("At most one good each, or a haven", no_haven)),
    promise=(COMPLETE, EFX),
    assured=own_value,
    proved=True,
)
