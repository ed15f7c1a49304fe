"""Every bundle's whole worth to every agent, in NumPy, for steps that change much among many agents."""

from collections.abc import Callable, Sequence
from contextlib import AbstractContextManager
from itertools import compress
from operator import is_not
from typing import Any

import numpy as np
from numpy.typing import NDArray

from engine.exact.numbers import Worth


class WorthMatrix:
    """`exact[j, i]` is `v_i(X_j)`. `rounded` has the same in floats, and `rounded_by_viewer` is its transpose."""

    def __init__(self, agents: int, fits_64_bits: bool) -> None:
        self.exact: NDArray[Any] = np.zeros((agents, agents), np.int64 if fits_64_bits else object)
        self.rounded, self.rounded_by_viewer = np.zeros((agents, agents)), np.zeros((agents, agents))
        self.worths: Sequence[Worth] = [()] * agents

    def update(self, worths: Sequence[Worth]) -> None:
        for holder in compress(range(len(worths)), map(is_not, worths, self.worths)):
            self.exact[holder] = worths[holder]
            self.rounded[holder] = self.exact[holder]
            self.rounded_by_viewer[:, holder] = self.rounded[holder]
        self.worths = worths

    def edges_above(self, active: Sequence[int], bars: Sequence[Any]) -> tuple[list[int], list[int]]:
        """For each agent, as bit masks: who values her bundle above their bar, and whose she values above hers."""
        present = np.zeros(len(bars), bool)
        present[list(active)] = True
        ceiling = 2**63 - 1 if self.exact.dtype == np.int64 else float("inf")
        edges = self.exact > np.array([min(bar, ceiling) for bar in bars], self.exact.dtype)
        edges[~present] = False
        np.fill_diagonal(edges, False)
        return _masks(edges), _masks(np.ascontiguousarray(edges.T))


#: Lends the matrix of some worths for the length of a `with`.
Lender = Callable[[], AbstractContextManager[WorthMatrix]]


def _masks(rows: NDArray[Any]) -> list[int]:
    masks, packed = [0] * len(rows), np.packbits(rows, axis=1, bitorder="little")
    for row in np.flatnonzero(packed.any(axis=1)).tolist():
        masks[row] = int.from_bytes(packed[row].tobytes(), "little")
    return masks
