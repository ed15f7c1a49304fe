"""The pictures that open and close the lecture: what EFX forgives, a shift, and the paper's Example 1."""

from itertools import pairwise

from engine import State, fairness, search
from engine.for_app.numbers import short_text
from engine.for_app.runs import describe
from engine.for_app.wording import agent_name
from envyscope.learn.examples import given
from envyscope.learn.pictures.bars import Bars
from envyscope.learn.pictures.network import ABOVE, BELOW, Network
from envyscope.learn.pictures.picture import Picture, first_step, least_good
from envyscope.sources.catalogue import samples

#: No two of Example 1's edges cross.
_EXAMPLE_1 = [(0.14, 0, ABOVE), (0.5, 0.5, BELOW), (0.14, 1, BELOW), (1, 0.5, BELOW)]


def _start_of(sample: str) -> State:
    start = samples()[sample].start
    assert start is not None
    return start


def _as_edges(picture: Picture, share: float = 1, margin: float = 1.5) -> Network:
    return Network(picture, _EXAMPLE_1, share, margins=(2, margin, margin)).with_edges()


def _dropping() -> Picture:
    """Bo's bundle is EF1 for Ann, and not EFX."""
    state = State(_start_of("piano").instance, {"Ann": ["bike"], "Bo": ["piano", "lamp"]})
    picture, other = Picture(state, 3), state.bundles[1]
    worst = least_good(state, 0, other)
    bars = Bars(picture, "As Ann sees them")
    rows = [
        bars.row("Her own", 0, bars.goods(0, state.bundles[0]), "own"),
        bars.row("Bo's", 1, bars.goods(0, other)),
        bars.row("Less its best good", 2, bars.goods(0, other, other - worst)),
        bars.row("Less its worst good", 3, bars.goods(0, other, worst)),
    ]
    bars.line(state.values[0], f"her value {short_text(state.values[0])}", 0, rows)
    return picture


def _edges() -> Picture:
    picture = Picture(State(_start_of("example-1").instance), 1)
    _as_edges(picture)
    return picture


def _last_good() -> Picture:
    """The first press asks, and each later one gives the good to another agent. A click on her does too."""
    stuck = _start_of("example-1")
    instance, (good,) = stuck.instance, stuck.pool
    picture = Picture(stuck, 1 + len(stuck.bundles))
    network, bars = _as_edges(picture, share=1.15, margin=3.2), Bars(picture, "What each has")
    network.goods[good].light(1)
    for agent, bundle in enumerate(stuck.bundles):
        bars.row(agent_name(instance, agent, True), 0, bars.goods(agent, bundle), "own").hide(2)
    picture.say(
        1, f"Thick lines lead to holders. This is EFX, but {instance.goods[good]} is left. Click who should take it."
    )
    for taker in range(len(stuck.bundles)):
        at, state = taker + 2, given(stuck, good, taker)
        network.agents[taker].change(1, lit=False, leadsTo=at - 1).light(at)
        network.move(at, state)
        objection = fairness(state).efx.witness
        assert objection is not None
        envier, dropped = objection.facts["agent"], objection.facts["dropped"]
        bars.title.change(at, lit=False, text=f"As {agent_name(instance, envier)} sees them")
        rows = [
            bars.row("Her own", 0, bars.goods(envier, state.bundles[envier], summed=False), "own", place=1),
            bars.row(
                f"{agent_name(instance, taker, True)}'s",
                at,
                bars.goods(envier, state.bundles[taker], dropped, summed=False),
                place=2,
            ),
        ]
        for item in (rows[0].label, rows[0].bar):
            item.delay(at, lit=False)
        bars.line(state.values[envier], f"her value {short_text(state.values[envier])}", at, rows, tone="bad").hide(
            at + 1
        )
        for row in rows:
            row.hide(at + 1)
        picture.say(at, f"Not {agent_name(instance, taker)}. {objection}")
    return picture


def _way_out() -> Picture:
    stuck = _start_of("example-1")
    best = State(stuck.instance, search(stuck).best_for_poorest)
    picture = Picture(stuck, 2)
    _as_edges(picture, share=1.15).move(2, best)
    bars = Bars(picture, "What each has")
    for agent, bundle in enumerate(stuck.bundles):
        row = bars.row(agent_name(stuck.instance, agent, True), 0, bars.goods(agent, bundle), "own")
        row.bar.change(
            2,
            lit=False,
            tone="bad" if best.values[agent] < stuck.values[agent] else "own",
            **bars.goods(agent, best.bundles[agent]),
        )
        bars.line(stuck.values[agent], "", 2, [row], tone="faint")
    bars.title.change(2, lit=False, text="What each has; a line marks what she had")
    picture.say(
        2, f"Even here, the least value falls from {short_text(min(stuck.values))} to {short_text(min(best.values))}."
    )
    return picture


def _solved() -> Picture:
    """PQRAX's run, a step a press."""
    steps = list(samples()["example-1"].steps())
    instance, picture = steps[0].state.instance, Picture(steps[0].state, len(steps) + 1)
    network, bars = _as_edges(picture, share=1.15), Bars(picture, "What each has")
    rows = [
        bars.row(agent_name(instance, agent, True), 0, bars.goods(agent, bundle), "own")
        for agent, bundle in enumerate(picture.state.bundles)
    ]
    picture.say(1, "The start: one good each, with the greatest product of values.")
    for at, step in enumerate(steps[1:], 2):
        network.move(at, step.state)
        for agent in step.move.gives:
            rows[agent].bar.change(at, **bars.goods(agent, step.state.bundles[agent]))
        picture.say(at, f"{step.applied.label}. {describe(step.before, step.move)}")
    end = fairness(steps[-1].state)
    picture.say(
        len(steps) + 1,
        f"Every good is placed, and the allocation is {'' if end.efx else 'not '}EFX: α = {short_text(end.alpha)}.",
    )
    return picture


def _shift() -> Picture:
    step = first_step(samples()["c2xpq-prices"].instance, "c2xpq", "1")
    state, path = step.before, step.path
    picture = Picture(state, 2)
    network = Network(picture, [(0, 0.5, BELOW), (0.5, 0.5, BELOW), (1, 0.5, BELOW)], margins=(7, 0, 6)).with_goods()
    for agent, other in pairwise(path):
        network.arrow((agent, other), "envies", 1).change(2, lit=False, text="", tone="faint")
    network.move(2, step.state)
    for agent in path:
        old, new = short_text(state.values[agent]), short_text(step.state.values[agent])
        network.note(agent, f"has {old}", 0).change(2, text=f"{old} → {new}")
    return picture


PICTURES = {
    "dropping-a-good": _dropping,
    "example-1-edges": _edges,
    "example-1-last-good": _last_good,
    "example-1-way-out": _way_out,
    "example-1-solved": _solved,
    "shift": _shift,
}
