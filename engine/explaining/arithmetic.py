"""The potential's change at a step, as a sum or a product that can be checked by eye."""

import math
from collections.abc import Callable
from fractions import Fraction
from typing import NamedTuple

from engine.exact.numbers import Extended, full_text, short_text
from engine.rules.guarantees import product_of_values, sum_of_values
from engine.running.step import Parts, Step, potential_text

_MOST_TERMS = 6


class Working(NamedTuple):
    """Reads `before change after`, as in `720`, `× 3/2 × 13/15 =`, `936`."""

    name: str
    before: str
    change: str = ""
    after: str = ""
    #: Whether it is the first part to change, which settles the comparison.
    decides: bool = False
    remark: str = ""

    def __str__(self) -> str:
        return f"{self.name}: {' '.join(filter(None, [self.before, self.change, self.after, self.remark]))}"


def arithmetic(step: Step, exact: bool = False) -> list[Working]:
    """A line for each named part. Where the potential is defined on one side only, the other is left empty."""
    potential, old, new = step.algorithm.potential, step.potential_before, step.potential
    known = old or new
    if potential is None or known is None:
        return []
    number: Callable[[Extended], str] = full_text if exact else short_text
    names = potential.parts or ((potential.name,) if len(known) == 1 else ())
    if any(len(parts) != len(names) for parts in (old, new) if parts):
        return [_lists(potential.name, old, new, number, exact)]
    if old is None or new is None:
        texts = zip(names, map(number, known), strict=True)
        return [Working(name, text) if old else Working(name, "", after=text) for name, text in texts]
    return [
        Working(name, number(was), _change(step, was, now, number), number(now), old[:at] == new[:at] and was != now)
        for at, (name, was, now) in enumerate(zip(names, old, new, strict=True))
    ]


def _lists(name: str, old: Parts | None, new: Parts | None, number: Callable[[Extended], str], exact: bool) -> Working:
    def listed(parts: Parts | None, beside: Parts | None) -> str:
        return "" if not parts else f"({', '.join(map(number, parts))})" if exact else potential_text(parts, beside)

    if old is None or new is None:
        return Working(name, listed(old, None), after=listed(new, None))
    sign = "<" if old < new else ">" if old > new else "="
    first = next(((was, now) for was, now in zip(old, new, strict=False) if was != now), None)
    where = f"as {number(first[0])} {sign} {number(first[1])} where they first differ" if first else ""
    return Working(name, listed(old, new), sign, listed(new, old), old != new, where)


def _change(step: Step, was: Extended, now: Extended, number: Callable[[Extended], str]) -> str:
    before, after = step.before, step.state
    if was == now or isinstance(was, float) or isinstance(now, float):
        return "→"
    order = dict.fromkeys([*step.path, *step.move.gives, *step.move.leaves])
    pairs = [(before.values[agent], after.values[agent] if agent in after.active else None) for agent in order]
    changed = [(old, new) for old, new in pairs if old != new]
    if was and (was, now) == (product_of_values(before), product_of_values(after)):
        factors = [(old, new) for old, new in changed if old]
        terms = [f"÷ {number(old)}" if new is None else f"× {number(Fraction(new, old))}" for old, new in factors]
        true = was * math.prod(Fraction(1 if new is None else new, old) for old, new in factors) == now
        return " ".join(terms if true and len(terms) <= _MOST_TERMS else [f"× {number(Fraction(now, was))}"]) + " ="
    gains = [(new or 0) - old for old, new in changed]
    by_agent = (was, now) == (sum_of_values(before), sum_of_values(after)) and sum(gains) == now - was
    shown = gains if by_agent and len(gains) <= _MOST_TERMS else [now - was]
    return " ".join(f"{'−' if gain < 0 else '+'} {number(-gain if gain < 0 else gain)}" for gain in shown) + " ="
