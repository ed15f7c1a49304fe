"""Judges steps against their algorithm's invariants and promise, and starts against its conditions."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace

from engine.allocations.fairness import Verdict, strong_envies
from engine.allocations.state import State
from engine.errors import RanksUndefined
from engine.instances.wording import Witness, as_witness
from engine.rules.algorithm import Algorithm, Check, StepCheck
from engine.rules.mistakes import Mistake
from engine.running.step import Step, potential_change
from engine.running.successors import whose_turn

POTENTIAL_RISES = "The potential rises"


def invariants(step: Step) -> list[Verdict]:
    """They apply from the start until the final step, so the list is empty at `set-aside` and `final`."""
    return some_invariants(step, of_the_state=True)


def some_invariants(step: Step, of_the_state: bool) -> list[Verdict]:
    """Without `of_the_state`, only those that compare the state with the one before."""
    if step.rule in ("set-aside", "final"):
        return []
    before = None if step.rule == "start" else step.before
    checks = (check for check in step.algorithm.invariants if of_the_state or isinstance(check, StepCheck))
    verdicts = [_invariant(step.algorithm, check, step.state, before) for check in checks]
    potential = step.algorithm.potential
    if potential and step.rule != "start":
        verdicts.append(_judge(POTENTIAL_RISES, step.state, lambda: _potential_stalled(step), potential.of, potential))
    elif mistake := step.potential_mistake:
        verdicts.append(Verdict(POTENTIAL_RISES, False, mistake, faulty=True, check=potential))
    return verdicts


def invariants_at(algorithm: Algorithm, state: State, before: State | None = None) -> list[Verdict]:
    return [_invariant(algorithm, check, state, before) for check in algorithm.invariants]


def promise(step: Step) -> list[Verdict]:
    """What the algorithm promises, judged at its final step. Empty at any other."""
    if step.rule != "final":
        return []
    earlier = step.algorithm.promise_before_final if step.before.active else ()
    return [
        *(
            replace(_promised(check, step.before), name=f"Before the final step: {check.name}", before_final=True)
            for check in earlier
        ),
        *(_promised(check, step.state) for check in step.algorithm.promise),
    ]


def first_failure(verdicts: Iterable[Verdict]) -> Verdict | None:
    """A check with a mistake in it is no failure."""
    return next((verdict for verdict in verdicts if not verdict.holds and not verdict.faulty), None)


def breaks(steps: Iterable[Step]) -> Iterator[tuple[Step, Verdict]]:
    """The steps at which an invariant fails."""
    for step in steps:
        if (failure := first_failure(invariants(step))) is not None:
            yield step, failure


def start_verdicts(algorithm: Algorithm, start: State) -> list[Verdict]:
    """All that a given start must meet."""
    conditions = [_promised(check, start) for check in algorithm.start_conditions]
    verdicts = invariants_at(algorithm, start) + conditions
    if len(start.active) < len(start.bundles):
        verdicts.append(_judge("Agents who have left are settled", start, lambda: _unsettled(algorithm, start)))
    return verdicts


def _judge(
    name: str, state: State, test: Callable[[], Witness | None], culprit: object = None, check: object = None
) -> Verdict:
    try:
        witness = as_witness(state, test())
    except RanksUndefined:
        witness = Witness(state, "It cannot be judged, as ranks are undefined.")
    except Exception as error:  # a plug-in's check
        witness = Mistake(state, "The check raised", error, culprit)
    return Verdict(name, witness is None, witness, faulty=isinstance(witness, Mistake), check=check)


def _invariant(algorithm: Algorithm, check: Check | StepCheck, state: State, before: State | None) -> Verdict:
    if isinstance(check, StepCheck):
        return _judge(check.name, state, lambda: check.test(before, state) if before else None, check.test, check)
    verdict = _judge(check.name, state, lambda: check.test(state), check.test, check)
    if not verdict.holds and not verdict.faulty and check.after_repairs and _repair_is_due(algorithm, state):
        return Verdict(
            check.name, True, Witness(state, "Not due yet: a repair comes first."), waiting=True, check=check
        )
    return verdict


def _repair_is_due(algorithm: Algorithm, state: State) -> bool:
    """If the repair raises, the run's ending says so."""
    turn = whose_turn([rule for rule in algorithm.agenda_in(state.phase) if rule.id == "repair"], state)
    return turn.rule is not None and turn.error is None


def _promised(check: Check, state: State) -> Verdict:
    verdict, reached = _judge(check.name, state, lambda: check.test(state), check.test, check), check.reached
    if not verdict.holds or reached is None:
        return verdict
    try:
        return replace(verdict, witness=as_witness(state, reached(state)))
    except RanksUndefined:
        return verdict
    except Exception as error:  # a plug-in's code
        mistake = Mistake(state, "It holds, but its “reached” raised", error, reached)
        return replace(verdict, witness=mistake, faulty=True)


def _potential_stalled(step: Step) -> Witness | None:
    old, new = step.potential_before, step.potential
    if not step.state.active:
        return None
    may_stay = step.rule == "repair" and step.algorithm.potential and step.algorithm.potential.weak_repairs
    if old is not None and new is not None and (new > old or (may_stay and new == old)):
        return None
    if (old is None or new is None) and (mistake := step.potential_mistake):
        return mistake
    was, now = potential_change(step)
    return Witness(step.state, "It went from {was:text} to {now:text}.", was=was, now=now)


def _unsettled(algorithm: Algorithm, start: State) -> Witness | None:
    """The promise covers agents who have left, so nothing that the run does may make them envious or envied."""
    left = sorted(set(range(len(start.bundles))).difference(start.active))
    if not start.active and start.pool and all(start.bundles):
        return Witness(start, "Nobody is in the run, and nobody is empty-handed, so the pool has nowhere to go.")
    in_play = start.instance.everything
    for agent in left:
        in_play -= start.bundles[agent]
    for agent in left:
        if (worth := start.value(agent, in_play)) > start.values[agent]:
            text = "{agent:Agent} has left with {agent:value}, but values the goods still in play at {worth}."
            return Witness(start, text, agent=agent, worth=worth)
    for agent in start.active:
        assured = algorithm.assured(start, agent) if algorithm.assured else 0
        for other in left:
            worth, dropped = start.instance.most_left(agent, start.bundles[other])
            if worth > assured:
                text = (
                    "{agent:Agent} values the bundle that {other:agent} left with, less {dropped:goods}, at {worth}, "
                    "and this algorithm may leave her with less."
                )
                return Witness(start, text, agent=agent, other=other, dropped=dropped, worth=worth)
    return next(strong_envies(start, left), None)
