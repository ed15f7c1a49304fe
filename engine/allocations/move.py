"""A move: one way in which a rule can change the allocation."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any

from engine.exact.goods import Goods
from engine.exact.numbers import plain

_PLAIN = frozenset({int, Fraction, Goods, str})


@dataclass(frozen=True, slots=True)
class Move:
    """Goods that the named agents held, and that nobody is given, return to the pool."""

    #: The new bundle of each agent whom the move touches.
    gives: Mapping[int, Goods]
    #: The witness that made the rule apply, by the names that the rule's sentence uses.
    facts: Mapping[str, Any] = field(default_factory=dict)
    #: The agents along which bundles move, root first. A cycle ends by repeating its first agent.
    path: tuple[int, ...] = ()
    #: The agents who leave the run.
    leaves: tuple[int, ...] = ()
    #: Replaces the state's memo, unless None.
    memo: frozenset[int] | None = None
    #: Something that the step must say about itself, such as a search cut short.
    remark: str = ""

    def __post_init__(self) -> None:
        """A plug-in may count with NumPy's integers."""
        parts = [*self.gives, *self.path, *self.leaves, *(self.memo or ())]
        for fact in self.facts.values():
            parts += fact if type(fact) is tuple else (fact,)
        if not _PLAIN.issuperset(map(type, parts)):
            object.__setattr__(self, "gives", {plain(agent): goods for agent, goods in self.gives.items()})
            object.__setattr__(self, "facts", {name: _plain_fact(fact) for name, fact in self.facts.items()})
            object.__setattr__(self, "path", tuple(map(plain, self.path)))
            object.__setattr__(self, "leaves", tuple(map(plain, self.leaves)))
            object.__setattr__(self, "memo", None if self.memo is None else frozenset(map(plain, self.memo)))

    def then_leaves(self, agent: int) -> Move:
        """The same move, after which she leaves the run."""
        return Move(self.gives, self.facts, self.path, (*self.leaves, agent), self.memo, self.remark)


def _plain_fact(fact: Any) -> Any:
    return type(fact)(map(plain, fact)) if type(fact) in (tuple, list) else plain(fact)
