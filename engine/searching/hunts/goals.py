"""What a hunt can look for."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from typing import NamedTuple

from engine.allocations.fairness import alpha_of, worst_strong_envy
from engine.errors import InputError, quoted
from engine.exact.numbers import Number, short_text
from engine.instances.wording import count_text, path_text
from engine.rules.algorithm import Algorithm
from engine.running.proof import failed_claims
from engine.running.step import Step
from engine.running.verdicts import breaks, first_failure, promise


class Sighting(NamedTuple):
    """How near a run came. `step` is the step that matters, or None if the run is no find."""

    score: Number
    step: int | None = None
    text: str = ""


@dataclass(frozen=True)
class Goal:
    title: str
    judge: Callable[[Sequence[Step]], Sighting]
    #: Whether to keep looking for a higher score, rather than stop at the first find.
    record: bool = False


def _variety(steps: Sequence[Step]) -> int:
    """With no better guide, favour runs that use many rules and long paths."""
    return 4 * len({step.rule for step in steps}) + max(len(step.move.path) for step in steps)


def _broken_promise(steps: Sequence[Step]) -> Sighting:
    last = steps[-1]
    score, failure = -alpha_of(worst_strong_envy(last.state)), first_failure(promise(last))
    if failure is None:
        return Sighting(score)
    return Sighting(score, last.index, f"The promise “{failure.name}” breaks. {failure.witness}")


def _broken_invariant(steps: Sequence[Step]) -> Sighting:
    for step, failure in breaks(steps):
        return Sighting(0, step.index, f"{step.applied.label} breaks “{failure.name}”. {failure.witness}")
    return Sighting(_variety(steps))


def _failed_claim(steps: Sequence[Step]) -> Sighting:
    for step, line in failed_claims(steps):
        return Sighting(0, step.index, f"{step.applied.label} breaks a claim of the proof. {line.text}")
    return Sighting(_variety(steps))


def _unfinished(steps: Sequence[Step]) -> Sighting:
    ending = steps[-1].ending
    if ending and ending.outcome != "finished":
        return Sighting(0, steps[-1].index, ending.reason)
    return Sighting(_variety(steps))


def _rule_fires(id: str, steps: Sequence[Step]) -> Sighting:
    for step in steps:
        if step.rule == id:
            return Sighting(0, step.index, f"{step.applied.label} fires.")
    return Sighting(_variety(steps))


def _worst_alpha(steps: Sequence[Step]) -> Sighting:
    worst = worst_strong_envy(steps[-1].state)
    if steps[-1].rule != "final" or worst is None:
        return Sighting(-1)
    return Sighting(-alpha_of(worst), steps[-1].index, f"The end is only {short_text(alpha_of(worst))}-EFX. {worst}")


def _longest_path(steps: Sequence[Step]) -> Sighting:
    step = max(steps, key=lambda step: len(set(step.path)))
    agents = len(set(step.path))
    text = f"Bundles shift among {agents} agents: {path_text(step.state.instance, step.path)}."
    return Sighting(agents, step.index if agents else None, text)


def _largest_pool(steps: Sequence[Step]) -> Sighting:
    last = steps[-1]
    size = len(last.before.pool) if last.rule == "final" and last.before.active else 0
    text = f"Before the final step, the pool holds {count_text(size, 'good')}."
    return Sighting(size, last.index - 1 if size else None, text)


GOALS = {
    "broken-promise": Goal("A broken promise", _broken_promise),
    "broken-invariant": Goal("A broken invariant", _broken_invariant),
    "failed-claim": Goal("A claim of the proof that fails", _failed_claim),
    "unfinished": Goal("A run that gets stuck or does not end", _unfinished),
    "worst-alpha": Goal("The worst α", _worst_alpha, record=True),
    "longest-path": Goal("The longest path shifted", _longest_path, record=True),
    "largest-pool": Goal("The largest pool before the final step", _largest_pool, record=True),
}


def goals_for(algorithm: Algorithm) -> dict[str, Goal]:
    fires = {f"rule-{rule.id}": Goal(f"{rule.label} firing", partial(_rule_fires, rule.id)) for rule in algorithm.rules}
    return GOALS | fires


def find_goal(name: str, algorithm: Algorithm) -> Goal:
    goals = goals_for(algorithm)
    if name not in goals:
        raise InputError(f"There is no goal {quoted(name)} for {algorithm.name}. Choose from {', '.join(goals)}.")
    return goals[name]
