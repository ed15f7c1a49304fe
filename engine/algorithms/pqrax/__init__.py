"""PQRAX (section 8): a complete EFX allocation for restricted additive valuations with p ≤ 2."""

from engine.algorithms.pqrax import proof, reasons, rules
from engine.instances.classes import P_AT_MOST_2, RESTRICTED_ADDITIVE
from engine.rules.algorithm import Algorithm, Check, Potential
from engine.rules.focus import types_of_goods
from engine.rules.guarantees import (
    COMPLETE,
    EFX,
    RANKS_EXIST,
    VIRTUAL_VALUES_HOLD,
    VIRTUALLY_EFX_OWN_TOO,
    product_of_values,
    virtual_value,
)

ALGORITHM = Algorithm(
    id="pqrax",
    name="PQRAX",
    source="Section 8",
    needs=(RESTRICTED_ADDITIVE, P_AT_MOST_2),
    beta=0,
    rules=(
        rules.improve_within_type.explained_by(reasons.own_type),
        rules.shift_for_a_type.explained_by(reasons.coveted_type),
        rules.leave_unattached.explained_by(reasons.unattached),
        rules.leave_a_cycle.explained_by(reasons.on_a_cycle),
    ),
    final=rules.last_agent_takes_the_pool.explained_by(reasons.final),
    final_first=True,
    potential=Potential(
        "Agents who have left, then the product of the others' values",
        lambda state: (len(state.bundles) - len(state.active), product_of_values(state)),
        ("Agents who have left", "Product of remaining values"),
    ),
    invariants=(
        RANKS_EXIST,
        Check("Each bundle is of one type, relevant to its holder", rules.mixed_bundle),
        VIRTUALLY_EFX_OWN_TOO,
        VIRTUAL_VALUES_HOLD,
    ),
    promise=(COMPLETE, EFX),
    assured=virtual_value,
    claims=proof.CLAIMS,
    uses_ranks=True,
    marks=types_of_goods,
    proved=True,
)
