"""Envy-cycle elimination, with a bug that debugging.md finds and mends."""

from collections.abc import Iterator

from engine import Algorithm, Check, Move, State, fairness, rule


@rule(
    "1", "An agent whom nobody envies takes a pool good.", because="Nobody envies {agent:agent}. She takes {good:good}."
)
def give_to_the_unenvied(state: State) -> Iterator[Move]:
    for agent in state.agents:
        bundle = state.bundles[agent]
        enviers = [other for other in state.agents if state.value(other, bundle) > state.values[agent]]
        if enviers:
            continue
        for good in state.pool_by_preference(agent):
            yield state.give(agent, bundle + good, good=good)


@rule("2", "Bundles rotate along a cycle of envy.", because="Bundles rotate along {cycle:path}.")
def rotate(state: State) -> Iterator[Move]:
    for cycle in state.graph().cycles(state.agents):
        yield state.rotate(cycle)


EF1 = Check("EF1", lambda state: fairness(state).ef1.witness)
ALGORITHM = Algorithm(
    id="unenvied",
    name="Give to the unenvied",
    rules=(give_to_the_unenvied, rotate),
    starts_empty=True,
    invariants=(EF1,),
    promise=(EF1,),
)
