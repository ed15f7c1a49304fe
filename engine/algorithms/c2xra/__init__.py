"""C√2XRA (section 6): a complete (√2/2)-EFX allocation for restricted additive valuations."""

import math

from engine.algorithms.c2xra import proof, reasons, rules
from engine.allocations.fairness import not_efx
from engine.exact.numbers import HALF_SQRT2, SQRT2
from engine.instances.classes import RESTRICTED_ADDITIVE
from engine.rules.algorithm import Algorithm, Check, Potential
from engine.rules.guarantees import COMPLETE, HALF_SQRT2_EFX, ONLY_RELEVANT

ALGORITHM = Algorithm(
    id="c2xra",
    name="C√2XRA",
    source="Section 6",
    needs=(RESTRICTED_ADDITIVE,),
    beta=SQRT2,
    rules=(
        rules.eliminate_envy.explained_by(reasons.repair),
        rules.source_takes_relevant_good.explained_by(reasons.relevant_good),
        rules.shift_and_take_the_pool.explained_by(reasons.tempting_pool),
    ),
    final=rules.poorest_source_takes_the_pool.explained_by(reasons.final),
    potential=Potential(
        "The sources' values in ascending order, then ∞",
        lambda state: (*(state.values[agent] for agent in state.sources(SQRT2)), math.inf),
        weak_repairs=True,
    ),
    invariants=(
        ONLY_RELEVANT,
        Check("(√2/2)-EFX, once repaired", lambda state: not_efx(state, state.active, HALF_SQRT2), after_repairs=True),
    ),
    promise=(COMPLETE, HALF_SQRT2_EFX),
    claims=proof.CLAIMS,
    lines=reasons.thresholds,
    proved=True,
)
