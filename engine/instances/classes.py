"""The classes of valuations (section 2), as needs that an algorithm can state.

A failure's witness has the fact `cells`: the (agent, good) pairs of the table that are to blame.
"""

import re
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import partial
from itertools import combinations

from engine.errors import InputError, quoted
from engine.exact.goods import Goods, members
from engine.instances.instance import Instance
from engine.instances.valuation_tests import EXHAUSTIVE_GOODS
from engine.instances.valuations import SetFunction
from engine.instances.wording import Witness


@dataclass(frozen=True)
class Need:
    name: str
    #: A witness that the instance lacks the property, or None.
    failure: Callable[[Instance], Witness | None] = field(compare=False)
    #: The bounds that it sets, within which a hunt draws its instances.
    p: int | None = None
    q: int | None = None
    #: Whether it is a plug-in's own test, so that instances can only be drawn and then tried against it.
    is_own: bool = False


def _cells(agents: tuple[int, ...], goods: Goods) -> tuple[tuple[int, int], ...]:
    return tuple((agent, good) for agent in agents for good in goods)


def _not_additive(instance: Instance) -> Witness | None:
    for agent, shape in instance.shapes.items():
        if goods := shape.not_additive:
            return Witness(
                instance,
                "{goods:goods} is worth {worth} to {agent:agent}, but its goods add up to {total}.",
                agent=agent,
                goods=goods,
                worth=instance.value(agent, goods),
                total=sum(instance.singles[agent][good] for good in goods),
                cells=_cells((agent,), goods),
            )
    return None


def _not_restricted(instance: Instance) -> Witness | None:
    for good, column in enumerate(instance.columns):
        # Fractions are slow to hash.
        distinct = {0, *column} if instance.is_integral else {(0, 1), *[value.as_integer_ratio() for value in column]}
        if len(distinct) > 2:
            one = instance.admirers[good][0]
            other = next(agent for agent in instance.admirers[good] if column[agent] != column[one])
            text = "{good:good} is worth {first} to {one:agent} but {second} to {other:agent}."
            facts = {"good": good, "one": one, "other": other, "first": column[one], "second": column[other]}
            return Witness(instance, text, cells=_cells((one, other), Goods([good])), **facts)
    return _not_additive(instance)


def _p_above(p: int, instance: Instance) -> Witness | None:
    for good, admirers in enumerate(instance.admirers):
        if len(admirers) > p:
            text = "{good:good} is relevant to {agents:agents}."
            return Witness(instance, text, good=good, agents=admirers, cells=_cells(admirers, Goods([good])))
    return None


def _q_above(q: int, instance: Instance) -> Witness | None:
    for (one, hers), (other, theirs) in combinations(enumerate(goods.bits for goods in instance.relevant), 2):
        if (hers & theirs).bit_count() > q:
            shared, pair = Goods(members(hers & theirs)), (one, other)
            text = "{agents:Agents} both value {goods:goods}."
            return Witness(instance, text, agents=pair, goods=shared, cells=_cells(pair, shared))
    return None


def _pair_witness(instance: Instance, agent: int, pair: tuple[Goods, Goods], template: str) -> Witness:
    one, other = pair
    sets = {"one": one, "other": other, "both": one | other}
    worths = {f"{name}_worth": instance.value(agent, goods) for name, goods in sets.items()}
    return Witness(instance, template, agent=agent, cells=_cells((agent,), one | other), **sets, **worths)


def _not_strict(instance: Instance) -> Witness | None:
    for agent, shape in instance.shapes.items():
        if pair := shape.not_strict:
            template = (
                "{agent:Agent} values {one:goods} at {one_worth} and {other:goods} at {other_worth}, but a good must "
                "add something just when it is worth something alone."
            )
            return _pair_witness(instance, agent, pair, template)
    return None


def _not_subadditive(instance: Instance) -> Witness | None:
    for agent, shape in instance.shapes.items():
        if pair := shape.not_subadditive:
            template = (
                "{agent:Agent} values {one:goods} at {one_worth} and {other:goods} at {other_worth}, but the two "
                "together at {both_worth}."
            )
            return _pair_witness(instance, agent, pair, template)
        # A Python function that passes the sample is taken on trust, as its monotonicity must be.
        if not shape.subadditivity_proved and not isinstance(shape.valuation, SetFunction):
            template = "{agent:Agent} has more than {most} relevant goods, too many to try every pair of sets."
            cells = _cells((agent,), shape.relevant)
            return Witness(instance, template, agent=agent, most=EXHAUSTIVE_GOODS, cells=cells)
    return None


ADDITIVE = Need("additive valuations", _not_additive)
RESTRICTED_ADDITIVE = Need("restricted additive valuations", _not_restricted)
P_AT_MOST_2 = Need("p ≤ 2", partial(_p_above, 2), p=2)
Q_AT_MOST_1 = Need("q ≤ 1", partial(_q_above, 1), q=1)
STRICTLY_MONOTONE = Need("strictly monotone valuations", _not_strict)
SUBADDITIVE = Need("subadditive valuations", _not_subadditive)
_BY_NAME = {
    "additive": ADDITIVE,
    "restricted": RESTRICTED_ADDITIVE,
    "subadditive": SUBADDITIVE,
    "strictly-monotone": STRICTLY_MONOTONE,
}
_BOUND = re.compile(r"\s*(?:p\s*(?:<=|≤)\s*([1-9]\d{0,5})|q\s*(?:<=|≤)\s*(\d{1,6}))\s*", re.ASCII)


def need_named(name: str) -> Need:
    """One of `_BY_NAME`, or a bound such as "p <= 2"."""
    if name in _BY_NAME:
        return _BY_NAME[name]
    if not (bound := _BOUND.fullmatch(name)):
        raise InputError(f'There is no class {quoted(name)}. Choose from {", ".join(_BY_NAME)}, "p <= N" and "q <= N".')
    if bound[1]:
        return Need(f"p ≤ {int(bound[1])}", partial(_p_above, int(bound[1])), p=int(bound[1]))
    return Need(f"q ≤ {int(bound[2])}", partial(_q_above, int(bound[2])), q=int(bound[2]))


@dataclass(frozen=True)
class Classification:
    #: The most agents that one good is relevant to.
    p: int
    #: The most goods that are relevant to both of two agents.
    q: int
    restricted_additive: bool
    additive: bool
    subadditive: bool
    strictly_monotone: bool

    def __str__(self) -> str:
        kinds = {
            "restricted additive": self.restricted_additive,
            "additive": self.additive,
            "subadditive": self.subadditive,
            "strictly monotone": self.strictly_monotone,
            "monotone": True,
        }
        return f"{next(kind for kind, holds in kinds.items() if holds)}, p = {self.p}, q = {self.q}"


def classify(instance: Instance) -> Classification:
    """
    >>> print(classify(Instance([[2, 0, 0], [1, 0, 5], [4, 3, 0], [0, 4, 0]])))
    additive, p = 3, q = 1
    """
    pairs = combinations((goods.bits for goods in instance.relevant), 2)
    return Classification(
        max(map(len, instance.admirers)),
        max(((hers & theirs).bit_count() for hers, theirs in pairs), default=0),
        *(need.failure(instance) is None for need in (RESTRICTED_ADDITIVE, ADDITIVE, SUBADDITIVE, STRICTLY_MONOTONE)),
    )
