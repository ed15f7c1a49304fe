"""A complete EF2X allocation for restricted additive valuations, by way of EFX with a small pool.

This is our own construction for the theorems of Akrami, Rezvan and Seddighin (IJCAI 2022), and not their algorithm.
Its proof, sketched in docs/constructions.md, has not been refereed. To *covet* is to value above one's virtual value.
"""

import math
from collections.abc import Iterator
from dataclasses import replace
from itertools import combinations, islice

from engine.algorithms.cxxra.rainbow import Arc, Arcs, no_cycle, rainbow_moves
from engine.algorithms.cxxra.reasons import each_wish
from engine.allocations.move import Move
from engine.allocations.state import State
from engine.exact.goods import Goods
from engine.exact.numbers import Extended, Number
from engine.exact.sequences import sequences
from engine.instances.classes import RESTRICTED_ADDITIVE
from engine.instances.wording import Witness
from engine.rules.algorithm import Algorithm, Check, Potential, rule
from engine.rules.findings import all_relevant
from engine.rules.focus import Focus, Reason, because
from engine.rules.guarantees import (
    COMPLETE,
    EF2X,
    ONLY_RELEVANT,
    RANKS_EXIST,
    SMALL_POOL,
    STAYS_EFX,
    irrelevant_holding,
    nearest_to_coveting,
    virtual_strong_envy,
)
from engine.rules.misses import closest, closest_less_a_good, mildest_objection, nothing_relevant, with_pool
from engine.rules.subsets import minimal_coveted_subsets


def place_in_line(state: State, agent: int) -> tuple[Number, int]:
    return state.ranks.scaled_virtual[agent], state.ranks.length[agent]


def ahead(state: State, one: int, other: int) -> bool:
    return one != other and place_in_line(state, one) <= place_in_line(state, other)


def cut_down(state: State, agent: int, goods: Goods, coveter: int, count: int, **facts: int) -> Iterator[Move]:
    """If `coveter` covets `goods` less `count` goods, `agent` keeps a minimal subset of that set which she covets."""
    if state.instance.most_left(coveter, goods, count)[0] > state.virtual_bars[coveter]:
        for dropped in combinations(sorted(goods, key=state.instance.singles[coveter].__getitem__), count):
            for subset in minimal_coveted_subsets(state, goods - Goods(dropped), [coveter]):
                yield state.give(
                    agent, subset, coveter=coveter, goods=subset, worth=state.value(coveter, subset), **facts
                )


def offers(state: State) -> Iterator[tuple[int, int, int]]:
    """Each `j`, pool good `g` relevant to her, and `i` ahead of her who covets all of `X_j + g`."""
    for agent in state.agents:
        if len(state.bundles[agent]) > 1:
            for good in state.pool_relevant_to(agent):
                for coveter in state.coveters_with(agent, good):
                    if ahead(state, coveter, agent):
                        yield agent, good, coveter


def arcs_of(state: State) -> Arcs:
    def arcs(root: int, good: int) -> Iterator[Arc]:
        for taker in state.coveters_with(root, good):
            for path in state.ranks.paths(taker):
                yield Arc(root, good, path, state.bundles[root] + good)

    return arcs


def potential(state: State) -> tuple[Extended, ...]:
    held = sum(len(state.bundles[agent]) for agent in state.active)
    relevant = sum(len(state.relevant(agent, state.bundles[agent])) for agent in state.active)
    return *(state.values[agent] for agent in state.roots()), math.inf, -relevant, held - relevant


def nothing_to_repair(state: State) -> Witness:
    near = closest_less_a_good(state, state.ranks.virtual, lambda one, other: ahead(state, one, other))
    if near is None:
        return Witness(state, "No bundle less a good is worth anything to an agent ahead of its holder.")
    left, _, (agent, other) = near
    text = "At worst, {agent:agent} values the bundle of {other:agent} less a good at {left}; her virtual value is "
    return Witness(state, text + "{agent:virtual}.", agent=agent, other=other, left=left)


@with_pool
def nothing_to_exchange(state: State) -> Witness:
    virtual, most_left = state.ranks.virtual, state.instance.most_left
    near = closest(
        (most_left(coveter, state.bundles[agent] + good, 2)[0], virtual[coveter], (agent, good, coveter))
        for agent, good, coveter in offers(state)
    )
    if near is None:
        return Witness(state, "Nobody covets a bundle of two or more goods plus a pool good that its holder values.")
    left, _, (agent, good, coveter) = near
    text = (
        "{coveter:Agent} covets the bundle of {agent:agent} plus {good:good}, but less two goods it is worth {left}, "
        "and her virtual value is {coveter:virtual}."
    )
    return Witness(state, text, agent=agent, good=good, coveter=coveter, left=left)


@with_pool
def always_coveted(state: State) -> Witness:
    facts = mildest_objection(state, state.roots(), state.coveters_with, state.ranks.virtual)
    text = (
        "At best, the bundle of {taker:agent} plus {good:good} is worth {worth} to {agent:agent}, above her virtual "
        "value {agent:virtual}."
    )
    return Witness(state, text, **facts) if facts else Witness(state, "There is no root.")


@rule(
    "repair",
    "If someone ahead of an agent covets her bundle less a good, she keeps only a minimal coveted subset.",
    because="{coveter:Agent} is ahead of {agent:agent}, and covets that bundle less a good. So {agent:agent} keeps "
    "just {goods:goods}, worth {worth} to {coveter:agent}, whose virtual value is {coveter:virtual}.",
    miss=nothing_to_repair,
    default="the poorest coveter, then the lowest agent, keeping the most valuable goods",
)
def shrink_coveted_bundle(state: State) -> Iterator[Move]:
    graph = state.strong_covet_graph
    for coveter in graph.with_edges_out(state.agents):
        for agent in graph.envied_by(coveter):
            if ahead(state, coveter, agent):
                yield from cut_down(state, agent, state.bundles[agent], coveter, 1)


@rule(
    "1",
    "A root, an agent of rank 1, takes a pool good that is relevant to her.",
    because="{agent:Agent} has rank 1, and {good:good} is relevant to her. She takes it, and her value rises from "
    "{agent:value} to {agent:new}.",
    miss=with_pool(lambda state: nothing_relevant(state, state.roots(), "root")),
)
def root_takes_relevant_good(state: State) -> Iterator[Move]:
    for agent in state.roots():
        for good in state.pool_relevant_to(agent):
            yield state.add_good(agent, good)


@rule(
    "2",
    "If someone ahead of an agent covets her bundle plus a relevant pool good, less two goods, she keeps a minimal "
    "coveted subset.",
    because="{coveter:Agent} is ahead of {agent:agent}, and covets that bundle plus {good:good}, less two goods. So "
    "{agent:agent} keeps {goods:goods}, worth {worth} to {coveter:agent}, whose virtual value is {coveter:virtual}.",
    miss=nothing_to_exchange,
)
def exchange_two_for_one(state: State) -> Iterator[Move]:
    for agent, good, coveter in offers(state):
        yield from cut_down(state, agent, state.bundles[agent] + good, coveter, 2, good=good)


@rule(
    "3",
    "A root takes a pool good if nobody would then covet her bundle.",
    because="{agent:Agent} has rank 1, and with {good:good} her bundle still beats nobody's virtual value. She takes "
    "it.",
    miss=always_coveted,
)
def root_takes_harmless_good(state: State) -> Iterator[Move]:
    for agent in state.roots():
        for good in state.pool_by_preference(agent):
            if not state.coveters_with(agent, good):
                yield state.add_good(agent, good)


@rule(
    "4",
    "Along a cycle of roots, bundles shift down rankpaths, each ending with a root's bundle plus a pool good. Then "
    "everyone returns her irrelevant goods.",
    because="{agent:Agent} covets the bundle of the root {source:agent} plus {good:good}: {agent:new} against her "
    "virtual value {agent:virtual}. That closes a cycle using {used:goods}. Bundles shift, and irrelevant goods "
    "return.",
    miss=with_pool(lambda state: no_cycle(state, state.roots(), arcs_of(state), "root")),
    default="to follow first arcs, from where the poorest root's leads",
)
def shift_around_roots(state: State) -> Iterator[Move]:
    for move in rainbow_moves(state, state.roots(), arcs_of(state)):
        kept = {agent: state.relevant(agent, move.gives.get(agent, state.bundles[agent])) for agent in state.active}
        gives = {agent: goods for agent, goods in kept.items() if agent in move.gives or goods != state.bundles[agent]}
        yield replace(move, gives=gives)


@rule(
    "final",
    "From the back of the line, each agent takes her best relevant pool good. Leftovers go to different roots.",
    because="No rule applies, and the pool holds {goods:goods}. From the back of the line, each agent takes her best "
    "relevant good there, if any, and leftovers go to different roots.",
)
def pick_from_the_back(state: State) -> Iterator[Move]:
    def next_pick(picks: list[tuple[int, int]]) -> list[tuple[int, int]] | None:
        pool, served = state.pool - Goods(good for _, good in picks), {agent for agent, _ in picks}
        if not pool:
            return None
        waiting = [agent for agent in state.agents if agent not in served and state.relevant(agent, pool)]
        if not waiting:
            roots = [root for root in state.roots() if root not in served]
            return [(root, min(pool)) for root in roots] if len(roots) >= len(pool) else []
        last, singles = max(place_in_line(state, agent) for agent in waiting), state.instance.singles
        return [
            (agent, good)
            for agent in waiting
            if place_in_line(state, agent) == last
            for best in islice(state.instance.best_first(agent, pool), 1)
            for good in pool
            if singles[agent][good] == singles[agent][best]
        ]

    # Each agent gains at most one good. Only a forced or altered run has more goods than that, or dead ends.
    if len(state.pool) <= len(state.active):
        for picks in sequences(next_pick, budget=20_000):
            yield Move({agent: state.bundles[agent] + good for agent, good in picks}, {"goods": state.pool})


def empty_bundle(state: State) -> Witness | None:
    empty = [agent for agent in state.active if not state.bundles[agent]]
    return Witness(state, "{agent:Agent} holds nothing.", agent=empty[0]) if empty else None


def _coveted_part(state: State, move: Move) -> list[Reason]:
    agent, coveter, goods = (move.facts[name] for name in ("agent", "coveter", "goods"))
    text = (
        "{coveter:Agent} is ahead of {agent:agent}, and covets {goods:goods}, out of that agent's bundle"
        + " plus the pool's {good:good}" * ("good" in move.facts)
        + ": it is worth {worth} to her, above her virtual value {coveter:virtual}."
    )
    return because(state, move, text, Focus(coveter, (coveter, agent), goods, offer=goods))


def _cycle_of_roots(state: State, move: Move) -> list[Reason]:
    text = (
        "{agent:Agent} has the virtual value {agent:virtual}, and would covet the bundle of the root {holder:agent} if "
        "the pool's {good:good} were added: {goods:goods} is worth {worth} to her."
    )
    return each_wish(state, move, state.roots(), text)


ALGORITHM = Algorithm(
    id="restricted-ef2x",
    name="Restricted-EF2X (our construction)",
    source="For the theorems of Akrami, Rezvan and Seddighin, IJCAI 2022",
    caveat="Our own construction for the theorems of Akrami et al. (IJCAI 2022), not their published algorithm. Its "
    "proof has not been refereed.",
    needs=(RESTRICTED_ADDITIVE,),
    beta=0,
    rules=(
        shrink_coveted_bundle.explained_by(_coveted_part),
        root_takes_relevant_good,
        exchange_two_for_one.explained_by(_coveted_part),
        root_takes_harmless_good,
        shift_around_roots.explained_by(_cycle_of_roots),
    ),
    final=pick_from_the_back,
    potential=Potential(
        "The roots' values in ascending order, ∞, −relevant goods held, irrelevant goods held", potential
    ),
    invariants=(
        RANKS_EXIST,
        Check(
            "Only roots hold irrelevant goods",
            lambda state: irrelevant_holding(state, (agent for agent in state.active if state.ranks.length[agent])),
            closest=lambda state: all_relevant(state, [agent for agent in state.active if state.ranks.length[agent]]),
        ),
        Check(
            "Once repaired, nobody covets another bundle less any good",
            virtual_strong_envy,
            after_repairs=True,
            closest=nearest_to_coveting,
        ),
    ),
    start_conditions=(ONLY_RELEVANT, Check("No bundle is empty", empty_bundle)),
    promise_before_final=(STAYS_EFX, SMALL_POOL),
    promise=(COMPLETE, EF2X),
    uses_ranks=True,
    proved=True,
)
