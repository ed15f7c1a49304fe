"""Seeded random instances of each class."""

import operator
import random
from collections.abc import Collection
from dataclasses import dataclass
from fractions import Fraction
from itertools import combinations

from engine.errors import InputError, quoted
from engine.exact.numbers import Number, plain
from engine.instances.classes import RESTRICTED_ADDITIVE, Need
from engine.instances.instance import Instance
from engine.instances.tables import ExactRows
from engine.limits import check_size

Table = list[list[int]]
#: Each agent's weights: how much her best good in a bundle counts, then her next, and so on. Empty if all are additive.
Weights = tuple[tuple[Number, ...], ...]

#: The kinds that can be generated, in words.
KINDS = {
    "additive": "General additive",
    "restricted": "Restricted additive",
    "bounded": "(p, q)-bounded",
    "restricted-bounded": "Restricted additive and (p, q)-bounded",
    "weighted": "Weighted, with q ≤ 1",
}
ADDITIVE_KINDS = tuple(kind for kind in KINDS if kind != "weighted")


@dataclass(frozen=True)
class Family:
    """A class of instances. None is no bound."""

    restricted: bool = False
    p: int | None = None
    q: int | None = None
    weighted: bool = False
    #: Whether weights may rise, so that goods can be worth more together than apart.
    complements: bool = False

    @classmethod
    def named(cls, kind: str, p: int | None = None, q: int | None = None) -> "Family":
        """A bounded kind with no bounds given is q ≤ 1, or p ≤ 2 if it is also restricted: the paper's classes."""
        if kind not in KINDS:
            raise InputError(f"There is no class {quoted(kind)}. Choose from {', '.join(KINDS)}.")
        if (p is not None and p < 1) or (q is not None and q < 0):
            raise InputError("p must be at least 1, and q at least 0.")
        if kind == "weighted":
            return cls(p=p, q=1 if q is None else q, weighted=True)
        restricted = kind.startswith("restricted")
        if kind.endswith("bounded") and p is None and q is None:
            return cls(restricted, p=2) if restricted else cls(q=1)
        return cls(restricted, p, q)

    @classmethod
    def meeting(cls, needs: Collection[Need]) -> "Family":
        p = min((need.p for need in needs if need.p is not None), default=None)
        q = min((need.q for need in needs if need.q is not None), default=None)
        return cls(RESTRICTED_ADDITIVE in needs, p, q)

    def __str__(self) -> str:
        bounds = [f"{name} ≤ {bound}" for name, bound in (("p", self.p), ("q", self.q)) if bound is not None]
        name = "weighted" if self.weighted else "restricted additive" if self.restricted else "additive"
        return ", ".join([name, *bounds])

    def contains(self, table: Table) -> bool:
        columns = list(zip(*table, strict=True))
        if self.restricted and any(len(set(column) - {0}) > 1 for column in columns):
            return False
        if self.p is not None and any(len(column) - column.count(0) > self.p for column in columns):
            return False
        if self.q is None:
            return True
        valued = [int.from_bytes(bytes(map(bool, row))) for row in table]
        return all((hers & theirs).bit_count() <= self.q for hers, theirs in combinations(valued, 2))

    def draw(self, rng: random.Random, agents: int, goods: int, density: float, max_value: int) -> Table:
        """Under bounds, each good is offered to a few agents, and skips any who would break q."""
        table = [[0] * goods for _ in range(agents)]
        shared: dict[tuple[int, int], int] = {}
        chance = rng.random
        for good in range(goods):
            if self.p is None and self.q is None:
                admirers = [agent for agent in range(agents) if chance() < density]
            else:
                most = min(agents, self.p or 4)
                offered = rng.sample(range(agents), 1 + sum(chance() < density for _ in range(most - 1)))
                admirers = self._within_q(offered, shared)
            common = rng.randint(1, max_value)
            for agent in admirers:
                table[agent][good] = common if self.restricted else rng.randint(1, max_value)
        return table

    def draw_weights(self, rng: random.Random) -> tuple[Number, ...]:
        """One agent's, in tenths. Weights that never rise are subadditive."""
        tenths = [rng.randint(1, 30 if self.complements else 10) for _ in range(2)]
        return (1, *(Fraction(each, 10) for each in (tenths if self.complements else sorted(tenths, reverse=True))))

    def _within_q(self, offered: list[int], shared: dict[tuple[int, int], int]) -> list[int]:
        if self.q is None:
            return offered
        admirers: list[int] = []
        for agent in offered:
            pairs = [(min(agent, other), max(agent, other)) for other in admirers]
            if all(shared.get(pair, 0) < self.q for pair in pairs):
                admirers.append(agent)
                shared.update({pair: shared.get(pair, 0) + 1 for pair in pairs})
        return admirers


def as_instance(table: Table, weights: Weights = ()) -> Instance:
    valuations = {
        str(agent): {"kind": "weighted", "weights": hers} for agent, hers in enumerate(weights, 1) if hers != (1,)
    }
    return Instance(ExactRows(map(tuple, table)), valuations=valuations or None)


def generate(
    kind: str = "additive",
    agents: int = 4,
    goods: int = 8,
    *,
    seed: int = 0,
    density: float | None = None,
    max_value: int = 20,
    p: int | None = None,
    q: int | None = None,
) -> Instance:
    """A random instance with whole values up to `max_value`. The same arguments give the same instance.

    `density` is the chance that a cell is not 0 or, under bounds, that a good is offered to each further agent.

    >>> from engine import classify
    >>> classify(generate("restricted-bounded", 5, 12, seed=1)).p
    2
    """
    agents, goods, seed, max_value = map(plain, (agents, goods, seed, max_value))
    family = Family.named(kind, p, q)
    if agents < 1 or goods < 1:
        raise InputError("There must be at least one agent and one good.")
    check_size(agents, goods)
    if density is None:
        density = {"additive": 1.0, "restricted": 0.5}.get(kind, 0.8)
    if not 0 <= density <= 1:
        raise InputError("The density must be between 0 and 1.")
    if not 1 <= max_value <= 10**15:
        raise InputError("The greatest value must be between 1 and 10¹⁵.")
    rng = random.Random(operator.index(seed) if hasattr(seed, "__index__") else seed)  # NumPy's integers too
    table = family.draw(rng, agents, goods, density, max_value)
    return as_instance(table, tuple(family.draw_weights(rng) for _ in table) if family.weighted else ())
