"""The steps that all algorithms share: setting aside, the start, and the end when nobody remains."""

from collections.abc import Iterator

from engine.allocations.move import Move
from engine.allocations.state import State
from engine.opening.matching import set_aside_moves, start_moves
from engine.rules.algorithm import Algorithm, Rule, rule

SET_ASIDE = Rule(
    "set-aside",
    "Agents who cannot all get a relevant good share the ones they want, and leave.",
    set_aside_moves,
    "There are too few relevant goods for {agents:agents}, who between them value only {goods:goods}. Those goods go "
    "to them, at most one each and with the greatest product, and they leave the run.",
    default="the lowest agent for each good in turn",
)
MATCHED_START = Rule(
    "start",
    "Each agent gets one good, with the greatest product of values.",
    start_moves,
    "Each agent gets one good, chosen so that the product of their values is as great as it can be.",
    default="the lowest good for each agent in turn",
)
EMPTY_START = Rule("start", "Everyone starts with nothing.", lambda _: [Move({})], "Everyone starts with nothing.")


def given_start(start: State) -> Rule:
    left = tuple(sorted(set(range(len(start.bundles))).difference(start.active)))
    move = Move({agent: bundle for agent, bundle in enumerate(start.bundles) if bundle}, leaves=left)
    return Rule("start", "The given allocation.", lambda _: [move], "The run starts from the given allocation.")


@rule(
    "final",
    "The leftover goods go to one empty-handed agent.",
    because="Nobody remains in the run. Any leftover goods go to one empty-handed agent, and nobody envies her.",
    default="the lowest index",
)
def leftovers_to_the_empty_handed(state: State) -> Iterator[Move]:
    if not state.pool:
        yield Move({})
        return
    for agent, bundle in enumerate(state.bundles):
        if not bundle:
            yield state.give(agent, state.pool)


def agenda(algorithm: Algorithm, start: State | None, state: State, last_rule: str | None) -> tuple[Rule, ...]:
    """The rules to try next, in order. `last_rule` is None before the first step."""
    if last_rule is None:
        if start is not None:
            return (given_start(start),)
        return (EMPTY_START,) if algorithm.starts_empty else (SET_ASIDE, MATCHED_START)
    if not state.active:
        return (leftovers_to_the_empty_handed,)
    return (MATCHED_START,) if last_rule == "set-aside" else algorithm.agenda_in(state.phase)
