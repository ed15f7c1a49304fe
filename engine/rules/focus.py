"""How an algorithm's steps are shown: what to look at, and in which words. No run depends on any of it."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from engine.allocations.move import Move
from engine.allocations.state import State
from engine.exact.goods import NOTHING, Goods
from engine.instances.wording import Witness, agent_marks

Pair = tuple[int, int]
Groups = tuple[tuple[int, ...], ...]


class Wish(NamedTuple):
    """`agent` wants `goods`, which are out of the bundle of `holder` plus the pool's `good`. It is no edge."""

    agent: int
    holder: int
    good: int
    goods: Goods


@dataclass(frozen=True)
class Focus:
    """What a sentence is about, in one state."""

    #: Through whose eyes the bundles are seen.
    viewer: int | None = None
    agents: tuple[int, ...] = ()
    goods: Goods = NOTHING
    edges: tuple[Pair, ...] = ()
    #: A set that the viewer weighs, and that is nobody's bundle.
    offer: Goods = NOTHING
    wishes: tuple[Wish, ...] = ()
    #: Agents who belong together, such as a component.
    groups: Groups = ()
    #: The (agent, good) values that are read, besides the viewer's for `goods` and those behind edges and wishes.
    cells: tuple[Pair, ...] = ()


class Reason(NamedTuple):
    """Why a rule applies, or one part of why, in the state before the step."""

    text: Witness
    focus: Focus


Reasons = Callable[[State, Move], Sequence[Reason]]


def because(state: State, move: Move, template: str, focus: Focus, **facts: Any) -> list[Reason]:
    """One reason, whose template may name the move's facts and these."""
    return [Reason(Witness(state, template, **{**move.facts, **facts}), focus)]


def types_of_goods(state: State) -> dict[int, str]:
    """For an algorithm's `marks`: each good's type, which is the set of agents who value it."""
    instance = state.instance

    def label(admirers: tuple[int, ...]) -> str:
        return "{" + ",".join(agent_marks(instance, admirers)) + "}" if len(admirers) <= 3 else "many"

    return state.cache.updated("types", lambda known: known or dict(enumerate(map(label, instance.admirers))))
