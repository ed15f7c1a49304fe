"""One turn at one list of bundle sizes: the unit of work that goes to an executor.

Z3 proposes values, the exhaustive search answers with *escapes* (complete EFX allocations that leave nobody worse off),
and Z3 is told that those must fail. Values with no escape are a dead end; if Z3 has no values left, there is none.
"""

from __future__ import annotations

import math
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Any

from engine.allocations.state import State
from engine.instances.families import Family, Table, as_instance
from engine.searching.dead_ends.formulas import Sizes, bundles_of, must_fail, setting, variable, ways_to_fail
from engine.searching.exhaustive import Bundles, fair_allocations

_ESCAPES_A_ROUND = 8
_LONGEST_TIMEOUT = 2**31 - 1


def escapes_from(state: State) -> Sequence[Bundles]:
    return fair_allocations(state, "nobody-worse-off")


@dataclass(frozen=True)
class Case:
    """Bundle sizes in a class, and what is known of them."""

    family: Family
    sizes: Sizes
    #: The escapes met so far, from which a later turn carries on.
    escapes: tuple[Bundles, ...] = ()
    turns: int = 0
    refuted: bool = False
    #: The values of a dead end.
    values: Table | None = None


def load_solver() -> None:
    take_turn(Case(Family(), (1,)), effort=10_000, seconds=1)


def take_turn(
    case: Case, effort: int, seconds: float, escapes: Callable[[State], Sequence[Bundles]] = escapes_from
) -> Case:
    """`effort` is in Z3's own count of work, so that a turn ends at the same point however busy the machine is."""
    import z3

    deadline, held, met = time.monotonic() + seconds, bundles_of(case.sizes), list(case.escapes)
    solver = z3.SimpleSolver(ctx=z3.Context())  # a context of its own, as an executor may run turns in threads
    solver.set(ctrl_c=False, relevancy=0, random_seed=case.turns)
    solver.set("arith.solver", 2)  # its simplex solver, about twice as quick here as the default
    solver.from_string("\n".join([setting(case.family, case.sizes), *(must_fail(held, escape) for escape in met)]))
    answer, values, spent = z3.unknown, None, 0
    while spent < effort and (left := deadline - time.monotonic()) > 0:
        solver.set("rlimit", effort - spent, "timeout", math.ceil(min(1000 * left, _LONGEST_TIMEOUT)))
        if (answer := solver.check()) != z3.sat:
            break
        proposed = _whole_values(solver, case.sizes)
        if not (found := escapes(State(as_instance(proposed), held))):
            values = proposed
            break
        # An escape with few ways to fail rules out the most values.
        hardest = sorted(found, key=lambda escape: len(ways_to_fail(held, escape)))[:_ESCAPES_A_ROUND]
        solver.from_string("\n".join(must_fail(held, escape) for escape in hardest))
        met += hardest
        spent = solver.statistics().get_key_value("rlimit count")
    return replace(case, escapes=tuple(met), turns=case.turns + 1, refuted=answer == z3.unsat, values=values)


def _whole_values(solver: Any, sizes: Sizes) -> Table:
    import z3

    model = solver.model()
    rows = [
        [model.eval(z3.Real(variable(agent, good), solver.ctx), True).as_fraction() for good in range(sum(sizes) + 1)]
        for agent in range(len(sizes))
    ]
    scale = math.lcm(*(value.denominator for row in rows for value in row))
    return [[int(value * scale) for value in row] for row in rows]
