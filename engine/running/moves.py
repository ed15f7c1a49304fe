"""One rule's moves from one state: making a move, listing them all, and looking for one."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Literal, NamedTuple

from engine.allocations.move import Move
from engine.allocations.state import Key, State
from engine.errors import GaveUp, IllegalMove
from engine.rules.algorithm import Rule

#: Why a listing of moves stopped. After any but "complete", more moves may exist.
Stop = Literal["complete", "cap", "gave up", "raised"]
#: A listing looks at this many moves for each that it may keep, as many can lead to one state.
_TRIES_A_MOVE = 10


def state_after(state: State, move: object) -> State:
    """The state that a rule's move, or a recorded one, leads to. Raises `IllegalMove` if no rule could make it."""
    if not isinstance(move, Move):
        raise IllegalMove(f"it yielded {type(move).__name__}, not a Move")
    if 0 < len(state.active) < len(state.bundles) and move.gives.keys() - state.active:
        raise IllegalMove("it changes the bundle of an agent who is not in the run")
    return state.after(move)


class Successor(NamedTuple):
    move: Move
    state: State


@dataclass(frozen=True, eq=False)
class Listing:
    """Moves that lead to different states, the default first."""

    options: tuple[Successor, ...]
    stop: Stop
    #: What was raised, if `stop` is "gave up" or "raised".
    error: Exception | None = None

    @property
    def moves(self) -> tuple[Move, ...]:
        return tuple(option.move for option in self.options)

    @property
    def complete(self) -> bool:
        return self.stop == "complete"

    def __eq__(self, other: object) -> bool:
        """By the moves, as two states are never equal."""
        return isinstance(other, Listing) and (self.moves, self.stop) == (other.moves, other.stop)


def list_moves(moves: Callable[[], Iterable[Move]], make: Callable[[Move], Successor], cap: int) -> Listing:
    """Moves can be exponentially many, so this keeps at most `cap`. It never raises."""
    found: dict[Key, Successor] = {}
    try:
        for tried, move in enumerate(moves()):
            option = make(move)
            key = option.state.key
            if tried > _TRIES_A_MOVE * cap or (len(found) == cap and key not in found):
                return Listing(tuple(found.values()), "cap")
            found.setdefault(key, option)
    except Exception as error:  # a search gave up, ranks are undefined, or a plug-in went wrong
        return Listing(tuple(found.values()), _stop_for(error), error)
    return Listing(tuple(found.values()), "complete")


class Sighting(NamedTuple):
    """What came of looking for a move among a rule's."""

    #: The rule's own, with its facts. None if it was not found.
    move: Move | None
    tried: int
    #: Why the search ended without it.
    stop: Stop = "complete"
    error: Exception | None = None


def look_for(moves: Callable[[], Iterable[Move]], is_wanted: Callable[[Move], bool], most: int) -> Sighting:
    """The first wanted move among the first `most`. It never raises."""
    tried = 0
    try:
        for move in moves():
            if tried == most:
                return Sighting(None, tried, "cap")
            tried += 1
            if is_wanted(move):
                return Sighting(move, tried)
    except Exception as error:  # as in `list_moves`
        return Sighting(None, tried, _stop_for(error), error)
    return Sighting(None, tried)


def same_result(rule: Rule, state: State, wanted: Move, with_memo: bool = True) -> Callable[[object], bool]:
    """A test for the rule's moves that lead from `state` to where `wanted` does."""
    key = state.key_after(wanted)
    if with_memo and rule.id != "start":  # the first memo is set by the algorithm, and not by the start's move
        return lambda move: isinstance(move, Move) and state.key_after(move) == key
    return lambda move: isinstance(move, Move) and state.key_after(move).allocation == key.allocation


def _stop_for(error: Exception) -> Stop:
    return "gave up" if isinstance(error, GaveUp) else "raised"
