"""Why each rule of C√2XPQ applies, as the stage tells it."""

from engine.allocations.move import Move
from engine.allocations.state import State
from engine.rules.focus import Focus, Reason, because
from engine.rules.misses import closest
from engine.rules.reasons import along_the_path


def above_virtual_value(state: State, move: Move, what: str) -> list[Reason]:
    """For a shift along a rankpath. `what` names the `goods` that she gets."""
    agent, goods = move.facts["agent"], move.facts["goods"]
    worth = state.value(agent, goods)
    text = "{agent:Agent} has rank 1, so her virtual value is her value, {agent:value}."
    if len(move.facts["path"]) > 1:
        text = (
            "The weights along {path:path} multiply to {agent:rank}, the rank of {agent:agent}. So her virtual value "
            "is "
            "{agent:value} ÷ {agent:rank} = {agent:virtual}."
        )
    text += f" She values {what} above that, at {{worth}}" + ", though she has more" * (worth < state.values[agent])
    return because(state, move, text + ".", along_the_path(state, move, goods), worth=worth)


def coveted_set(state: State, move: Move) -> list[Reason]:
    return above_virtual_value(state, move, "the pool's {goods:goods}")


def final(state: State, move: Move) -> list[Reason]:
    agent = move.facts["agent"]
    near = closest((state.pool_values[other], state.ranks.virtual[other], other) for other in state.agents)
    text = "No rule applies: nobody values the pool."
    if near:
        text = (
            "No rule applies. The closest is {keenest:agent}, who values the pool at {keenest:pool}, and her virtual "
            "value is {keenest:virtual}."
        )
    keenest = near[2] if near else agent
    focus = Focus(keenest, (agent, *move.facts["pickers"]), state.pool)
    return because(
        state, move, text + " So ranks up to √2 pick, and {agent:agent} takes the rest.", focus, keenest=keenest
    )
