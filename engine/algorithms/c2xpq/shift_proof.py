"""Why a shift along a rankpath raises the product and lowers no virtual value (section 7.1). PQRAX shares it."""

import math
from fractions import Fraction
from itertools import pairwise

from engine.allocations.move import Move
from engine.allocations.state import State
from engine.exact.numbers import Number
from engine.instances.wording import Witness
from engine.rules import findings
from engine.rules.claims import Case, Finding, actor, changed, claim, each_of, tightest
from engine.rules.findings import wanted_bundles


def _gain(before: State, move: Move, after: State) -> Number:
    """The ratio of the new set's worth to its taker and her old virtual value."""
    agent = actor(before, move)
    return Fraction(after.values[agent], before.ranks.virtual[agent])


def _prices(before: State, move: Move, after: State) -> dict[int, Number]:
    """By each bundle's new holder."""
    rank = before.ranks.rank
    prices = {agent: rank[agent] for agent in before.active} | {
        agent: rank[other] for agent, other in pairwise(move.path)
    }
    return prices | {actor(before, move): _gain(before, move, after)}


@claim(
    "1",
    "The new set's worth to its taker ÷ her virtual value is above 1, and nobody's ratio is higher.",
    shows="potential",
)
def _highest_ratio(before: State, move: Move, after: State) -> Finding:
    agent, virtual, gain = actor(before, move), before.ranks.virtual, _gain(before, move, after)
    worth = after.worths[agent]
    rival = max(
        (other for other in before.active if other != agent and worth[other]),
        key=lambda other: Fraction(worth[other], virtual[other]),
        default=None,
    )
    text = "For {taker:agent}, {worth} ÷ {taker:virtual} = {gain}."
    facts = {"taker": agent, "agent": agent, "worth": worth[agent], "gain": gain, "goods": after.bundles[agent]}
    if rival is None:
        return gain > 1, Witness(before, text + " Nobody else values it.", **facts)
    theirs = Fraction(worth[rival], virtual[rival])
    facts |= {"rival": rival, "seen": worth[rival], "theirs": theirs, "agent": rival if theirs > gain else agent}
    return gain > 1 and theirs <= gain, Witness(
        before, text + " For {rival:agent}, {seen} ÷ {rival:virtual} = {theirs}.", **facts
    )


@claim(
    "1",
    "Each other agent on her rankpath takes the next bundle, and their gains multiply to her rank. With her own "
    "change, last, the product of values grows by that ratio.",
    shows="potential",
)
def _product_rises(before: State, move: Move, after: State) -> Finding:
    agent = actor(before, move)
    agents = [*(other for other in changed(before, move) if other != agent), agent]
    factors = [Fraction(after.values[each], before.values[each]) for each in agents]
    total, named = math.prod(factors), {f"factor_{place}": factor for place, factor in enumerate(factors)}
    terms = " × ".join(f"{{{name}}}" for name in named) + " = " if 1 < len(factors) <= 8 else ""
    numbers = Witness(
        before,
        terms + "{total} {sign:text} 1.",
        total=total,
        sign=">" if total > 1 else "≤",
        agent=agent,
        path=move.path,
        **named,
    )
    return math.prod(factors[:-1]) == before.ranks.rank[agent] and total > 1, numbers


@claim(
    "1",
    "Give each bundle a price: its old holder's old rank, and for the new set that ratio. Then everyone's new value ÷ "
    "her new bundle's price is exactly her old virtual value.",
)
def _value_for_price(before: State, move: Move, after: State) -> Finding:
    prices, virtual = _prices(before, move, after), before.ranks.virtual
    wrong = [agent for agent in before.active if after.values[agent] != prices[agent] * virtual[agent]]
    agents = wrong or changed(before, move) or [actor(before, move)]
    rows = [
        {"agent": agent, "price": prices[agent], "old": virtual[agent], "sign": "≠" if wrong else "="}
        for agent in agents
    ]
    return not wrong, each_of(after, "{agent:Agent}: {agent:value} ÷ {price} {sign:text} {old}", rows, agents=agents)


@claim(
    "1",
    "No bundle gives her more for its price. If an old one did, its holder's rank would have been higher; if the "
    "new set did, her ratio would have been the highest.",
)
def _no_better_bargain(before: State, move: Move, after: State) -> Finding:
    prices, virtual = _prices(before, move, after), before.ranks.virtual

    def case(agent: int, other: int) -> Case:
        worth = after.worths[other][agent]
        facts = {"agent": agent, "path": (agent, other), "other": other, "worth": worth, "price": prices[other]}
        return Fraction(worth, prices[other]), virtual[agent], facts

    text = "For {agent:agent} and the bundle of {other:agent}, {worth} ÷ {price} {sign:text} {right}."
    cases = (case(*pair) for pair in wanted_bundles(after, after.active, after.active))
    return tightest(after, text, cases, "Nobody values another's bundle.")


@claim(
    "1",
    "So an arrow i → j weighs at most j's price ÷ i's, which is LP (1). Along a path these cancel: no cycle "
    "multiplies above 1, so ranks exist, and as prices are at least 1, no rank is above its price.",
)
def _ranks_within_prices(before: State, move: Move, after: State) -> Finding:
    prices, rank, moved = _prices(before, move, after), after.ranks.rank, changed(before, move)
    cases = ((rank[agent], prices[agent], {"agent": agent}) for agent in dict.fromkeys([*moved, *after.active]))
    return tightest(
        after,
        "The new rank of {agent:agent} is {left} {sign:text} {right}, her bundle's price.",
        cases,
        "Nobody remains.",
    )


@claim("1", "So no virtual value falls: new value ÷ new rank is at least new value ÷ price, the old virtual value.")
def virtual_values_hold(before: State, move: Move, after: State) -> Finding:
    return findings.no_virtual_value_falls(before, after)


@claim("1", "The new set is minimal: with any one good dropped, nobody values it above her virtual value.")
def new_set_within(before: State, move: Move, after: State) -> Finding:
    agent = actor(before, move)
    pairs = wanted_bundles(after, after.active, [agent], own_too=True)
    return findings.bundles_within(after, pairs, before.ranks.virtual, "her old virtual value", less=1)


@claim("1", "Every other bundle is an old one, and less any good it stays within everyone's virtual value.")
def old_bundles_within(before: State, move: Move, after: State) -> Finding | None:
    moved = [agent for agent in changed(before, move) if agent != actor(before, move)]
    if not moved:
        return None
    return findings.bundles_within(
        after, wanted_bundles(after, after.active, moved), after.ranks.virtual, "her virtual value", less=1
    )


@claim("1", "Each bundle that moved holds only goods that its new holder wants.")
def only_relevant(before: State, move: Move, after: State) -> Finding:
    return findings.all_relevant(after, changed(before, move))


#: Up to the ranks. What follows from them differs a little between the algorithms.
PRICES = (_highest_ratio, _product_rises, _value_for_price, _no_better_bargain, _ranks_within_prices)
