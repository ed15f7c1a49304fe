"""C√2XPQ (section 7): a complete (√2/2)-EFX allocation for subadditive valuations with q ≤ 1."""

from engine.algorithms.c2xpq import proof, reasons, rules
from engine.exact.numbers import SQRT2
from engine.instances.classes import Q_AT_MOST_1, STRICTLY_MONOTONE, SUBADDITIVE
from engine.rules.algorithm import Algorithm, Potential
from engine.rules.guarantees import (
    COMPLETE,
    HALF_SQRT2_EFX,
    ONLY_RELEVANT,
    RANKS_EXIST,
    VIRTUAL_VALUES_HOLD,
    VIRTUALLY_EFX,
    product_of_values,
    virtual_value,
)

ALGORITHM = Algorithm(
    id="c2xpq",
    name="C√2XPQ",
    source="Section 7",
    needs=(Q_AT_MOST_1, STRICTLY_MONOTONE, SUBADDITIVE),
    beta=0,
    rules=(rules.shift_along_rankpath.explained_by(reasons.coveted_set),),
    final=rules.share_the_pool.explained_by(reasons.final),
    potential=Potential("The product of values", lambda state: (product_of_values(state),), ("Product of values",)),
    invariants=(RANKS_EXIST, VIRTUALLY_EFX, ONLY_RELEVANT, VIRTUAL_VALUES_HOLD),
    promise=(COMPLETE, HALF_SQRT2_EFX),
    assured=virtual_value,
    claims=proof.CLAIMS,
    uses_ranks=True,
    rank_mark=SQRT2,
    proved=True,
)
