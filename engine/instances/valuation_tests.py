"""Whether one non-additive valuation is monotone, strictly monotone, subadditive, or additive after all."""

from __future__ import annotations

import random
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache, cached_property
from itertools import pairwise

from engine.exact.goods import NOTHING, Goods, from_bits
from engine.instances.valuations import SetFunction, Table, Valuation, Weighted

#: With up to this many relevant goods every pair of sets is tried; with more, a seeded sample.
EXHAUSTIVE_GOODS = 12
_SAMPLES = 300

Pair = tuple[Goods, Goods]


@dataclass
class Shape:
    """Each property is a violating set or pair of sets, or None if none was found."""

    valuation: Valuation
    relevant: Goods
    everything: Goods

    def __post_init__(self) -> None:
        self._value = cache(lambda bits: self.valuation(from_bits(bits)))

    @property
    def exhaustive(self) -> bool:
        return len(self.relevant) <= EXHAUSTIVE_GOODS

    @cached_property
    def falls(self) -> Pair | None:
        """A set and a superset that is worth less."""
        if isinstance(self.valuation, Weighted):
            return None
        return _first(pair for pair in self._growths() if self._value(pair[1]) < self._value(pair[0]))

    @cached_property
    def not_strict(self) -> Pair | None:
        """A set and a superset, where a relevant good adds nothing or irrelevant goods add something."""
        if isinstance(self.valuation, Weighted):
            return None
        return _first(
            (small, large)
            for small, large in self._growths()
            if (self._value(large) > self._value(small)) != bool((large ^ small) & self.relevant.bits)
        )

    @cached_property
    def not_additive(self) -> Goods | None:
        """A set that is not worth the sum of its goods."""
        if self._weights_are("equal"):
            return None
        for bits in (*self._prefixes(), *self._sets(), self.everything.bits):
            if self._value(bits) != sum(self._value(1 << good) for good in from_bits(bits)):
                return from_bits(bits)
        return None

    @cached_property
    def not_subadditive(self) -> Pair | None:
        """Two disjoint sets that are worth more together than apart."""
        if self._weights_are("falling"):
            return None
        value = self._value
        return _first((one, other) for one, other in self._splits() if value(one | other) > value(one) + value(other))

    @property
    def subadditivity_proved(self) -> bool:
        return self.not_subadditive is None and (self.exhaustive or self._weights_are("falling"))

    def _weights_are(self, trend: str) -> bool:
        if not isinstance(self.valuation, Weighted):
            return False
        steps = pairwise(self.valuation.weights_in_use())
        return all(one == other if trend == "equal" else one >= other for one, other in steps)

    def _prefixes(self) -> list[int]:
        """Her best good, her best two, and so on: unequal weights show on one of these."""
        if not isinstance(self.valuation, Weighted):
            return []
        best = sorted(self.relevant, key=self.valuation.row.__getitem__, reverse=True)
        return [Goods(best[:size]).bits for size in range(1, min(len(self.valuation.weights), _SAMPLES) + 1)]

    def _sets(self) -> list[int]:
        if self.exhaustive or isinstance(self.valuation, Table):
            return sorted(_submasks(self.relevant.bits), key=lambda bits: (bits.bit_count(), bits))
        rng, goods = random.Random(0), list(self.relevant)
        sizes = (rng.randint(2, min(len(goods), 40)) for _ in range(_SAMPLES))
        return [*sorted((Goods(rng.sample(goods, size)).bits for size in sizes), key=int.bit_count), self.relevant.bits]

    def _growths(self) -> Iterator[tuple[int, int]]:
        irrelevant = self.everything - self.relevant if isinstance(self.valuation, SetFunction) else NOTHING
        for bits in self._sets():
            for good in list(from_bits(bits))[:40]:
                yield bits ^ 1 << good, bits
            if irrelevant:
                yield bits, bits | irrelevant.bits

    def _splits(self) -> Iterator[tuple[int, int]]:
        rng = random.Random(0)
        for bits in (*self._prefixes(), *self._sets()):
            if self.exhaustive:
                parts = list(_submasks(bits & (bits - 1)))
            else:
                parts = [bits & -bits, *(bits & rng.getrandbits(bits.bit_length()) for _ in range(4))]
            for part in parts:
                yield bits ^ part, part


def _submasks(bits: int) -> Iterator[int]:
    part = bits
    while part:
        yield part
        part = (part - 1) & bits
    yield 0


def _first(pairs: Iterator[tuple[int, int]]) -> Pair | None:
    return next(((from_bits(one), from_bits(other)) for one, other in pairs), None)
