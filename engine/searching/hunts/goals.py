"""What a hunt can look for."""

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from enum import IntEnum
from functools import partial
from typing import Any, NamedTuple

from engine.allocations.fairness import Verdict, alpha_of, worst_strong_envy
from engine.errors import InputError, quoted
from engine.exact.numbers import parse_signed, short_text
from engine.explaining.proof import proof
from engine.instances.wording import Witness, count_text, path_text
from engine.rules.algorithm import Algorithm
from engine.rules.guarantees import EF2X
from engine.rules.mistakes import Mistake
from engine.running.choices import why_not
from engine.running.step import Step
from engine.running.verdicts import invariants, promise
from engine.searching.hunts.measures import Tightest

Steps = Sequence[Step]
#: The checks and claims that themselves raised, by name, each with its place. They say nothing of a run.
Faulty = dict[str, str]


class Grade(IntEnum):
    """How good a find is. A hunt that has a lesser one goes on for a while."""

    NONE = 0
    PROOF_ONLY = 1
    UNFINISHED = 2
    FULL = 3


class Find(NamedTuple):
    #: The step that matters.
    step: int
    text: str
    grade: Grade = Grade.FULL
    #: What a plug-in's own goal made of the run. It stands in for the goal's `score`.
    score: float | None = None


Judge = Callable[[Steps, Faulty], Find | None]


def _broken_promise(steps: Steps, faulty: Faulty) -> Find | None:
    for failure in _failures(promise(steps[-1]), faulty):
        return Find(steps[-1].index, f"The promise “{failure.name}” breaks. {failure.witness}")
    return None


def _broken_invariant(steps: Steps, faulty: Faulty) -> Find | None:
    for step in steps:
        for failure in _failures(invariants(step), faulty):
            return Find(step.index, f"{step.applied.label} breaks “{failure.name}”. {failure.witness}")
    return None


def _failures(verdicts: Iterable[Verdict], faulty: Faulty) -> Iterator[Verdict]:
    for verdict in verdicts:
        if verdict.faulty:
            faulty.setdefault(verdict.name, str(verdict.witness))
        elif not verdict.holds:
            yield verdict


def _failed_claim(steps: Steps, faulty: Faulty, grade: Grade = Grade.FULL) -> Find | None:
    for step in steps:
        for line in proof(step):
            if line.faulty:
                faulty.setdefault(line.statement.removesuffix("."), line.numbers())
            elif not line.holds:
                return Find(step.index, f"{step.applied.label} breaks a claim of the proof. {line.text}", grade)
    return None


def _never_ends(steps: Steps, _: Faulty) -> Find | None:
    """A run that is merely long breaks no promise, so one at the limit counts only if it repeats itself."""
    last = steps[-1]
    if last.ending is None or last.ending.outcome == "finished":
        return None
    if last.ending.outcome == "stuck":
        return Find(last.index, f"The run gets stuck. {last.ending.reason}", Grade.UNFINISHED)
    seen: dict[object, int] = {}
    for step in steps:
        earlier = seen.setdefault(step.state.key, step.index)
        if earlier != step.index:
            text = f"The run loops: {step.applied.label} brings back the allocation of step {earlier}."
            return Find(step.index, text, Grade.UNFINISHED)
    return None


def _unfinished(steps: Steps, _: Faulty) -> Find | None:
    ending = steps[-1].ending
    return Find(steps[-1].index, ending.reason) if ending and ending.outcome != "finished" else None


def _rule_fires(id: str, steps: Steps, _: Faulty) -> Find | None:
    return next((Find(step.index, f"{step.applied.label} fires.") for step in steps if step.rule == id), None)


def _not_efx(steps: Steps, _: Faulty) -> Find | None:
    worst = worst_strong_envy(steps[-1].state) if steps[-1].rule == "final" else None
    return Find(steps[-1].index, f"The end is only {short_text(alpha_of(worst))}-EFX. {worst}") if worst else None


def _longest_path(steps: Steps, _: Faulty) -> Find | None:
    step = max(steps, key=lambda step: len(set(step.path)))
    text = f"Bundles shift among {len(set(step.path))} agents: {path_text(step.state.instance, step.path)}."
    return Find(step.index, text) if step.path else None


def _largest_pool(steps: Steps, _: Faulty) -> Find | None:
    text = f"Before the final step, the pool holds {count_text(_last_pool(steps), 'good')}."
    return Find(steps[-1].index - 1, text) if _last_pool(steps) else None


def _last_pool(steps: Steps) -> int:
    last = steps[-1]
    return len(last.before.pool) if last.rule == "final" and last.before.active else 0


def _unfairness(steps: Steps, pair: Tightest) -> float:
    return -pair.ratio if steps[-1].rule == "final" else -math.inf


def _tightest_end(steps: Steps, pair: Tightest) -> str:
    state, (ratio, agent, other, dropped) = steps[-1].state, pair
    if ratio == math.inf or steps[-1].rule != "final":
        return ""
    left, goods = state.instance.most_left(agent, state.bundles[other], dropped)
    text = "{agent:agent} has {agent:value}, and values the bundle of {other:agent} less {goods:goods} at {left}"
    case = Witness(state, text, agent=agent, other=other, goods=goods, left=left)
    return f"At the end that is tightest for {'EFX' if dropped == 1 else 'EF2X'}, {case}: a ratio of {ratio:.4f}."


def _rule_missed(id: str, steps: Steps, _: Tightest) -> str:
    last = steps[-1]
    rule, state = next(rule for rule in last.algorithm.rules if rule.id == id), last.before
    if not state.active:
        return ""
    return f"{rule.label} did not fire before step {last.index} of the longest run. {why_not(rule, state)}"


@dataclass(frozen=True)
class Goal:
    title: str
    #: Tried in order on every run.
    judges: tuple[Judge, ...]
    #: Higher for a run that is nearer to a find, or a better record.
    score: Callable[[Steps, Tightest], float] = _unfairness
    #: Whether to keep looking for a higher score, rather than stop at the first find.
    record: bool = False
    #: Too slow for every run, so it is tried on those that are the best of their kind.
    slow_judge: Judge | None = None
    #: Says how near the run with the highest score came.
    miss: Callable[[Steps, Tightest], str] | None = _tightest_end
    #: How many goods are dropped from a bundle in finding the tightest pair.
    dropped: int = 1
    #: What a record may lose for the sake of small numbers.
    slack: float = 0.0001


ANY_FAULT = "any-fault"
GOALS = {
    ANY_FAULT: Goal(
        "Any fault",
        (_broken_promise, _broken_invariant, _never_ends),
        slow_judge=partial(_failed_claim, grade=Grade.PROOF_ONLY),
    ),
    "broken-promise": Goal("A broken promise", (_broken_promise, _never_ends)),
    "broken-invariant": Goal("A broken invariant", (_broken_invariant,)),
    "failed-claim": Goal("A claim of the proof that fails", (_failed_claim,)),
    "unfinished": Goal("A run that gets stuck or does not end", (_unfinished,)),
    "worst-alpha": Goal("The worst α", (_not_efx,), record=True),
    "longest-path": Goal(
        "The longest path shifted",
        (_longest_path,),
        lambda steps, _: max(len(set(step.path)) for step in steps),
        record=True,
        miss=None,
    ),
    "largest-pool": Goal(
        "The largest pool before the final step",
        (_largest_pool,),
        lambda steps, _: _last_pool(steps),
        record=True,
        miss=None,
    ),
}


def goals_for(algorithm: Algorithm) -> dict[str, Goal]:
    goals = dict(GOALS)
    if any(check.name == EF2X.name for check in algorithm.promise):
        for name in (ANY_FAULT, "broken-promise"):
            goals[name] = replace(goals[name], dropped=2)
    own = {name: own_goal(name, function) for name, function in algorithm.goals.items()}
    return (
        goals
        | {
            f"rule-{rule.id}": Goal(
                f"{rule.label} firing",
                (partial(_rule_fires, rule.id),),
                lambda steps, _: len(steps),
                miss=partial(_rule_missed, rule.id),
            )
            for rule in algorithm.rules
        }
        | own
    )


def own_goal(name: str, function: Callable[[Steps], object]) -> Goal:
    """A hunt for the run to which the function gives the greatest number."""
    return Goal(name, (partial(_rated, name, function),), lambda *_: -math.inf, record=True, miss=None, slack=0)


def _rated(name: str, function: Callable[[Steps], object], steps: Steps, faulty: Faulty) -> Find | None:
    try:
        answer = function(steps)
        if answer is None:
            return None
        number: Any = int(answer) if isinstance(answer, bool) else answer
        number = number if number in (math.inf, -math.inf) else parse_signed(number)
    except Exception as error:  # a plug-in's code
        faulty.setdefault(name, str(Mistake(steps[-1].state, "The goal raised", error, function)))
        return None
    return Find(steps[-1].index, f"The goal “{name}” reaches {short_text(number)}.", score=number)


def find_goal(name: str | Callable[[Steps], object], algorithm: Algorithm) -> Goal:
    if callable(name):
        return own_goal(getattr(name, "__name__", "goal"), name)
    goals = goals_for(algorithm)
    if name not in goals:
        raise InputError(f"There is no goal {quoted(name)} for {algorithm.name}. Choose from {', '.join(goals)}.")
    return goals[name]
