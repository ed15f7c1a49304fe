"""A proof, cut into claims about one step. Each is computed from the states, and can fail."""

import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Literal

from engine.allocations.move import Move
from engine.allocations.state import State
from engine.exact.numbers import Number, Surd, Threshold
from engine.instances.wording import Witness

#: Whether a claim holds, and this step's numbers. The stage lights the witness's `agent`, `other`, `agents`, `path`,
#: `good` and `goods`, in the witness's own state.
Finding = tuple[bool, Witness]
#: From the state before a step, its move and the state after. None where the claim says nothing of this step.
ClaimTest = Callable[[State, Move, State], Finding | None]
Shows = Literal["setting", "potential", "invariant", "promise"]
Assumption = Literal["q", "p", "restricted", "subadditive", "strict", "start"]
#: `left ≤ right` is claimed, of the agents and goods in the facts.
Case = tuple[Number, Threshold, Mapping[str, Any]]

#: As a rule's id: the claim promises a move, and is checked on the last state of a run that is stuck.
STUCK = "stuck"
_MOST_LISTED = 4


@dataclass(frozen=True)
class Claim:
    #: The ids of the rules whose steps it is about.
    rules: tuple[str, ...]
    statement: str
    test: ClaimTest
    shows: Shows = "invariant"
    #: The assumption that the proof uses here. Other claims follow from those before them.
    uses: Assumption | None = None


def claim(
    rules: str, statement: str, *, shows: Shows = "invariant", uses: Assumption | None = None
) -> Callable[[ClaimTest], Claim]:
    """Makes a `Claim` of its test. `rules` are ids, such as `"1"` or `"repair,1,final"`."""
    return lambda test: Claim(tuple(id.strip() for id in rules.split(",")), statement, test, shows, uses)


def tightest(state: State, template: str, cases: Iterable[Case], if_none: str, below: bool = False) -> Finding:
    """The case with the greatest `left / right`, which settles them all. With `below`, equality fails too.

    The template may name `left`, `right`, and as `{sign:text}` how they compare.
    """
    worst: Case | None = None
    most: tuple[Number, Number] = (-1, 1)
    for case in cases:
        left, right, _ = case
        top, bottom = left * left, right.scale**2 * right.radicand if isinstance(right, Surd) else right * right
        if not top and not bottom:
            top = bottom = 1
        if top * most[1] > most[0] * bottom:
            worst, most = case, (top, bottom)
    if worst is None:
        return True, Witness(state, if_none)
    sign = "<" if most[0] < most[1] else "=" if most[0] == most[1] else ">"
    left, right, facts = worst
    return sign in ("<" if below else "<="), Witness(state, template, left=left, right=right, sign=sign, **facts)


def each_of(state: State, template: str, rows: Sequence[Mapping[str, Any]], **facts: Any) -> Witness:
    """The template once for each row of facts, cut short if they are many."""
    shown = rows[:_MOST_LISTED]
    parts = [re.sub(r"\{(\w+)", rf"{{\g<1>_{place}", template) for place in range(len(shown))]
    parts[1:] = [part.replace(":Agent}", ":agent}") for part in parts[1:]]
    numbered = {f"{name}_{place}": fact for place, row in enumerate(shown) for name, fact in row.items()}
    more = [f"and {len(rows) - len(shown)} more"] * (len(rows) > len(shown))
    return Witness(state, "; ".join(parts + more) + ".", **numbered, **facts)


def changed(before: State, move: Move) -> list[int]:
    """The agents whose bundles change, along the path if there is one."""
    order = dict.fromkeys([*move.path, *move.gives])
    return [agent for agent in order if move.gives.get(agent, before.bundles[agent]) != before.bundles[agent]]


def actor(before: State, move: Move) -> int:
    """The agent of whom the rule speaks. A move that does not name her is read for her."""
    named = move.facts.get("agent")
    if type(named) is int and named in before.active:
        return named
    return next(iter([*move.leaves, *move.path[-1:], *changed(before, move), *before.agents]))
