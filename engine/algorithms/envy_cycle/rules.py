"""The rules of envy-cycle elimination, after their closest misses."""

from collections.abc import Iterator
from itertools import chain

from engine.allocations.move import Move
from engine.allocations.state import State
from engine.instances.wording import Witness
from engine.rules.algorithm import rule
from engine.rules.misses import with_pool


@rule(
    "1",
    "A source takes her best pool good.",
    because="Nobody envies {agent:agent}. She takes her best pool good, {good:good}, and then has {agent:new}.",
    miss=with_pool(lambda state: Witness(state, "There is no source: everyone is envied.")),
    default="the poorest source to whom a pool good is relevant, then the lowest index",
)
def source_takes_best_good(state: State) -> Iterator[Move]:
    sources = state.sources()
    keen = (agent for agent in sources if state.relevant(agent, state.pool))
    indifferent = (agent for agent in sources if not state.relevant(agent, state.pool))
    for agent in chain(keen, indifferent):
        for good in state.best_pool_goods(agent):
            yield state.add_good(agent, good)


@rule(
    "2",
    "While goods remain, bundles rotate along an envy cycle.",
    because="Goods remain, and {cycle:path} is an envy cycle. Each agent on it takes the next bundle.",
    miss=with_pool(lambda state: Witness(state, "The envy graph has no cycle.")),
    default="a shortest cycle through the poorest agent on one",
)
def rotate_envy_cycle(state: State) -> Iterator[Move]:
    if state.pool:
        for cycle in state.graph(1).cycles(state.agents):
            yield state.rotate(cycle)
