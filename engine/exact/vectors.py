"""Work on large sets of goods, in NumPy, so that a step's time hardly grows with the goods. It stays exact."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING, Any

from engine.exact.numbers import Number

if TYPE_CHECKING:
    from numpy.typing import NDArray


def _flags(bits: int, count: int) -> NDArray[Any]:
    import numpy as np

    packed = np.frombuffer(bits.to_bytes((count + 7) // 8, "little"), np.uint8)
    return np.unpackbits(packed, bitorder="little").view(bool)


def positions(bits: int) -> list[int]:
    found: list[int] = _flags(bits, bits.bit_length()).nonzero()[0].tolist()
    return found


class Preferences:
    """One agent's relevant goods, most valuable first and then by index."""

    def __init__(self, row: Sequence[Number], relevant: Sequence[int]) -> None:
        import numpy as np

        self._goods = len(row)
        self._order = sorted(relevant, key=row.__getitem__, reverse=True)
        self._indices = np.array(self._order)

    def best_first(self, bits: int) -> Iterator[int]:
        present = _flags(bits, self._goods).take(self._indices).tobytes()
        place = present.find(1)
        while place >= 0:
            yield self._order[place]
            place = present.find(1, place + 1)


class Columns:
    """Sums of many goods' values, for all agents at once. For whole values whose totals fit in 63 bits."""

    def __init__(self, columns: Sequence[Sequence[Number]]) -> None:
        import numpy as np

        self._matrix = np.array(columns, dtype=np.int64)

    def total(self, goods: list[int]) -> list[Number]:
        totals: list[Number] = self._matrix.take(goods, axis=0).sum(axis=0).tolist()
        return totals
