"""The one loop that runs every algorithm (section 2.1)."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from threading import get_ident
from typing import Any, NamedTuple

from engine.allocations.move import Move
from engine.allocations.state import State
from engine.errors import GaveUp, IllegalMove, InputError, NotApplicable, mistake, quoted
from engine.instances.instance import Instance
from engine.opening.steps import agenda
from engine.registry.lookup import AlgorithmLike, default_algorithm, find_algorithm
from engine.rules.algorithm import OPENING, Algorithm, Rule
from engine.running.repeats import until_it_repeats
from engine.running.step import Ending, Step
from engine.running.successors import AT_WORK, make_move, passed_over_remark, whose_turn
from engine.running.verdicts import first_failure, start_verdicts

STEP_LIMIT = 100_000

#: Picks one of a rule's legal moves, or None if there is none.
Chooser = Callable[[Iterator[Move]], Move | None]
#: A rule's id, and the move that it made.
Recorded = tuple[str, Move]


def run(
    instance: Any,
    algorithm: AlgorithmLike | None = None,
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
    if max_steps < 1:
        raise InputError("The step limit must be at least 1.")
    steps = Setting.of(instance, algorithm, start, force).steps(max_steps, moves, choose)
    # By identity, as a caller who writes 100_000 has set a limit of her own.
    return until_it_repeats(steps) if max_steps is STEP_LIMIT and choose is None else steps


class Setting(NamedTuple):
    """All that a run is given, but for its choices."""

    instance: Instance
    algorithm: Algorithm
    start: State | None
    #: Why the algorithm does not apply. Empty unless the run is forced.
    objection: str

    @classmethod
    def of(cls, instance: Any, algorithm: AlgorithmLike | None, start: Any, force: bool) -> Setting:
        """From the arguments of `run`."""
        if not isinstance(instance, Instance):
            instance = Instance(instance)
        if start is not None and not isinstance(start, State):
            start = State(instance, start)
        chosen = default_algorithm(instance) if algorithm is None else find_algorithm(algorithm)
        if start is not None and start.instance is not instance:
            start = State(instance, start.named(), [start.instance.agents[agent] for agent in start.active])
        objection = refusal(instance, chosen, start)
        if objection and not force:
            raise NotApplicable(objection)
        return cls(instance, chosen, start, objection)

    @property
    def guaranteed(self) -> bool:
        return self.algorithm.proved and not self.objection

    def steps(self, max_steps: int, moves: Sequence[Recorded] = (), choose: Chooser | None = None) -> Iterator[Step]:
        """Up to the limit, even if they go round in a loop."""
        loop = _Loop(self.algorithm, self.start, moves, choose)
        return _steps(loop, State(self.instance), self.guaranteed, max_steps)


def refusal(instance: Instance, algorithm: Algorithm, start: State | None = None) -> str:
    """Why the algorithm does not apply, with a witness. Empty if it does."""
    if objection := algorithm.objection(instance):
        return f"{algorithm.name} needs {objection[0].name}. {objection[1]}"
    if start is not None and (failure := first_failure(start_verdicts(algorithm, start))) is not None:
        return f"{algorithm.name} cannot begin from this start, which breaks “{failure.name}”. {failure.witness}"
    return ""


class _Stuck(Exception):
    def __init__(self, reason: str, blamed: Rule | None = None) -> None:
        super().__init__(reason)
        self.ending = Ending("stuck", reason, blamed.id if blamed else None)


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
                ending = stuck.ending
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
        if index < len(self._recorded):
            return self._replay(index, rules, state)
        thread, cache = get_ident(), state.cache
        asked = cache.ranks_asked
        try:
            return self._take_a_turn(rules, state, thread)
        finally:
            AT_WORK.pop(thread, None)
            if cache.ranks_asked != asked and rules[0].id not in OPENING:
                cache.rules_read_ranks = True

    def _replay(self, index: int, rules: Sequence[Rule], state: State) -> tuple[Rule, Move, State]:
        id, move = self._recorded[index]
        for rule in rules:
            if rule.id == id:
                try:
                    return rule, *make_move(self.algorithm, rule, state, move)
                except IllegalMove as error:
                    raise InputError(f"The recorded step {index} is impossible: {error}.") from None
        raise InputError(f"The recorded step {index} names the rule {quoted(id)}, which cannot come there.")

    def _take_a_turn(self, rules: Sequence[Rule], state: State, thread: int) -> tuple[Rule, Move, State]:
        turn = whose_turn(rules, state, thread)
        while (rule := turn.rule) is not None and turn.error is None:
            try:
                move = _chosen(self._choose, rule, turn.moves) if self._choose else next(turn.moves)
                if move is not None:
                    move, after = turn.take(self.algorithm, state, move)
                    return rule, move, after
            except GaveUp as error:
                turn = turn._replace(remark=passed_over_remark(turn.remark, rule, error))
            except _Stuck:
                raise
            except Exception as error:  # a plug-in's move; the steps so far must be kept
                turn = turn._replace(error=error)
                break
            rules = rules[rules.index(rule) + 1 :]
            turn = whose_turn(rules, state, thread, earlier=turn)
        raise _Stuck(turn.trouble(state), turn.rule)


def _chosen(choose: Chooser, rule: Rule, moves: Iterator[Move]) -> Move | None:
    """What `choose` picks. An error of its own is not laid on the rule."""
    from_the_rule: list[Exception] = []

    def watched() -> Iterator[Move]:
        try:
            yield from moves
        except Exception as error:
            from_the_rule.append(error)
            raise

    try:
        return choose(watched())
    except Exception as error:
        if error in from_the_rule:
            raise
        raise _Stuck(f"Given the moves of {rule.mention()}, choose raised {mistake(error)}") from error
