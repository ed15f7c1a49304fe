"""What may follow a state. The loop takes one of these successors, the map takes them all, and the judge looks for one.

Besides the state, they depend on `last_rule`, the id of the rule that led to it. That is None before the first step.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import chain
from typing import NamedTuple

from engine.allocations.move import Move
from engine.allocations.state import State
from engine.errors import GaveUp, IllegalMove, RanksUndefined, mistake
from engine.opening.steps import agenda
from engine.rules.algorithm import Algorithm, Rule
from engine.rules.guarantees import blame
from engine.running.moves import Listing, Stop, Successor, list_moves, state_after

#: The rule that each thread's run is waiting for, by the thread's `ident`.
AT_WORK: dict[int, Rule] = {}


@dataclass(frozen=True, eq=False)
class Successors(Listing):
    """With no `options`, a run is stuck here, unless its final step has been made."""

    #: The rule that applies, or that raised. None if no rule has a move.
    rule: Rule | None = None
    #: Why a run, or one that takes a move beyond those listed, gets stuck here. Empty if none does.
    trouble: str = ""


def successors(
    algorithm: Algorithm, state: State, last_rule: str | None = "start", start: State | None = None, cap: int = 100
) -> Successors:
    """The rule that applies, and at most `cap` states that it can lead to. `start` is the run's given start, if any.

    >>> from engine import Instance, all_algorithms
    >>> state = State(Instance([[4, 2, 1]]), [["g1"]])
    >>> found = successors(all_algorithms()["c2xra"], state)
    >>> found.rule.label, [option.state.values for option in found.options], found.stop
    ('Rule 1', [(6,), (5,)], 'complete')
    """
    if last_rule == "final":
        return Successors((), "complete")
    turn = whose_turn(agenda(algorithm, start, state, last_rule), state)
    if turn.rule is None or turn.error:
        stop: Stop = "raised" if turn.error else "gave up" if turn.gave_up else "complete"
        return Successors((), stop, turn.error or turn.gave_up, turn.rule, turn.trouble(state))
    found = list_moves(lambda: turn.moves, lambda move: turn.take(algorithm, state, move), cap)
    if found.complete and turn.gave_up:
        return Successors(found.options, "gave up", turn.gave_up, turn.rule)
    trouble = turn._replace(error=found.error).trouble(state) if found.stop == "raised" else ""
    return Successors(found.options, found.stop, found.error, turn.rule, trouble)


class Turn(NamedTuple):
    """The first rule that has a move, or that raises when it is asked."""

    rule: Rule | None
    moves: Iterator[Move] = iter(())
    error: Exception | None = None
    #: Says which earlier rules were passed over because their search gave up, and the last of those errors.
    remark: str = ""
    gave_up: GaveUp | None = None

    def take(self, algorithm: Algorithm, state: State, move: Move) -> Successor:
        assert self.rule is not None
        if self.remark and isinstance(move, Move):
            move = replace(move, remark=self.remark)
        return make_move(algorithm, self.rule, state, move)

    def trouble(self, state: State) -> str:
        """Why a run cannot go on, when there is no rule or it has raised."""
        if self.rule is None or self.error is None:
            return f"No rule applies, and the final step has no legal move. {self.remark}".strip()
        if isinstance(self.error, RanksUndefined):
            return f"{self.rule.label} needs ranks, which are undefined. {blame(state, self.error)}"
        if isinstance(self.error, IllegalMove):
            return f"{self.rule.label} made an illegal move: {self.error}."
        return f"{self.rule.label} raised {mistake(self.error)}"


def whose_turn(rules: Sequence[Rule], state: State, thread: int | None = None, earlier: Turn | None = None) -> Turn:
    """Asks the rules in order. A run gives its `thread`, for `AT_WORK`. `earlier` has what came before `rules`."""
    remark, gave_up = (earlier.remark, earlier.gave_up) if earlier else ("", None)
    for rule in rules:
        if thread is not None:
            AT_WORK[thread] = rule
        try:
            moves = iter(rule.moves(state))
            if (first := next(moves, None)) is not None:
                return Turn(rule, chain((first,), moves), None, remark, gave_up)
        except GaveUp as error:
            remark, gave_up = passed_over_remark(remark, rule, error), error
        except Exception as error:  # ranks are undefined, or a plug-in's rule or a user's set function went wrong
            return Turn(rule, error=error, remark=remark, gave_up=gave_up)
    return Turn(None, remark=remark, gave_up=gave_up)


def passed_over_remark(so_far: str, rule: Rule, error: GaveUp) -> str:
    return f"{so_far} {rule.label} was passed over: {error}.".strip()


def make_move(algorithm: Algorithm, rule: Rule, state: State, move: Move) -> Successor:
    """One step. The start also sets the first memo, and a rule of a later phase begins that phase."""
    after = state_after(state, move)
    if rule.id == "start" and algorithm.first_memo and move.memo is None:
        move = replace(move, memo=frozenset(algorithm.first_memo(after)))
        after = state.after(move)
    if rule.phase is not None and rule.phase > state.phase:
        after.phase = rule.phase
    return Successor(move, after)
