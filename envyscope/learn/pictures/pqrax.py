"""PQRAX's proof (section 8), as pictures."""

from engine import State, Step
from engine.for_app.numbers import short_text
from envyscope.learn.pictures.bars import Bars, Row
from envyscope.learn.pictures.network import ABOVE, BELOW, Network
from envyscope.learn.pictures.picture import Item, Picture, first_step, instance_of, least_good

_ANN, _BO, _CY, _DI = range(4)
_CYCLE = [(0, 1, BELOW), (0.3, 0, ABOVE), (0.6, 1, BELOW), (1, 0.35, ABOVE)]


def _leaving(rule: str) -> Step:
    """Di leaves by Rule 3. Then Ann leaves by Rule 4, with the next bundle, which only just beats her other choice."""
    instance = instance_of(
        Ann={"desk": 30, "bike": 29, "lamp": 28, "mug": 26, "rug": 15},
        Bo={"bike": 29, "lamp": 28, "mug": 26, "piano": 40, "vase": 14},
        Cy={"piano": 40, "desk": 30, "sofa": 27},
        Di={"sofa": 27, "rug": 15, "vase": 14},
    )
    start = State(instance, {"Ann": ["desk"], "Bo": ["bike", "lamp"], "Cy": ["piano"], "Di": ["sofa"]})
    return first_step(instance, "pqrax", rule, start)


def _virtual_line(bars: Bars, agent: int, at: int, rows: list[Row], side: str = "over") -> Item:
    name, virtual = bars.state.instance.agents[agent], bars.state.ranks.virtual[agent]
    return bars.line(virtual, f"{name}'s virtual value {short_text(virtual)}", at, rows, side)


def _cycle(picture: Picture) -> Network:
    return Network(picture, _CYCLE, margins=(9, 4.6, 6.3)).with_goods(valued=True)


def _least_upstream() -> Picture:
    picture = Picture(state := _leaving("3").before, 3)
    network = Network(picture, _CYCLE, margins=(11, 4.6, 4.6)).with_goods(valued=True, pool=False)
    for (agent, other), arrow in network.arrows(state, 0).items():
        arrow.change(1, lit=False, text=f"{short_text(state.values[other])}/{short_text(state.values[agent])}")
        arrow.light(2 * (other in state.ranks.path(_CY)[1:]))
    for good in network.goods.values():
        good.light(1)
    for agent in state.active:
        network.note(agent, f"u = {short_text(state.ranks.virtual[agent])}", 3)
    return picture


def _rule_1() -> Picture:
    instance = instance_of(Ann={"desk": 10, "mug": 9}, Bo={"desk": 10, "mug": 9, "piano": 11})
    step = first_step(instance, "pqrax", "1")
    state, picture, bundle = step.before, Picture(step.before, 4), step.state.bundles[_ANN]
    bars = Bars(picture, "To either")
    rows = [
        bars.row("Ann's old bundle", 0, bars.goods(_ANN, state.bundles[_ANN]), "own"),
        bars.row("Her new one", 1, bars.goods(_ANN, bundle)),
        bars.row("Less a good", 2, bars.goods(_ANN, bundle, least_good(state, _ANN, bundle))),
    ]
    _virtual_line(bars, _ANN, 3, rows)
    _virtual_line(bars, _BO, 4, rows, "below")
    return picture


def _rule_2() -> Picture:
    instance = instance_of(Ann={"desk": 10, "bike": 7, "mug": 5}, Bo={"piano": 11, "bike": 7, "mug": 5})
    step = first_step(instance, "pqrax", "2")
    state, picture, goods = step.before, Picture(step.before, 3), step.state.bundles[_ANN]
    bars = Bars(picture, spare=0.1)
    for agent in state.active:
        row = bars.row(f"Z, to {instance.agents[agent]}", 1, bars.goods(agent, goods)).light(3 * (agent == _ANN))
        _virtual_line(bars, agent, 2, [row], "over" if agent == _ANN else "below")
    ratios = [
        f"{short_text(state.value(agent, goods))}/{short_text(state.ranks.virtual[agent])}" for agent in state.active
    ]
    picture.say(2, f"Ann's ratio is {ratios[_ANN]}, and Bo's is {ratios[_BO]}.")
    return picture


def _cycles() -> Picture:
    step = _leaving("3")
    picture = Picture(step.before, 4)
    network = _cycle(picture)
    for edge, arrow in network.arrows(step.before, 0, 1, weighed=False).items():
        arrow.hide(3) if _DI in edge else arrow.light(4)
    network.agents[_DI].light(2)
    network.move(3, step.state)
    return picture


def _rule_4() -> Picture:
    step = _leaving("4")
    before, after, picture = step.before, step.state, Picture(step.before, 3)
    network = _cycle(picture)
    network.agents[_ANN].light(1)
    for arrow in network.arrows(before, 0, 1, weighed=False).values():
        arrow.hide(2)
    network.arrows(after, 0, 3, weighed=False)
    network.move(2, after)
    for agent in before.active:
        note = network.note(agent, f"u = {short_text(before.ranks.virtual[agent])}", 1)
        note.change(3, text=f"u = {short_text(after.ranks.virtual[agent])}") if agent in after.active else note.hide(2)
    return picture


def _content() -> Picture:
    picture = Picture(_leaving("3").before, 4)
    bars = Bars(picture, "As each sees them when she leaves", spare=0.17)
    for at, rule, agent in ((1, "3", _DI), (2, "4", _ANN)):
        step = _leaving(rule)
        state, name, taken = step.before, step.before.instance.agents[agent], step.state.bundles[agent]
        rest = state.instance.everything - taken
        for gone in set(range(len(state.bundles))).difference(state.active):
            rest -= state.bundles[gone]
        rows = [
            bars.row(f"{name} takes", at, bars.goods(agent, taken, summed=False), "own"),
            bars.row("All that stays in play", at, bars.goods(agent, rest, summed=False)).light(3),
        ]
        worth, left = (short_text(state.value(agent, goods)) for goods in (taken, rest))
        bars.line(state.value(agent, taken), f"{worth} ≥ {left}", at, rows, "after").light(4)
    return picture


def _safe() -> Picture:
    """Both of Ann's choices: (a) her bundle with her pool goods, and (b) the next bundle."""
    step = _leaving("4")
    state, picture, following = step.before, Picture(step.before, 4), step.state.bundles[_ANN]
    enlarged = state.bundles[_ANN] | state.relevant(_ANN, state.pool)
    bars = Bars(picture, "What Ann may leave with", spare=0.02)
    rows = [
        bars.row("Next bundle, to Bo", 1, bars.goods(_BO, following, least_good(state, _BO, following))),
        bars.row("Pool goods, to Bo", 2, bars.goods(_BO, enlarged)),
        bars.row("Her own, to Cy", 3, bars.goods(_CY, enlarged)),
    ]
    virtual = min(state.ranks.virtual[agent] for agent in (_BO, _CY))
    bars.line(virtual, f"u = {short_text(virtual)}", 0, rows).light(4)
    return picture


PICTURES = {
    "pqrax-virtual-values": _least_upstream,
    "pqrax-rule-1": _rule_1,
    "pqrax-rule-2": _rule_2,
    "pqrax-rule-3": _cycles,
    "pqrax-rule-4": _rule_4,
    "pqrax-she-never-envies": _content,
    "pqrax-less-a-good": _safe,
}
