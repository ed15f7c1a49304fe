"""Where the drawn part of a map goes: states in columns, by their step, and ends in the last."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Literal, NamedTuple

import networkx as nx

from engine.for_app.exploring import RunMap
from envyscope.player.map.layers import Layers
from envyscope.player.map.shapes import FONT_SIZE

TOP, _LEFT, _BOTTOM = 24, 24, 6
#: The bounds on the gap between two columns.
_NARROWEST, _WIDEST = 56, 170
_BESIDE_A_LABEL = 36
_ROOM = {"node": 17, "label": 21, "bend": 5, "end": 21}


class Spacing(NamedTuple):
    #: The columns spread out to about this width.
    width: int = 820
    #: How many times its least room a row takes.
    air: float = 1


class _Point(NamedTuple):
    """A node; an edge's label; or a bend, which the edges to one node share on their way through a layer."""

    kind: Literal["node", "end", "label", "bend"]
    id: int
    layer: int


@dataclass(frozen=True)
class Layout:
    columns: dict[int, int]
    column_x: list[float]
    places: dict[int, tuple[float, float]]
    #: For each edge, the `d` of an SVG path, and for some the left end of a label.
    paths: dict[int, str]
    label_places: dict[int, tuple[float, float]]
    height: float


def text_width(text: str) -> float:
    """With a little padding. It is a guess, as the font is the reader's."""
    return round(0.56 * FONT_SIZE * len(text) + 10, 1)


def lay_out(
    found: RunMap,
    first: int,
    edges: Sequence[int],
    labels: Mapping[int, str],
    spacing: Spacing,
    level: Sequence[int] = (),
) -> Layout:
    """`edges` are those to draw, which all lead on from the node `first`. Each of the `labels` gets room of its own.

    The edges of `level` make one straight line.
    """
    graph: nx.DiGraph[int] = nx.DiGraph()
    graph.add_node(first)
    graph.add_edges_from(found.edges[id][:2] for id in edges)
    columns = _columns(graph, first, {node for node in graph if found.nodes[node].is_end})
    forward = [id for id in edges if columns[found.edges[id].source] < columns[found.edges[id].target]]
    label_widths: dict[int, float] = {}
    for id in set(forward) & labels.keys():
        column = columns[found.edges[id].source]
        label_widths[column] = max(label_widths.get(column, 0), text_width(labels[id]))
    layer_of, spans = _layers(max(columns.values()) + 1, label_widths, spacing.width)
    points = {
        node: _Point("end" if found.nodes[node].is_end else "node", node, layer_of[columns[node]]) for node in graph
    }
    chains = {}
    for id in forward:
        source, target = (points[node] for node in found.edges[id][:2])
        between = [_Point("bend", target.id, layer) for layer in range(source.layer + 1, target.layer)]
        if id in labels:
            between[0] = _Point("label", id, source.layer + 1)
        chains[id] = [source, *between, target]
    y = _heights(points[first], chains.values(), len(spans), spacing.air)
    y = _levelled(y, [point for id in level for point in chains.get(id, ())])
    places = {node: (spans[point.layer][0], y[point]) for node, point in points.items()}
    paths = {id: _curve([(x, y[each]) for each in chain for x in spans[each.layer]]) for id, chain in chains.items()}
    paths |= {id: _way_back(*(places[node] for node in found.edges[id][:2])) for id in edges if id not in chains}
    label_places = {id: (spans[chains[id][1].layer][0], y[chains[id][1]]) for id in chains if id in labels}
    height = max(y.values()) + _ROOM["end"] / 2 + _BOTTOM
    return Layout(columns, [spans[layer][0] for layer in layer_of], places, paths, label_places, height)


def _columns(graph: "nx.DiGraph[int]", first: int, ends: Collection[int]) -> dict[int, int]:
    """By the longest way to each node, leaving out the edges that close loops."""
    order = {node: place for place, node in enumerate(reversed(list(nx.dfs_postorder_nodes(graph, first))))}
    onward = nx.subgraph_view(graph, filter_edge=lambda source, target: order[source] < order[target])
    columns = {node: column for column, nodes in enumerate(nx.topological_generations(onward)) for node in nodes}
    last = max(column + (node not in ends) for node, column in columns.items())
    return columns | dict.fromkeys(ends, last)


def _layers(count: int, label_widths: Mapping[int, float], width: int) -> tuple[list[int], list[tuple[float, float]]]:
    """The layer of each column, and where each layer begins and ends. Labels have layers between the columns."""
    gap = min(_WIDEST, max(_NARROWEST, (width - sum(label_widths.values())) / max(1, count - 1)))
    layer_of, spans, x = [], list[tuple[float, float]](), float(_LEFT)
    for column in range(count):
        layer_of.append(len(spans))
        spans.append((x, x))
        if column in label_widths:
            left = x + max(gap * 0.6, _BESIDE_A_LABEL)
            spans.append((left, left + label_widths[column]))
            x = round(spans[-1][1] + _BESIDE_A_LABEL)
        else:
            x = round(x + gap)
    return layer_of, spans


def _heights(first: _Point, chains: Collection[Sequence[_Point]], count: int, air: float) -> dict[_Point, float]:
    links = [link for chain in chains for link in pairwise(chain)]
    graph: nx.DiGraph[_Point] = nx.DiGraph(links)
    graph.add_node(first)
    rows: list[list[_Point]] = [[] for _ in range(count)]
    for point in nx.dfs_preorder_nodes(graph, first):
        rows[point.layer].append(point)
    layers = Layers(rows, links)
    layers.untangle()
    return {point: round(TOP + y, 1) for point, y in layers.heights(lambda point: air * _ROOM[point.kind]).items()}


def _levelled(heights: dict[_Point, float], line: Sequence[_Point]) -> dict[_Point, float]:
    """Moves each layer that has a point of the line up or down, until those points are at one height."""
    if not line:
        return heights
    offsets = {point.layer: heights[point] for point in line}
    moved = {point: y - offsets.get(point.layer, heights[line[-1]]) for point, y in heights.items()}
    top = min(moved.values()) - min(heights.values())
    return {point: round(y - top, 1) for point, y in moved.items()}


def _curve(points: Sequence[tuple[float, float]]) -> str:
    """It is level at each point."""
    first, *_ = corners = list(dict.fromkeys(points))
    parts = [f"M{first[0]:g} {first[1]:g}"]
    for (x0, y0), (x1, y1) in pairwise(corners):
        middle = round((x0 + x1) / 2, 1)
        parts.append(f"H{x1:g}" if y0 == y1 else f"C{middle:g} {y0:g} {middle:g} {y1:g} {x1:g} {y1:g}")
    return "".join(parts)


def _way_back(source: tuple[float, float], target: tuple[float, float]) -> str:
    """An arch, for the edge that closes a loop."""
    (x0, y0), (x1, y1) = source, target
    return f"M{x0:g} {y0:g}C{x0 + 22:g} {y0 - 24:g} {x1 - 22:g} {y1 - 24:g} {x1:g} {y1:g}"
