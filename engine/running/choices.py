"""What else could have happened: the other legal moves, and why earlier rules did not apply."""

import random
from collections.abc import Iterator
from contextlib import suppress
from functools import partial
from itertools import islice

from engine.allocations.move import Move
from engine.allocations.state import State
from engine.errors import GaveUp, RanksUndefined
from engine.exact.numbers import plain
from engine.instances.wording import Witness, as_witness
from engine.rules.algorithm import OPENING, Algorithm, Rule
from engine.rules.mistakes import Mistake
from engine.running.loop import Chooser
from engine.running.moves import Listing, Successor, list_moves, look_for, same_result, state_after
from engine.running.step import Step
from engine.running.successors import successors


def legal_moves(rule: Rule, state: State, cap: int = 100) -> Listing:
    """A rule's moves that lead to different states, the default first. It stops at `cap`, and never raises."""
    return list_moves(partial(rule.moves, state), lambda move: Successor(move, state_after(state, move)), cap)


def next_rule(algorithm: Algorithm, state: State) -> Rule | None:
    """The rule that would fire. None if a run would be stuck here."""
    found = successors(algorithm, state, cap=1)
    return found.rule if found.options else None


def is_fork(step: Step) -> bool:
    """Whether a recorded move differs from its rule's default. It is false if the rule cannot be asked."""
    if not step.replayed:
        return False
    default = look_for(lambda: step.applied.moves(step.before), lambda _: True, 1).move
    return default is not None and not same_result(step.applied, step.before, step.move)(default)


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
    return [(rule, why_not(rule, step.before)) for rule in tried_before(step)]


def tried_before(step: Step) -> tuple[Rule, ...]:
    if step.rule in OPENING or not step.before.active:
        return ()
    rules = step.algorithm.agenda_in(step.before.phase)
    return rules[: [rule.id for rule in rules].index(step.rule)]


def random_chooser(seed: int, among: int = 12) -> Chooser:
    """Takes a random one of each rule's first `among` legal moves."""
    rng = random.Random(plain(seed))

    def choose(moves: Iterator[Move]) -> Move | None:
        listed = list(islice(moves, 1))
        with suppress(GaveUp):
            listed.extend(islice(moves, among - 1))
        return rng.choice(listed) if listed else None

    return choose
