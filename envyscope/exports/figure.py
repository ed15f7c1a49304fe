"""One step as a still picture, in the terms that SVG and TikZ share. Units are points, with y downwards."""

import math
from dataclasses import dataclass

from engine import State, Step
from engine.exact.numbers import short_text
from engine.instances.wording import count_text, goods_text
from engine.running.step import actors
from envyscope.player.layout import MOST_ON_A_CIRCLE, places

WIDTH, HEIGHT = 230.0, 190.0
_MOST_DRAWN, _MOST_LABELLED, _MOST_ROWS = 42, 32, 10
_BEND = 0.13

Point = tuple[float, float]


@dataclass(frozen=True)
class Node:
    at: Point
    name: str
    source: bool
    left: bool
    acts: bool
    #: On a grid, a node that neither acts nor has an edge drawn.
    faded: bool
    caption: str
    caption_at: Point


@dataclass(frozen=True)
class Edge:
    """A quadratic curve. `kind` is light, envy, shift (about to be shifted) or shifted."""

    start: Point
    bend: Point
    end: Point
    kind: str
    label: str
    label_at: Point


class Figure:
    def __init__(self, step: Step, before: bool = False) -> None:
        self._step, self._before = step, before
        self._state = state = step.before if before else step.state
        count = len(state.bundles)
        self._grid = count > MOST_ON_A_CIRCLE
        self.radius = min(11.0, 0.33 * math.sqrt(WIDTH * HEIGHT / count), 80 / count if not self._grid else math.inf)
        self._names_fit = all(len(name) <= 4 for name in state.instance.agents)
        margin = (8, 8) if self._grid else (34, 27)
        self._places = [
            (WIDTH / 2 + x * (WIDTH / 2 - margin[0]), HEIGHT / 2 + y * (HEIGHT / 2 - margin[1]))
            for x, y in places(count)
        ]
        self._actors = sorted(actors(step.before, step.move))
        self._graph = state.graph(step.algorithm.beta)
        self._edge_count = sum(1 for _ in self._graph.edges())
        self._kinds = self._edge_kinds()
        self._involved = {agent for pair in self._kinds for agent in pair}.union(self._actors[:10])
        self.nodes = [self._node(agent) for agent in range(count)]
        self.edges = self._edges()

    def _node(self, agent: int) -> Node:
        state, (x, y) = self._state, self._places[agent]
        bundle, left = state.bundles[agent], agent not in state.active
        listed = goods_text(state.instance, bundle)
        outwards = math.copysign(14, x - WIDTH / 2) if abs(y - HEIGHT / 2) < 40 and len(state.bundles) > 2 else 0
        return Node(
            at=(x, y),
            name=state.instance.agents[agent] if self._names_fit else str(agent + 1),
            source=not left and not self._graph.enviers(agent),
            left=left,
            acts=agent in self._actors and len(self._actors) < len(state.bundles),
            faded=self._grid and agent not in self._involved,
            caption="" if self._grid else listed if len(listed) <= 16 else count_text(len(bundle), "good"),
            caption_at=(x + outwards, y + (self.radius + 9) * (-1 if y < HEIGHT / 2 - 1 else 1)),
        )

    def _edge_kinds(self) -> dict[tuple[int, int], str]:
        state, plain = self._state, set(self._graph.edges())
        drawn = {pair for pair in plain if len(plain) <= _MOST_DRAWN or set(self._actors[:1]) & set(pair)}
        kinds = dict.fromkeys(self._step.edges, "shift" if self._before else "shifted")
        for one, other in sorted(drawn):
            kinds.setdefault((one, other), "envy" if state.worths[other][one] > state.values[one] else "light")
        return kinds

    def _edges(self) -> list[Edge]:
        state, plain, kinds = self._state, set(self._graph.edges()), self._kinds
        edges, taken = [], [node.at for node in self.nodes] + [node.caption_at for node in self.nodes]
        for pair, kind in kinds.items():
            weight = state.weight(*pair)
            labelled = kind == "shift" or (pair in plain and (len(kinds) <= _MOST_LABELLED or kind == "shifted"))
            start, bend, end = self._curve(*pair)
            spots = [_along(start, bend, end, share) for share in (0.5, 0.36, 0.64, 0.25, 0.75)]
            spot = max(spots, key=lambda spot: min(1, *(_room(spot, other) for other in taken)))
            taken.append(spot)
            edges.append(
                Edge(start, bend, end, kind, short_text(weight) if labelled and weight is not None else "", spot)
            )
        return edges[::-1]

    def _curve(self, one: int, other: int) -> tuple[Point, Point, Point]:
        (x1, y1), (x2, y2) = ends = self._places[one], self._places[other]
        bend = ((x1 + x2) / 2 + _BEND * (y2 - y1), (y1 + y2) / 2 - _BEND * (x2 - x1))
        start, end = (_towards(centre, bend, 1.25 * self.radius) for centre in ends)
        return start, bend, end

    def legend(self) -> str:
        kinds, state = {edge.kind for edge in self.edges}, self._state
        parts = [
            f"{'Before' if self._before else 'After'} the step. Edges heavier than "
            f"{short_text(self._step.algorithm.beta)}",
            self._edge_count > _MOST_DRAWN and f"only those near this step, of {self._edge_count:,}",
            "shift" in kinds and "thick: about to shift",
            "shifted" in kinds and "dashed: just shifted",
            any(node.source for node in self.nodes) and "double ring: source",
            len(state.active) < len(state.bundles) and "dotted ring: has left",
        ]
        return "; ".join(part for part in parts if part) + "."

    def rows(self) -> list[list[str]]:
        """The agents' table with its heading. A long one keeps the agents who act, and says how many it leaves out."""
        state, count = self._state, len(self._state.bundles)
        agents = sorted(list(dict.fromkeys([*self._actors, *range(count)]))[:_MOST_ROWS])
        rows = [["Agent", "Bundle", "Value", "Rank", "Virtual"], *(self._row(state, agent) for agent in agents)]
        return rows + [["…", f"{count - len(agents):,} more agents", "", "", ""]] * (count > len(agents))

    def _row(self, state: State, agent: int) -> list[str]:
        instance, old = state.instance, self._step.before
        name = instance.agents[agent] if self._names_fit else f"{agent + 1}. {instance.agents[agent]}"
        value = short_text(state.values[agent])
        if old.values[agent] != state.values[agent] and self._step.rule not in ("start", "set-aside"):
            value = f"{short_text(old.values[agent])} → {value}"
        if agent not in state.active or state.why_no_ranks:
            ranks = ["undefined" if agent in state.active else "left", ""]
        else:
            ranks = [short_text(state.ranks.rank[agent]), short_text(state.ranks.virtual[agent])]
        return [name, goods_text(instance, state.bundles[agent]), value, *ranks]

    def pool(self) -> str:
        return f"Pool: {goods_text(self._state.instance, self._state.pool)}"


def _towards(start: Point, end: Point, length: float) -> Point:
    share = length / math.dist(start, end)
    return start[0] + share * (end[0] - start[0]), start[1] + share * (end[1] - start[1])


def _along(start: Point, bend: Point, end: Point, share: float) -> Point:
    x, y = ((1 - share) ** 2 * start[k] + 2 * share * (1 - share) * bend[k] + share**2 * end[k] for k in (0, 1))
    return x, y


def _room(one: Point, other: Point) -> float:
    """1 or more where two labels do not touch."""
    return max(abs(one[0] - other[0]) / 26, abs(one[1] - other[1]) / 11)
