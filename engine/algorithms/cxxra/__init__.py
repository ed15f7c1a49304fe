"""CXXRA (section 5): a complete EF2X allocation when q ≤ 1."""

from engine.algorithms.cxxra import proof, reasons, rules
from engine.instances.classes import Q_AT_MOST_1, STRICTLY_MONOTONE
from engine.rules.algorithm import Algorithm, Check
from engine.rules.guarantees import (
    COMPLETE,
    EF2X,
    SMALL_POOL,
    STAYS_EFX,
    WELFARE_THEN_GOODS,
    irrelevant_holding,
    own_value,
)
from engine.rules.reasons import envy_cycle

ALGORITHM = Algorithm(
    id="cxxra",
    name="CXXRA",
    source="Section 5",
    needs=(Q_AT_MOST_1, STRICTLY_MONOTONE),
    rules=(
        rules.resolve_envy_cycle.explained_by(envy_cycle),
        rules.swap_for_one_good.explained_by(reasons.swap),
        rules.source_takes_relevant_good.explained_by(reasons.relevant_good),
        rules.source_takes_harmless_good.explained_by(reasons.harmless_good),
        rules.shift_around_sources.explained_by(reasons.cycle_of_sources),
    ),
    final=rules.spread_the_pool.explained_by(reasons.final),
    potential=WELFARE_THEN_GOODS,
    invariants=(
        STAYS_EFX,
        Check(
            "An envied agent holds only relevant goods",
            lambda state: irrelevant_holding(state, filter(state.graph(1).enviers, state.active)),
        ),
    ),
    promise_before_final=(STAYS_EFX, SMALL_POOL),
    promise=(COMPLETE, EF2X),
    assured=own_value,
    claims=proof.CLAIMS,
    proved=True,
)
