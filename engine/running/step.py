"""One step of a run: the facts, with sentences and potentials worked out when somebody asks."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from functools import partial
from itertools import groupby, islice, pairwise, tee
from typing import Literal, NamedTuple

from engine.allocations.move import Move
from engine.allocations.state import State
from engine.errors import RanksUndefined
from engine.exact.goods import Goods
from engine.exact.numbers import Extended, short_text
from engine.instances.wording import Typo, Witness, agent_name, agents_names, goods_text
from engine.rules.algorithm import OPENING, Algorithm, Rule
from engine.rules.mistakes import Mistake
from engine.running.moves import look_for, same_result

Parts = tuple[Extended, ...]
_MOST_MOVES_TRIED = 300


Outcome = Literal["finished", "stuck", "limit"]


class _Pair(NamedTuple):
    outcome: Outcome
    reason: str = ""


class Ending(_Pair):
    """How a run ended. It unpacks as `outcome, reason`."""

    #: The id of the rule that raised, made an illegal move or did not return.
    blamed: str | None = None

    def __new__(cls, outcome: Outcome, reason: str = "", blamed: str | None = None) -> Ending:
        ending = super().__new__(cls, outcome, reason)
        ending.blamed = blamed
        return ending


class Transfer(NamedTuple):
    """Goods that went from one holder to another. None is the pool."""

    goods: Goods
    giver: int | None
    taker: int | None


@dataclass(frozen=True, slots=True, repr=False)
class Step:
    index: int
    algorithm: Algorithm
    #: The rule that was applied. `rule` is its id.
    applied: Rule
    move: Move
    before: State
    #: The state after the step.
    state: State
    #: False if the run was forced, or no proof covers its rules.
    guaranteed: bool
    #: Set on the last step only.
    ending: Ending | None
    #: Whether the move was recorded, rather than made by the rule just now.
    replayed: bool = False

    @property
    def rule(self) -> str:
        return self.applied.id

    @property
    def path(self) -> tuple[int, ...]:
        """The agents along which bundles moved. Its edges belong to the graph before the step."""
        return self.move.path if len(set(self.move.path)) > 1 else ()

    @property
    def edges(self) -> list[tuple[int, int]]:
        return [(one, other) for one, other in pairwise(self.path) if one != other]

    @property
    def transfers(self) -> list[Transfer]:
        return transfers(self.before, self.move)

    @property
    def potential_before(self) -> Parts | None:
        return None if self.rule in OPENING else self._potential(self.before)

    @property
    def potential(self) -> Parts | None:
        """None where it is undefined: before the start, after the final step, or for want of ranks."""
        return None if self.rule in ("set-aside", "final") else self._potential(self.state)

    @property
    def potential_mistake(self) -> Mistake | None:
        """Why the potential is None on either side of the step, if its own function is to blame."""
        states = {"set-aside": [], "start": [self.state], "final": [self.before]}.get(self.rule)
        answers = map(self._ask_potential, [self.before, self.state] if states is None else states)
        return next((answer for answer in answers if isinstance(answer, Mistake)), None)

    def _potential(self, state: State) -> Parts | None:
        answer = self._ask_potential(state)
        return None if isinstance(answer, Mistake) else answer

    def _ask_potential(self, state: State) -> Parts | Mistake | None:
        if self.algorithm.potential is None or not state.active:
            return None
        try:
            parts = self.algorithm.potential.of(state)
            if parts is None:
                raise TypeError("it should return a tuple of numbers, not None")
            return tuple(parts) if isinstance(parts, Iterable) else (parts,)
        except RanksUndefined:
            return None
        except Exception as error:  # a plug-in's code
            return Mistake(state, "The potential raised", error, self.algorithm.potential.of)

    def explanation(self, exact: bool = False) -> str:
        """Why the rule applied and what it did, in this step's own numbers."""
        try:
            sentence, typo = self._sentence(self.move, exact), ""
        except (Typo, TypeError, RanksUndefined):
            sentence, typo = "", self.typo
        return " ".join(filter(None, [sentence or describe(self.before, self.move), self.move.remark, typo]))

    @property
    def typo(self) -> str:
        """What is wrong with the rule's sentence, and where. Empty if nothing is."""
        try:
            if (move := self.rules_own_move()) is not None:
                self._sentence(move)
        except Typo as typo:
            return f"{self.applied.label} has a typo at {self.applied.place}: {typo.problem}."
        except TypeError:
            return f"{self.applied.label} has a typo at {self.applied.place}: it needs a text, and facts by name."
        except RanksUndefined:
            pass
        return ""

    def rules_own_move(self) -> Move | None:
        """The move as its rule makes it, with its facts. None for a recorded move that the rule is not seen to make."""
        if not self.replayed:
            return self.move
        moves = partial(self.applied.moves, self.before)
        return look_for(moves, same_result(self.applied, self.before, self.move), _MOST_MOVES_TRIED).move

    def _sentence(self, move: Move, exact: bool = False) -> str:
        return Witness(self.before, self._template(), **move.facts).sentence(exact, self.state)

    def _template(self) -> str:
        """The rule's own, unless the step has no goods to speak of."""
        if self.rule == "final" and not self.before.pool and not actors(self.before, self.move):
            return "The rules are done and the pool is empty, so nothing moves."
        if self.rule == "set-aside" and not self.move.gives:
            return "No good is relevant to {agents:agents}. Whoever values nothing leaves the run with nothing."
        return self.applied.because

    def __str__(self) -> str:
        return f"{self.index}. {self.applied.label}: {self.explanation()}"

    def __repr__(self) -> str:
        outcome = f" ({self.ending.outcome})" if self.ending else ""
        return f"<Step {self.index}: {self.applied.label}{outcome}. {describe(self.before, self.move)}>"


def transfers(before: State, move: Move) -> list[Transfer]:
    found, handed_out = [], Goods()
    holdings: list[tuple[int | None, Goods]] = [(agent, before.bundles[agent]) for agent in move.gives]
    for taker, bundle in move.gives.items():
        handed_out |= bundle
        for giver, held in [*holdings, (None, before.pool)]:
            if giver != taker and bundle.bits & held.bits:
                found.append(Transfer(bundle & held, giver, taker))
    return found + [Transfer(held - handed_out, giver, None) for giver, held in holdings if held - handed_out]


def actors(before: State, move: Move) -> set[int]:
    """The agents whose bundles change, or who leave."""
    return {agent for agent, bundle in move.gives.items() if bundle != before.bundles[agent]}.union(move.leaves)


def describe(before: State, move: Move, whole: bool = False) -> str:
    """What a move does, without the reason. Unless `whole`, long lists are cut."""
    instance = before.instance
    changed = [agent for agent, bundle in move.gives.items() if bundle != before.bundles[agent]]
    most = len(changed) if whole else 6
    clauses = [
        f"{agent_name(instance, agent, capital=not place)} gets {goods_text(instance, move.gives[agent], whole)}"
        for place, agent in enumerate(changed[:most])
    ]
    if len(changed) > most:
        clauses.append(f"{len(changed) - most} more bundles change")
    if move.leaves:
        leavers = agents_names(instance, move.leaves, capital=not clauses)
        clauses.append(f"{leavers} {'leaves' if len(move.leaves) == 1 else 'leave'}")
    return "; ".join(clauses or ["Nothing moves"]) + "."


def potential_text(potential: Parts | None, beside: Parts | None = None, most: int = 8) -> str:
    """A long one counts its repeats, and if still too long is cut to where it differs from the one `beside` it."""
    if potential is None:
        return "undefined"
    if max(len(potential), len(beside or ())) <= most:
        return short_text(potential[0]) if len(potential) == 1 else f"({', '.join(map(short_text, potential))})"
    mine, theirs = (((part, len(list(same))) for part, same in groupby(parts)) for parts in (potential, beside or ()))
    compared, kept = tee(mine)
    common = next((at for at, (one, other) in enumerate(zip(compared, theirs, strict=False)) if one != other), 0)
    first, count = max(0, common - 1), most // 2
    window = list(islice(kept, first, first + count + 1))
    shown = [short_text(part) + f" ×{times}" * (times > 1) for part, times in window[:count]]
    return f"({', '.join(['…'] * (first > 0) + shown + ['…'] * (len(window) > count))})"


def potential_change(step: Step) -> tuple[str, str]:
    """Before and after."""
    before, after = step.potential_before, step.potential
    return potential_text(before, after), potential_text(after, before)
