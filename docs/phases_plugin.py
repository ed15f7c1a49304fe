"""A plug-in in two phases, on a graph of its own, with its own picture and a goal for hunts."""

from collections.abc import Iterator, Sequence
from fractions import Fraction

from engine import Algorithm, Goods, Move, State, Step, alpha_efx, rule


def tempting(state: State) -> list[tuple[int, int]]:
    """An arrow from i to j if i values j's bundle above her own, or has one good and values it above 2/3 of that."""
    share = [Fraction(2, 3) if len(bundle) == 1 else 1 for bundle in state.bundles]
    pairs = ((i, j) for i in state.agents for j in state.agents)
    return [(i, j) for i, j in pairs if state.value(i, state.bundles[j]) > share[i] * state.values[i]]


def critical(state: State) -> Iterator[tuple[int, int]]:
    """Each agent and pool good that is worth over half of her bundle to her."""
    for agent in state.agents:
        for good in state.pool_relevant_to(agent):
            if 2 * state.value(agent, Goods([good])) > state.values[agent]:
                yield agent, good


@rule("1", "A source takes a good that is critical for her.", because="{agent:Agent} takes the critical {good:good}.")
def take_a_critical_good(state: State) -> Iterator[Move]:
    sources = state.graph_of(tempting(state)).sources()
    for agent, good in critical(state):
        if agent in sources:
            yield state.give(agent, state.bundles[agent] + good, good=good)


@rule("2", "Someone whom nobody envies takes her best pool good.", because="{agent:Agent} takes {good:good}.", phase=2)
def take_any_good(state: State) -> Iterator[Move]:
    for agent in state.sources():
        for good in list(state.pool_by_preference(agent))[:1]:
            yield state.give(agent, state.bundles[agent] + good, good=good)


@rule("3", "Bundles rotate along a cycle of envy.", because="Bundles rotate along {cycle:path}.", phase=2)
def rotate(state: State) -> Iterator[Move]:
    for cycle in state.graph().cycles() if state.pool else ():
        yield state.rotate(cycle)


ALGORITHM = Algorithm(
    id="two-phases",
    name="Critical goods first",
    needs=("additive",),
    rules=(take_a_critical_good, take_any_good, rotate),
    promise=(alpha_efx("1/2"),),
    graph=tempting,
    lines=lambda state, agent: {"half": Fraction(state.values[agent], 2)},
    marks=lambda state: {good: "critical" for _, good in critical(state)},
)


def steps_in_phase_1(steps: Sequence[Step]) -> int:
    return sum(step.rule == "1" for step in steps)


GOALS = {"long-first-phase": steps_in_phase_1}
