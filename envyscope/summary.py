"""A step's potential, invariants and promise as lines of text, for the terminal and for still exports."""

from engine import Step, Verdict, fairness, invariants, promise
from engine.exact.numbers import short_text
from engine.running.arithmetic import arithmetic
from engine.running.step import potential_change


def verdict_line(verdict: Verdict) -> str:
    return f"{'✓' if verdict.holds else '✗'} {verdict.name}" + (f". {verdict.witness}" if verdict.witness else "")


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
