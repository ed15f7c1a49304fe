"""Cycles of sources whose arcs carry distinct pool goods: the search behind Rule 4 of section 5."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from engine.errors import GaveUp
from engine.goods import Goods
from engine.graph import Path
from engine.move import Move
from engine.sequences import sequences
from engine.state import State
from engine.wording import Witness

#: How many arcs the exhaustive search may list and follow.
BUDGET = 100_000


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
    for cycle in _all_cycles(state, sources, arcs):
        if set(cycle) != set(first):
            yield _as_move(state, cycle)


def _follow_default_arcs(state: State, sources: Sequence[int], arcs: Arcs) -> list[Arc]:
    """Gives each source met its own good. This closes a cycle whenever the paper's lemma promises one."""
    walk: dict[int, Arc] = {}
    source, unused = sources[0] if sources else None, state.pool
    while source is not None and source not in walk:
        arc = next((arc for good in unused for arc in arcs(source, good)), None)
        if arc is None:
            return []
        walk[source], source, unused = arc, arc.path[0], unused - arc.good
    return list(walk.values())[list(walk).index(source) :] if source is not None else []


def _all_cycles(state: State, sources: Sequence[int], arcs: Arcs) -> Iterator[list[Arc]]:
    spent = 0

    def counted(some: Iterable[Arc]) -> Iterator[Arc]:
        nonlocal spent
        for arc in some:
            if (spent := spent + 1) > BUDGET:
                raise GaveUp(f"the search for a cycle stopped after {BUDGET:,} arcs, so one may still exist")
            yield arc

    leaving = {source: [arc for good in state.pool for arc in counted(arcs(source, good))] for source in sources}
    allowed = {arc.path[0] for some in leaving.values() for arc in some}.intersection(sources)
    for start in [source for source in sources if source in allowed]:

        def onwards(walk: list[Arc], start: int = start) -> Iterable[Arc] | None:
            here = walk[-1].path[0] if walk else start
            if walk and here == start:
                return None
            used, open_ends = {arc.good for arc in walk}, allowed - {arc.path[0] for arc in walk}
            return [arc for arc in counted(leaving[here]) if arc.good not in used and arc.path[0] in open_ends]

        yield from sequences(onwards)
        allowed.remove(start)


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
        "{head:agent}. No chain of such arcs closes with distinct goods from the pool, {pool:goods}.",
        agent=arc.path[-1],
        source=arc.source,
        good=arc.good,
        worth=state.worth_with(arc.source, arc.good)[arc.path[-1]],
        role=role,
        head=arc.path[0],
        pool=state.pool,
    )
