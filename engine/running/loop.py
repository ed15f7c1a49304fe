"""The one loop that runs every algorithm (section 2.1)."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from typing import Any

from engine.allocations.move import Move
from engine.allocations.state import State
from engine.errors import GaveUp, IllegalMove, InputError, NotApplicable, RanksUndefined, mistake, quoted
from engine.instances.instance import Instance
from engine.opening.steps import agenda
from engine.registry.lookup import default_algorithm, find_algorithm
from engine.rules.algorithm import Algorithm, Rule
from engine.rules.guarantees import blame
from engine.running.repeats import until_it_repeats
from engine.running.step import Ending, Step
from engine.running.verdicts import first_failure, start_verdicts


class Cap(int):
    """A step limit that the user did not set. Only under one does a run end early for going round in a loop."""


STEP_LIMIT = Cap(100_000)

#: Picks one of a rule's legal moves, or None if there is none.
Chooser = Callable[[Iterator[Move]], Move | None]
#: A rule's id, and the move that it made.
Recorded = tuple[str, Move]


def run(
    instance: Any,
    algorithm: str | Algorithm | None = None,
    start: Any = None,
    *,
    force: bool = False,
    max_steps: int = STEP_LIMIT,
    moves: Sequence[Recorded] = (),
    choose: Chooser | None = None,
) -> Iterator[Step]:
    """The steps of a run, lazily. The last one has an `ending`.

    `instance` is an `Instance` or anything that makes one, and `start` a `State` or its bundles by name. `force` runs
    outside the algorithm's class or invariants. `moves` are replayed first, as they are, and after them `choose` picks
    among each rule's legal moves in place of the default. Without `choose` or `max_steps`, a loop ends the run.

    >>> [step.rule for step in run([[4, 6, 0, 0, 0], [0, 9, 12, 0, 0], [0, 0, 20, 7, 6]], "c2xpq")]
    ['start', '1', 'final']
    """
    if not isinstance(instance, Instance):
        instance = Instance(instance)
    if start is not None and not isinstance(start, State):
        start = State(instance, start)
    if max_steps < 1:
        raise InputError("The step limit must be at least 1.")
    chosen = default_algorithm(instance) if algorithm is None else find_algorithm(algorithm)
    if start is not None and start.instance is not instance:
        start = State(instance, start.named(), [start.instance.agents[agent] for agent in start.active])
    objection = refusal(instance, chosen, start)
    if objection and not force:
        raise NotApplicable(objection)
    steps = _steps(_Loop(chosen, start, moves, choose), State(instance), chosen.proved and not objection, max_steps)
    return until_it_repeats(steps) if isinstance(max_steps, Cap) and choose is None else steps


def refusal(instance: Instance, algorithm: Algorithm, start: State | None = None) -> str:
    """Why the algorithm does not apply, with a witness. Empty if it does."""
    if objection := algorithm.objection(instance):
        return f"{algorithm.name} needs {objection[0].name}. {objection[1]}"
    if start is not None and (failure := first_failure(start_verdicts(algorithm, start))) is not None:
        return f"{algorithm.name} cannot begin from this start, which breaks “{failure.name}”. {failure.witness}"
    return ""


class _Stuck(Exception):
    pass


def _steps(loop: _Loop, before: State, guaranteed: bool, max_steps: int) -> Iterator[Step]:
    """Works one step ahead, so that the last step can say how the run ended."""
    try:
        rule, move, state = loop.advance(0, before, None)
    except _Stuck as stuck:
        raise InputError(f"The run cannot start. {stuck}") from None
    for index in range(max_steps):
        ending = following = None
        if rule.id == "final":
            ending = Ending("finished")
        elif index + 1 == max_steps:
            ending = Ending("limit", f"The run reached the limit of {max_steps:,} steps. {rule.label} fired last.")
        else:
            try:
                following = loop.advance(index + 1, state, rule.id)
            except _Stuck as stuck:
                ending = Ending("stuck", str(stuck))
        yield Step(index, loop.algorithm, rule, move, before, state, guaranteed, ending, loop.replays(index))
        if following is None:
            return
        before, (rule, move, state) = state, following


class _Loop:
    def __init__(
        self, algorithm: Algorithm, start: State | None, recorded: Sequence[Recorded], choose: Chooser | None
    ) -> None:
        self.algorithm, self._start, self._recorded, self._choose = algorithm, start, recorded, choose

    def replays(self, index: int) -> bool:
        return index < len(self._recorded)

    def advance(self, index: int, state: State, last_rule: str | None) -> tuple[Rule, Move, State]:
        rules = agenda(self.algorithm, self._start, state, last_rule)
        if self.replays(index):
            rule, move, after = self._replay(index, rules, state)
        else:
            rule, move, after = self._apply_first(rules, state)
        if rule.id == "start" and self.algorithm.first_memo and move.memo is None:
            move = replace(move, memo=frozenset(self.algorithm.first_memo(after)))
            after = state.after(move)
        return rule, move, after

    def _replay(self, index: int, rules: Sequence[Rule], state: State) -> tuple[Rule, Move, State]:
        id, move = self._recorded[index]
        for rule in rules:
            if rule.id == id:
                try:
                    return rule, move, state.after(move)
                except IllegalMove as error:
                    raise InputError(f"The recorded step {index} is impossible: {error}.") from None
        raise InputError(f"The recorded step {index} names the rule {quoted(id)}, which cannot come there.")

    def _apply_first(self, rules: Sequence[Rule], state: State) -> tuple[Rule, Move, State]:
        remark = ""
        for rule in rules:
            try:
                moves = iter(rule.moves(state))
                move = self._choose(moves) if self._choose else next(moves, None)
                if move is None:
                    continue
                if not isinstance(move, Move):
                    raise IllegalMove(f"it yielded {type(move).__name__}, not a Move")
                if state.active and move.gives.keys() - state.active:
                    raise IllegalMove("it changes the bundle of an agent who is not in the run")
                return rule, replace(move, remark=remark.strip()) if remark else move, state.after(move)
            except GaveUp as gave_up:
                remark += f" {rule.label} was passed over: {gave_up}."
            except RanksUndefined as undefined:
                raise _Stuck(f"{rule.label} needs ranks, which are undefined. {blame(state, undefined)}") from None
            except IllegalMove as error:
                raise _Stuck(f"{rule.label} made an illegal move: {error}.") from None
            except Exception as error:  # a plug-in's rule or a user's set function; the steps so far must be kept
                raise _Stuck(f"{rule.label} raised {mistake(error)}") from error
        raise _Stuck(f"No rule applies, and the final step has no legal move.{remark}")
