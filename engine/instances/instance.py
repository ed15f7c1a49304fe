"""An instance: agents, goods, and what each set of goods is worth to each agent."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Mapping, Sequence, Sized
from itertools import chain, combinations, compress
from operator import add, sub
from typing import Any

from engine.errors import InputError, quoted
from engine.exact.goods import NOTHING, Goods, from_bits, members
from engine.exact.numbers import Number, Threshold, Worth
from engine.exact.on_demand import OnDemand
from engine.exact.scale import Scale
from engine.exact.vectors import Columns, Preferences
from engine.instances.display import in_a_notebook
from engine.instances.tables import ExactRows, read_table
from engine.instances.valuation_tests import Shape
from engine.instances.valuations import Valuation, Weighted, make_valuation
from engine.instances.wording import Witness

Function = Callable[[frozenset[str]], object]

_AS_DIGITS = bytes.maketrans(b"\0\1", b"01")
# Up to these sizes, plain Python sorts or sums a set faster than NumPy does.
_SORTED_DIRECTLY, _SUMMED_DIRECTLY = 24, 16


class Instance:
    """Agents are rows and goods are columns. Methods know both by index, counted from 0.

    `values` is a list of rows, `{agent: {good: value}}`, a DataFrame or a NumPy array. `valuations` maps an agent's
    name to a `weighted` or `table` description, or to a function of a frozenset of goods' names.

    >>> Instance([[4, 6, 0], [0, 9, "1/2"]], agents=["Ann", "Bo"]).value(1, Goods([1, 2]))
    Fraction(19, 2)
    """

    def __init__(
        self,
        values: Any,
        agents: Sequence[str] | None = None,
        goods: Sequence[str] | None = None,
        valuations: Mapping[str, Any] | None = None,
    ) -> None:
        self.agents, self.goods, self.values = read_table(values, agents, goods)
        self.everything = from_bits((1 << len(self.goods)) - 1)
        self.relevant = tuple(
            from_bits(int(bytes(map(bool, reversed(row))).translate(_AS_DIGITS), 2)) for row in self.values
        )
        self.valuations: dict[int, Valuation] = {}
        self.shapes: dict[int, Shape] = {}
        self._preferences: dict[int, Preferences] = {}
        if valuations is not None and not isinstance(valuations, Mapping):
            raise InputError('"valuations" should map agents\' names to their valuations.')
        for name, spec in (valuations or {}).items():
            self._add_valuation(str(name), spec)

    @classmethod
    def from_functions(cls, functions: Mapping[str, Function] | Sequence[Function], goods: Sequence[str]) -> Instance:
        """An instance in which each agent has a monotone set function. They are given by name, or listed in order.

        >>> Instance.from_functions([len, lambda goods: 2 * ("tea" in goods)], ["tea", "cake"]).values
        ((1, 1), (2, 0))
        """
        if isinstance(functions, str) or not isinstance(functions, Iterable):
            raise InputError("The functions should be a list, one for each agent, or map agents' names to functions.")
        if isinstance(goods, str) or not isinstance(goods, Sized):
            raise InputError("The goods should be a list of names.")
        given_names = list(functions) if isinstance(functions, Mapping) else None
        listed = list(functions.values() if isinstance(functions, Mapping) else functions)
        agents, names, _ = read_table([[0] * len(goods)] * len(listed), given_names, goods)
        by_agent = dict(zip(agents, listed, strict=True))
        for agent, function in by_agent.items():
            if not callable(function):
                raise InputError(f"The valuation of {quoted(agent)} should be a function of a set of goods' names.")
        rows = [[function(frozenset([good])) for good in names] for function in listed]
        return cls(rows, agents, names, by_agent)

    def _add_valuation(self, name: str, spec: Any) -> None:
        if name not in self.agents:
            raise InputError(f'"valuations" names {quoted(name)}, who is not an agent.')
        agent = self.agents.index(name)
        try:
            valuation = make_valuation(spec, self.values[agent], self.goods)
            if valuation is None:
                return
            shape = Shape(valuation, self.relevant[agent], self.everything)
            if shape.falls:
                small, large = shape.falls
                text = "it is not monotone, as {small:goods} is worth {more} but {large:goods} only {less}"
                worths = {"more": valuation(small), "less": valuation(large)}
                raise InputError(str(Witness(self, text, small=small, large=large, **worths)))
        except InputError as error:
            raise InputError(f"The valuation of {quoted(name)}: {error}.") from None
        self.valuations[agent], self.shapes[agent] = valuation, shape

    def __repr__(self) -> str:
        return f"<Instance of {len(self.agents)} agents and {len(self.goods)} goods>"

    @OnDemand
    def singles(self) -> tuple[Worth, ...]:
        """`singles[i][g]` is `v_i({g})`. It differs from `values` where a first weight is not 1."""
        rows = list(self.values)
        for agent, valuation in self.valuations.items():
            if isinstance(valuation, Weighted):
                rows[agent] = tuple(value * valuation.weights[0] for value in rows[agent])
        return tuple(rows)

    @OnDemand
    def columns(self) -> tuple[Worth, ...]:
        return tuple(zip(*self.singles, strict=True))

    @OnDemand
    def admirers(self) -> tuple[tuple[int, ...], ...]:
        """For each good, the agents to whom it is relevant: its type."""
        everyone = range(len(self.agents))
        return tuple(tuple(compress(everyone, column)) for column in self.columns)

    @OnDemand
    def top_values(self) -> Worth:
        return tuple(map(max, self.singles))

    @OnDemand
    def is_integral(self) -> bool:
        return not self.valuations and set(map(type, chain.from_iterable(self.values))) == {int}

    @OnDemand
    def scale(self) -> Scale | None:
        """What makes an additive table of fractions whole."""
        return None if self.is_integral or self.valuations else Scale.of(self.values)

    @property
    def scaled(self) -> Instance:
        """The same preferences in whole numbers, if there is a `scale`. Runs sum and compare these."""
        return self._scaled_up or self

    @OnDemand
    def _scaled_up(self) -> Instance | None:
        return Instance(ExactRows(map(self.scale.up, self.values))) if self.scale else None

    @OnDemand
    def fits_64_bits(self) -> bool:
        """Whether every set's worth does."""
        return self.is_integral and max(self.top_values) * len(self.goods) < 2**62

    @OnDemand
    def _is_sparse(self) -> bool:
        return 3 * sum(map(len, self.relevant)) < len(self.agents) * len(self.goods)

    @OnDemand
    def _summed_at_once(self) -> Columns | None:
        return Columns(self.columns) if self.fits_64_bits else None

    def bar(self, threshold: Threshold) -> Threshold:
        """A stand-in for `threshold` in `value > threshold`: its floor if all values are whole, as that is quicker."""
        return math.floor(threshold) if self.is_integral else threshold

    def value(self, agent: int, goods: Goods) -> Number:
        """`v_i(S)`."""
        if agent in self.valuations:
            return self.valuations[agent](goods)
        if goods.bits.bit_count() > _SORTED_DIRECTLY:
            goods &= self.relevant[agent]
        return sum(map(self.singles[agent].__getitem__, goods))

    def worth(self, goods: Goods, near: Goods = NOTHING, near_worth: Worth = ()) -> Worth:
        """`v_i(S)` for every agent. The known worth of a similar set saves work."""
        if goods.bits.bit_count() <= 1 and not self.valuations:
            return self.columns[goods.bits.bit_length() - 1] if goods.bits else (0,) * len(self.agents)
        changed = goods.bits ^ near.bits
        if near_worth and changed.bit_count() == 1 and self.is_integral:
            return tuple(map(add if changed & goods.bits else sub, near_worth, self.columns[changed.bit_length() - 1]))
        if near_worth and changed.bit_count() <= goods.bits.bit_count():
            totals, added, dropped = list(near_worth), members(changed & goods.bits), members(changed & near.bits)
        else:
            totals, added, dropped = [0] * len(self.agents), list(goods), []
        for operation, moved in ((add, added), (sub, dropped)):
            if len(moved) > _SUMMED_DIRECTLY and self._summed_at_once:
                totals = list(map(operation, totals, self._summed_at_once.total(moved)))
            elif moved and self._is_sparse:
                for good in moved:
                    column = self.columns[good]
                    for agent in self.admirers[good]:
                        totals[agent] = operation(totals[agent], column[agent])
            elif moved:
                columns = [self.columns[good] for good in moved]
                change = columns[0] if len(columns) == 1 else map(sum, zip(*columns, strict=True))
                totals = list(map(operation, totals, change))
        for agent, valuation in self.valuations.items():
            totals[agent] = valuation(goods)
        return tuple(totals)

    def worth_less_a_good(self, goods: Goods, worth: Worth) -> Worth:
        """The most that `goods`, of this `worth`, can be worth to each agent with one good dropped."""
        if len(goods) <= 1:
            return (0,) * len(worth)
        totals = list(worth)
        for agent in self.admirers[goods.bits.bit_length() - 1]:
            if goods <= self.relevant[agent]:  # anyone else can drop a good that she values at 0
                totals[agent] -= min(map(self.singles[agent].__getitem__, goods))
        for agent in self.valuations:
            totals[agent] = self.most_left(agent, goods)[0]
        return tuple(totals)

    def best_first(self, agent: int, goods: Goods) -> Iterable[int]:
        """The goods that are relevant to her, most valuable first, then by index."""
        if self._scaled_up:
            return self._scaled_up.best_first(agent, goods)
        bits = goods.bits & self.relevant[agent].bits
        if not bits:
            return ()
        if bits.bit_count() <= _SORTED_DIRECTLY:
            return sorted(members(bits), key=self.singles[agent].__getitem__, reverse=True)
        if agent not in self._preferences:
            self._preferences[agent] = Preferences(self.singles[agent], list(self.relevant[agent]))
        return self._preferences[agent].best_first(bits)

    def most_left(self, agent: int, goods: Goods, count: int = 1) -> tuple[Number, Goods]:
        """The most that `goods` can be worth to her with `count` goods dropped, and the goods to drop."""
        if len(goods) <= count:
            return 0, goods
        valuation = self.valuations.get(agent)
        if valuation is None or isinstance(valuation, Weighted):
            dropped = Goods(sorted(goods, key=self.scaled.singles[agent].__getitem__)[:count])
        else:
            dropped = max(map(Goods, combinations(goods, count)), key=lambda some: valuation(goods - some))
        return self.value(agent, goods - dropped), dropped

    def _repr_html_(self) -> str | None:
        return in_a_notebook("table", self)
