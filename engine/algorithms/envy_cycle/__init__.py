"""Envy-cycle elimination (Lipton, Markakis, Mossel and Saberi, 2004): complete and EF1 for monotone valuations."""

from engine.algorithms.envy_cycle import proof, reasons, rules
from engine.allocations.fairness import not_ef1
from engine.rules.algorithm import Algorithm, Check, Potential
from engine.rules.guarantees import COMPLETE, EF1, goods_allocated, own_value, sum_of_values
from engine.rules.reasons import envy_cycle

ALGORITHM = Algorithm(
    id="envy-cycle",
    name="Envy-cycle",
    source="Lipton, Markakis, Mossel and Saberi, 2004",
    starts_empty=True,
    rules=(
        rules.source_takes_best_good.explained_by(reasons.best_good),
        rules.rotate_envy_cycle.explained_by(envy_cycle),
    ),
    potential=Potential(
        "Goods allocated, then the sum of values",
        lambda state: (goods_allocated(state), sum_of_values(state)),
        ("Goods allocated", "Sum of values"),
    ),
    invariants=(Check("EF1", lambda state: not_ef1(state, state.active)),),
    promise=(COMPLETE, EF1),
    assured=own_value,
    claims=proof.CLAIMS,
    proved=True,
)
