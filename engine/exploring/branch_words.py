"""Words for the moves from one state. They name the goods that move, and no two moves read alike."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from engine.allocations.state import State
from engine.exact.goods import NOTHING, Goods
from engine.instances.wording import agent_name, agents_names

#: A longer text is cut, if the moves can still be told apart.
_MOST_GOODS, _MOST_GOODS_IF_BRIEF = 10, 5


class _Change(NamedTuple):
    #: The goods that each holder did not have before. None is the pool.
    gains: dict[int | None, Goods]
    leavers: tuple[int, ...]

    def without(self, shared: dict[int | None, Goods]) -> "_Change":
        gains = {holder: goods - shared.get(holder, NOTHING) for holder, goods in self.gains.items()}
        return _Change({holder: goods for holder, goods in gains.items() if goods}, self.leavers)

    @property
    def size(self) -> int:
        return sum(map(len, self.gains.values()))


def tell_apart(before: State, afters: Sequence[State], brief: bool = False) -> list[str]:
    """One text for each state that follows: "Ann takes tea; jam returns to the pool", or `brief`ly "tea → Ann"."""
    changes = [_change(before, after) for after in afters]
    for texts in _attempts(before, changes, brief):
        if len(set(texts)) == len(texts):
            return texts
    # Moves that differ only in what the algorithm remembers.
    remembered = (", ".join(map(str, sorted(after.memo))) or "empty" for after in afters)
    return [f"{text} (memo: {memo})" for text, memo in zip(texts, remembered, strict=True)]


def _attempts(state: State, changes: list[_Change], brief: bool) -> Iterator[list[str]]:
    """From the fullest texts that are short, through those that leave out what the moves share, to uncut ones."""
    most = _MOST_GOODS_IF_BRIEF if brief else _MOST_GOODS
    if len(changes) < 2 or all(change.size <= most for change in changes):
        yield [_text(state, change, brief, most) for change in changes]
    first, shared = changes[0], dict(changes[0].gains)
    for change in changes[1:]:
        shared = {holder: goods & change.gains.get(holder, NOTHING) for holder, goods in shared.items()}

    def told(change: _Change, left_out: dict[int | None, Goods], most: int) -> str:
        rest = change.without(left_out)
        return _text(state, rest, brief, most, unsaid=change.size - rest.size)

    yield [told(change, shared, most) for change in changes]
    yield [told(change, shared if change is first else first.gains, most) for change in changes]
    yield [told(change, shared, change.size) for change in changes]


def _change(before: State, after: State) -> _Change:
    gains: dict[int | None, Goods] = {
        agent: new - old
        for agent, (old, new) in enumerate(zip(before.bundles, after.bundles, strict=True))
        if old is not new
    }
    gains[None] = after.pool - before.pool
    leavers = tuple(sorted(set(before.active).difference(after.active)))
    return _Change({holder: goods for holder, goods in gains.items() if goods}, leavers)


def _text(state: State, change: _Change, brief: bool, most: int, unsaid: int = 0) -> str:
    instance, clauses, room = state.instance, list[str](), most
    for holder, goods in change.gains.items():
        if room <= 0:
            break
        names = [instance.goods[good] for good in goods][:room]
        room, listed = room - len(names), ", ".join(names)
        if brief:
            clauses.append(f"{listed} → {'pool' if holder is None else instance.agents[holder]}")
        elif holder is None:
            clauses.append(f"{'the' if clauses else 'The'} pool gets back {listed}")
        else:
            clauses.append(f"{agent_name(instance, holder, capital=not clauses)} takes {listed}")
    if more := unsaid + max(0, change.size - most):
        counted = f"{more:,} {'more ' * bool(clauses)}{'good moves' if more == 1 else 'goods move'}"
        clauses.append("…" if brief and clauses else counted)
    if change.leavers:
        who = agents_names(instance, change.leavers, capital=not clauses and not brief)
        clauses.append(f"{who} {'leaves' if len(change.leavers) == 1 else 'leave'}")
    return "; ".join(clauses) or ("nothing moves" if brief else "Nothing moves")
