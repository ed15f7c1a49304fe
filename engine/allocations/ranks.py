"""Ranks, rankpaths, roots and virtual values (section 2), by exact label correcting."""

from __future__ import annotations

from collections import deque
from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import compress
from operator import is_not
from typing import Any

from engine.allocations.graph import OUT_OF_REACH, Path, above
from engine.errors import RanksUndefined
from engine.exact.numbers import Number, Worth
from engine.instances.display import by_agent


class Ranks:
    """`rank`, `virtual`, `root` and `length` (the edges on the rankpath) are indexed by agent.

    Given an `earlier` result, only agents whose old rankpath meets a changed bundle start afresh. The answer does not
    depend on it: among rankpaths that tie in every way, each agent follows the predecessor with the lowest index.
    """

    def __init__(self, worths: Sequence[Worth], active: Sequence[int], earlier: Ranks | None = None) -> None:
        self._worths, self._active = worths, active
        size = len(worths)
        if earlier is None:
            self.rank: list[Number] = [1] * size
            self.virtual: list[Number] = [0] * size
            self.root, self.length = list(range(size)), [0] * size
            self._parent: dict[int, int] = {}
            # Floors of the virtual values. An edge worth no more than that cannot lie on a rankpath.
            self.floors: list[Any] = [OUT_OF_REACH] * size
            stale = set(active)
        else:
            self.rank, self.virtual, self.floors = earlier.rank.copy(), earlier.virtual.copy(), earlier.floors.copy()
            self.root, self.length, self._parent = earlier.root.copy(), earlier.length.copy(), earlier._parent.copy()
            stale = self._stale_since(earlier)
        self._settle(stale)

    def path(self, agent: int) -> Path:
        """Her rankpath, root first."""
        path = [agent]
        while path[-1] in self._parent:
            path.append(self._parent[path[-1]])
        return tuple(reversed(path))

    def paths(self, agent: int) -> Iterator[Path]:
        """Her rankpath, then every other path with the same product, length and root."""
        first = self.path(agent)
        yield first
        yield from (path for path in self._tied_paths(agent) if path != first)

    def _tied_paths(self, agent: int) -> Iterator[Path]:
        unfinished: list[Path] = [(agent,)]
        while unfinished:
            path = unfinished.pop()
            head = path[0]
            if head not in self._parent:
                yield path
            unfinished.extend(
                (other, *path)
                for other in above(self._worths[head], self.floors)
                if (self.length[other] + 1, self.root[other]) == (self.length[head], self.root[head])
                and self._worths[head][other] == self.rank[head] * self.virtual[other]
            )

    def _stale_since(self, earlier: Ranks) -> set[int]:
        stale = set(compress(range(len(self.rank)), map(is_not, self._worths, earlier._worths)))
        if self._active is not earlier._active:
            stale |= set(self._active).symmetric_difference(earlier._active)
        parent = self._parent
        for agent in sorted(parent, key=self.length.__getitem__):
            if parent[agent] in stale:
                stale.add(agent)
        return stale

    def _settle(self, stale: set[int]) -> None:
        worths, active, floors = self._worths, self._active, self.floors
        for agent in stale:
            self._parent.pop(agent, None)
            self.rank[agent], self.root[agent], self.length[agent] = 1, agent, 0
            floors[agent] = OUT_OF_REACH
        fresh = sorted(stale.intersection(active))
        for agent in fresh:
            if not worths[agent][agent]:
                raise RanksUndefined(agent=agent)
            self.virtual[agent] = worths[agent][agent]
        # First the edges from agents who kept their rankpaths, then onwards from everyone who changed.
        entering = [(other, agent) for agent in fresh for other in above(worths[agent], floors)]
        for agent in fresh:
            floors[agent] = self.virtual[agent] // 1
        for other, agent in entering:
            self._relax(other, agent)
        queue, waiting = deque(sorted(fresh, key=floors.__getitem__)), set(fresh)
        while queue:
            agent = queue.popleft()
            waiting.remove(agent)
            floor = floors[agent]
            for other in [other for other in active if worths[other][agent] > floor]:
                if other != agent and self._relax(agent, other) and other not in waiting:
                    queue.append(other)
                    waiting.add(other)

    def _relax(self, tail: int, head: int) -> bool:
        """Extends `tail`'s rankpath to `head` if that is better. Says whether `head`'s label changed."""
        virtual, rank = self.virtual[tail], self.rank[head]
        top, bottom = self._worths[head][tail] * virtual.denominator, virtual.numerator
        gain = top * rank.denominator - rank.numerator * bottom
        if gain < 0:
            return False
        route, old_route = (self.length[tail] + 1, self.root[tail]), (self.length[head], self.root[head])
        if gain == 0 and (route > old_route or (route == old_route and tail >= self._parent[head])):
            return False
        ancestor: int | None = tail
        while ancestor is not None and ancestor != head:
            ancestor = self._parent.get(ancestor)
        if ancestor == head:
            path = self.path(tail)
            raise RanksUndefined(cycle=(*path[path.index(head) :], head))
        self._parent[head] = tail
        self.length[head], self.root[head] = route
        if gain:
            own = self._worths[head][head] * bottom
            self.rank[head] = Fraction(top, bottom)
            self.floors[head], rest = divmod(own, top)
            self.virtual[head] = Fraction(own, top) if rest else self.floors[head]
        return bool(gain) or route != old_route

    def __repr__(self) -> str:
        return f"<Ranks {by_agent(self.rank, self._active)}, virtual values {by_agent(self.virtual, self._active)}>"
