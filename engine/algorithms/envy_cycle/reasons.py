"""Why each rule of envy-cycle elimination applies, as the stage tells it."""

from engine.allocations.move import Move
from engine.allocations.state import State
from engine.rules.focus import Reason
from engine.rules.reasons import one_good


def best_good(state: State, move: Move) -> list[Reason]:
    text = "Nobody envies {agent:agent}, so she is a source. Her best pool good is {good:good}, worth {worth} to her."
    return one_good(state, move, text)
