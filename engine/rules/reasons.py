"""Reasons that several rules share."""

from itertools import pairwise

from engine.allocations.move import Move
from engine.allocations.state import State
from engine.exact.goods import Goods
from engine.rules.focus import Focus, Reason, because


def envy_cycle(state: State, move: Move) -> list[Reason]:
    first, second, *_ = cycle = move.facts["cycle"]
    text = (
        "{cycle:path} is an envy cycle: each agent on it values the next bundle above her own. {first:Agent} values "
        "it at {worth}, and has {first:value}."
    )
    focus = Focus(first, cycle, state.bundles[second], tuple(pairwise(cycle)))
    return because(state, move, text, focus, first=first, worth=state.worths[second][first])


def one_good(state: State, move: Move, template: str) -> list[Reason]:
    """For a move in which `agent` takes the pool's `good`. The template may name its `worth` to her."""
    agent, good = move.facts["agent"], move.facts["good"]
    focus = Focus(agent, (agent,), Goods([good]))
    return because(state, move, template, focus, worth=state.instance.singles[agent][good])


def along_the_path(state: State, move: Move, goods: Goods) -> Focus:
    """The last agent of a shift, who wants these pool goods. They get a bar, unless they are all she wants there."""
    agent, path = move.facts["agent"], move.facts["path"]
    offer = Goods() if goods == state.relevant(agent, state.pool) else goods
    return Focus(agent, tuple(path), goods, tuple(pairwise(path)), offer)
