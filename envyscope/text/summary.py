"""A step's potential, invariants and promise as lines of text, for the terminal and for still exports."""

from collections.abc import Iterable, Iterator

from engine import Step, Verdict, fairness, invariants, passed_over, promise, proof
from engine.for_app.explaining import Mistake, arithmetic, picture_mistakes
from engine.for_app.numbers import short_text
from engine.for_app.runs import is_built_in, is_fork, potential_change

#: Misses and claims can be slow, and a run does not need them. They are tried on this many steps, and on the last.
_STEPS_TRIED_IN_FULL = 200


def rule_heading(step: Step) -> str:
    return step.applied.label + " (fork: not the default move)" * is_fork(step)


def verdict_line(verdict: Verdict) -> str:
    mark = "✓" if verdict.holds else "?" if verdict.faulty else "✗"
    return f"{mark} {verdict.name}" + (f". {verdict.witness}" if verdict.witness else "")


def potential_line(step: Step) -> str:
    """Empty where the potential does not apply."""
    if step.algorithm.potential is None or step.rule in ("set-aside", "final"):
        return ""
    before, after = potential_change(step)
    return f"Potential: {after}" if step.rule == "start" else f"Potential: {before} → {after}"


def worked_potential(step: Step) -> str:
    """The part that settles the comparison, as arithmetic."""
    deciding = next((line for line in arithmetic(step) if line.decides), None)
    return str(deciding) if deciding else potential_line(step)


def ending_lines(step: Step) -> list[str]:
    if step.ending is None:
        return []
    report = fairness(step.state)
    alpha = f"Best α for α-EFX: {short_text(report.alpha)}." + (
        f" Tightest pair: {report.tightest}" if report.tightest else ""
    )
    return list(filter(None, [step.ending.reason, *map(verdict_line, promise(step)), alpha]))


def status_lines(step: Step) -> list[str]:
    verdicts = invariants(step)
    failures = [verdict_line(verdict) for verdict in verdicts if not verdict.holds]
    holding = "✓ The invariants hold" if verdicts and not failures else ""
    return list(filter(None, [worked_potential(step), holding, *failures, *ending_lines(step)]))


def mistake_lines(steps: Iterable[Step]) -> list[str]:
    """The mistakes in a plug-in's sentences, checks, potential, misses, claims and picture: the first in each."""
    lines: dict[str, str] = {}
    for step in steps:
        if is_built_in(step.algorithm.id):
            break
        for part, text in _mistakes(step):
            lines.setdefault(part, f"A mistake in {part}, first at step {step.index:,}. {text}")
    return list(lines.values())


def _mistakes(step: Step) -> Iterator[tuple[str, str]]:
    if typo := step.typo:
        yield f"the sentence of “{step.applied.label}”", typo
    verdicts = [*invariants(step), *promise(step)]
    yield from ((f"the check “{each.name}”", str(each.witness)) for each in verdicts if each.faulty)
    if step.index >= _STEPS_TRIED_IN_FULL and not step.ending:
        return
    yield from ((f"“{hook}”", text) for hook, text in picture_mistakes(step.algorithm, step.state).items())
    yield from ((f"“{rule.label}”", str(why)) for rule, why in passed_over(step) if isinstance(why, Mistake))
    if not step.replayed:  # a claim may read facts that a recorded move lacks
        claimed = {claim.statement for claim in step.algorithm.claims}
        faulty = (line for line in proof(step) if line.faulty and line.statement in claimed)
        yield from ((f"the claim “{line.statement.rstrip('.')}”", line.numbers()) for line in faulty)
