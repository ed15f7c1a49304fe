"""A guided tour of Example 1: why its allocation is a dead end."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache
from itertools import pairwise, product

from engine import Goods, State, fairness, passed_over, search
from engine.allocations.fairness import not_efx
from engine.exact.numbers import Extended, short_text
from engine.instances.wording import count_text, listing, path_text
from engine.running.loop import refusal
from engine.running.step import describe, potential_text
from envyscope.catalogue import find_sample
from envyscope.scenario import Run, Scenario


@dataclass(frozen=True)
class TourStop:
    title: str
    #: Markdown.
    text: str
    state: State
    run: Scenario | None = None


def example_1() -> State:
    start = find_sample("example-1").start
    assert start is not None
    return start


def numbers(values: Iterable[Extended]) -> str:
    return listing([short_text(value) for value in values])


def path_product(state: State, path: tuple[int, ...]) -> str:
    """`1 → 2 → 3 has product a × b = c`."""
    weights = [state.weight(*edge) or 0 for edge in pairwise(path)]
    total = short_text(math.prod(weights))
    factors = f"{' × '.join(map(short_text, weights))} = " if len(weights) > 1 else ""
    return f"{path_text(state.instance, path)} has product {factors}{total}"


def _source_values(state: State) -> tuple[Extended, ...]:
    return *(state.values[agent] for agent in state.sources(1)), math.inf


def _best_source_values(state: State) -> tuple[int, tuple[Extended, ...]]:
    """Over EFX allocations in which everyone holds only relevant goods: how many, and the greatest list."""
    instance, lists = state.instance, []
    for owners in product(*([None, *admirers] for admirers in instance.admirers)):
        bundles = [Goods(good for good, owner in enumerate(owners) if owner == agent) for agent in state.active]
        if not_efx(other := State(instance, bundles)) is None:
            lists.append(_source_values(other))
    return len(lists), max(lists)


def _example_run(algorithm: str, from_start: bool) -> Run:
    return Run.of(find_sample("example-1").afresh(algorithm=algorithm, from_start=from_start, watch=""))


def _dead_end(start: State) -> list[TourStop]:
    instance, (good,) = start.instance, start.pool
    name, ranks = instance.goods[good], start.ranks
    gifts = [start.after(start.give(agent, start.bundles[agent] + good)) for agent in start.active]
    survey, (count, best) = search(start), _best_source_values(start)
    kindest = State(instance, survey.best_for_poorest)
    return [
        TourStop(
            "One good short.",
            "This allocation shows how a method can reach EFX and be unable to finish. The values are "
            f"{numbers(start.values)}, the best α is {short_text(fairness(start).alpha)}, and only {name} is left in "
            f"the pool. The ranks are {numbers(ranks.rank)}, so the virtual values are {numbers(ranks.virtual)}. "
            f"Agent 4's rankpath {path_product(start, ranks.path(3))}, while {path_product(start, (0, 1, 2, 3))}.",
            start,
        ),
        TourStop(
            f"Nobody can take {name}.",
            f"Giving it to agent {listing(instance.agents).replace(' and ', ' or ')} leaves α at "
            f"{numbers(fairness(gift).alpha for gift in gifts)} in turn. Here agent 1 has it. "
            f"{fairness(gifts[0]).tightest} Drag it to the others to see who objects.",
            gifts[0],
        ),
        TourStop(
            "Every way out hurts somebody.",
            f"{survey.efx} of the {survey.total:,} complete allocations are EFX, and {survey.dominating} of them "
            "dominate ours. This one is the best for the poorest agent, and yet the least value falls from "
            f"{short_text(min(start.values))} to {short_text(min(kindest.values))}. So a method that never lowers the "
            "poorest agent's value cannot finish from there: this is the paper's remark on the algorithm of Akrami, "
            "Rezvan and Seddighin.",
            kindest,
        ),
        TourStop(
            "The potential is at its peak.",
            "List the values of the unenvied agents in ascending order, then ∞: here that is "
            f"{potential_text(_source_values(start))}. Among the {count:,} EFX allocations in which everyone holds "
            f"only relevant goods, the greatest such list is {potential_text(best)}. So no rule that must raise it, "
            "and keep those two properties, can move.",
            start,
        ),
    ]


def _ways_on(start: State) -> list[TourStop]:
    stuck, relaxed, fresh = (
        _example_run("restricted-ef2x", True),
        _example_run("c2xra", True),
        _example_run("pqrax", False),
    )
    final, name = stuck.steps[-1], start.instance.goods[min(start.pool)]
    misses = "\n".join(f"- **{rule.label}.** {why}" for rule, why in passed_over(final))
    rules = listing([step.rule for step in fresh.steps[1:-1]])

    def alpha(run: Run) -> str:
        return short_text(fairness(run.steps[-1].state).alpha)

    return [
        TourStop(
            f"No rule places {name}.",
            "Every rule of Restricted-EF2X fails here. A root has rank 1, and to covet is to value above one's "
            f"virtual value. *{stuck.algorithm.caveat}*\n{misses}",
            final.before,
            stuck.scenario,
        ),
        TourStop(
            "So the promise must be weaker.",
            f"The final step of our Restricted-EF2X places it anyway. {describe(final.before, final.move)} That is "
            f"EF2X, but only {alpha(stuck)}-EFX. C√2XRA can start here too, and ends {alpha(relaxed)}-EFX.",
            final.state,
            stuck.scenario,
        ),
        TourStop(
            "PQRAX never comes here.",
            f"{refusal(start.instance, fresh.algorithm, start)} From the standard start it applies the rules {rules}, "
            f"and ends with {count_text(len(fresh.steps[-1].state.pool), 'good')} in the pool and α = {alpha(fresh)}: "
            f"every good is placed, and the allocation is EFX. The values are {numbers(fresh.steps[-1].state.values)}.",
            State(start.instance, fresh.steps[-1].state.bundles),
            fresh.scenario,
        ),
    ]


@cache
def tour() -> list[TourStop]:
    return _dead_end(example_1()) + _ways_on(example_1())
