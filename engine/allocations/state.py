"""An allocation, and the words that rules are written in: values, graphs, ranks and moves."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, groupby, islice, pairwise
from operator import getitem
from typing import Any, NamedTuple

from engine.allocations.by_name import read_active, read_bundles
from engine.allocations.cache import MANY_AGENTS, RunCache
from engine.allocations.graph import OUT_OF_REACH, Graph, Path, above
from engine.allocations.move import Move
from engine.allocations.ranks import Ranks
from engine.errors import IllegalMove, RanksUndefined
from engine.exact.goods import Goods, from_bits, members
from engine.exact.numbers import Extended, Number, Threshold, Worth, ratio
from engine.exact.on_demand import OnDemand
from engine.exact.scale import Scale, ScaledDown
from engine.instances.display import in_a_notebook
from engine.instances.instance import Instance
from engine.instances.wording import agent_name


class Key(NamedTuple):
    """A state's identity: all that decides what may come next."""

    bundles: tuple[Goods, ...]
    active: tuple[int, ...]
    memo: frozenset[int]
    phase: int

    @property
    def allocation(self) -> tuple[tuple[Goods, ...], tuple[int, ...]]:
        """The part that shows: the bundles, and who is in the run."""
        return self.bundles, self.active


class State:
    """Who holds what, and who is still in the run. Treat it as immutable.

    `bundles` maps agents to their goods, or lists the bundles in order. Other goods are in the pool. Agents and goods
    go by name or by index. Numbers count as names if every one of them is a name.

    >>> state = State(Instance([[4, 6, 0], [0, 9, 12]]), {"1": ["g1"], "2": ["g2"]})
    >>> state.values, state.pool, state.ranks.path(1)
    ((4, 9), Goods([2]), (0, 1))
    """

    instance: Instance
    bundles: tuple[Goods, ...]
    pool: Goods
    #: The agents still in the run, by index.
    active: tuple[int, ...]
    #: `worths[j][i]` is `v_i(X_j)`.
    worths: tuple[Sequence[Number], ...]
    #: `worths` and `values` in the numbers of `instance.scaled`, for speed alone.
    scaled_worths: tuple[Worth, ...]
    scaled_values: Worth
    #: Indices that the algorithm wants to remember, such as the agents who are owed a pick.
    memo: frozenset[int]
    #: The latest phase of a rule that has fired. Rules of earlier phases are no longer tried.
    phase: int
    #: Shared by the states of one run, for speed alone.
    cache: RunCache

    def __init__(self, instance: Instance, bundles: Any = None, active: Sequence[str | int] | None = None) -> None:
        self.instance = instance
        self.bundles = read_bundles(instance, bundles)
        self.pool = from_bits(instance.everything.bits - sum(bundle.bits for bundle in self.bundles))
        self.active = read_active(instance, active)
        self.worths = self.scaled_worths = tuple(map(instance.scaled.worth, self.bundles))
        self.scaled_values = tuple(map(getitem, self.scaled_worths, range(len(self.bundles))))
        if instance.scale:
            self.worths = tuple(ScaledDown(worth, instance.scale) for worth in self.scaled_worths)
        self.memo, self.phase = frozenset(), 1
        self.cache = RunCache(instance)

    @property
    def key(self) -> Key:
        """Equal for two states of one instance just when the same steps may follow them."""
        return Key(self.bundles, self.active, self.memo, self.phase)

    def key_after(self, move: Move) -> Key:
        """`after(move).key`, with no values worked out and nothing checked."""
        bundles = tuple(map(move.gives.get, range(len(self.bundles)), self.bundles))
        return Key(bundles, self._active_after(move), self._memo_after(move), self.phase)

    def afresh(self) -> State:
        """An equal state, of which nothing has been asked yet."""
        state = self.after(Move({}))
        state.cache = RunCache(self.instance)
        return state

    def after(self, move: Move) -> State:
        """The state that the move leads to."""
        bundles, worths, values = list(self.bundles), list(self.scaled_worths), list(self.scaled_values)
        instance, free, known = self.instance, self.pool.bits, {}
        for agent in chain(move.gives, move.leaves, move.path):
            if type(agent) is not int or not 0 <= agent < len(bundles):
                raise IllegalMove(f"it names {agent!r}, which is not the index of an agent")
        for agent in move.gives:
            free |= bundles[agent].bits
            known[bundles[agent].bits] = worths[agent]
        for agent, goods in move.gives.items():
            if type(goods) is not Goods:
                raise IllegalMove(f"a bundle should be Goods, not {type(goods).__name__}")
            if goods.bits & free != goods.bits:
                raise IllegalMove(self._not_free(agent, goods - from_bits(free)))
            free ^= goods.bits
            worths[agent] = known.get(goods.bits) or instance.scaled.worth(goods, bundles[agent], worths[agent])
            bundles[agent], values[agent] = goods, worths[agent][agent]
        state = State.__new__(State)
        state.instance, state.cache, state.pool = instance, self.cache, from_bits(free)
        state.bundles, state.scaled_worths, state.scaled_values = tuple(bundles), tuple(worths), tuple(values)
        state.worths = self._worths_after(move, worths, instance.scale) if instance.scale else state.scaled_worths
        state.active, state.memo, state.phase = self.active, self.memo, self.phase
        if move.leaves or move.memo is not None:
            state.active, state.memo = self._active_after(move), self._memo_after(move)
        return state

    def _active_after(self, move: Move) -> tuple[int, ...]:
        return tuple(sorted(set(self.active).difference(move.leaves))) if move.leaves else self.active

    def _memo_after(self, move: Move) -> frozenset[int]:
        return self.memo if move.memo is None else frozenset(move.memo)

    def _worths_after(self, move: Move, scaled: list[Worth], scale: Scale) -> tuple[Sequence[Number], ...]:
        worths = list(self.worths)
        for agent in move.gives:
            if scaled[agent] is not self.scaled_worths[agent]:
                worths[agent] = ScaledDown(scaled[agent], scale)
        return tuple(worths)

    def _not_free(self, agent: int, taken: Goods) -> str:
        good, names = max(taken), self.instance.goods
        if good >= len(names):
            return f"it hands out good number {good}, but the goods are numbered 0 to {len(names) - 1}"
        return f"it hands out {names[good]} twice: to {agent_name(self.instance, agent)} and to another agent"

    def __repr__(self) -> str:
        return f"State({self.named()})"

    def named(self) -> dict[str, list[str]]:
        """The bundles by name, as in an instance file's `start`."""
        agents, goods = self.instance.agents, self.instance.goods
        return {agents[agent]: [goods[good] for good in bundle] for agent, bundle in enumerate(self.bundles)}

    # Values

    @OnDemand
    def values(self) -> Worth:
        """`values[i]` is `v_i(X_i)`."""
        return self._scaled_down(self.scaled_values)

    def _scaled_down(self, scaled: Worth) -> Worth:
        return self.instance.scale.down(scaled) if self.instance.scale else scaled

    @OnDemand
    def agents(self) -> list[int]:
        """The agents still in the run: poorest first, then by index."""
        return sorted(self.active, key=self.scaled_values.__getitem__)

    @OnDemand
    def pool_values(self) -> Worth:
        """`v_i(pool)` for each agent."""
        return self._scaled_down(self._scaled_pool_values)

    @OnDemand
    def _scaled_pool_values(self) -> Worth:
        return self.cache.pool_worth(self.pool)

    def value(self, agent: int, goods: Goods) -> Number:
        return self.instance.value(agent, goods)

    def relevant(self, agent: int, goods: Goods) -> Goods:
        """`S[i]`."""
        return goods & self.instance.relevant[agent]

    def pool_relevant_to(self, agent: int) -> Iterable[int]:
        """The pool goods relevant to her, best first."""
        return self.instance.best_first(agent, self.pool)

    def pool_by_preference(self, agent: int) -> Iterable[int]:
        """All pool goods, best first."""
        yield from self.pool_relevant_to(agent)
        rest = (self.pool - self.instance.relevant[agent]).bits
        if rest:
            yield (rest & -rest).bit_length() - 1
            yield from members(rest & (rest - 1))

    def best_pool_goods(self, agent: int) -> Iterator[int]:
        """Her best pool good, and any that tie with it."""
        row = self.instance.scaled.singles[agent]
        for _, tied in islice(groupby(self.pool_by_preference(agent), key=row.__getitem__), 1):
            yield from tied

    def better_pool_goods(self) -> Iterator[tuple[int, int]]:
        """Each agent and pool good such that she prefers the good to her bundle."""
        values, singles = self.scaled_values, self.instance.scaled.singles
        hopeful = set(above(self.instance.scaled.top_values, values))
        for agent in filter(hopeful.__contains__, self.agents):
            for good in self.pool_relevant_to(agent):
                if singles[agent][good] <= values[agent]:
                    break
                yield agent, good

    def worth_with(self, agent: int, good: int) -> Worth:
        """What her bundle plus `good` is worth to each agent."""
        return self._scaled_down(self._scaled_worth_with(agent, good))

    def _scaled_worth_with(self, agent: int, good: int) -> Worth:
        return self.instance.scaled.worth(self.bundles[agent] + good, self.bundles[agent], self.scaled_worths[agent])

    def less_a_good(self, agent: int, other: int) -> Number:
        """The most that `agent` values `other`'s bundle less one good."""
        left = self._scaled_less_a_good(agent, other)
        return self.instance.scale.one_down(left) if self.instance.scale else left

    def _scaled_less_a_good(self, agent: int, other: int) -> Number:
        bundle = self.bundles[other]
        if agent in self.instance.valuations:
            return self.instance.most_left(agent, bundle)[0]
        least = min(map(self.instance.scaled.singles[agent].__getitem__, bundle), default=0)
        return self.scaled_worths[other][agent] - least

    def values_less_one(self, agent: int, other: int) -> list[tuple[int, Number]]:
        """Each good `g` of `other`'s bundle with `v_i(X_j − g)`, from the good that `agent` values most."""
        bundle, row, whole = self.bundles[other], self.instance.singles[agent], self.value(agent, self.bundles[other])
        goods = sorted(bundle, key=row.__getitem__, reverse=True)
        if agent in self.instance.valuations:
            return [(good, self.value(agent, bundle - good)) for good in goods]
        return [(good, whole - row[good]) for good in goods]

    # Graphs

    def weight(self, agent: int, other: int) -> Extended | None:
        """`w(i, j)`. None where it is 0/0, an edge that the paper ignores."""
        worth, own = self.scaled_worths[other][agent], self.scaled_values[agent]
        return ratio(worth, own) if worth or own else None

    def graph(self, beta: Threshold = 1) -> Graph:
        """`G_β`."""
        if (graph := self._graphs.get(beta)) is None:
            graph = self._graphs[beta] = self.cache.graph(beta, self.scaled_worths, self.scaled_values, self.active)
        return graph

    def graph_of(self, edges: Iterable[tuple[int, int]]) -> Graph:
        """A graph of the caller's own. Loops, and edges at agents who have left, are dropped.

        >>> graph = State(Instance([[1]] * 3)).graph_of([(0, 1), (1, 2), (2, 1)])
        >>> graph.sources(), list(graph.paths(0, 2)), list(graph.cycles())
        ([0], [(0, 1, 2)], [(1, 2, 1)])
        """
        return Graph.of_edges(self.scaled_worths, self.active, edges)

    def strong_envies(self, beta: Threshold = 1) -> Iterator[tuple[int, int]]:
        """Each `i`, poorest first, and `j` whose bundle less some good she values above `β` times her own."""
        graph = self.graph(beta)
        if len(self.active) >= MANY_AGENTS:  # too many edges to try one by one
            graph = self.cache.strong_graph(beta, self.bundles, self.scaled_worths, self.active, graph.bars)
        for agent in graph.with_edges_out(self.agents):
            for other in graph.envied_by(agent):
                if len(self.bundles[other]) > 1 and self._scaled_less_a_good(agent, other) > graph.bars[agent]:
                    yield agent, other

    @OnDemand
    def _graphs(self) -> dict[Threshold, Graph]:
        return {}

    def sources(self, beta: Threshold = 1) -> list[int]:
        """The sources of `G_β`, poorest first."""
        return self.graph(beta).sources(self.agents)

    def paths_from_sources(self, agent: int, beta: Threshold = 1) -> Iterator[Path]:
        """Every path of `G_β` from a source to her: the poorest source first, and a shortest path first."""
        graph = self.graph(beta)
        for source in sorted(graph.sources(graph.reaching(agent)), key=self.scaled_values.__getitem__):
            yield from graph.paths(source, agent)

    # Ranks

    @OnDemand
    def ranks(self) -> Ranks:
        """Raises `RanksUndefined` where they do not exist."""
        return self.cache.ranks(self.scaled_worths, self.active)

    @OnDemand
    def why_no_ranks(self) -> RanksUndefined | None:
        try:
            _ = self.ranks
        except RanksUndefined as undefined:
            return undefined.with_traceback(None)
        return None

    def roots(self) -> list[int]:
        """The agents of rank 1, poorest first."""
        length = self.ranks.length
        return [agent for agent in self.agents if not length[agent]]

    @OnDemand
    def virtual_bars(self) -> Sequence[Any]:
        """What a set's value must exceed for each agent to covet it."""
        return self.ranks.floors if self.instance.is_integral else self._in_the_run(self.ranks.virtual)

    @property
    def scaled_virtual_bars(self) -> Sequence[Any]:
        return self.ranks.floors if self.instance.scaled.is_integral else self.virtual_bars

    def _in_the_run(self, bars: Sequence[Number]) -> list[Any]:
        """Puts the bars of those who have left out of reach."""
        kept: list[Any] = [OUT_OF_REACH] * len(bars)
        for agent in self.active:
            kept[agent] = bars[agent]
        return kept

    @OnDemand
    def strong_covet_graph(self) -> Graph:
        """Has `i → j` when `i` values `j`'s bundle, less some good, above her own virtual value."""
        bars = self.scaled_virtual_bars
        return self.cache.strong_graph("virtual", self.bundles, self.scaled_worths, self.active, bars)

    def coveters(self, worth: Sequence[Number]) -> list[int]:
        """Who values a set above her virtual value, poorest first."""
        return self._poorest_above(worth, self.virtual_bars)

    def coveters_with(self, agent: int, good: int) -> list[int]:
        """Who covets her bundle plus `good`, poorest first."""
        return self._poorest_above(self._scaled_worth_with(agent, good), self.scaled_virtual_bars)

    def pool_coveters(self) -> list[int]:
        """Poorest first."""
        return self._poorest_above(self._scaled_pool_values, self.scaled_virtual_bars)

    def keenest_coveters(self, goods: Goods) -> list[int]:
        """Those coveters of `goods` who value it most relative to their virtual values, poorest first."""
        worth, virtual = self.instance.scaled.worth(goods), self.ranks.scaled_virtual
        keenest: list[int] = []
        best_top: Number = 0
        best_bottom = 1
        for agent in self._poorest_above(worth, self.scaled_virtual_bars):
            bottom, factor = virtual[agent].as_integer_ratio()
            top = worth[agent] * factor
            lead = top * best_bottom - best_top * bottom
            if lead > 0:
                keenest, best_top, best_bottom = [agent], top, bottom
            elif lead == 0:
                keenest.append(agent)
        return keenest

    def enviers(self, worth: Worth) -> list[int]:
        """Who values a set above her bundle, poorest first."""
        return self._poorest_above(worth, self._in_the_run(self.values))

    def enviers_with(self, agent: int, good: int) -> list[int]:
        """Who values her bundle plus `good` above her own, poorest first."""
        return self._poorest_above(self._scaled_worth_with(agent, good), self.graph(1).bars)

    def _poorest_above(self, worth: Sequence[Number], bars: Sequence[Any]) -> list[int]:
        return sorted(above(worth, bars), key=self.scaled_values.__getitem__)

    # Moves

    def give(self, agent: int, goods: Goods, /, **facts: Any) -> Move:
        """Her bundle becomes `goods`."""
        return Move({agent: goods}, {"agent": agent, "goods": goods, **facts})

    def add_good(self, agent: int, good: int, /, **facts: Any) -> Move:
        """She adds a pool good. Its facts do not list her whole bundle, which would swell the trace of a long run."""
        return Move({agent: self.bundles[agent] + good}, {"agent": agent, "good": good, **facts})

    def shift(self, path: Path, goods: Goods, /, **facts: Any) -> Move:
        """Each agent on the path takes the next one's bundle, and the last gets `goods`."""
        gives = {agent: self.bundles[following] for agent, following in pairwise(path)} | {path[-1]: goods}
        return Move(gives, {"agent": path[-1], "goods": goods, "path": path, **facts}, path)

    def rotate(self, cycle: Path, /, **facts: Any) -> Move:
        """Each agent on the cycle takes the next one's bundle. It may end by repeating its first agent, or not."""
        cycle = tuple(cycle)
        if len(cycle) == 1 or cycle[:1] != cycle[-1:]:
            cycle += cycle[:1]
        gives = {agent: self.bundles[following] for agent, following in pairwise(cycle)}
        return Move(gives, {"cycle": cycle, **facts}, cycle)

    def _repr_html_(self) -> str | None:
        return in_a_notebook("stage", self)
