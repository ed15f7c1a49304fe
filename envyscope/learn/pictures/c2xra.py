"""C√2XRA's proof (section 6), as pictures."""

from engine import State, Step
from engine.for_app.numbers import HALF_SQRT2, SQRT2, short_text
from engine.for_app.runs import find_algorithm, potential_change
from envyscope.learn.pictures.bars import Bars, Row, equals
from envyscope.learn.pictures.network import ABOVE, BELOW, Network
from envyscope.learn.pictures.picture import Item, Picture, first_step, instance_of

_ANN, _BO, _CY, _DI = range(4)


def _times_root_2(bars: Bars, agent: int, at: int, rows: list[Row]) -> Item:
    own = bars.state.values[agent]
    return bars.line(SQRT2 * own, f"√2 × {short_text(own)} {equals(SQRT2 * own)}", at, rows)


def _rule_2(presses: int) -> tuple[Picture, Network, Step]:
    """Ann is a poorer source than Bo. Cy only just stays above Bo's old value, and Di becomes a source."""
    instance = instance_of(
        Ann={"lamp": 11},
        Bo={"desk": 12, "piano": 18, "sofa": 18},
        Cy={"piano": 18, "bike": 7, "mug": 6},
        Di={"sofa": 18},
    )
    step = first_step(instance, "c2xra", "2")
    picture = Picture(step.before, presses)
    places = [(0, 1, BELOW), (0.65, 1, BELOW), (0.2, 0, ABOVE), (1, 0, ABOVE)]
    network = Network(picture, places, share=0.62).with_goods()
    network.ring_sources(step.before, SQRT2)
    return picture, network, step


def _climb() -> Picture:
    picture, network, _ = _rule_2(3)
    state = picture.state
    arrows = network.arrows(state, SQRT2)
    arrows[_BO, _CY].light(1)
    for source in state.sources(SQRT2):
        network.agents[source].light(3)
    bars = Bars(picture)
    rows = [
        bars.row("Bo's own", 0, bars.goods(_BO, state.bundles[_BO]), "own"),
        bars.row("Cy's, to Bo", 1, bars.goods(_BO, state.bundles[_CY])),
        bars.row("Cy's, to Cy", 2, bars.goods(_CY, state.bundles[_CY])),
    ]
    _times_root_2(bars, _BO, 1, rows)
    return picture


def _potential() -> Picture:
    picture, network, step = _rule_2(5)
    before, after = step.before, step.state
    for arrow in network.arrows(before, SQRT2, 1).values():
        arrow.change(2, lit=False, text="", tone="faint", isDashed=True)
    network.move(2, after)
    network.ring_sources(after, SQRT2, 2)
    bars = Bars(picture)
    rows = [
        bars.row(name, 0, bars.goods(agent, before.bundles[agent])) for agent, name in enumerate(before.instance.agents)
    ]
    for agent in step.path:
        rows[agent].bar.change(2, **bars.goods(agent, after.bundles[agent]))
    for agent, at in ((_BO, 1), (_ANN, 3), (_DI, 4)):
        rows[agent].light(at)
        network.agents[agent].light(at)
    bars.line(before.values[_BO], f"x = {short_text(before.values[_BO])}", 1, rows, "below")
    _times_root_2(bars, _BO, 1, rows).change(2, lit=False, tone="faint")
    old, new = potential_change(step)
    picture.say(1, f"Before: {old}")
    picture.say(5, f"Before: {old} < after: {new}")
    return picture


def _repair() -> Picture:
    instance = instance_of(Ann={"desk": 12, "piano": 18, "lamp": 7}, Bo={"piano": 18, "lamp": 7})
    state = State(instance, {"Ann": ["desk"], "Bo": ["piano", "lamp"]})
    repair = next(rule for rule in find_algorithm("c2xra").agenda if rule.id == "repair")
    after, picture = state.after(next(iter(repair.moves(state)))), Picture(state, 4)
    network = Network(picture, [(0, 1, BELOW), (0.85, 0, ABOVE)], share=0.5).with_goods()
    network.ring_sources(state, SQRT2)
    network.arrows(state, SQRT2)[_ANN, _BO].hide(2)
    network.arrows(after, SQRT2, 2)[_ANN, _BO].light(3)
    network.move(2, after)
    network.agents[_ANN].light(4)
    bars = Bars(picture, "As Ann sees them", spare=0.02)
    rows = [
        bars.row("Her own", 0, bars.goods(_ANN, state.bundles[_ANN]), "own"),
        bars.row("Bo's", 1, bars.goods(_ANN, state.bundles[_BO], after.pool)),
        bars.row("Repaired", 2, bars.goods(_ANN, after.bundles[_BO])),
    ]
    _times_root_2(bars, _ANN, 0, rows).light(1, 2)
    return picture


def _final() -> Picture:
    """The map is worth nothing, so that dropping a good does not help Bo."""
    instance = instance_of(Ann={"desk": 12, "piano": 17}, Bo={"desk": 12, "piano": 17, "bike": 11, "map": 0})
    step = first_step(instance, "c2xra", "final")
    state, picture = step.before, Picture(step.before, 5)
    network = Network(picture, [(0.5, 1, BELOW), (0.5, 0, ABOVE)], share=0.16, margins=(0, 3, 3))
    network.ring_sources(state, SQRT2)
    network.agents[_BO].light(1)
    network.arrows(state, SQRT2)[_ANN, _BO].light(2)
    bars, own = Bars(picture, "As Bo sees them", spare=0.1), state.values[_BO]
    rows = [
        bars.row("Her own", 1, bars.goods(_BO, state.bundles[_BO]), "own"),
        bars.row("Ann's", 2, bars.goods(_BO, state.bundles[_ANN])),
        bars.row("The pool", 3, bars.goods(_BO, state.pool)),
        bars.row("Together", 4, bars.goods(_BO, step.state.bundles[_ANN], summed=False)),
    ]
    bars.line(HALF_SQRT2 * own, f"{short_text(own)} ÷ √2 {equals(HALF_SQRT2 * own)}", 2, rows[1:3], "after").light(3)
    _times_root_2(bars, _BO, 4, rows).light(5)
    return picture


PICTURES = {"c2xra-climb": _climb, "c2xra-potential": _potential, "c2xra-repair": _repair, "c2xra-final": _final}
