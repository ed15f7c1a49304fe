"""Where the agents stand. Places depend on the number of agents alone, so nodes stay put from step to step."""

import math
from collections.abc import Iterable
from typing import cast

from engine import Instance
from engine.for_app.wording import names_are_short
from envyscope.player.protocol.stage import Edge, Node

#: Up to this many agents stand on a circle; more stand on a grid.
MOST_ON_A_CIRCLE = 16
#: Up to this many nodes are widened to hold their names.
_MOST_WIDENED = 8


def places(count: int) -> list[tuple[float, float]]:
    """In a square from −1 to 1, with y downwards: clockwise from the left, or row by row."""
    if count > MOST_ON_A_CIRCLE:
        columns = math.ceil(math.sqrt(1.25 * count))
        rows = math.ceil(count / columns)
        return [(2 * (at % columns) / (columns - 1) - 1, 2 * (at // columns) / (rows - 1) - 1) for at in range(count)]
    import networkx as nx
    import numpy as np

    turn = -math.pi / 2 - math.pi / count * (1 + count % 2)  # an odd ring has a point at the top
    rotation = np.array([[math.cos(turn), math.sin(turn)], [-math.sin(turn), math.cos(turn)]])
    points = np.array(list(nx.circular_layout(nx.empty_graph(count)).values())) @ rotation
    points -= (points.max(axis=0) + points.min(axis=0)) / 2
    points /= np.maximum(np.abs(points).max(axis=0), 0.01)
    return [(round(x, 3), round(y, 3)) for x, y in points.tolist()]


def has_numbered_nodes(instance: Instance) -> bool:
    return len(instance.agents) > _MOST_WIDENED and not names_are_short(instance)


def has_numbered_rows(instance: Instance, typed: bool) -> bool:
    return has_numbered_nodes(instance) or (typed and not names_are_short(instance))


def nodes(count: int) -> list[Node]:
    """The nodes of the vis-network."""
    from pyvis.network import Network

    network = Network(directed=True)
    for agent, (x, y) in enumerate(places(count)):
        network.add_node(agent, label=" ", x=x, y=y)
    return cast(list[Node], network.nodes)


def edges(labelled: Iterable[tuple[int, int, tuple[str, str]]]) -> list[Edge]:
    """The edges of the vis-network, from their ends and their weights in short and in full."""
    from pyvis.edge import Edge as VisEdge

    return [
        (VisEdge(one, other, label=short) if short == full else VisEdge(one, other, label=short, exact=full)).options
        for one, other, (short, full) in labelled
    ]
