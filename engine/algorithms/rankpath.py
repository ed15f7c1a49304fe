"""Rule 1 of section 7 alone: a partial EFX allocation in which nobody envies the pool, whatever p and q are."""

from engine.algorithms import c2xpq
from engine.instances.classes import STRICTLY_MONOTONE
from engine.rules.algorithm import Algorithm
from engine.rules.guarantees import (
    EFX,
    ONLY_RELEVANT,
    POOL_UNENVIED,
    RANKS_EXIST,
    VIRTUAL_VALUES_HOLD,
    VIRTUALLY_EFX_OWN_TOO,
    virtual_value,
)

ALGORITHM = Algorithm(
    id="rankpath",
    name="Rankpath",
    source="Section 7.1, Rule 1 alone",
    needs=(STRICTLY_MONOTONE,),
    beta=0,
    rules=c2xpq.ALGORITHM.rules,
    potential=c2xpq.ALGORITHM.potential,
    # Without q ≤ 1, an agent can come to strongly envy the bundle that she gave up, so her own bundle counts too.
    invariants=(RANKS_EXIST, VIRTUALLY_EFX_OWN_TOO, ONLY_RELEVANT, VIRTUAL_VALUES_HOLD),
    promise=(EFX, POOL_UNENVIED),
    assured=virtual_value,
    claims=c2xpq.proof.RULE_1_ALONE,
    uses_ranks=True,
    proved=True,
)
