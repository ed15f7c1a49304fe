"""The envy graph of one state, with a focus's edges and wishes lit."""

import math
from typing import NamedTuple

from engine import State
from engine.for_app.numbers import Threshold, short_text
from engine.for_app.wording import count_text, goods_text
from envyscope.exports.still.shapes import Drawing, Line, Point, Text, circle, cut, width_of
from envyscope.player.protocol.stage import FocusData
from envyscope.player.stage.layout import MOST_ON_A_CIRCLE, marks, places

WIDTH, HEIGHT = 220.0, 190.0
MOST_DRAWN, _MOST_LABELLED = 42, 32
_BEND = 0.13
_ALONG = (0.5, 0.42, 0.58, 0.34, 0.66, 0.27, 0.73, 0.2, 0.8)
#: Each kind of edge: its colour, its pen, and whether it is dashed.
_STYLES = {
    "light": ("quiet", 0.4, False),
    "envy": ("ink", 1.0, False),
    "lit": ("lit", 2.0, False),
    "wish": ("lit", 1.5, True),
}


class _Room(NamedTuple):
    """What a label or a node takes up."""

    centre: Point
    width: float
    height: float

    def meets(self, other: "_Room") -> bool:
        across, down = (abs(self.centre[axis] - other.centre[axis]) for axis in (0, 1))
        return across < (self.width + other.width) / 2 and down < (self.height + other.height) / 2


class GraphStill:
    def __init__(self, state: State, focus: FocusData, beta: Threshold) -> None:
        self._state, self._focus, self._beta, count = state, focus, beta, len(state.bundles)
        self._grid = count > MOST_ON_A_CIRCLE
        self._radius = min(11.0, 0.33 * math.sqrt(WIDTH * HEIGHT / count), math.inf if self._grid else 80 / count)
        across, down = (WIDTH / 2 - 8, HEIGHT / 2 - 8) if self._grid else (WIDTH / 2 - 34, HEIGHT / 2 - 27)
        self._places = [(WIDTH / 2 + x * across, HEIGHT / 2 + y * down) for x, y in places(count)]
        self._plain = list(state.graph(beta).edges())
        self._edges, self._taken = self._labelled_edges(), list[_Room]()
        self.drawing = Drawing(WIDTH, HEIGHT)
        lines = {pair: self._line(*pair, kind) for pair, (kind, _) in self._edges.items()}
        self._draw_groups()
        self.drawing.shapes += reversed(lines.values())
        self._draw_nodes()
        self._draw_weights(lines)

    def legend(self) -> str:
        kinds, state = {kind for kind, _ in self._edges.values()}, self._state
        parts = [
            f"Edges heavier than {short_text(self._beta)}",
            len(self._plain) > MOST_DRAWN and f"only those near this step, of {len(self._plain):,}",
            "lit" in kinds and "thick: in this step",
            "wish" in kinds and "dashed: wanted with a pool good added",
            self._focus.get("groups") and not self._grid and "shaded: a component",
            any(map(self._is_source, state.active)) and "double ring: source",
            len(state.active) < len(state.bundles) and "dashed ring: has left",
        ]
        return "; ".join(part for part in parts if part) + "."

    def _labelled_edges(self) -> dict[tuple[int, int], tuple[str, str]]:
        """The kind and label of each, the most important first."""
        state, focus, goods = self._state, self._focus, self._state.instance.goods
        edges = {
            (wish["from"], wish["to"]): ("wish", f"+{cut(goods[wish['good']], 45)}: {wish['label']}")
            for wish in focus.get("wishes", ())
        }
        for edge in focus.get("edges", ()):
            edges.setdefault((edge["from"], edge["to"]), ("lit", edge["label"]))
        drawn = [pair for pair in self._plain if len(self._plain) <= MOST_DRAWN or focus["viewer"] in pair]
        for one, other in drawn:
            label = short_text(state.weight(one, other) or 0) if len(drawn) <= _MOST_LABELLED else ""
            edges.setdefault((one, other), ("envy" if state.worths[other][one] > state.values[one] else "light", label))
        return edges

    def _line(self, one: int, other: int, kind: str) -> Line:
        (x1, y1), (x2, y2) = ends = self._places[one], self._places[other]
        bend = ((x1 + x2) / 2 + _BEND * (y2 - y1), (y1 + y2) / 2 - _BEND * (x2 - x1))
        start, end = (_towards(centre, bend, 1.25 * self._radius) for centre in ends)
        return Line(start, end, *_STYLES[kind], bend=bend, arrow=True)

    def _is_source(self, agent: int) -> bool:
        return self._beta != 0 and agent in self._state.active and not self._state.graph(self._beta).enviers(agent)

    def _draw_groups(self) -> None:
        for group in () if self._grid else self._focus.get("groups", ()):
            inside = [
                (self._places[one], self._places[other]) for one, other in self._plain if {one, other} <= {*group}
            ]
            self.drawing.shapes += [Line(*ends, "group", 3 * self._radius) for ends in inside]

    def _draw_nodes(self) -> None:
        state, radius, shapes, lit = self._state, self._radius, self.drawing.shapes, self._focus.get("agents", ())
        involved = {agent for pair in self._edges for agent in pair}.union(lit[:10])
        for agent, name in enumerate(marks(state.instance, range(len(state.bundles)))):
            (x, y), left = self._places[agent], agent not in state.active
            colour = "line" if self._grid and agent not in involved else "quiet" if left else "ink"
            shapes += [circle((x, y), 1.2 * radius, "", colour)] * self._is_source(agent)
            shapes.append(
                circle((x, y), radius, "acted" if agent in lit and colour != "line" else "card", colour, left)
            )
            shapes.append(Text((x, y), name, radius * min(1, 2.4 / len(name)), colour, bold=True))
            self._taken.append(_Room((x, y), 2 * radius, 2 * radius))
            if not self._grid:
                listed = goods_text(state.instance, state.bundles[agent])
                caption = listed if len(listed) <= 16 else count_text(len(state.bundles[agent]), "good")
                outwards = math.copysign(14, x - WIDTH / 2) * (abs(y - HEIGHT / 2) < 40 and len(state.bundles) > 2)
                at = x + outwards, y + (radius + 9) * (-1 if y < HEIGHT / 2 - 1 else 1)
                shapes.append(Text(at, caption, backing="paper"))
                self._taken.append(_Room(at, width_of(caption), 10))

    def _draw_weights(self, lines: dict[tuple[int, int], Line]) -> None:
        """Each where it is clearest. A plain one that would touch another label wherever it went is left out."""
        points = {pair: [_Room(_along(line, at / 24), 8, 10) for at in range(24)] for pair, line in lines.items()}
        for pair, (kind, label) in self._edges.items():
            if not label:
                continue
            crossed = [point for other in points if other != pair for point in points[other]]
            rooms = [_Room(_along(lines[pair], share), width_of(label) + 4, 11) for share in _ALONG]
            costs = [(any(map(room.meets, self._taken)), sum(map(room.meets, crossed))) for room in rooms]
            if kind in ("lit", "wish") or not min(costs)[0]:
                self._taken.append(room := rooms[costs.index(min(costs))])
                self.drawing.shapes.append(Text(room.centre, label, colour=_STYLES[kind][0], backing="paper"))


def _towards(start: Point, end: Point, length: float) -> Point:
    share = length / math.dist(start, end)
    return start[0] + share * (end[0] - start[0]), start[1] + share * (end[1] - start[1])


def _along(line: Line, share: float) -> Point:
    start, bend, end = line.start, line.bend or line.start, line.end
    x, y = ((1 - share) ** 2 * start[k] + 2 * share * (1 - share) * bend[k] + share**2 * end[k] for k in (0, 1))
    return x, y
