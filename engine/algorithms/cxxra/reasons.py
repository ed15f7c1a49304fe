"""Why each rule of CXXRA applies, as the stage tells it."""

from collections.abc import Collection
from dataclasses import replace
from itertools import pairwise

from engine.algorithms.cxxra import rules
from engine.allocations.move import Move
from engine.allocations.state import State
from engine.instances.wording import count_text
from engine.rules.focus import Focus, Groups, Reason, Wish, because
from engine.rules.misses import closest
from engine.rules.reasons import one_good


def wishes(state: State, move: Move, heads: Collection[int]) -> list[Wish]:
    """The arcs of a Rule 4 move. Its path is closed, and enters one of the `heads` just where an arc does."""
    links = [(agent, holder) for agent, holder in pairwise(move.path) if holder in heads]
    return [Wish(agent, holder, min(move.gives[agent] & state.pool), move.gives[agent]) for agent, holder in links]


def each_wish(state: State, move: Move, heads: Collection[int], template: str, groups: Groups = ()) -> list[Reason]:
    """A reason for each arc. All are drawn each time, with the one that is spoken of first."""
    arcs, reasons = wishes(state, move, heads), []
    edges = tuple((agent, other) for agent, other in pairwise(move.path) if other not in heads)
    for place, arc in enumerate(arcs):
        focus = Focus(arc.agent, (arc.agent, arc.holder), arc.goods, edges, arc.goods, (*arcs[place:], *arcs[:place]))
        opening = "{cycle:path} is a cycle. " * (place == 0)
        facts = arc._asdict() | {"worth": state.value(arc.agent, arc.goods), "cycle": move.path}
        counted = f"Arc {place + 1} of {len(arcs)}: " * (len(arcs) > 1)
        reasons += because(state, move, opening + counted + template, replace(focus, groups=groups), **facts)
    return reasons


def _components(state: State) -> Groups:
    source_of = rules.components(state)
    groups = ([agent for agent in source_of if source_of[agent] == source] for source in sorted(state.sources()))
    return tuple(tuple(group) for group in groups if len(group) > 1)


def swap(state: State, move: Move) -> list[Reason]:
    return one_good(state, move, "{agent:Agent} values the pool's {good:good} at {worth}, above her own {agent:value}.")


def relevant_good(state: State, move: Move) -> list[Reason]:
    text = "Nobody envies {agent:agent}, so she is a source. The pool's {good:good} is worth {worth} to her."
    return one_good(state, move, text)


def harmless_good(state: State, move: Move) -> list[Reason]:
    agent, good = move.facts["agent"], move.facts["good"]
    enlarged, worth = state.bundles[agent] + good, state.worth_with(agent, good)
    near = closest((worth[other], state.values[other], other) for other in state.active if other != agent)
    text = "{agent:Agent} is a source, and nobody would envy her with the pool's {good:good} added. "
    if near is None:
        return one_good(state, move, text + "Nobody else values that set at all.")
    text += "The closest is {other:agent}, who values that set at {worth} and has {other:value}."
    focus = Focus(near[2], (agent,), enlarged, offer=enlarged)
    return because(state, move, text, focus, other=near[2], worth=near[0])


def cycle_of_sources(state: State, move: Move) -> list[Reason]:
    text = (
        "{agent:Agent} has {agent:value}, and would envy the source {holder:agent} if the pool's {good:good} were "
        "added: {goods:goods} is worth {worth} to her."
    )
    return each_wish(state, move, state.sources(), text, _components(state))


def final(state: State, move: Move) -> list[Reason]:
    groups, takers = _components(state), tuple(move.gives)
    text = (
        "No rule applies. The pool holds {size:text}, and envied agents are found in {count:text}: one for each "
        "good, at least."
    )
    focus = Focus(takers[0], takers, state.pool, groups=groups)
    return because(
        state, move, text, focus, size=count_text(len(state.pool), "good"), count=count_text(len(groups), "component")
    )
