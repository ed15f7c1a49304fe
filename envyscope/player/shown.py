"""Numbers and sentences for the screen: the short form, and the exact one where it differs."""

from collections.abc import Callable

from engine import Step, Verdict, Witness
from engine.exact.numbers import Extended, full_text, short_text
from engine.running.step import Parts, potential_change

#: Text that is exact as it stands, or the rounded text and then the exact.
Shown = str | list[str]

_LONGEST_EXACT = 3_000
_TOO_LONG = "Too long to show: envyscope run --json prints it."


def both(text: Callable[[bool], str]) -> Shown:
    """`text(exact)` in both forms, if rounding or cutting changed it."""
    short = text(False)
    if "≈" not in short and "…" not in short:
        return short
    exact = text(True)
    return [short, exact if len(exact) <= _LONGEST_EXACT else _TOO_LONG]


def number(value: Extended) -> Shown:
    return both(lambda exact: full_text(value) if exact else short_text(value))


def sentence(witness: Witness | None) -> Shown:
    return both(witness.sentence) if witness else ""


def potential(step: Step) -> list[Shown]:
    """Before and after."""
    pairs = zip(potential_change(step), (step.potential_before, step.potential), strict=True)
    return [_potential(short, parts) for short, parts in pairs]


def _potential(short: str, parts: Parts | None) -> Shown:
    return both(lambda exact: ", ".join(map(full_text, parts)) if exact and parts else short)


def verdict(judged: Verdict) -> dict[str, object]:
    return {"name": judged.name, "holds": judged.holds, "note": sentence(judged.witness)}
