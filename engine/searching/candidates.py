"""The numbers of an instance, as searches change them."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import NamedTuple

from engine.errors import InputError, quoted
from engine.exact.numbers import Number
from engine.instances.families import Family, Table, Weights, as_instance
from engine.instances.instance import Instance
from engine.instances.valuations import Weighted


class Candidate(NamedTuple):
    """An instance that a search may try. Treat it as immutable: changed copies share rows."""

    table: Table
    weights: Weights = ()

    @classmethod
    def of(cls, instance: Instance) -> Candidate:
        """Fractions are scaled to whole numbers, which changes no comparison."""
        weights = []
        for agent, name in enumerate(instance.agents):
            valuation = instance.valuations.get(agent)
            if valuation is not None and not isinstance(valuation, Weighted):
                raise InputError(f"A hunt changes additive and weighted valuations, but {quoted(name)} has neither.")
            weights.append(valuation.weights if valuation else (1,))
        scale = math.lcm(*(value.denominator for row in instance.values for value in row))
        table = [[int(value * scale) for value in row] for row in instance.values]
        return cls(table, tuple(weights) if instance.valuations else ())

    @property
    def size(self) -> tuple[int, int]:
        return len(self.table), len(self.table[0])

    def instance(self) -> Instance:
        return as_instance(self.table, self.weights)

    def with_value(self, agent: int, good: int, value: int, family: Family) -> Candidate:
        """In a restricted family, a new non-zero value goes to everyone who values the good."""
        table = [row.copy() for row in self.table]
        for row in table if family.restricted and value else ():
            row[good] = row[good] and value
        table[agent][good] = value
        return Candidate(table, self.weights)

    def with_weights(self, agent: int, weights: tuple[Number, ...]) -> Candidate:
        old = self.weights or ((1,),) * len(self.table)
        return Candidate(self.table, (*old[:agent], weights, *old[agent + 1 :]))

    def scaled(self, top: int, agents: Sequence[int]) -> Candidate:
        """These agents' values, rounded so that the greatest is `top`. None becomes 0."""
        old = max(max(self.table[agent]) for agent in agents)
        table = [
            [value and max(1, (2 * value * top + old) // (2 * old)) for value in row] if agent in agents else row
            for agent, row in enumerate(self.table)
        ]
        return Candidate(table, self.weights)

    def without_agent(self, agent: int) -> Candidate:
        return Candidate(self.table[:agent] + self.table[agent + 1 :], self.weights[:agent] + self.weights[agent + 1 :])

    def without_good(self, good: int) -> Candidate:
        return Candidate([row[:good] + row[good + 1 :] for row in self.table], self.weights)
