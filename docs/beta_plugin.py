"""A plug-in: C√2XRA, with its threshold √2 made a parameter β."""

from collections.abc import Iterator
from fractions import Fraction

from engine import Algorithm, Move, State, alpha_efx, rule


def c2xra_at(beta: Fraction = Fraction(7, 5)) -> Algorithm:
    @rule(
        "repair",
        "If a bundle less one good is worth over β times an agent's own, that good returns to the pool.",
        because="{envier:Agent} values the bundle of {agent:agent} too highly, so {good:good} returns to the pool.",
    )
    def repair(state: State) -> Iterator[Move]:
        for envier in state.agents:
            for agent in state.graph(beta).envied_by(envier):
                for good in state.bundles[agent]:
                    rest = state.bundles[agent] - good
                    if state.value(envier, rest) > beta * state.values[envier]:
                        yield state.give(agent, rest, envier=envier, good=good)

    @rule("1", "A source takes a relevant pool good.", because="{agent:Agent} is a source, and takes {good:good}.")
    def take_a_good(state: State) -> Iterator[Move]:
        for agent in state.sources(beta):
            for good in state.pool_relevant_to(agent):
                yield state.give(agent, state.bundles[agent] + good, good=good)

    @rule(
        "2",
        "If β times the pool beats an agent's bundle, she gets her pool goods, by a shift from a source.",
        because="{agent:Agent} values the pool at {agent:pool}. She gets {goods:goods}{path:shift}.",
    )
    def take_the_pool(state: State) -> Iterator[Move]:
        for agent in state.agents:
            if beta * state.pool_values[agent] > state.values[agent]:
                for path in state.paths_from_sources(agent, beta):
                    yield state.shift(path, state.relevant(agent, state.pool))

    @rule("final", "The poorest source takes the pool.", because="{agent:Agent} is the poorest source.")
    def finish(state: State) -> Iterator[Move]:
        for agent in state.sources(beta)[:1]:
            yield state.give(agent, state.bundles[agent] | state.pool)

    return Algorithm(
        id="c2xra-beta",
        name="CβXRA",
        source="After section 6 of arXiv 2407.05139",
        needs=("restricted",),
        rules=(repair, take_a_good, take_the_pool),
        final=finish,
        promise=(alpha_efx(min(1 / beta, beta / 2)),),
        beta=beta,
        lines=lambda state, agent: {"× β": beta * state.values[agent], "÷ β": state.values[agent] / beta},
    )


ALGORITHM = c2xra_at
