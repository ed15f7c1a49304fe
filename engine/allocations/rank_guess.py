"""Floats guess many rankpaths at once, and say which edges they cannot judge. `ranks.py` settles those exactly.

An edge `i → j` *offers* `j` the rank `v_i(X_j)` over `i`'s virtual value. It is *close* if that is about `j`'s rank.
"""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from engine.allocations.matrix import WorthMatrix
from engine.exact.numbers import Number

#: Relative gaps. The search ignores gains below the first. Each float must lie within the second of the exact number,
#: so an offer that falls short by the third truly falls short.
_NOISE, _ERROR, _CLOSE = 1e-14, 1e-11, 1e-9
#: Floats stay far from overflow while no virtual value is smaller.
_LEAST_VIRTUAL = 1e-100
#: A search that revisits agents more often than this has probably met a cycle whose product exceeds 1.
_VISITS_EACH = 60
_UNREACHED = 2**60

Array = NDArray[Any]


class NoGuess(Exception):
    """Floats cannot tell."""


class RankGuess:
    """Takes the exact labels of the agents who are not `fresh`, and guesses those of everyone whom the fresh affect."""

    def __init__(
        self, matrix: WorthMatrix, active: Sequence[int], fresh: Sequence[int], virtual: Sequence[Number]
    ) -> None:
        self._matrix, self._own = matrix, matrix.rounded.diagonal().copy()
        present = np.zeros(len(virtual), bool)
        present[list(active)] = True
        # Whoever has left offers nothing, and no offer reaches her rank.
        self._virtual = np.where(present, _rounded(virtual), np.inf)
        self._check_range()
        self._rank = np.where(present, self._own / self._virtual, np.inf)
        self._search(np.array(fresh))
        self._affected = self._reached_by_close_edges(np.array(fresh))
        close = self._offers_to(self._affected) >= self._rank[self._affected, None] * (1 - _CLOSE)
        # The close edges, by head. Every agent has one from herself.
        self._counts = np.count_nonzero(close, axis=1)
        self._heads = self._affected.repeat(self._counts)
        self._tails = np.flatnonzero(close) - (np.arange(len(close)) * len(virtual)).repeat(self._counts)

    def _check_range(self) -> None:
        if self._virtual.min() < _LEAST_VIRTUAL:
            raise NoGuess

    def _offers_to(self, heads: Array) -> Array:
        offers: Array = self._matrix.rounded.take(heads, axis=0)
        offers *= 1 / self._virtual
        return offers

    def _best_offers_from(self, tails: Array) -> Array:
        offers = self._matrix.rounded_by_viewer.take(tails, axis=0)
        offers *= 1 / self._virtual[tails, None]
        best: Array = offers.max(axis=0)
        return best

    def _search(self, fresh: Array) -> None:
        """Bellman and Ford's, from the agents whose rank has just changed."""
        changed, ranks = fresh, self._offers_to(fresh).max(axis=1)
        visits = _VISITS_EACH * len(self._rank)
        while len(changed):
            self._rank[changed] = ranks
            self._virtual[changed] = self._own[changed] / ranks
            self._check_range()
            if (visits := visits - len(changed)) < 0:
                raise NoGuess
            best = self._best_offers_from(changed)
            changed = (best > self._rank * (1 + _NOISE)).nonzero()[0]
            ranks = best[changed]

    def _reached_by_close_edges(self, frontier: Array) -> Array:
        reached = np.zeros(len(self._rank), bool)
        reached[frontier] = True
        while len(frontier) and not reached.all():
            frontier = ((self._best_offers_from(frontier) >= self._rank * (1 - _CLOSE)) & ~reached).nonzero()[0]
            reached[frontier] = True
        return reached.nonzero()[0]

    def parents(self, length: Sequence[int], root: Sequence[int]) -> Iterator[tuple[int, int]]:
        """Each affected agent and her predecessor, who is listed before her. A root is her own.

        It takes close edges for ties, which go to the shortest path, then the lowest root, then the lowest predecessor.
        """
        size, affected = len(self._rank), self._affected
        # Those three, as the digits of one number.
        keys = (np.array(length) * size + np.array(root)) * size + np.arange(size)
        is_root, as_root = self._rank[affected] < 1 + _CLOSE, affected * (size + 1)
        starts = self._counts.cumsum() - self._counts
        own_keys = np.where(is_root, as_root, _UNREACHED)
        for _ in range(size + 1):
            keys[affected] = own_keys
            best = np.minimum.reduceat(keys.take(self._tails), starts)
            extended = np.minimum((best // size + size) * size + affected, own_keys)
            if (extended == own_keys).all():
                break
            own_keys = extended
        if own_keys.max() == _UNREACHED:
            raise NoGuess
        order, parents = own_keys.argsort(), np.where(is_root, affected, best % size)
        return zip(affected[order].tolist(), parents[order].tolist(), strict=True)

    def doubts(self, virtual: Sequence[Number]) -> Iterator[tuple[int, int]]:
        """Given the exact virtual values along those paths, the edges `(tail, head)` not yet proved to be ties."""
        rounded = _rounded([virtual[agent] for agent in self._affected.tolist()])
        if (np.abs(rounded - self._virtual[self._affected]) > _ERROR * rounded).any():
            raise NoGuess
        tails, heads, exact = self._tails, self._heads, self._matrix.exact
        doubtful = tails != heads
        if len(tails) > 4 * len(self._affected):
            # Restricted valuations tie in great numbers: both ends agree on the bundle's worth and the virtual value.
            labels: dict[tuple[int, int], int] = {}
            level = np.array([labels.setdefault(value.as_integer_ratio(), len(labels)) for value in virtual])
            doubtful = level.take(tails) != level.take(heads)
            doubtful |= exact.take(heads * len(exact) + tails) != exact.diagonal().copy().take(heads)
        return zip(tails[doubtful].tolist(), heads[doubtful].tolist(), strict=True)


def _rounded(numbers: Sequence[Number]) -> Array:
    return np.array([top / bottom for top, bottom in [number.as_integer_ratio() for number in numbers]])
