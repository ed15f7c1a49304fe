"""The envy graph of one state, with a focus's edges and wishes lit."""

import math
from typing import NamedTuple

from engine import Algorithm, State
from engine.for_app.explaining import own_edges
from engine.for_app.numbers import short_text
from engine.for_app.wording import count_text
from envyscope.exports.still.shapes import Box, Drawing, Line, Point, Text, fitted, width_of
from envyscope.player.protocol.stage import FocusData
from envyscope.player.stage.conventions import CONVENTIONS, WORDS
from envyscope.player.stage.fitting import forms_of
from envyscope.player.stage.layout import MOST_ON_A_CIRCLE, has_numbered_nodes, places

WIDTH, HEIGHT = 220.0, 190.0
_STYLES = CONVENTIONS["edges"]
#: Points in a pixel of the stage's pens.
_PEN = 0.45
#: The size of a name in a pill, and how much wider than `width_of` guesses its bold letters are.
_NAME, _BOLD = 6.5, 1.12


class _Room(NamedTuple):
    """What a label or a node takes up."""

    centre: Point
    width: float
    height: float

    def meets(self, other: "_Room") -> bool:
        across, down = (abs(self.centre[axis] - other.centre[axis]) for axis in (0, 1))
        return across < (self.width + other.width) / 2 and down < (self.height + other.height) / 2


class GraphStill:
    def __init__(self, state: State, focus: FocusData, algorithm: Algorithm) -> None:
        self._state, self._focus, self._beta, count = state, focus, algorithm.beta, len(state.bundles)
        self._is_own = algorithm.graph is not None
        self._graph = state.graph_of(own_edges(algorithm, state).parts) if self._is_own else state.graph(self._beta)
        self._grid = count > MOST_ON_A_CIRCLE
        self._radius = min(11.0, 0.33 * math.sqrt(WIDTH * HEIGHT / count), math.inf if self._grid else 80 / count)
        self._names, self._half_width = self._named_nodes()
        self._radius = self._radius if self._half_width == self._radius else 8.0
        across, down = (WIDTH / 2 - 8, HEIGHT / 2 - 8) if self._grid else (WIDTH / 2 - 34, HEIGHT / 2 - 27)
        self._places = [(WIDTH / 2 + x * across, HEIGHT / 2 + y * down) for x, y in places(count)]
        self._plain = list(self._graph.edges())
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
            "The algorithm's own graph" if self._is_own else f"Edges heavier than {short_text(self._beta)}",
            len(self._plain) > CONVENTIONS["mostDrawn"] and f"only those near this step, of {len(self._plain):,}",
            "lit" in kinds and f"thick: {_STYLES['lit']['name']}",
            "wish" in kinds and f"dashed: {_STYLES['wish']['name']}",
            self._focus.get("groups") and not self._grid and f"shaded: {WORDS['group']}",
            any(map(self._is_source, state.active)) and f"double ring: {WORDS['source']}",
            len(state.active) < len(state.bundles) and f"dashed ring: {WORDS['hasLeft']}",
        ]
        return "; ".join(part for part in parts if part) + "."

    def _named_nodes(self) -> tuple[list[tuple[str, float]], float]:
        """Each node's text and its size, and half a node's width: a circle is widened to hold long names."""
        instance, radius = self._state.instance, self._radius
        numbered, count = has_numbered_nodes(instance), len(instance.agents)
        names = [str(agent + 1) for agent in range(count)] if numbered else instance.agents
        if max(map(len, names)) <= 4:
            return [fitted([name], 1.65 * radius / _BOLD, radius) for name in names], radius
        room = (56 if count <= 6 else 40) / _BOLD
        texts = [fitted(forms_of(names, agent), room, _NAME) for agent in range(count)]
        return texts, 4 + _BOLD * max(width_of(*text) for text in texts) / 2

    def _labelled_edges(self) -> dict[tuple[int, int], tuple[str, str]]:
        """The kind and label of each, the most important first."""
        state, focus, goods = self._state, self._focus, self._state.instance.goods
        edges = {
            (wish["from"], wish["to"]): ("wish", f"+{fitted(forms_of(goods, wish['good']), 45)[0]}: {wish['label']}")
            for wish in focus.get("wishes", ())
        }
        for edge in focus.get("edges", ()):
            edges.setdefault((edge["from"], edge["to"]), ("lit", edge["label"]))
        drawn = [
            pair for pair in self._plain if len(self._plain) <= CONVENTIONS["mostDrawn"] or focus["viewer"] in pair
        ]
        for one, other in drawn:
            weight = state.weight(one, other)
            label = short_text(weight) if weight is not None and len(drawn) <= CONVENTIONS["mostLabelled"] else ""
            kind = "own" if self._is_own else "envy" if state.worths[other][one] > state.values[one] else "light"
            edges.setdefault((one, other), (kind, label))
        return edges

    def _line(self, one: int, other: int, kind: str) -> Line:
        (x1, y1), (x2, y2) = ends = self._places[one], self._places[other]
        bent = CONVENTIONS["bend"] * (self._grid or (other, one) in self._edges)
        bend = ((x1 + x2) / 2 + bent * (y2 - y1), (y1 + y2) / 2 - bent * (x2 - x1))
        start, end = (self._leaving(centre, bend) for centre in ends)
        style = _STYLES[kind]
        return Line(start, end, style["color"], _PEN * style["width"], bool(style["dashes"]), bend, arrow=True)

    def _leaving(self, centre: Point, towards: Point) -> Point:
        """Where a line from a node's centre has cleared the node."""
        dx, dy, gap = towards[0] - centre[0], towards[1] - centre[1], 0.25 * self._radius
        share = 1 / math.hypot(dx / (self._half_width + gap), dy / (self._radius + gap))
        return centre[0] + share * dx, centre[1] + share * dy

    def _outline(self, agent: int, gap: float, fill: str, border: str, dashed: bool = False) -> Box:
        (x, y), across, down = self._places[agent], self._half_width + gap, self._radius + gap
        return Box((x - across, y - down), 2 * across, 2 * down, fill, border, down / 12, down, dashed)

    def _is_source(self, agent: int) -> bool:
        return (self._is_own or self._beta != 0) and agent in self._state.active and not self._graph.enviers(agent)

    def _draw_groups(self) -> None:
        for group in () if self._grid else self._focus.get("groups", ()):
            inside = [
                (self._places[one], self._places[other]) for one, other in self._plain if {one, other} <= {*group}
            ]
            self.drawing.shapes += [Line(*ends, "group", 3 * self._radius) for ends in inside]

    def _draw_nodes(self) -> None:
        state, radius, shapes, lit = self._state, self._radius, self.drawing.shapes, self._focus.get("agents", ())
        involved = {agent for pair in self._edges for agent in pair}.union(lit[:10])
        for agent, (name, size) in enumerate(self._names):
            left = agent not in state.active
            colour = "line" if self._grid and agent not in involved else "quiet" if left else "ink"
            shapes += [self._outline(agent, 0.2 * radius, "", colour)] * self._is_source(agent)
            shapes.append(
                self._outline(agent, 0, "acted" if agent in lit and colour != "line" else "card", colour, left)
            )
            shapes.append(Text(self._places[agent], name, size, colour, bold=True))
            self._taken.append(_Room(self._places[agent], 2 * self._half_width, 2 * radius))
            if not self._grid:
                self._draw_bundle(agent)

    def _draw_bundle(self, agent: int) -> None:
        """Her goods by name if they fit, and else their number."""
        (x, y), bundle, count = self._places[agent], self._state.bundles[agent], len(self._places)
        forms = [forms_of(self._state.instance.goods, good) for good in bundle] if len(bundle) <= 4 else []
        listed = [", ".join(each[min(level, len(each) - 1)] for each in forms) for level in range(3)] * bool(forms)
        caption, size = fitted(
            [*listed, count_text(len(bundle), "good") if bundle else "empty"], 66 if count <= 8 else 34, 7
        )
        outwards = math.copysign(14, x - WIDTH / 2) * (abs(y - HEIGHT / 2) < 40 and count > 2)
        half = width_of(caption, size) / 2
        at = min(WIDTH - half, max(half, x + outwards)), y + (self._radius + 9) * (-1 if y < HEIGHT / 2 - 1 else 1)
        self.drawing.shapes.append(Text(at, caption, size, backing="paper"))
        self._taken.append(_Room(at, 2 * half, 10))

    def _draw_weights(self, lines: dict[tuple[int, int], Line]) -> None:
        """Each where it is clearest. A plain one that would touch another label wherever it went is left out."""
        points = {pair: [_Room(_along(line, at / 24), 8, 10) for at in range(24)] for pair, line in lines.items()}
        for pair, (kind, label) in self._edges.items():
            if not label:
                continue
            crossed = [point for other in points if other != pair for point in points[other]]
            rooms = [_Room(_along(lines[pair], share), width_of(label) + 4, 11) for share in CONVENTIONS["along"]]
            costs = [(any(map(room.meets, self._taken)), sum(map(room.meets, crossed))) for room in rooms]
            if _STYLES[kind]["bold"] or not min(costs)[0]:
                self._taken.append(room := rooms[costs.index(min(costs))])
                colour = "quiet" if kind == "light" else _STYLES[kind]["color"]
                self.drawing.shapes.append(Text(room.centre, label, colour=colour, backing="paper"))


def _along(line: Line, share: float) -> Point:
    start, bend, end = line.start, line.bend or line.start, line.end
    x, y = ((1 - share) ** 2 * start[k] + 2 * share * (1 - share) * bend[k] + share**2 * end[k] for k in (0, 1))
    return x, y
