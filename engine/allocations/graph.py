"""Subgraphs of the weighted envy graph. Rules ask at every step, so each graph is an update of an earlier one."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Sequence
from itertools import compress
from operator import gt, index, is_not, ne
from typing import TYPE_CHECKING, Any

from engine.exact.goods import mask, members
from engine.exact.numbers import Worth, plain

if TYPE_CHECKING:
    import networkx as nx

    from engine.allocations.matrix import Lender

Path = tuple[int, ...]
#: The bar of an agent who has left: nothing is worth more.
OUT_OF_REACH = math.inf
#: When this many bars and bundles have changed, it is quicker to make the whole graph anew in NumPy.
MANY_CHANGES = 32
#: Among this few, it is quicker to try every pair than to find what changed.
_FEW_AGENTS = 5


def above(worth: Sequence[Any], bars: Sequence[Any]) -> list[int]:
    """The agents to whom a set is worth more than their bars."""
    return list(compress(range(len(bars)), map(gt, worth, bars)))


class Graph:
    """Has an edge `i → j` when `i` values `j`'s bundle above her bar. Worths and bars are scaled."""

    def __init__(
        self,
        worths: Sequence[Worth],
        active: Sequence[int],
        bars: Sequence[Any],
        earlier: Graph | None,
        lend_matrix: Lender | None,
    ) -> None:
        self._worths, self._active, self.bars = worths, active, bars
        everyone = range(len(bars))
        if len(active) <= _FEW_AGENTS:
            self._into, self._out = _every_edge(worths, active, bars)
            return
        if earlier is None:
            self._into, self._out = [0] * len(bars), [0] * len(bars)
            rows, columns = [], list(active)
        else:
            self._into, self._out = earlier._into.copy(), earlier._out.copy()
            rows = list(compress(everyone, map(ne, bars, earlier.bars)))
            columns = list(compress(everyone, map(is_not, worths, earlier._worths)))
            if active is not earlier._active:
                columns += set(active).symmetric_difference(earlier._active)
        if lend_matrix and len(rows) + len(columns) >= MANY_CHANGES:
            with lend_matrix() as matrix:
                self._into, self._out = matrix.edges_above(active, bars)
            return
        for agent in rows:
            bar = bars[agent]
            _replace(self._out, self._into, agent, [other for other in active if worths[other][agent] > bar])
        for agent in columns:
            _replace(self._into, self._out, agent, [] if bars[agent] is OUT_OF_REACH else above(worths[agent], bars))

    @classmethod
    def of_edges(cls, worths: Sequence[Worth], active: Sequence[int], edges: Iterable[tuple[int, int]]) -> Graph:
        graph, in_the_run = cls.__new__(cls), set(active)
        graph._worths, graph._active, graph.bars = worths, active, ()
        graph._into, graph._out = [0] * len(worths), [0] * len(worths)
        for edge in edges:
            one, other = map(plain, edge)
            if not all(type(agent) is int and 0 <= agent < len(worths) for agent in (one, other)):
                raise ValueError(f"the edge {edge!r} is not a pair of agents' indices")
            if one != other and one in in_the_run and other in in_the_run:
                graph._out[one] |= 1 << other
                graph._into[other] |= 1 << one
        return graph

    def _poorest_first(self) -> list[int]:
        return sorted(self._active, key=lambda agent: self._worths[agent][agent])

    def enviers(self, agent: int) -> list[int]:
        return members(self._into[agent])

    def envied_by(self, agent: int) -> list[int]:
        return members(self._out[agent])

    def sources(self, among: Iterable[int] | None = None) -> list[int]:
        """Those with no edge in. By default, of everyone in the run, poorest first."""
        into = self._into
        return [agent for agent in (self._poorest_first() if among is None else among) if not into[agent]]

    def sinks(self, among: Iterable[int]) -> list[int]:
        out = self._out
        return [agent for agent in among if not out[agent]]

    def with_edges_out(self, among: Iterable[int]) -> list[int]:
        out = self._out
        return [agent for agent in among if out[agent]]

    def edges(self) -> Iterator[tuple[int, int]]:
        for agent in self.with_edges_out(self._active):
            for other in self.envied_by(agent):
                yield agent, other

    def __iter__(self) -> Iterator[tuple[int, int]]:
        """So that an algorithm's `graph` may return one."""
        return self.edges()

    def reachable_from(self, agent: int) -> list[int]:
        """Her, and everyone at the end of a path from her."""
        return members(_closure(self._out, agent))

    def reaching(self, agent: int) -> list[int]:
        return members(_closure(self._into, agent))

    def paths(self, start: int, end: int) -> Iterator[Path]:
        """Every simple path, a shortest one first."""
        first = (index(start),) if start == end else self._shortest(start, end)
        if first is None:
            return
        yield first
        between = members(_closure(self._out, start) & _closure(self._into, end))
        if start != end and self._has_side_roads(first, between):
            import networkx as nx

            others = map(tuple, nx.shortest_simple_paths(self._networkx(between), start, end))
            yield from (path for path in others if path != first)

    def cycles(self, order: Sequence[int] | None = None) -> Iterator[Path]:
        """Every cycle, closed by repeating its first agent. First is a shortest through the earliest in `order`."""
        core, order = self._core(), self._poorest_first() if order is None else order
        found = (self._shortest(agent, agent) for agent in order if core >> index(agent) & 1) if core else iter(())
        first = next(filter(None, found), None)
        if first is None:
            return
        yield first
        if self._has_side_roads(first, members(core)):
            import networkx as nx

            for cycle in nx.simple_cycles(self._networkx(members(core))):
                turn = cycle.index(min(cycle, key=order.index))
                if (closed := (*cycle[turn:], *cycle[: turn + 1])) != first:
                    yield closed

    def cycle_through(self, agent: int) -> Path | None:
        return self._shortest(agent, agent)

    def _shortest(self, start: int, end: int) -> Path | None:
        """A shortest path of one or more edges; among those, the first by index."""
        start, end = index(start), index(end)
        found: list[Path] = [(start,)]
        seen = 1 << start
        for path in found:
            ahead = self._out[path[-1]]
            if ahead >> end & 1:
                return (*path, end)
            found.extend((*path, agent) for agent in members(ahead & ~seen))
            seen |= ahead
        return None

    def _core(self) -> int:
        """Who is left when agents without an edge in or out are peeled off. Nobody, if there is no cycle."""
        into, out = self._into, self._out
        core = [agent for agent in self._active if into[agent] and out[agent]]
        while True:
            bits = mask(core)
            kept = [agent for agent in core if into[agent] & bits and out[agent] & bits]
            if len(kept) == len(core):
                return bits
            core = kept

    def _has_side_roads(self, path: Path, among: list[int]) -> bool:
        bits = mask(among)
        return sum((self._out[agent] & bits).bit_count() for agent in among) >= len(path)

    def _networkx(self, among: list[int]) -> nx.DiGraph[int]:
        import networkx as nx

        bits = mask(among)
        return nx.DiGraph((agent, other) for agent in among for other in members(self._out[agent] & bits))


def _every_edge(worths: Sequence[Worth], active: Sequence[int], bars: Sequence[Any]) -> tuple[list[int], list[int]]:
    into, out = [0] * len(bars), [0] * len(bars)
    for other in active:
        worth = worths[other]
        for agent in active:
            if worth[agent] > bars[agent] and agent != other:
                into[other] |= 1 << agent
                out[agent] |= 1 << other
    return into, out


def _replace(edges: list[int], reverse: list[int], agent: int, neighbours: list[int]) -> None:
    bits = mask(neighbours) & ~(1 << agent)
    if bits != edges[agent]:
        for other in members(bits ^ edges[agent]):
            reverse[other] ^= 1 << agent
        edges[agent] = bits


def _closure(edges: list[int], agent: int) -> int:
    seen = frontier = 1 << index(agent)
    while frontier:
        ahead = 0
        for other in members(frontier):
            ahead |= edges[other]
        frontier = ahead & ~seen
        seen |= ahead
    return seen
