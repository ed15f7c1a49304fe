"""Why each rule of C√2XRA applies, as the stage tells it."""

from engine.allocations.move import Move
from engine.allocations.state import State
from engine.exact.numbers import HALF_SQRT2, SQRT2, Threshold
from engine.rules.focus import Focus, Reason, because
from engine.rules.misses import closest
from engine.rules.reasons import along_the_path, one_good


def repair(state: State, move: Move) -> list[Reason]:
    envier, agent = move.facts["envier"], move.facts["agent"]
    rest = state.bundles[agent] - move.facts["good"]
    text = (
        "Even without {good:good}, {envier:agent} values the bundle of {agent:agent} at {left}: above √2 × her "
        "{envier:value}, which is {bar}."
    )
    focus = Focus(envier, (envier, agent), rest, ((envier, agent),), rest)
    return because(state, move, text, focus, bar=SQRT2 * state.values[envier])


def relevant_good(state: State, move: Move) -> list[Reason]:
    text = (
        "Nobody envies {agent:agent} by a factor above √2, so she is a source. The pool's {good:good} is worth {worth} "
        "to her."
    )
    return one_good(state, move, text)


def tempting_pool(state: State, move: Move) -> list[Reason]:
    text = "{agent:Agent} values the pool at {agent:pool}: above her {agent:value} ÷ √2, which is {bar}. "
    text += "The path {path:path} leads to her from a source." if len(move.facts["path"]) > 1 else "She is a source."
    bar = HALF_SQRT2 * state.values[move.facts["agent"]]
    return because(state, move, text, along_the_path(state, move, move.facts["goods"]), bar=bar)


def final(state: State, move: Move) -> list[Reason]:
    near = closest((state.pool_values[agent], state.values[agent], agent) for agent in state.agents)
    text = "No rule applies. The poorest source is {agent:agent}, with {agent:value}."
    if near:
        text += " {keenest:Agent} is the keenest on the pool: she values it at {keenest:pool}, and has {keenest:value}."
    keenest = near[2] if near else move.facts["agent"]
    return because(state, move, text, Focus(keenest, (move.facts["agent"],), state.pool), keenest=keenest)


def thresholds(state: State, agent: int) -> dict[str, Threshold]:
    """The lines on her bars. The repair compares bundles with the first, and Rule 2 the pool with the second."""
    own = state.values[agent]
    lines: dict[str, Threshold] = {"× √2": SQRT2 * own} if own else {}
    return lines | {"÷ √2": HALF_SQRT2 * own} if own and state.pool_values[agent] else lines
