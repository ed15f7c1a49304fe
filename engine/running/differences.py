"""Where two runs part."""

from collections.abc import Callable, Hashable, Iterable, Sequence
from itertools import zip_longest

from engine.allocations.move import Move
from engine.exact.goods import NOTHING, Goods
from engine.running.step import Step


def what_shows(step: Step) -> Hashable:
    """Equal for steps by one rule to one allocation, whatever the algorithm remembers."""
    return step.rule, step.state.key.allocation


def first_difference(
    one: Sequence[Step], other: Sequence[Step], by: Callable[[Step], Hashable] | None = None
) -> int | None:
    """The first step that differs, or that only one run has. If only the outcomes differ, the last step.

    Runs of one algorithm are compared by rule and state. Two algorithms share only the allocation.
    """
    if by is None:
        by = _rule_and_state if one[0].algorithm.id == other[0].algorithm.id else _allocation
    for index, (mine, theirs) in enumerate(zip_longest(one, other)):
        if mine is None or theirs is None or by(mine) != by(theirs):
            return index
    mine, theirs = (steps[-1].ending and steps[-1].ending.outcome for steps in (one, other))
    return None if mine == theirs else len(one) - 1


def _rule_and_state(step: Step) -> Hashable:
    return step.rule, step.state.key


def _allocation(step: Step) -> Hashable:
    return step.state.key.allocation


def path_key(moves: Iterable[tuple[str, Move]]) -> Hashable:
    """Equal for recorded moves that pass through the same states. It holds only what changes, as runs can be long."""
    held: dict[int, Goods] = {}
    changes = []
    for _, move in moves:
        changed = frozenset(pair for pair in move.gives.items() if pair[1] != held.get(pair[0], NOTHING))
        changes.append((changed, frozenset(move.leaves), move.memo))
        held.update(move.gives)
    return tuple(changes)
