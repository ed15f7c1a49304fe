"""Why each rule of envy-cycle elimination applies, as the stage tells it."""

from engine.algorithms.envy_cycle import rules
from engine.allocations.move import Move
from engine.allocations.state import State
from engine.rules.focus import Reason, Staging
from engine.rules.reasons import envy_cycle, one_good


def _best_good(state: State, move: Move) -> list[Reason]:
    text = "Nobody envies {agent:agent}, so she is a source. Her best pool good is {good:good}, worth {worth} to her."
    return one_good(state, move, text)


STAGING = Staging({rules.source_takes_best_good.because: _best_good, rules.rotate_envy_cycle.because: envy_cycle})
