"""Ranks, rankpaths, roots and virtual values (section 2), by exact label correcting."""

from __future__ import annotations

from collections import deque
from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import compress
from operator import is_not
from typing import TYPE_CHECKING, Any

from engine.allocations.graph import OUT_OF_REACH, Path, above
from engine.errors import RanksUndefined
from engine.exact.numbers import Number, Worth
from engine.exact.on_demand import OnDemand
from engine.exact.scale import Scale
from engine.instances.display import by_agent

if TYPE_CHECKING:
    from engine.allocations.matrix import Lender, WorthMatrix

#: Guessing rankpaths in floats, and proving the guess, costs about as much as trying this many edges and one an agent.
GUESS_COST = 300


class Ranks:
    """`rank`, `virtual`, `root` and `length` (the edges on the rankpath) are indexed by agent.

    Given an `earlier` result, only agents whose old rankpath meets a changed bundle start afresh. The answer does not
    depend on it: among rankpaths that tie in every way, each agent follows the predecessor with the lowest index.
    """

    def __init__(
        self,
        worths: Sequence[Worth],
        active: Sequence[int],
        earlier: Ranks | None = None,
        scale: Scale | None = None,
        lend_matrix: Lender | None = None,
    ) -> None:
        self._worths, self._active, self._scale = worths, active, scale
        fresh = self._start_from(earlier)
        if lend_matrix and self._edges_into(fresh) > GUESS_COST + len(worths):
            with lend_matrix() as matrix:
                if self._settle_by_guess(fresh, matrix):
                    return
            self._start_from(earlier)
        self._settle(fresh)

    @OnDemand
    def virtual(self) -> list[Number]:
        return list(self._scale.down(self.scaled_virtual)) if self._scale else self.scaled_virtual

    def _edges_into(self, agents: list[int]) -> int:
        """An estimate, from the first of them."""
        return len(agents) * (len(self._worths) - self._worths[agents[0]].count(0)) if agents else 0

    def _start_from(self, earlier: Ranks | None) -> list[int]:
        """Keeps the labels that still hold, and makes roots of the other agents in the run, whom it returns."""
        worths, active, size = self._worths, self._active, len(self._worths)
        if earlier is None:
            self.rank: list[Number] = [1] * size
            self.scaled_virtual: list[Number] = [0] * size
            self.root, self.length = list(range(size)), [0] * size
            self._parent: dict[int, int] = {}
            # Floors of the scaled virtual values. An edge worth no more than that cannot lie on a rankpath.
            self.floors: list[Any] = [OUT_OF_REACH] * size
            stale = set(active)
        else:
            self.rank, self.floors = earlier.rank.copy(), earlier.floors.copy()
            self.scaled_virtual = earlier.scaled_virtual.copy()
            self.root, self.length, self._parent = earlier.root.copy(), earlier.length.copy(), earlier._parent.copy()
            stale = self._stale_since(earlier)
        for agent in stale:
            self._parent.pop(agent, None)
            self.rank[agent], self.root[agent], self.length[agent] = 1, agent, 0
            self.floors[agent] = OUT_OF_REACH
        fresh = sorted(stale.intersection(active))
        for agent in fresh:
            if not worths[agent][agent]:
                raise RanksUndefined(agent=agent)
            self.scaled_virtual[agent] = worths[agent][agent]
        return fresh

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
                and self._worths[head][other] == self.rank[head] * self.scaled_virtual[other]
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

    def _settle_by_guess(self, fresh: list[int], matrix: WorthMatrix) -> bool:
        """Works out exact ranks along guessed paths. They are right if every edge too close for floats is a tie."""
        from engine.allocations.rank_guess import NoGuess, RankGuess

        try:
            guess = RankGuess(matrix, self._active, fresh, self.scaled_virtual)
            for agent, parent in guess.parents(self.length, self.root):
                self._follow(parent, agent)
            doubts = guess.doubts(self.scaled_virtual)
        except NoGuess:
            return False
        return not any(self._offer(tail, head)[2] for tail, head in doubts if self._parent.get(head) != tail)

    def _follow(self, parent: int, agent: int) -> None:
        if parent == agent:
            self._parent.pop(agent, None)
            self.rank[agent], self.root[agent], self.length[agent] = 1, agent, 0
            self.scaled_virtual[agent] = self.floors[agent] = self._worths[agent][agent]
            return
        self._parent[agent] = parent
        self.length[agent], self.root[agent] = self.length[parent] + 1, self.root[parent]
        top, bottom, gain = self._offer(parent, agent)
        if gain:
            self._set_rank(agent, top, bottom)

    def _settle(self, fresh: list[int]) -> None:
        worths, active, floors = self._worths, self._active, self.floors
        # First the edges from agents who kept their rankpaths, then onwards from everyone who changed.
        entering = [(other, agent) for agent in fresh for other in above(worths[agent], floors)]
        for agent in fresh:
            floors[agent] = self.scaled_virtual[agent] // 1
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
        top, bottom, gain = self._offer(tail, head)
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
            self._set_rank(head, top, bottom)
        return bool(gain) or route != old_route

    def _offer(self, tail: int, head: int) -> tuple[Number, int, Number]:
        """The rank by way of `tail`, as top and bottom, and a number with the sign of its gain on `head`'s rank."""
        bottom, factor = self.scaled_virtual[tail].as_integer_ratio()
        old_top, old_bottom = self.rank[head].as_integer_ratio()
        top = self._worths[head][tail] * factor
        return top, bottom, top * old_bottom - old_top * bottom

    def _set_rank(self, agent: int, top: Number, bottom: int) -> None:
        own = self._worths[agent][agent] * bottom
        self.rank[agent] = Fraction(top, bottom)
        self.floors[agent], rest = divmod(own, top)
        self.scaled_virtual[agent] = Fraction(own, top) if rest else self.floors[agent]

    def __repr__(self) -> str:
        return f"<Ranks {by_agent(self.rank, self._active)}, virtual values {by_agent(self.virtual, self._active)}>"
