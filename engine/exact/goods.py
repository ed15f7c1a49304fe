"""Immutable sets of goods, as bit masks, so that a long run can keep every state."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from operator import index

from engine.exact.vectors import positions

_LISTED_DIRECTLY = 24  # for larger sets NumPy is quicker
_REMEMBERED = 200  # larger sets do not keep their list of members
_SMALL_SETS = [[position for position in range(8) if bits >> position & 1] for bits in range(256)]


def members(bits: int) -> list[int]:
    """The positions of the set bits, in ascending order."""
    if bits < len(_SMALL_SETS):
        return [*_SMALL_SETS[bits]]
    if bits.bit_count() > _LISTED_DIRECTLY:
        return positions(bits)
    found = []
    while bits:
        top = bits.bit_length() - 1
        found.append(top)
        bits ^= 1 << top
    return found[::-1]


def mask(listed: Iterable[int]) -> int:
    bits = 0
    for position in listed:
        bits |= 1 << position
    return bits


class Goods:
    """A set of goods, each known by its column, counted from 0. It is written as in the paper:

    >>> bundle = Goods([0, 2])
    >>> bundle + 5, bundle - 0, bundle | Goods([1]), bundle & Goods([2, 3])
    (Goods([0, 2, 5]), Goods([2]), Goods([0, 1, 2]), Goods([2]))
    """

    __slots__ = ("_members", "bits")
    # NumPy's integers have 64 bits, so `index` makes Python's of them before any shift.

    def __init__(self, goods: Iterable[int] = ()) -> None:
        ordered = sorted(set(map(index, goods)))
        self.bits = mask(ordered)
        self._members = ordered if len(ordered) <= _REMEMBERED else None

    def __iter__(self) -> Iterator[int]:
        found = self._members
        if found is None:
            found = members(self.bits)
            if len(found) <= _REMEMBERED:
                self._members = found
        return iter(found)

    def __len__(self) -> int:
        return self.bits.bit_count()

    def __bool__(self) -> bool:
        return self.bits != 0

    def __contains__(self, good: int) -> bool:
        return bool(self.bits >> index(good) & 1)

    def __add__(self, good: int) -> Goods:
        return from_bits(self.bits | 1 << index(good))

    def __sub__(self, other: Goods | int) -> Goods:
        return from_bits(self.bits ^ self.bits & (other.bits if isinstance(other, Goods) else 1 << index(other)))

    def __or__(self, other: Goods) -> Goods:
        return from_bits(self.bits | other.bits)

    def __and__(self, other: Goods) -> Goods:
        return from_bits(self.bits & other.bits)

    def __le__(self, other: Goods) -> bool:
        return self.bits & other.bits == self.bits

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Goods) and self.bits == other.bits

    def __hash__(self) -> int:
        return hash(self.bits)

    def __repr__(self) -> str:
        return f"Goods({list(self)})"


def from_bits(bits: int) -> Goods:
    goods = Goods.__new__(Goods)
    goods.bits = bits
    goods._members = None
    return goods


NOTHING = Goods()
