"""The rules of PQRAX (section 8), after their closest misses."""

from collections.abc import Iterator

from engine.algorithms.pqrax.pool_types import PoolByType, Type, bundle_type, pool_by_type
from engine.allocations.move import Move
from engine.allocations.state import State
from engine.exact.goods import Goods
from engine.instances.wording import Witness
from engine.rules.algorithm import rule
from engine.rules.guarantees import (
    irrelevant_holding,
)
from engine.rules.misses import closest, with_pool
from engine.rules.subsets import minimal_coveted_subsets, minimal_subsets


def mixed_bundle(state: State) -> Witness | None:
    admirers = state.instance.admirers
    for agent in state.active:
        kinds = {admirers[good]: good for good in state.bundles[agent]}
        if len(kinds) > 1:
            (ones, one), (others, other), *_ = kinds.items()
            text = "{agent:Agent} holds {one:good}, relevant to {ones:agents}, and {other:good}, to {others:agents}."
            return Witness(state, text, agent=agent, one=one, ones=ones, other=other, others=others)
    return irrelevant_holding(state, state.active)


@with_pool
def no_good_of_own_type(state: State) -> Witness:
    text = "The pool has no good of the type held by an agent of rank 1: {agents:agents}."
    return Witness(state, text, agents=sorted(state.roots()))


@with_pool
def no_type_coveted(state: State) -> Witness:
    pool = pool_by_type(state)
    near = closest((pool.best[agent], state.ranks.virtual[agent], agent) for agent in state.agents)
    if near is None:
        return Witness(state, "Nobody still in the run values a pool good.")
    worth, _, agent = near
    kind = min(kind for kind, value in pool.worths[agent].items() if value == worth)
    text = "The closest type is {goods:goods}: worth {worth} to {agent:agent}, whose virtual value is {agent:virtual}."
    return Witness(state, text, agent=agent, goods=pool.goods(kind), worth=worth)


def everyone_wants_a_bundle(state: State) -> Witness:
    agent = state.agents[0]
    other = state.graph(0).envied_by(agent)[0]
    text = "Everyone values some other bundle: for one, {agent:agent} values that of {other:agent} at {worth}."
    return Witness(state, text, agent=agent, other=other, worth=state.worths[other][agent])


@rule(
    "1",
    "An agent of rank 1 adds a pool good of her bundle's type, and keeps a minimal subset that beats her old bundle.",
    because="{agent:Agent} has rank 1, and {good:good} is of her bundle's type. She keeps {goods:goods}, worth "
    "{agent:new}: a minimal set that beats her old {agent:value}.",
    miss=no_good_of_own_type,
)
def improve_within_type(state: State) -> Iterator[Move]:
    """Section 8, Rule 1."""
    pool = pool_by_type(state)
    for agent in state.roots():
        kind = bundle_type(state, agent)
        if pool.worths[agent].get(kind):
            for good in state.instance.best_first(agent, pool.goods(kind)):
                for subset in minimal_subsets(state.instance, state.bundles[agent] + good, [agent], state.values):
                    yield state.give(agent, subset, good=good, goods=subset)


def coveted_types(state: State, pool: PoolByType, agent: int) -> list[Type]:
    """The types whose pool goods are worth more than her virtual value, the most valuable first."""
    worths, bar = pool.worths[agent], state.virtual_bars[agent]
    return sorted((kind for kind in worths if worths[kind] > bar), key=lambda kind: (-worths[kind], kind))


def take_by_rankpath(state: State, agent: int, goods: Goods) -> Iterator[Move]:
    for subset in minimal_coveted_subsets(state, goods, [agent]):
        for path in state.ranks.paths(agent):
            yield state.shift(path, subset, offered=goods, worth=state.value(agent, goods))


@rule(
    "2",
    "If one type's pool goods beat a virtual value, its agent with the least virtual value gets a minimal such subset, "
    "and bundles shift along her rankpath.",
    because="The pool's goods of one type, {offered:goods}, are worth {worth} to {agent:agent}, above her virtual "
    "value {agent:virtual}. She gets {goods:goods}, worth {agent:new}{path:shift}.",
    miss=no_type_coveted,
    default="the poorest agent, then the most valuable type, then its best goods",
)
def shift_for_a_type(state: State) -> Iterator[Move]:
    """Section 8, Rule 2, minimising over the agent who takes the goods. The printed rule minimises over the other."""
    pool, bars, virtual = pool_by_type(state), state.virtual_bars, state.ranks.virtual
    for agent in state.coveters(pool.best):
        for kind in coveted_types(state, pool, agent):
            if all(virtual[agent] <= virtual[other] for other in kind if pool.worths[other][kind] > bars[other]):
                yield from take_by_rankpath(state, agent, pool.goods(kind))


@rule(
    "3",
    "An agent who values no other bundle keeps the better of her own and her relevant pool goods, and leaves.",
    because="{agent:Agent} values every other remaining bundle at 0. Her own is worth {agent:value} and the pool "
    "{agent:pool}, so she leaves with {goods:goods}.",
    miss=everyone_wants_a_bundle,
    default="the poorest agent, who keeps her bundle on a tie",
)
def leave_unattached(state: State) -> Iterator[Move]:
    """Section 8, Rule 3."""
    for agent in state.graph(0).sinks(state.agents):
        options = [state.bundles[agent], state.relevant(agent, state.pool)]
        better = max(state.values[agent], state.value(agent, state.pool))
        for goods in options:
            if state.value(agent, goods) == better:
                yield state.give(agent, goods, goods=goods).then_leaves(agent)


@rule(
    "4",
    "An agent of rank 1 takes the better of her bundle plus her relevant pool goods, or the next bundle on her cycle, "
    "and leaves.",
    because="{agent:Agent} has rank 1. Her bundle with her pool goods is worth {staying}, and the next bundle on the "
    "cycle {cycle:path} is worth {moving}, so she leaves with {goods:goods}{path:shift}.",
    miss=lambda state: Witness(state, "No agent of rank 1 is on a cycle."),
    default="the poorest agent of rank 1, who keeps her bundle on a tie",
)
def leave_a_cycle(state: State) -> Iterator[Move]:
    """Section 8, Rule 4. If she takes the next bundle, so does everyone on the cycle: the printed range skips one."""
    for agent in state.roots():
        if cycle := state.graph(0).cycle_through(agent):
            enlarged, following = state.bundles[agent] | state.relevant(agent, state.pool), state.bundles[cycle[1]]
            staying, moving = state.value(agent, enlarged), state.value(agent, following)
            facts = {"agent": agent, "cycle": cycle, "staying": staying, "moving": moving}
            if staying >= moving:
                yield state.give(agent, enlarged, goods=enlarged, path=(), **facts).then_leaves(agent)
            if moving >= staying:
                yield state.rotate(cycle, goods=following, path=cycle, **facts).then_leaves(agent)


@rule(
    "final",
    "When one agent remains, she adds the whole pool.",
    because="Only {agent:agent} remains. She adds the pool, {goods:goods}, and ends with {agent:new}.",
    miss=lambda state: Witness(state, "{count} agents remain.", count=len(state.active)),
)
def last_agent_takes_the_pool(state: State) -> Iterator[Move]:
    """Section 8. It is tried before the rules, or Rule 3 would remove her and strand the pool."""
    if len(state.active) == 1:
        agent = state.active[0]
        yield state.give(agent, state.bundles[agent] | state.pool, goods=state.pool)
