"""CXXRA's proof (section 5), as pictures."""

from engine import State, Step
from engine.for_app.explaining import Wish, beats
from engine.for_app.numbers import short_text
from engine.for_app.runs import components
from envyscope.learn.pictures.bars import Bars
from envyscope.learn.pictures.network import ABOVE, BELOW, Network
from envyscope.learn.pictures.picture import Item, Picture, first_step, instance_of

_ANN, _BO, _CY = range(3)


def _one_good_each() -> Picture:
    """Bo wants a good of the old bundle, and Cy the good from the pool."""
    instance = instance_of(Ann={"desk": 7, "bike": 5}, Bo={"desk": 9, "piano": 10}, Cy={"bike": 11, "sofa": 12})
    step = first_step(instance, "cxxra", "2")
    picture, bundle = Picture(step.before, 4), step.state.bundles[_ANN]
    bars = Bars(picture, "Ann's new bundle", spare=0.25)
    bars.row("As Ann sees it", 1, bars.goods(_ANN, bundle), "own")
    for agent, at in ((_BO, 3), (_CY, 4)):
        row = bars.row(f"As {instance.agents[agent]} sees it", 2, bars.goods(agent, bundle)).light(at)
        own = step.before.values[agent]
        bars.line(own, f"{instance.agents[agent]} has {short_text(own)}", at, [row], "after")
    return picture


def _components(picture: Picture, network: Network, step: Step, at: int) -> None:
    network.ring_sources(picture.state, 1)
    for component in beats(step)[0].focus.groups:
        network.band(component, at)


def _disjoint_components() -> Picture:
    """Two sources reach Bo, and Eve reaches nobody."""
    instance = instance_of(
        Ann={"desk": 5, "piano": 6},
        Bo={"piano": 10},
        Cy={"lamp": 7, "piano": 8, "sofa": 9},
        Di={"sofa": 12},
        Eve={"rug": 4},
    )
    state = first_step(instance, "cxxra", "start").state
    picture, source_of = Picture(state, 3), components(state)
    places = [(0, 1, BELOW), (0, 0, ABOVE), (0.5, 1, BELOW), (0.5, 0, ABOVE), (1, 1, BELOW)]
    network = Network(picture, places, margins=(11, 2, 2))
    network.ring_sources(state, 1)
    network.arrows(state, 1, weighed=False)
    for source in state.sources(1):
        members = [agent for agent in source_of if source_of[agent] == source]
        network.band(members, 2)
        network.agents[source].light(1)
        for agent in set(members) - {source}:
            network.agents[agent].light(3)
    return picture


def _two_components(presses: int) -> tuple[Picture, Network, Step]:
    """Rule 4 applies, and the pool has just one good for each component."""
    instance = instance_of(
        Ann={"desk": 5, "piano": 6},
        Bo={"piano": 10, "lamp": 6, "bike": 5, "mug": 5},
        Cy={"lamp": 7, "sofa": 9, "rug": 8},
        Di={"sofa": 12, "desk": 7, "bike": 6},
        Eve={"rug": 13, "desk": 8, "mug": 6},
    )
    step = first_step(instance, "cxxra", "4")
    picture = Picture(step.before, presses)
    places = [(0, 1, BELOW), (0, 0, ABOVE), (0.72, 0, ABOVE), (1, 0.6, BELOW), (0.72, 1, BELOW)]
    network = Network(picture, places, margins=(11, 3.2, 4)).with_goods()
    _components(picture, network, step, 1)
    return picture, network, step


def _wish(state: State, network: Network, wish: Wish, at: int) -> Item:
    names = " + ".join(state.instance.goods[good] for good in wish.goods)
    text = f"{names}: {short_text(state.value(wish.agent, wish.goods))} > {short_text(state.values[wish.agent])}"
    return network.arrow((wish.agent, wish.holder), text, at, isDashed=True)


def _cycle_of_sources() -> Picture:
    picture, network, step = _two_components(4)
    envy = network.arrows(step.before, 1, 1, weighed=False)
    arcs = [_wish(step.before, network, wish, 2).light(3) for wish in beats(step)[0].focus.wishes]
    for edge in envy.keys() & step.edges:
        envy[edge].light(3)
    for arrow in (*arcs, *envy.values()):
        arrow.change(4, lit=False, tone="faint")
    for good in step.before.pool:
        network.goods[good].light(1)
    network.move(4, step.state)
    picture.say(4, "The arrows are from before the shift.")
    return picture


def _small_pool() -> Picture:
    picture, network, step = _two_components(4)
    envy = network.arrows(step.before, 1, weighed=False)
    for good in step.before.pool:
        network.goods[good].light(1)
    for wish in beats(step)[0].focus.wishes:
        _wish(step.before, network, wish, 2).light(4)
        network.agents[wish.agent].light(3)
    for edge in envy.keys() & step.edges:
        envy[edge].light(3, 4)
    return picture


def _two_goods() -> Picture:
    """One good is left, which is the most that four agents can leave."""
    instance = instance_of(
        Ann={"desk": 5, "piano": 6},
        Bo={"piano": 10, "lamp": 6, "bike": 5},
        Cy={"lamp": 7, "sofa": 8},
        Di={"sofa": 12, "desk": 7, "bike": 6},
    )
    step = first_step(instance, "cxxra", "final")
    state, picture = step.before, Picture(step.before, 4)
    network = Network(picture, [(0, 1, BELOW), (0, 0, ABOVE), (1, 1, BELOW), (1, 0, ABOVE)], share=0.7).with_goods()
    _components(picture, network, step, 1)
    network.arrows(state, 1, weighed=False)[_ANN, _BO].light(1)
    network.move(4, step.state)
    bars = Bars(picture, "Bo's bundle", spare=0.02)
    bars.title.delay(2, lit=False)
    by_ann = bars.row("As Ann sees it", 2, bars.goods(_ANN, state.bundles[_BO]))
    bars.line(state.values[_ANN], f"Ann has {short_text(state.values[_ANN])}", 2, [by_ann])
    bars.row("As Bo sees it", 3, bars.goods(_BO, state.bundles[_BO]), "own").bar.change(
        4, **bars.goods(_BO, step.state.bundles[_BO], summed=False)
    )
    bundle = step.state.bundles[_BO]
    bars.row("Less two goods", 4, bars.goods(_BO, bundle, bundle))
    return picture


PICTURES = {
    "cxxra-rule-2": _one_good_each,
    "cxxra-components": _disjoint_components,
    "cxxra-rule-4": _cycle_of_sources,
    "cxxra-small-pool": _small_pool,
    "cxxra-final": _two_goods,
}
