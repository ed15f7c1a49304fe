"""Whether ranks matter to a run, so that the stage shows them."""

from collections.abc import Sequence

from engine.instances.wording import formats_in
from engine.opening.steps import agenda
from engine.registry.lookup import is_built_in
from engine.rules.algorithm import OPENING, Algorithm
from engine.running.step import Step
from engine.running.successors import whose_turn


def uses_ranks(algorithm: Algorithm, steps: Sequence[Step] = ()) -> bool:
    """True if the algorithm says so, if a rule's sentence shows one, or if a rule asked for them in this run."""
    if algorithm.uses_ranks or any({"rank", "virtual"} & formats_in(rule.because) for rule in algorithm.agenda):
        return True
    if not steps or is_built_in(algorithm.id):
        return False
    replayed = {step.rule: step for step in steps if step.replayed and step.rule not in OPENING}
    return steps[0].state.cache.rules_read_ranks or any(map(_would_ask, replayed.values()))


def _would_ask(step: Step) -> bool:
    """No rule was asked for a recorded step, so they are asked now, on a state that has no ranks yet."""
    state = step.before.afresh()
    whose_turn(agenda(step.algorithm, None, state, "start"), state)
    return state.cache.ranks_asked > 0
