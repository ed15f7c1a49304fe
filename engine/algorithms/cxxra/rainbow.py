"""Cycles of sources whose arcs carry distinct pool goods: the search behind Rule 4 of section 5."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from itertools import pairwise, product
from typing import NamedTuple

from engine.allocations.graph import Path
from engine.allocations.move import Move
from engine.allocations.state import State
from engine.errors import GaveUp
from engine.exact.goods import Goods
from engine.exact.sequences import sequences
from engine.instances.wording import Witness

#: How many arcs the exhaustive search may list and follow.
BUDGET = 300_000


class Arc(NamedTuple):
    """The last agent on `path`, which starts at another source or the same, wants `gets` out of `X_source + good`."""

    source: int
    good: int
    path: Path
    gets: Goods


Arcs = Callable[[int, int], Iterable[Arc]]


def rainbow_moves(state: State, sources: Sequence[int], arcs: Arcs) -> Iterator[Move]:
    """A move for every cycle of arcs with distinct goods. `arcs(source, good)` lists the default arc first."""
    if not state.pool:
        return
    if first := _follow_default_arcs(state, sources, arcs):
        yield _as_move(state, first)
    for cycle in _Search(state, sources, arcs).cycles():
        if set(cycle) != set(first):
            yield _as_move(state, cycle)


def _follow_default_arcs(state: State, sources: Sequence[int], arcs: Arcs) -> list[Arc]:
    """Gives each source met its own good. This closes a cycle whenever the lemma of section 5.4 promises one.

    The lemma counts only sources that an arc can enter, so the walk must not spend a good on any other. It begins
    where the first source's first arc ends.
    """

    def first_arc(some: Sequence[int], goods: Goods) -> Arc | None:
        return next((arc for source in some for good in goods for arc in arcs(source, good)), None)

    walk: dict[int, Arc] = {}
    arc, unused = first_arc(sources, state.pool), state.pool
    while arc and (source := arc.path[0]) not in walk:
        if arc := first_arc([source], unused):
            walk[source], unused = arc, unused - arc.good
    return list(walk.values())[list(walk).index(source) :] if arc else []


class _Search:
    """Every cycle: first its sources, and then distinct goods for its arcs."""

    def __init__(self, state: State, sources: Sequence[int], arcs: Arcs) -> None:
        self._sources, self._spent = sources, 0
        self._between: dict[tuple[int, int], list[Arc]] = defaultdict(list)
        for source, good in product(sources, state.pool):
            for arc in arcs(source, good):
                self._spend(1)
                self._between[source, arc.path[0]].append(arc)
        self._goods = {link: {arc.good for arc in some} for link, some in self._between.items()}

    def cycles(self) -> Iterator[list[Arc]]:
        import networkx as nx

        graph = nx.DiGraph(list(self._between))
        for start in filter(graph.has_node, self._sources):
            returning = nx.ancestors(graph, start)
            onward = {tail: [head for head in graph[tail] if head in returning] for tail in (start, *returning)}
            for route in sequences(partial(self._next_sources, start, onward)):
                yield from sequences(partial(self._next_arcs, list(pairwise([start, *route]))))
            graph.remove_node(start)

    def _next_sources(self, start: int, onward: dict[int, list[int]], route: list[int]) -> list[int] | None:
        self._spend(1 + len(route))
        goods = set().union(*(self._goods[link] for link in pairwise([start, *route])))
        here = route[-1] if route else start
        if len(goods) < len(route):
            return []
        if route and here == start:
            return None
        return [start] * ((here, start) in self._between) + [head for head in onward[here] if head not in route]

    def _next_arcs(self, links: list[tuple[int, int]], cycle: list[Arc]) -> list[Arc] | None:
        self._spend(1 + len(cycle))
        used = {arc.good for arc in cycle}
        if any(self._goods[link] <= used for link in links[len(cycle) :]):
            return []
        return (
            [arc for arc in self._between[links[len(cycle)]] if arc.good not in used] if links[len(cycle) :] else None
        )

    def _spend(self, work: int) -> None:
        self._spent += work
        if self._spent > BUDGET:
            raise GaveUp("the search for a cycle ran out of budget, so one may still exist")


def _as_move(state: State, cycle: list[Arc]) -> Move:
    gives: dict[int, Goods] = {}
    for arc in cycle:
        gives |= {agent: state.bundles[following] for agent, following in pairwise(arc.path)}
        gives[arc.path[-1]] = arc.gets
    # Bundles travel against the arcs: each path ends where the previous arc's source begins.
    path = tuple(agent for arc in reversed(cycle) for agent in arc.path)
    first = cycle[0]
    facts = {
        "agent": first.path[-1],
        "source": first.source,
        "good": first.good,
        "goods": first.gets,
        "used": Goods(arc.good for arc in cycle),
    }
    return Move(gives, facts, (*path, path[0]))


def no_cycle(state: State, sources: Sequence[int], arcs: Arcs, role: str) -> Witness:
    """Why no cycle closes: where the first arc leads, and how few goods there are."""
    arc = next((arc for source in sources for good in state.pool for arc in arcs(source, good)), None)
    if arc is None:
        return Witness(state, f"There is no arc: nobody wants a {role}'s bundle plus a pool good.")
    return Witness(
        state,
        "{agent:Agent} values the bundle of {source:agent} plus {good:good} at {worth}, but her {role:text} is "
        "{head:agent}. No chain of such wishes leads back to its start with distinct goods from the pool, "
        "{pool:goods}.",
        agent=arc.path[-1],
        source=arc.source,
        good=arc.good,
        worth=state.worth_with(arc.source, arc.good)[arc.path[-1]],
        role=role,
        head=arc.path[0],
        pool=state.pool,
    )
