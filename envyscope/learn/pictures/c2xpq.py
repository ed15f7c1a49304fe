"""Rank, virtual value and C√2XPQ's proof (section 7), as pictures."""

import math
from fractions import Fraction
from itertools import pairwise

from engine import Goods, Instance, State, Step
from engine.for_app.explaining import product_of_values
from engine.for_app.numbers import SQRT2, Number, log10, short_text
from envyscope.learn.pictures.bars import Bars, Table, equals
from envyscope.learn.pictures.network import ABOVE, BELOW, Network
from envyscope.learn.pictures.picture import Item, Picture, first_step, instance_of, least_good
from envyscope.sources.catalogue import samples

_ANN, _BO, _CY = range(3)
_TRIANGLE = [(0, 1, BELOW), (0.5, 0, ABOVE), (1, 1, BELOW)]


def _the_rule() -> Step:
    return first_step(samples()["c2xpq-prices"].instance, "c2xpq", "1")


def _the_rule_with_a_poor_buy() -> Step:
    """Cy also wants Ann's lamp, so that one cell of the table falls short of its bound. The step is the same."""
    plain = _the_rule().before.instance
    values = [list(row) for row in plain.values]
    values[_CY][plain.goods.index("lamp")] = 21
    return first_step(Instance(values, plain.agents, plain.goods), "rankpath", "1")


def _offer(step: Step) -> tuple[Goods, Fraction]:
    """The set Z and its ratio ρ."""
    taker = step.path[-1]
    return step.state.bundles[taker], Fraction(step.state.values[taker]) / step.before.ranks.virtual[taker]


def _rank() -> Picture:
    """Each agent stands at the height of her rank, on a logarithmic scale."""
    picture = Picture(state := _the_rule().before, 3)
    heights = [log10(rank) for rank in state.ranks.rank]
    places = [(agent / 2, 1 - height / max(heights), BELOW) for agent, height in enumerate(heights)]
    network = Network(picture, places, margins=(10, 1.6, 3.2))
    for at, agent in enumerate(state.ranks.path(_CY), 1):
        network.note(agent, f"rank {short_text(state.ranks.rank[agent])}", at)
        network.agents[agent].light(at)
    for at, edge in enumerate(pairwise(state.ranks.path(_CY)), 2):
        network.arrow(edge, f"× {short_text(state.weight(*edge) or 0)}", 0).light(at)
    return picture


def _virtual_value() -> Picture:
    picture = Picture(state := _the_rule().before, 2)
    bars = Bars(picture, spare=0.02)
    for agent, name in enumerate(state.instance.agents):
        bars.row(
            f"{name}, rank {short_text(state.ranks.rank[agent])}", 0, bars.amount(state.values[agent], "value")
        ).light(int(agent == _CY))
        bars.row("", 2, bars.amount(state.ranks.virtual[agent], "virtual"), "own")
    return picture


def _product() -> Picture:
    step = _the_rule()
    before, after, picture = step.before, step.state, Picture(step.before, 4)
    network = Network(picture, _TRIANGLE, share=0.7).with_goods()
    for edge in step.edges:
        network.arrow(edge, f"× {short_text(before.weight(*edge) or 0)}", 0).light(2)
    goods, ratio = _offer(step)
    for good in goods:
        network.goods[good].light(1)
    network.move(2, after)
    bars = Bars(picture, "What each has", spare=0.05)
    factors = [short_text(Fraction(after.values[agent], before.values[agent])) for agent in step.path]
    for agent, factor in zip(step.path, factors, strict=True):
        row = bars.row(before.instance.agents[agent], 0, bars.goods(agent, before.bundles[agent]))
        looks = bars.amount(after.values[agent], remark=f"was {short_text(before.values[agent])}: × {factor}")
        row.bar.change(3 if agent == _CY else 2, **looks)
    offer = bars.row("Offer", 1, bars.amount(before.value(_CY, goods), "Z")).hide(3)
    virtual = before.ranks.virtual[_CY]
    bars.line(virtual, f"her virtual value {short_text(virtual)}", 1, [row, offer], "below").light(3)
    products = [f"{product_of_values(state):,}" for state in (before, after)]
    picture.say(4, f"{products[0]} × {' × '.join(factors)} = {products[0]} × {short_text(ratio)} = {products[1]}")
    return picture


def _buys(table: Table, column: int, goods: Goods, price: Number, at: int) -> dict[int, Item]:
    """A cell for each agent who values these goods."""
    state = table.state
    worths = {agent: state.value(agent, goods) for agent in state.active}
    return {
        agent: table.quotient(agent + 1, column, worth, price, state.ranks.virtual[agent], at)
        for agent, worth in worths.items()
        if worth
    }


def _market(picture: Picture, own_at: int, others_at: int) -> tuple[Table, dict[int, dict[int, Item]]]:
    """The cells are by the bundle's holder, and then by the agent who values it."""
    state, table, cells = picture.state, Table(picture, 1), {}
    picture.say(1, "Cells show value ÷ price. Rings mark holdings.")
    for holder, bundle in enumerate(state.bundles):
        name, price = state.instance.agents[holder], state.ranks.rank[holder]
        table.heading(holder + 1, 0, name, own_at, f"u = {short_text(state.ranks.virtual[holder])}")
        table.heading(
            0, holder + 1, f"{name}'s {state.instance.goods[min(bundle)]}", own_at, f"price {short_text(price)}"
        )
        cells[holder] = _buys(table, holder + 1, bundle, price, own_at)
        cells[holder][holder].change(1, lit=False, isHeld=True)
        for agent, cell in cells[holder].items():
            if agent != holder and others_at:
                cell.delay(others_at)
    return table, cells


def _prices() -> Picture:
    step = _the_rule_with_a_poor_buy()
    picture = Picture(step.before, 3)
    _, cells = _market(picture, 1, 2)
    for agent, other in step.edges:
        cells[agent][agent].light(3)
        cells[other][agent].light(3)
    return picture


def _best_buys() -> Picture:
    step = _the_rule_with_a_poor_buy()
    picture, (goods, ratio) = Picture(step.before, 3), _offer(step)
    table, cells = _market(picture, 0, 0)
    column = len(step.before.bundles) + 1
    table.heading(0, column, "Z", 1, f"price {short_text(ratio)}")
    offered = _buys(table, column, goods, ratio, 1)
    offered[_ANN].delay(2)
    for agent, cell in [*((agent, cells[other][agent]) for agent, other in step.edges), (_CY, offered[_CY])]:
        cells[agent][agent].change(3, lit=False, isHeld=False)
        cell.change(3, isHeld=True)
    return picture


def _capped_ranks() -> Picture:
    step = _the_rule()
    before, after, picture = step.before, step.state, Picture(step.state, 4)
    prices = {agent: before.ranks.rank[other] for agent, other in step.edges} | {_CY: _offer(step)[1]}
    network = Network(picture, _TRIANGLE, share=1.25, margins=(6, 3.2, 3.2))
    for (agent, other), arrow in network.arrows(after, 0, 1).items():
        bound = short_text(Fraction(prices[other]) / prices[agent])
        arrow.change(1, text=f"{short_text(after.weight(agent, other) or 0)} ≤ {bound}").light(2)
    weights = [after.weight(*edge) or 0 for edge in after.graph(0).edges()]
    picture.say(2, f"The cycle: {' × '.join(map(short_text, weights))} = {short_text(math.prod(weights))}")
    picture.say(3, "")
    bars = Bars(picture, "Virtual values", spare=0.5)
    for agent, name in enumerate(after.instance.agents):
        price = f"price {short_text(prices[agent])}"
        network.note(agent, price, 1).change(3, text=f"rank {short_text(after.ranks.rank[agent])} ≤ {price}")
        row = bars.row(name, 0, bars.amount(before.ranks.virtual[agent]))
        row.bar.change(
            4, **bars.amount(after.ranks.virtual[agent], remark=f"was {short_text(before.ranks.virtual[agent])}")
        )
        bars.line(before.ranks.virtual[agent], "", 4, [row], tone="faint")
    return picture


def _minimal() -> Picture:
    step = _the_rule()
    before, picture, (goods, _) = step.before, Picture(step.before, 4), _offer(step)
    bars = Bars(picture, "As Cy sees it", spare=0.12)
    rows = [
        bars.row("Z", 1, bars.goods(_CY, goods, summed=False)).light(4),
        bars.row("Z less a good", 2, bars.goods(_CY, goods, least_good(before, _CY, goods))),
    ]
    old, new = (state.ranks.virtual[_CY] for state in (before, step.state))
    bars.line(old, f"old virtual value {short_text(old)}", 1, rows)
    bars.line(new, f"new virtual value {short_text(new)}", 3, rows, "below")
    return picture


def _final_step() -> Step:
    """Bo's rank is just under √2, and Cy's just over."""
    instance = instance_of(
        Ann={"desk": 10, "piano": 14, "mug": 9},
        Bo={"piano": 49, "sofa": 50, "lamp": 30},
        Cy={"sofa": 100, "desk": 69, "bike": 68},
    )
    return first_step(instance, "c2xpq", "final")


def _ranked(presses: int, share: float, side: float) -> tuple[Picture, Network, Step]:
    step = _final_step()
    picture = Picture(step.before, presses)
    network = Network(picture, _TRIANGLE, share, margins=(side, 4.6, 6.3)).with_goods()
    for edge in pairwise(step.before.ranks.path(_CY)):
        network.arrow(edge, short_text(step.before.weight(*edge) or 0), 0)
    for agent, rank in enumerate(step.before.ranks.rank):
        network.note(
            agent, f"rank {short_text(rank)}" + ("" if rank == 1 else " < √2" if rank <= SQRT2 else " > √2"), 0
        )
    return picture, network, step


def _after_picking(step: Step) -> State:
    return step.before.after(step.before.give(_BO, step.state.bundles[_BO]))


def _three_kinds() -> Picture:
    picture, network, step = _ranked(4, 1, 10)
    network.move(2, _after_picking(step))
    network.move(3, step.state)
    for at, agent in enumerate((_ANN, _BO, _ANN, _CY), 1):
        network.agents[agent].light(at)
    return picture


def _picker() -> Picture:
    picture, network, step = _ranked(4, 0.85, 4.2)
    state = step.before
    network.move(1, _after_picking(step))
    bars, own = Bars(picture, "As Ann sees them", spare=0.1), state.values[_ANN]
    rows = [
        bars.row("Her own", 0, bars.goods(_ANN, state.bundles[_ANN]), "own"),
        bars.row("Bo's", 2, bars.goods(_ANN, step.state.bundles[_BO])).light(3),
        bars.row("The pool", 4, bars.goods(_ANN, state.pool)),
    ]
    virtual = state.ranks.virtual[_ANN]
    bars.line(SQRT2 * own, f"√2 × {short_text(own)} {equals(SQRT2 * own)}", 3, rows[:2])
    bars.line(virtual, f"u = {short_text(virtual)}", 4, rows[2:], "after")
    return picture


def _the_rest() -> Picture:
    step = _final_step()
    state, picture = step.before, Picture(step.before, 4)
    own, virtual = state.values[_CY], state.ranks.virtual[_CY]
    bars = Bars(picture, f"As Cy sees them. Her rank is {short_text(state.ranks.rank[_CY])}", spare=0.08)
    bars.title.light(3)
    rows = [
        bars.row("Her own", 0, bars.goods(_CY, state.bundles[_CY]), "own"),
        bars.row("Ann's", 1, bars.goods(_CY, state.bundles[_ANN])),
        bars.row("The pool", 2, bars.goods(_CY, state.pool)),
        bars.row("Together", 4, bars.goods(_CY, step.state.bundles[_ANN], summed=False)),
    ]
    bars.line(virtual, f"virtual value {short_text(virtual)}", 1, rows[1:3], "after").light(2)
    bars.line(SQRT2 * own, f"√2 × {short_text(own)} {equals(SQRT2 * own)}", 4, rows)
    return picture


PICTURES = {
    "rank": _rank,
    "virtual-value": _virtual_value,
    "c2xpq-product": _product,
    "c2xpq-prices": _prices,
    "c2xpq-best-buys": _best_buys,
    "c2xpq-ranks": _capped_ranks,
    "c2xpq-minimal": _minimal,
    "c2xpq-final": _three_kinds,
    "c2xpq-picker": _picker,
    "c2xpq-rest": _the_rest,
}
