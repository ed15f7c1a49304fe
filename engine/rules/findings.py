"""Comparisons that several proofs make, each with its tightest case."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from fractions import Fraction
from itertools import islice

from engine.allocations.fairness import alpha_of, tightest_pair
from engine.allocations.move import Move
from engine.allocations.state import State
from engine.exact.goods import Goods
from engine.exact.numbers import HALF_SQRT2, Number, Threshold, ratio
from engine.instances.wording import Witness
from engine.rules.claims import Case, Finding, claim, each_of, tightest

Bars = Sequence[Number] | Mapping[int, Threshold]


def wanted_bundles(
    state: State, judges: Iterable[int], holders: Iterable[int], own_too: bool = False
) -> Iterator[tuple[int, int]]:
    """Each judge and holder such that the judge values that bundle above 0."""
    judges = list(judges)
    for other in holders:
        worth = state.worths[other]
        yield from ((agent, other) for agent in judges if worth[agent] and (own_too or agent != other))


def bundles_within(state: State, pairs: Iterable[tuple[int, int]], bars: Bars, bar: str, less: int = 0) -> Finding:
    """Each judge values each holder's bundle, `less` that many goods, at no more than her bar."""

    def case(agent: int, other: int) -> Case:
        bundle = state.bundles[other]
        left, dropped = state.instance.most_left(agent, bundle, less) if less else (state.worths[other][agent], Goods())
        return left, bars[agent], {"agent": agent, "other": other, "dropped": dropped, "goods": bundle - dropped}

    without = " less {dropped:goods}" * bool(less)
    text = f"{{agent:Agent}} values the bundle of {{other:agent}}{without} at {{left}} {{sign:text}} {{right}}, {bar}."
    return tightest(state, text, (case(*pair) for pair in pairs), "No such agent values it at all.")


def all_gain(before: State, after: State, agents: Sequence[int]) -> Finding:
    rows = [{"agent": agent, "old": before.values[agent], "new": after.values[agent]} for agent in agents]
    if not rows:
        return False, Witness(after, "No bundle changes.")
    rows.sort(key=lambda row: row["new"] > row["old"])
    gained = rows[0]["new"] > rows[0]["old"]
    return gained, each_of(after, "{agent:Agent} from {old} to {new}", rows, agents=agents)


def all_relevant(after: State, agents: Sequence[int]) -> Finding:
    """The tightest case is the good that its holder values least."""
    singles = after.instance.singles
    held = [(singles[agent][good], agent, good) for agent in agents for good in after.bundles[agent]]
    if not held:
        return True, Witness(after, "No such bundle holds a good.")
    worth, agent, good = min(held)
    text = "The least valued is {good:good}, worth {worth} to its holder, {agent:agent}."
    return worth > 0, Witness(after, text, agent=agent, good=good, worth=worth)


def wants_one_at_most(state: State, judges: Iterable[int], holders: Iterable[int]) -> Finding:
    """Where q ≤ 1 is used: two agents share one relevant good at most."""
    wants = [
        (state.relevant(agent, state.bundles[other]), agent, other)
        for agent, other in wanted_bundles(state, judges, holders)
    ]
    if not wants:
        return True, Witness(state, "Nobody else wants any good of it.")
    goods, agent, other = max(wants, key=lambda want: len(want[0]))
    count = "only" if len(goods) <= 1 else "both of" if len(goods) == 2 else "all of"
    text = f"{{agent:Agent}} wants {count} {{goods:goods}}, in the bundle of {{other:agent}}: worth {{worth}} to her."
    facts = {"agent": agent, "other": other, "goods": goods, "worth": state.worths[other][agent]}
    return len(goods) <= 1, Witness(state, text, **facts)


def no_virtual_value_falls(before: State, after: State) -> Finding:
    old, new = before.ranks.virtual, after.ranks.virtual
    agents = sorted(after.active, key=lambda agent: (new[agent] == old[agent], Fraction(new[agent], old[agent])))
    rows = [{"agent": agent, "old": old[agent], "new": new[agent]} for agent in agents]
    numbers = each_of(after, "{agent:Agent} from {old} to {new}", rows, agents=agents[:4])
    return all(new[agent] >= old[agent] for agent in agents), numbers if rows else Witness(after, "Nobody remains.")


def no_more_than_apart(before: State, after: State, judges: Iterable[int], taker: int) -> Finding:
    """Where subadditivity is used: the taker's new bundle is worth no more than her old one and the pool."""
    parts = {agent: {"old": before.worths[taker][agent], "pool": before.pool_values[agent]} for agent in judges}
    cases = (
        (after.worths[taker][agent], sum(part.values()), {"agent": agent, "other": taker, **part})
        for agent, part in parts.items()
        if after.worths[taker][agent]
    )
    return tightest(
        after, "For {agent:agent}, {left} {sign:text} {old} + {pool}.", cases, "No such agent values the new bundle."
    )


def ends_alpha_efx(after: State, alpha: Threshold) -> Finding:
    pair = tightest_pair(after)
    if pair is None:
        return True, Witness(after, "No bundle less a good is worth anything to another agent.")
    text = (
        "{agent:Agent} has {own}, and values the bundle of {other:agent} less {dropped:goods} at {left}: a ratio of "
        "{share}."
    )
    goods = after.bundles[pair.facts["other"]] - pair.facts["dropped"]
    share = ratio(pair.facts["own"], pair.facts["left"])
    return not alpha > alpha_of(pair), Witness(after, text, goods=goods, share=share, **pair.facts)


def ends_ef1(state: State, agents: Sequence[int], holders: Sequence[int]) -> Finding:
    def case(agent: int, other: int) -> Case:
        bundle = state.bundles[other]
        tried = bundle if agent in state.instance.valuations else islice(state.instance.best_first(agent, bundle), 1)
        left, good = min((state.value(agent, bundle - good), good) for good in tried)
        return left, state.values[agent], {"agent": agent, "other": other, "best": good, "goods": bundle - good}

    text = "{agent:Agent} values the bundle of {other:agent} less {best:good} at {left} {sign:text} {right}, her own."
    cases = (case(*pair) for pair in wanted_bundles(state, agents, holders))
    return tightest(state, text, cases, "Nobody values another's bundle.")


def pool_within(state: State, agents: Iterable[int], bars: Bars, bar: str) -> Finding:
    cases = (
        (state.pool_values[agent], bars[agent], {"agent": agent, "goods": state.pool})
        for agent in agents
        if state.pool_values[agent]
    )
    text = f"{{agent:Agent}} values the pool at {{left}} {{sign:text}} {{right}}, {bar}."
    return tightest(state, text, cases, "No such agent values the pool.")


def best_pool_good_within(state: State, bars: Bars, bar: str) -> Finding:
    best = ((agent, good) for agent in state.active for good in islice(state.pool_relevant_to(agent), 1))
    cases = ((state.instance.singles[agent][good], bars[agent], {"agent": agent, "good": good}) for agent, good in best)
    text = f"{{agent:Agent}} values {{good:good}} at {{left}} {{sign:text}} {{right}}, {bar}."
    return tightest(state, text, cases, "Nobody values a pool good.")


def ranks_solve_the_lp(state: State) -> Finding:
    rank = state.ranks.rank
    weights = (
        (agent, other, Fraction(state.worths[other][agent], state.values[agent]))
        for agent, other in wanted_bundles(state, state.active, state.active)
    )
    cases = (
        (rank[agent] * weight, rank[other], {"agent": agent, "path": (agent, other), "weight": weight})
        for agent, other, weight in weights
    )
    return tightest(
        state, "On {path:path}, {agent:rank} × {weight} {sign:text} {right}.", cases, "The graph has no edge."
    )


@claim("final", "So everyone has at least √2/2 ≈ 0.707 of any other bundle less a good.", shows="promise")
def ends_half_sqrt2_efx(before: State, move: Move, after: State) -> Finding:
    return ends_alpha_efx(after, HALF_SQRT2)


@claim("final", "So the allocation is EFX: nobody envies a bundle less any one good.", shows="promise")
def ends_efx(before: State, move: Move, after: State) -> Finding:
    return ends_alpha_efx(after, 1)
