"""A move: one way in which a rule can change the allocation."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from engine.exact.goods import Goods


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
