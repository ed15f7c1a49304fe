"""Numbers and sentences for the screen: the short form, and the exact one where it differs."""

from collections.abc import Callable
from typing import Any

from engine import Witness
from engine.for_app.numbers import Extended, full_text, short_text

#: Text that is exact as it stands, or the rounded text and then the exact.
ScreenText = str | list[str]
Json = dict[str, Any]
#: The pool, where a holder is expected.
POOL = -1

_LONGEST_EXACT = 3_000
_TOO_LONG = "Too long to show: envyscope run --json prints it."


def both(text: Callable[[bool], str]) -> ScreenText:
    """`text(exact)` in both forms, if rounding or cutting changed it."""
    short = text(False)
    if not is_rounded(short):
        return short
    exact = text(True)
    return [short, exact if len(exact) <= _LONGEST_EXACT else _TOO_LONG]


def number(value: Extended) -> ScreenText:
    if type(value) is int and 0 <= value < 10**9:  # a stage has hundreds
        return str(value)
    return both(lambda exact: full_text(value) if exact else short_text(value))


def sentence(witness: Witness | None) -> ScreenText:
    return both(witness.sentence) if witness else ""


def either(short: str, exact: str) -> ScreenText:
    return short if short == exact else both(lambda wanted: exact if wanted else short)


def short(text: ScreenText) -> str:
    return text if isinstance(text, str) else text[0]


def is_rounded(text: str) -> bool:
    return "≈" in text or "…" in text
