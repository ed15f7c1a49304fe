"""Envy-rank (Farhadi, Hajiaghayi, Latifian, Seddighin and Yami, 2021): complete and (φ − 1)-EFX, if additive."""

from collections.abc import Iterator
from dataclasses import replace

from engine.algorithms import envy_cycle
from engine.allocations.fairness import not_efx
from engine.allocations.move import Move
from engine.allocations.state import State
from engine.exact.numbers import PHI, PHI_MINUS_1
from engine.instances.classes import ADDITIVE
from engine.instances.wording import Witness
from engine.rules.algorithm import Algorithm, Check, rule
from engine.rules.findings import ends_alpha_efx
from engine.rules.guarantees import COMPLETE, alpha_efx
from engine.rules.misses import with_pool


def owed_a_pick(start: State) -> list[int]:
    """Nobody, if a forced start has no ranks."""
    return [] if start.why_no_ranks else [agent for agent in start.active if start.ranks.rank[agent] <= PHI]


@rule(
    "1",
    "An agent whose rank at the start was at most φ takes her best pool good, once.",
    because="The rank of {agent:agent} at the start was at most φ, so she is owed a pick. She takes {good:good}, and "
    "then has {agent:new}.",
    miss=with_pool(lambda state: Witness(state, "Nobody is owed a pick any more.")),
)
def owed_agent_picks(state: State) -> Iterator[Move]:
    for agent in filter(state.memo.__contains__, state.agents if state.memo else ()):
        for good in state.best_pool_goods(agent):
            yield replace(state.add_good(agent, good), memo=state.memo - {agent})


ALGORITHM = Algorithm(
    id="envy-rank",
    name="Envy-rank",
    source="Farhadi et al., 2021",
    needs=(ADDITIVE,),
    rules=(
        owed_agent_picks,
        replace(envy_cycle.ALGORITHM.rules[0], id="2"),
        replace(envy_cycle.ALGORITHM.rules[1], id="3"),
    ),
    first_memo=owed_a_pick,
    memo_label="owed a pick",
    start_conditions=(
        Check("The standard start", lambda state: Witness(state, "Its proof needs the best matching as the start.")),
    ),
    potential=envy_cycle.ALGORITHM.potential,
    invariants=(
        Check(
            "(φ − 1)-EFX",
            lambda state: not_efx(state, state.active, PHI_MINUS_1),
            closest=lambda state: ends_alpha_efx(state, PHI_MINUS_1),
        ),
    ),
    promise=(COMPLETE, alpha_efx(PHI_MINUS_1)),
    uses_ranks=True,
    rank_mark=PHI,
    proved=True,
)
