"""Fractions as whole numbers over one denominator, as money is counted in cents. Sums of those are far quicker."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from typing import Any

from engine.exact.numbers import Number, Worth
from engine.exact.on_demand import OnDemand

#: Unrelated denominators have a vast common multiple, which would cost more than it saves.
_LARGEST_FACTOR = 10**60
_REMEMBERED = 50_000


class Scale:
    """Multiplies numbers by a common multiple of their denominators, and turns results back.

    >>> scale = Scale.of([(Fraction(1, 4), 2), (Fraction(3, 10), 0)])
    >>> scale.up((Fraction(1, 4), 2)), scale.down((5, 40))
    ((5, 40), (Fraction(1, 4), 2))
    """

    def __init__(self, factor: int) -> None:
        self.factor = factor
        self._known: dict[tuple[int, int], Number] = {}

    @classmethod
    def of(cls, rows: Iterable[Worth]) -> Scale | None:
        factor = 1
        for row in rows:
            for denominator in {value.denominator for value in row}:
                factor = math.lcm(factor, denominator)
                if factor > _LARGEST_FACTOR:
                    return None
        return cls(factor)

    def up(self, row: Worth) -> Worth:
        factor = self.factor
        return tuple([value.numerator * (factor // value.denominator) for value in row])

    def down(self, scaled: Iterable[Number]) -> Worth:
        """Most of a step's numbers are those of the step before, so they are remembered."""
        known = self._known
        return tuple(
            [(known.get(value.as_integer_ratio()) or self.one_down(value)) if value else 0 for value in scaled]
        )

    def one_down(self, scaled: Number) -> Number:
        if len(self._known) > _REMEMBERED:
            self._known.clear()
        top, bottom = parts = scaled.as_integer_ratio()
        bottom *= self.factor
        value = self._known[parts] = Fraction(top, bottom) if top % bottom else top // bottom
        return value


class ScaledDown(Sequence[Number]):
    """Scaled numbers, which are turned back only when somebody reads them."""

    def __init__(self, scaled: Worth, scale: Scale) -> None:
        self._scaled, self._scale = scaled, scale

    @OnDemand
    def _numbers(self) -> Worth:
        return self._scale.down(self._scaled)

    def __len__(self) -> int:
        return len(self._scaled)

    def __getitem__(self, index: Any) -> Any:
        return self._numbers[index]

    def __iter__(self) -> Iterator[Number]:
        return iter(self._numbers)

    def __eq__(self, other: object) -> bool:
        return other == self._numbers

    def __hash__(self) -> int:
        return hash(self._numbers)

    def __repr__(self) -> str:
        return repr(self._numbers)
