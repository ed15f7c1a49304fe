"""What else could have happened: the other legal moves, and why earlier rules did not apply."""

import random
from collections.abc import Hashable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from itertools import islice

from engine.allocations.move import Move
from engine.allocations.state import State
from engine.errors import GaveUp, RanksUndefined
from engine.exact.numbers import plain
from engine.instances.wording import Witness, as_witness
from engine.opening.steps import agenda
from engine.rules.algorithm import OPENING, Algorithm, Rule
from engine.rules.mistakes import Mistake
from engine.running.loop import Chooser
from engine.running.step import Step


@dataclass(frozen=True)
class LegalMoves:
    """Moves with different results, the default first."""

    moves: tuple[Move, ...]
    #: False if the listing stopped at its cap, so that more may exist.
    complete: bool


def result_of(state: State, move: Move) -> Hashable:
    """Equal for moves that lead to the same bundles and the same agents in the run."""
    changes = frozenset((agent, goods) for agent, goods in move.gives.items() if goods != state.bundles[agent])
    return changes, frozenset(move.leaves)


def legal_moves(rule: Rule, state: State, cap: int = 100) -> LegalMoves:
    """Legal moves can be exponentially many, so this stops at `cap`."""
    found: dict[Hashable, Move] = {}
    with suppress(Exception):  # a search gave up, or a plug-in raised after its first move
        for tried, move in enumerate(rule.moves(state)):
            result = result_of(state, move)
            if tried > 10 * cap or (len(found) == cap and result not in found):
                break
            found.setdefault(result, move)
        else:
            return LegalMoves(tuple(found.values()), complete=True)
    return LegalMoves(tuple(found.values()), complete=False)


def next_rule(algorithm: Algorithm, state: State) -> Rule | None:
    """The rule that would fire. None if a run would be stuck here."""
    for rule in agenda(algorithm, None, state, "start"):
        try:
            if next(iter(rule.moves(state)), None) is not None:
                return rule
        except GaveUp:
            continue
        except Exception:  # ranks are undefined, or a plug-in raised
            return None
    return None


def why_not(rule: Rule, state: State) -> Witness:
    """Why a rule did not fire in this state, by its closest miss."""
    asked: object = rule.moves
    try:
        if next(iter(rule.moves(state)), None) is not None:
            return Witness(state, "It applies here, but the recorded run did not take it.")
        asked = rule.miss
        return as_witness(state, rule.miss and rule.miss(state)) or Witness(state, "It has no legal move.")
    except GaveUp as gave_up:
        return Witness(state, "It was passed over: {why:text}.", why=gave_up)
    except RanksUndefined:
        return Witness(state, "Ranks are undefined.")
    except Exception as error:  # a plug-in's code
        lead = "It has no legal move. Its “miss” raised" if asked is rule.miss else "Asking it raised"
        return Mistake(state, lead, error, asked)


def passed_over(step: Step) -> list[tuple[Rule, Witness]]:
    """The rules that were tried before the one that fired, each with its closest miss."""
    if step.rule in OPENING or not step.before.active:
        return []
    rules = step.algorithm.agenda
    earlier = rules[: [rule.id for rule in rules].index(step.rule)]
    return [(rule, why_not(rule, step.before)) for rule in earlier]


def random_chooser(seed: int, among: int = 12) -> Chooser:
    """Takes a random one of each rule's first `among` legal moves."""
    rng = random.Random(plain(seed))

    def choose(moves: Iterator[Move]) -> Move | None:
        listed = list(islice(moves, 1))
        with suppress(GaveUp):
            listed.extend(islice(moves, among - 1))
        return rng.choice(listed) if listed else None

    return choose
