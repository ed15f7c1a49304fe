"""The standard start: setting agents aside, and the matching with the greatest product, proved exactly."""

import math
from collections.abc import Iterator
from itertools import islice, takewhile

from engine.allocations.move import Move
from engine.allocations.state import State
from engine.exact.goods import Goods, from_bits
from engine.instances.instance import Instance
from engine.instances.tables import ExactRows
from engine.opening.small_matching import FEW_AGENTS, Matching, lowest_best_matching, maximum_matching


def guess_matching(instance: Instance) -> Matching:
    """A maximum matching to relevant goods. Among many agents, its product is the best that floats can tell."""
    if len(instance.agents) <= FEW_AGENTS:
        return maximum_matching(instance)
    import numpy as np
    from scipy.optimize import linear_sum_assignment

    values = np.array(instance.singles, dtype=float)
    relevant = values > 0
    logs = np.log10(values, where=relevant, out=np.zeros_like(values))
    # One more matched agent outweighs any difference in products.
    bonus = (2 * len(values) + 1) * (1 + float(np.abs(logs).max()))
    rows, columns = linear_sum_assignment(logs + bonus * relevant, maximize=True)
    pairs = zip(rows.tolist(), columns.tolist(), strict=True)
    return {row: column for row, column in pairs if relevant[row, column]}


def starting_guess(state: State) -> Matching:
    """Shared by the two opening steps, as what it says of the agents who remain is still good after the first."""
    return state.cache.updated("guess", lambda known: guess_matching(state.instance.scaled) if known is None else known)


def set_aside_moves(state: State) -> Iterator[Move]:
    """Section 2, the Hall lemma: those whom some maximum matching leaves out share their relevant goods, and leave."""
    instance, matching = state.instance.scaled, starting_guess(state)
    if len(matching) == len(instance.agents):
        return
    holder = {good: agent for agent, good in matching.items()}
    crowd = [agent for agent in state.active if agent not in matching]
    contested = Goods()
    for agent in crowd:
        fresh = instance.relevant[agent] - contested
        contested |= fresh
        crowd.extend(holder[good] for good in fresh)
    if not crowd:
        return
    crowd.sort()
    goods, facts = list(contested), {"agents": tuple(crowd), "goods": contested}
    if not goods:
        yield Move({}, facts, leaves=tuple(crowd))
        return
    swapped = Instance(ExactRows(tuple(instance.singles[agent][good] for agent in crowd) for good in goods))
    guess = {row: crowd.index(holder[good]) for row, good in enumerate(goods)}
    for best in _best_matchings(State(swapped), guess):
        yield Move({crowd[column]: Goods([goods[row]]) for row, column in best.items()}, facts, leaves=tuple(crowd))


def start_moves(state: State) -> Iterator[Move]:
    """Section 2. Every matching with the greatest product; first, the one that is lowest agent by agent."""
    guess = starting_guess(state)
    for best in _best_matchings(state, {agent: guess[agent] for agent in state.active}):
        yield _as_move(best)


def as_good_a_matching(state: State, move: Move) -> Move | None:
    """The start that gives the same bundles as `move`, if that is a matching with the greatest product."""
    if move.leaves or move.gives.keys() != set(state.active):
        return None
    if any(len(goods) != 1 or not goods <= state.pool for goods in move.gives.values()):
        return None
    products = [
        math.prod(state.value(agent, goods) for agent, goods in each.gives.items())
        for each in (move, next(start_moves(state)))
    ]
    return Move(dict(sorted(move.gives.items()))) if products[0] == products[1] else None


def _as_move(matching: Matching) -> Move:
    return Move({agent: from_bits(1 << good) for agent, good in matching.items()})


def _best_matchings(empty: State, guess: Matching) -> Iterator[Matching]:
    if len(empty.active) > FEW_AGENTS:
        yield from _proved_best(empty, guess)
        return
    first = lowest_best_matching(empty.instance.scaled, empty.active, empty.pool)
    yield first
    yield from islice(_proved_best(empty, first), 1, None)


def _proved_best(empty: State, guess: Matching) -> Iterator[Matching]:
    state = empty.after(_as_move(guess))
    while move := _improvement(state):
        state = state.after(move)
    ties = _Ties(state)
    matching = {agent: next(iter(state.bundles[agent])) for agent in state.active}
    for agent in state.active:
        matching = next(ties.variations(matching, agent, below=matching[agent]), matching)
    yield matching
    # Each other best matching first differs from an earlier one at exactly one agent.
    unfinished = [(matching, 0)]
    while unfinished:
        matching, first = unfinished.pop()
        for place in range(first, len(state.active)):
            for other in ties.variations(matching, state.active[place]):
                yield other
                unfinished.append((other, place + 1))


def _improvement(state: State) -> Move | None:
    """A matching is best just when no cycle's product exceeds 1 and no pool good beats a virtual value."""
    if undefined := state.why_no_ranks:
        return state.rotate(undefined.cycle)
    for agent in state.active:
        for good in islice(state.pool_relevant_to(agent), 1):
            if state.instance.scaled.singles[agent][good] > state.scaled_virtual_bars[agent]:
                return state.shift(state.ranks.path(agent), Goods([good]))
    return None


class _Ties:
    """Ranks price the goods of a best matching. The other best matchings use only pairs that are tight at those
    prices, and leave no good of a price above 1 in the pool."""

    def __init__(self, state: State) -> None:
        ranks, instance = state.ranks, state.instance.scaled
        held = {next(iter(state.bundles[agent])): ranks.rank[agent] for agent in state.active}
        self._dear = {good for good, price in held.items() if price > 1}
        prices = [held.get(good, 1).as_integer_ratio() for good in range(len(instance.goods))]
        in_play = state.pool | Goods(held)
        self._tight: dict[int, list[int]] = {}
        for agent in state.active:
            row, floor = instance.singles[agent], ranks.floors[agent]
            top, bottom = ranks.scaled_virtual[agent].as_integer_ratio()
            near = takewhile(lambda good: row[good] >= floor, instance.best_first(agent, in_play))  # noqa: B023
            tight = [good for good in near if row[good] * bottom * prices[good][1] == top * prices[good][0]]
            self._tight[agent] = sorted(tight)

    def variations(self, matching: Matching, agent: int, below: int | None = None) -> Iterator[Matching]:
        """For each other good that she could hold, a best matching that gives it to her and keeps all before her."""
        goods = [good for good in self._tight[agent] if good != matching[agent] and (below is None or good < below)]
        if not goods:
            return
        holder = {good: other for other, good in matching.items()}
        dead_ends: set[int] = set()
        for good in goods:
            if good in dead_ends or holder.get(good, agent) < agent:
                continue
            if chain := self._chain(holder, agent, matching[agent], good, dead_ends):
                yield matching | chain

    def _chain(self, holder: dict[int, int], agent: int, own: int, wanted: int, dead_ends: set[int]) -> Matching | None:
        """Searches from the wanted good back to her own. Each displaced agent takes another tight good; when one takes
        a pool good, any good of price 1 may go to the pool in its place."""
        came_from: dict[int, int | None] = {wanted: None}
        queue, pool_used = [wanted], False
        for good in queue:
            owner = holder.get(good)
            if good in dead_ends or (pool_used if owner is None else owner < agent):
                continue
            if owner is None:
                pool_used, following = True, [held for held in holder if held not in self._dear]
            else:
                following = self._tight[owner]
            for other in following:
                if other not in came_from:
                    came_from[other] = good
                    queue.append(other)
            if own in came_from:
                chain, taken = {agent: wanted}, own
                while (earlier := came_from[taken]) is not None:
                    if earlier in holder:
                        chain[holder[earlier]] = taken
                    taken = earlier
                return chain
        dead_ends.update(queue)
        return None
