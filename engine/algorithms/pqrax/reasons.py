"""Why each rule of PQRAX applies, as the stage tells it."""

from itertools import pairwise

from engine.algorithms.c2xpq.reasons import above_virtual_value
from engine.allocations.move import Move
from engine.allocations.state import State
from engine.exact.goods import Goods
from engine.rules.focus import Focus, Reason, because


def own_type(state: State, move: Move) -> list[Reason]:
    agent, good = move.facts["agent"], move.facts["good"]
    kind, enlarged = state.instance.admirers[good], state.bundles[agent] + good
    text = (
        "{agent:Agent} has rank 1, and the pool's {good:good} is of her bundle's type: both are valued by just "
        "{kind:agents}. Out of {enlarged:goods} she can beat her {agent:value}."
    )
    cells = tuple((other, each) for other in kind for each in enlarged)
    focus = Focus(agent, (agent,), Goods([good]), offer=move.gives[agent], cells=cells)
    return because(state, move, text, focus, kind=kind, enlarged=enlarged)


def coveted_type(state: State, move: Move) -> list[Reason]:
    return above_virtual_value(state, move, "the pool's {goods:goods}, all of one type,")


def unattached(state: State, move: Move) -> list[Reason]:
    agent = move.facts["agent"]
    theirs = tuple((agent, good) for other in state.active if other != agent for good in state.bundles[other])
    text = (
        "{agent:Agent} values every other bundle still in the run at 0, so she can leave. Her own is worth "
        "{agent:value} to her, and the pool {agent:pool}."
    )
    return because(state, move, text, Focus(agent, (agent,), move.gives[agent], cells=theirs))


def on_a_cycle(state: State, move: Move) -> list[Reason]:
    agent, cycle = move.facts["agent"], move.facts["cycle"]
    wanted = state.relevant(agent, state.pool)
    text = (
        "{agent:Agent} has rank 1, and is on the cycle {cycle:path}. Her bundle with her pool goods is worth {staying} "
        "to her, and the next bundle {moving}. She can leave with the better."
    )
    offer = state.bundles[agent] | wanted if wanted else Goods()
    return because(state, move, text, Focus(agent, (agent,), move.gives[agent], tuple(pairwise(cycle)), offer))


def final(state: State, move: Move) -> list[Reason]:
    agent = move.facts["agent"]
    return because(state, move, "Only {agent:agent} is still in the run.", Focus(agent, (agent,), state.pool))
