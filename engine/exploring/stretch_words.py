"""Short labels for the stretches of a sweep. Each says what its run does, and differs from its neighbours'."""

from collections import Counter
from collections.abc import Sequence

from engine.exploring.branch_words import tell_apart
from engine.instances.wording import path_text
from engine.rules.algorithm import OPENING
from engine.running.differences import first_difference, what_shows
from engine.running.step import Step

Steps = Sequence[Step]


def labels_of(runs: Sequence[Steps], usual_start: Step) -> list[str]:
    """`usual_start` is the step with which the unchanged run gets going."""
    summaries = [_summary(steps, usual_start) for steps in runs]
    labels = []
    for place, steps in enumerate(runs):
        beside = [other for other in (place - 1, place + 1) if 0 <= other < len(runs)]
        alike = [runs[other] for other in beside if summaries[other] == summaries[place]]
        partings = dict(sorted(_parting(steps, other) for other in alike))
        label = "; ".join(partings.values()) or summaries[place]
        labels.append(label[0].upper() + label[1:])
    return labels


def _summary(steps: Steps, usual_start: Step) -> str:
    started = next((step for step in steps if step.rule != "set-aside"), steps[-1])
    fired = [step for step in steps if step.rule not in (*OPENING, "final")]
    parts = ["another start"] * (what_shows(started) != what_shows(usual_start))
    if len(fired) == 1:
        (step,) = fired
        shift = step.path and f"{step.applied.label} shifts {path_text(step.state.instance, step.path)}"
        parts.append(shift or f"{step.applied.label}: {tell_apart(step.before, [step.state], brief=True)[0]}")
    else:
        counts = Counter(step.applied.label for step in fired)
        parts.append(
            ", ".join(f"{name} ×{times}" if times > 1 else name for name, times in counts.items()) or "no rule fires"
        )
    if steps[-1].ending and steps[-1].ending.outcome != "finished":
        parts.append("stuck" if steps[-1].ending.outcome == "stuck" else "no end")
    return "; ".join(parts)


def _parting(steps: Steps, other: Steps) -> tuple[int, str]:
    """The first step at which this run differs from the other, and what it does there."""
    index = first_difference(steps, other, by=what_shows) or 0
    if index >= min(len(steps), len(other)):
        return index, f"it ends at step {len(steps) - 1}"
    step = steps[index]
    rivals = [other[index].state] * (step.state.key.allocation != other[index].state.key.allocation)
    name = step.applied.label if step.rule in (*OPENING, "final") else f"step {index}, {step.applied.label}"
    return index, f"{name}: {tell_apart(step.before, [step.state, *rivals], brief=True)[0]}"
