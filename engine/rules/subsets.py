"""Minimal subsets that somebody values above her bar."""

from collections import deque
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from engine.allocations.state import State
from engine.errors import GaveUp
from engine.exact.goods import NOTHING, Goods
from engine.exact.numbers import Number
from engine.instances.instance import Instance

#: How many dead ends a search for further subsets may meet in a row.
_BUDGET = 5_000


def minimal_subsets(
    instance: Instance, goods: Goods, judges: Sequence[int], bars: Sequence[Any] | Mapping[int, Any]
) -> Iterator[Goods]:
    """The subsets that some judge values above her bar and, with any one good dropped, no judge does.

    The default comes first: the first such judge's best goods until they pass her bar, and then, cheapest first,
    without each good that some judge can spare. Any other subset avoids a good of each one found, so the rest come
    from banning goods in turn.
    """
    found: list[Goods] = []
    bans, tried, misses = deque([NOTHING]), {NOTHING}, 0
    while bans:
        banned = bans.popleft()
        subset = next((known for known in found if not known & banned), None)
        if subset is None and (subset := _default(instance, goods - banned, judges, bars)):
            found.append(subset)
            misses = 0
            yield subset
        elif (misses := misses + 1) > _BUDGET:
            raise GaveUp("the search for more minimal subsets ran out of budget")
        for good in subset or ():
            if (wider := banned + good) not in tried:
                tried.add(wider)
                bans.append(wider)


def minimal_coveted_subsets(state: State, goods: Goods, coveters: Sequence[int]) -> Iterator[Goods]:
    """`minimal_subsets`, where the bars are the virtual values."""
    return minimal_subsets(state.instance.scaled, goods, coveters, state.scaled_virtual_bars)


def _default(
    instance: Instance, goods: Goods, judges: Sequence[int], bars: Sequence[Any] | Mapping[int, Any]
) -> Goods | None:
    taken = next(filter(None, (_best_until_above(instance, goods, judge, bars[judge]) for judge in judges)), None)
    if taken is None:
        return None
    subset = Goods(taken)
    if len(judges) == 1 and judges[0] not in instance.valuations:
        return subset
    worth = instance.worth(subset)
    keen = {judge: worth[judge] for judge in judges if worth[judge] > bars[judge]}
    singles, special = instance.singles, instance.valuations
    for good in reversed(taken):
        still = {}
        for judge, value in keen.items():
            less = special[judge](subset - good) if judge in special else value - singles[judge][good]
            if less > bars[judge]:
                still[judge] = less
        if still:
            subset, keen = subset - good, still
    return subset


def _best_until_above(instance: Instance, goods: Goods, judge: int, bar: Any) -> list[int] | None:
    taken, row, valuation = [], instance.singles[judge], instance.valuations.get(judge)
    total: Number = 0
    for good in instance.best_first(judge, goods):
        taken.append(good)
        total = valuation(Goods(taken)) if valuation else total + row[good]
        if total > bar:
            return taken
    return None
