"""A run with one number changed: the same algorithm and start, and the same choices for as long as they are legal."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from engine.allocations.state import State
from engine.errors import InputError
from engine.exact.numbers import Number, full_text
from engine.instances.classes import RESTRICTED_ADDITIVE
from engine.instances.instance import Instance
from engine.instances.tables import ExactRows
from engine.instances.valuations import Table, Valuation, Weighted
from engine.instances.wording import agent_name
from engine.running.judging import judge_move
from engine.running.loop import Recorded, Setting

#: A recorded move counts as illegal if it is not among this many of its rule's.
_MOST_MOVES_TRIED = 500


def can_change(instance: Instance, agent: int) -> bool:
    """A table of sets or a Python function holds more than her row, and would not follow a change to it."""
    return isinstance(instance.valuations.get(agent), Weighted | None)


def with_values(instance: Instance, agents: Iterable[int], good: int, value: Number) -> Instance:
    """The instance in which these agents have this value for the good."""
    if value < 0:
        raise InputError(f"A good cannot be worth {full_text(value)}: values are never negative.")
    rows = list(instance.values)
    for agent in agents:
        if not can_change(instance, agent):
            raise InputError(
                f"{agent_name(instance, agent, True)} values whole sets, so one value cannot change alone."
            )
        rows[agent] = (*rows[agent][:good], value, *rows[agent][good + 1 :])
    specs = {instance.agents[agent]: _spec(instance, valuation) for agent, valuation in instance.valuations.items()}
    return Instance(ExactRows(rows), instance.agents, instance.goods, specs or None)


def _spec(instance: Instance, valuation: Valuation) -> object:
    if isinstance(valuation, Weighted):
        return {"kind": "weighted", "weights": valuation.weights}
    if isinstance(valuation, Table):
        named = (([instance.goods[good] for good in goods], value) for goods, value in valuation.bundles.items())
        return {"kind": "table", "bundles": [{"goods": goods, "value": value} for goods, value in named]}
    return valuation.function


class Cell(NamedTuple):
    """One value of the table."""

    agent: int
    good: int

    def is_shared(self, setting: Setting) -> bool:
        """Whether the algorithm needs the good to have one worth for all who want it."""
        return RESTRICTED_ADDITIVE in setting.algorithm.needs

    def others_worth(self, setting: Setting) -> Number | None:
        """If she does not want the good, and it has one worth for those who do, that worth."""
        instance, (agent, good) = setting.instance, self
        wanting = instance.admirers[good]
        return (
            instance.values[wanting[0]][good] if self.is_shared(setting) and wanting and agent not in wanting else None
        )

    def typed(self, setting: Setting, value: Number) -> Instance:
        """The instance after `value` is typed here. Where the worth is shared, a new number changes it for all who want
        the good, while 0, or a number typed over 0, changes only whether she wants it."""
        instance, (agent, good) = setting.instance, self
        if value and (worth := self.others_worth(setting)):
            return with_values(instance, [agent], good, worth)
        sharers = instance.admirers[good] if value and self.is_shared(setting) else ()
        return with_values(instance, {agent, *(other for other in sharers if can_change(instance, other))}, good, value)


def on_instance(setting: Setting, instance: Instance) -> Setting:
    """Forced, if the new values leave the algorithm's class or break the start's invariants."""
    return Setting.of(instance, setting.algorithm, setting.start, force=True)


def still_legal(setting: Setting, moves: Sequence[Recorded]) -> tuple[Recorded, ...]:
    """The recorded moves up to the first that is now illegal, as the rules now make them. Those at the end that are
    the default anyway are left out."""
    legal = list(_legal_ones(setting, moves))
    while legal and legal[-1][1]:
        legal.pop()
    return tuple(recorded for recorded, _ in legal)


def _legal_ones(setting: Setting, moves: Sequence[Recorded]) -> Iterator[tuple[Recorded, bool]]:
    state, last_rule = State(setting.instance), None
    for id, move in moves:
        found = judge_move(setting.algorithm, state, move, last_rule, setting.start, _MOST_MOVES_TRIED, with_memo=False)
        if found.move is None or found.after is None or found.applies is None or found.applies.id != id:
            return
        yield (id, found.move), found.is_default
        state, last_rule = found.after, id
