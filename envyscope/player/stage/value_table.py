"""The table of values beside the graph: all of a small one, or the rows and columns that a focus touches."""

from collections.abc import Collection, Sequence
from itertools import chain, islice

from engine import Instance, State
from engine.for_app.explaining import Focus, Pair, own_marks
from envyscope.player.protocol.stage import Table
from envyscope.player.stage.display import Display
from envyscope.player.texts import number

_WHOLE, _EXCERPT = (8, 16), (5, 10)


def fits_whole(instance: Instance) -> bool:
    return len(instance.agents) <= _WHOLE[0] and len(instance.goods) <= _WHOLE[1]


def whole_table(instance: Instance) -> Table | None:
    everything = range(len(instance.agents)), range(len(instance.goods))
    return _table(instance, *everything) if fits_whole(instance) else None


def excerpt(state: State, focus: Focus, cells: Collection[Pair], display: Display) -> Table:
    """What the focus reads comes first, and then what its agents hold and most want from the pool."""
    first = [] if focus.viewer is None else [focus.viewer]
    named = chain(
        first, focus.agents, sorted(agent for agent, _ in cells), [] if first else state.agents[: _EXCERPT[0]]
    )
    agents = list(islice(dict.fromkeys(named), _EXCERPT[0]))
    read = sorted(
        (agents.index(agent), -state.instance.singles[agent][good], good) for agent, good in cells if agent in agents
    )
    held = (good for agent in agents for good in islice(state.bundles[agent], 2))
    wanted = (good for agent in agents for good in islice(state.pool_relevant_to(agent), 2))
    goods = dict.fromkeys(chain((good for *_, good in read), islice(focus.goods, _EXCERPT[1]), held, wanted))
    table = _table(state.instance, sorted(agents), sorted(islice(goods, _EXCERPT[1])))
    if display.algorithm.marks:
        table["marks"] = own_marks(display.algorithm, state, table["goods"]).parts
    return table


def _table(instance: Instance, agents: Sequence[int], goods: Sequence[int]) -> Table:
    cells = [[number(instance.singles[agent][good]) for good in goods] for agent in agents]
    return {"agents": list(agents), "goods": list(goods), "cells": cells}
