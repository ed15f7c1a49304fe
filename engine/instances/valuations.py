"""Valuations beyond additive: `weighted`, `table`, and any Python set function."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from itertools import chain, combinations, repeat
from typing import Any

from engine.errors import InputError, quoted
from engine.exact.goods import Goods
from engine.exact.numbers import Number, parse_number

Row = tuple[Number, ...]


@dataclass(frozen=True)
class Weighted:
    """Her best good in a bundle counts `weights[0]` times, her next `weights[1]` times; the last weight repeats."""

    row: Row
    weights: Row

    def __call__(self, goods: Goods) -> Number:
        values = sorted((self.row[good] for good in goods), reverse=True)
        weights = chain(self.weights, repeat(self.weights[-1]))
        return sum(value * weight for value, weight in zip(values, weights, strict=False))

    def weights_in_use(self) -> Row:
        return self.weights[: sum(map(bool, self.row))]


@dataclass(frozen=True)
class Table:
    """A value for every set of two or more of her relevant goods."""

    row: Row
    relevant: Goods
    bundles: Mapping[Goods, Number]

    def __call__(self, goods: Goods) -> Number:
        goods &= self.relevant
        return self.bundles[goods] if len(goods) > 1 else sum(self.row[good] for good in goods)


@dataclass(frozen=True)
class SetFunction:
    """A Python function from a frozenset of the goods' names to a number."""

    function: Callable[[frozenset[str]], object]
    names: tuple[str, ...]

    def __call__(self, goods: Goods) -> Number:
        names = [self.names[good] for good in goods]
        try:
            return parse_number(self.function(frozenset(names)))
        except InputError as error:
            raise InputError(f"for {_braces(names)}, {error}") from None


Valuation = Weighted | Table | SetFunction


def make_valuation(spec: Any, row: Row, goods: tuple[str, ...]) -> Valuation | None:
    """The valuation that `spec` describes, or None for a plain additive one. The caller adds the agent to errors."""
    if callable(spec):
        return _set_function(spec, row, goods)
    kind = spec.get("kind") if isinstance(spec, Mapping) else None
    if kind == "additive":
        return None
    if kind == "weighted":
        return Weighted(row, _weights(spec.get("weights")))
    if kind == "table":
        return _table(spec.get("bundles"), row, goods)
    raise InputError('"kind" should be "weighted" or "table"')


def _braces(names: Sequence[str]) -> str:
    return "{" + ", ".join(names) + "}"


def _set_function(function: Callable[[frozenset[str]], object], row: Row, goods: tuple[str, ...]) -> SetFunction:
    valuation = SetFunction(function, goods)
    if valuation(Goods()) != 0:
        raise InputError("the empty set should be worth 0")
    for good, value in enumerate(row):
        if (single := valuation(Goods([good]))) != value:
            raise InputError(f"the function gives {single} for {quoted(goods[good])}, but her row has {value}")
    return valuation


def _weights(given: Any) -> Row:
    if not isinstance(given, list | tuple) or not given:
        raise InputError('"weights" should be a list of one or more positive numbers')
    weights = []
    for number, raw in enumerate(given, 1):
        try:
            weights.append(parse_number(raw))
        except InputError as error:
            raise InputError(f"weight {number}: {error}") from None
        if weights[-1] == 0:
            raise InputError(f"weight {number} is 0, but weights must be positive")
    return tuple(weights)


def _table(entries: Any, row: Row, goods: tuple[str, ...]) -> Table:
    if not isinstance(entries, list | tuple):
        raise InputError('"bundles" should be a list')
    columns = {goods[good]: good for good, value in enumerate(row) if value}
    bundles: dict[Goods, Number] = {}
    for number, entry in enumerate(entries, 1):
        try:
            bundle, value = _table_entry(entry, columns)
        except InputError as error:
            raise InputError(f"bundle {number}: {error}") from None
        if bundle in bundles:
            raise InputError(f"bundle {number}: the set {_braces([goods[good] for good in bundle])} is listed twice")
        bundles[bundle] = value
    for size in range(2, len(columns) + 1):
        for names in combinations(columns, size):
            if Goods(columns[name] for name in names) not in bundles:
                raise InputError(f"the table has no value for {_braces(names)}")
    return Table(row, Goods(columns.values()), bundles)


def _table_entry(entry: Any, columns: Mapping[str, int]) -> tuple[Goods, Number]:
    if not isinstance(entry, Mapping) or not isinstance(entry.get("goods"), list | tuple) or "value" not in entry:
        raise InputError('it should hold a list "goods" and a "value"')
    for name in entry["goods"]:
        if str(name) not in columns:
            raise InputError(f"{quoted(name)} is not one of her relevant goods")
    bundle = Goods(columns[str(name)] for name in entry["goods"])
    if len(bundle) < 2 or len(bundle) != len(entry["goods"]):
        raise InputError("it should list two or more different goods")
    return bundle, parse_number(entry["value"])
