"""PQRAX with Rule 2 as printed in section 8, which can break the invariant. It is here to show why."""

import math
from collections.abc import Iterator
from dataclasses import replace

from engine.algorithms import pqrax
from engine.algorithms.pqrax.pool_types import Type, pool_by_type
from engine.algorithms.pqrax.rules import coveted_types, shift_for_a_type, take_by_rankpath
from engine.allocations.move import Move
from engine.allocations.state import State
from engine.exact.numbers import Extended


def shift_as_printed(state: State) -> Iterator[Move]:
    """Any `i` who qualifies may act. The minimum is over `j`, the agent with whom she shares the goods."""
    pool = pool_by_type(state)

    def partners_virtual_value(agent: int, kind: Type) -> Extended:
        partners = [other for other in kind if other != agent] or [agent]
        return min(state.ranks.virtual[other] if other in state.active else math.inf for other in partners)

    for agent in sorted(state.coveters(pool.best)):
        partners = {kind: partners_virtual_value(agent, kind) for kind in coveted_types(state, pool, agent)}
        for kind, virtual in partners.items():
            if virtual == min(partners.values()):
                yield from take_by_rankpath(state, agent, pool.goods(kind))


PRINTED_RULE_2 = replace(
    shift_for_a_type,
    summary="As printed: any agent whose virtual value is beaten by one type's pool goods gets a minimal such subset, "
    "and bundles shift along her rankpath.",
    moves=shift_as_printed,
    default="the lowest index that qualifies",
).explained_by(pqrax.reasons.coveted_type)

ALGORITHM = replace(
    pqrax.ALGORITHM,
    id="pqrax-printed",
    name="PQRAX, Rule 2 as printed",
    caveat="Rule 2 as printed minimises over the wrong agent, and can break the invariant.",
    rules=tuple(PRINTED_RULE_2 if rule.id == "2" else rule for rule in pqrax.ALGORITHM.rules),
    proved=False,
)
