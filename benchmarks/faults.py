"""Subtle faults planted in the paper's algorithms, to see how soon a hunt finds each."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from fractions import Fraction
from typing import NamedTuple

from engine import Algorithm, Check, Move, State, all_algorithms
from engine.algorithms.c2xpq.rules import pick_in_turn
from engine.exact.goods import Goods
from engine.exact.numbers import SQRT2
from engine.rules.algorithm import Moves
from engine.rules.guarantees import COMPLETE, EFX, alpha_efx

CXXRA, C2XRA, C2XPQ, PQRAX = (all_algorithms()[id] for id in ("cxxra", "c2xra", "c2xpq", "pqrax"))
THREE_PERCENT = Fraction(103, 100)


class Fault(NamedTuple):
    name: str
    algorithm: Algorithm
    size: tuple[int, int]


def _rewritten(algorithm: Algorithm, id: str, moves: Moves) -> Algorithm:
    """Without the proof's claims, so that only a broken promise or invariant, or a stuck run, gives it away."""
    *rules, final = (
        replace(rule, moves=moves) if rule.id == id else rule for rule in (*algorithm.rules, algorithm.final)
    )
    return replace(algorithm, rules=tuple(rules), final=final, claims=(), proved=False)


def _only_if(algorithm: Algorithm, id: str, allowed: Callable[[State, Move], bool]) -> Algorithm:
    moves = next(rule.moves for rule in algorithm.agenda if rule.id == id)
    return _rewritten(algorithm, id, lambda state: (move for move in moves(state) if allowed(state, move)))


def _promising(algorithm: Algorithm, promise: Check) -> Algorithm:
    return replace(algorithm, promise=(COMPLETE, promise), claims=(), proved=False)


def _repair_is_well_due(state: State, move: Move) -> bool:
    return bool(move.facts["left"] > SQRT2 * THREE_PERCENT * state.values[move.facts["envier"]])


def _pool_is_well_worth_it(state: State, move: Move) -> bool:
    agent: int = move.facts["agent"]
    return SQRT2 * state.pool_values[agent] > THREE_PERCENT * state.values[agent]


def _well_above_virtual(state: State, move: Move) -> bool:
    agent: int = move.facts["agent"]
    return state.value(agent, move.gives[agent]) > THREE_PERCENT * state.ranks.virtual[agent]


def _pool_well_above_virtual(state: State, _: Move) -> bool:
    return any(state.pool_values[agent] > THREE_PERCENT * state.ranks.virtual[agent] for agent in state.active)


def _share_with_cutoff(factor: Fraction) -> Moves:
    def share_the_pool(state: State) -> Iterator[Move]:
        root = state.roots()[0]
        pickers = [agent for agent in state.agents if agent != root and state.ranks.rank[agent] <= SQRT2 * factor]
        picks = next(pick_in_turn(state, pickers))
        rest = state.pool - Goods(good for goods in picks.values() for good in goods)
        yield Move({agent: state.bundles[agent] | goods for agent, goods in (picks | {root: rest}).items()})

    return share_the_pool


def _richest_source_takes_the_pool(state: State) -> Iterator[Move]:
    agent = state.sources(SQRT2)[-1]
    yield state.give(agent, state.bundles[agent] | state.pool)


def _short_path(most: int) -> Callable[[State, Move], bool]:
    return lambda _, move: len(set(move.path)) <= most


FAULTS = [
    Fault("`c2xra` repairs 3% late", _only_if(C2XRA, "repair", _repair_is_well_due), (3, 7)),
    Fault("`c2xra` Rule 2 asks 3% more of the pool", _only_if(C2XRA, "2", _pool_is_well_worth_it), (3, 7)),
    Fault("`c2xra` Rule 2 overlooks paths of three agents", _only_if(C2XRA, "2", _short_path(2)), (4, 8)),
    Fault(
        "`c2xra` gives the pool to the richest source",
        _rewritten(C2XRA, "final", _richest_source_takes_the_pool),
        (4, 8),
    ),
    Fault("`c2xra` promises 0.71-EFX", _promising(C2XRA, alpha_efx(Fraction(71, 100))), (3, 7)),
    Fault("`c2xpq` Rule 1 asks 3% more of the pool", _only_if(C2XPQ, "1", _pool_well_above_virtual), (3, 7)),
    Fault("`c2xpq` Rule 1 overlooks paths of four agents", _only_if(C2XPQ, "1", _short_path(3)), (4, 8)),
    Fault("`c2xpq` lets ranks 3% above √2 pick", _rewritten(C2XPQ, "final", _share_with_cutoff(THREE_PERCENT)), (3, 7)),
    Fault("`c2xpq` bars ranks 3% below √2", _rewritten(C2XPQ, "final", _share_with_cutoff(1 / THREE_PERCENT)), (3, 7)),
    Fault("`c2xpq` promises 0.71-EFX", _promising(C2XPQ, alpha_efx(Fraction(71, 100))), (3, 7)),
    Fault(
        "`cxxra` Rule 4 overlooks cycles of three agents",
        _only_if(CXXRA, "4", lambda _, move: len(move.gives) < 3),
        (4, 8),
    ),
    Fault("`cxxra` promises EFX", _promising(CXXRA, EFX), (4, 5)),
    Fault("`pqrax` Rule 2 asks 3% more of a type", _only_if(PQRAX, "2", _well_above_virtual), (3, 7)),
    Fault("`pqrax` Rule 2 overlooks paths of three agents", _only_if(PQRAX, "2", _short_path(2)), (4, 8)),
    Fault(
        "`pqrax` Rule 4 overlooks cycles of four agents",
        _only_if(PQRAX, "4", lambda _, move: len(move.facts["cycle"]) < 5),
        (4, 8),
    ),
]
