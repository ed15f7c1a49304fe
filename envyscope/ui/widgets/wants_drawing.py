"""Who wants what, as SVG. Every name is whole, and no label covers another."""

import math
import textwrap
import unicodedata
from collections import defaultdict
from collections.abc import Iterable, Sequence
from html import escape
from typing import NamedTuple

from engine import Instance
from engine.for_app.numbers import short_text
from envyscope.player.stage.layout import places
from envyscope.text.direction import isolated

Point = tuple[float, float]
Curve = list[Point]

_FONT, _LINE, _GAP = 14, 18, 3
#: The radii to try for the ring of agents, and the widest drawing whose text can still be read on a phone.
_RADII, _WIDEST = (110, 140, 175), 520
_LETTERS_A_LINE = 18
_POINTS = 24


class Label(NamedTuple):
    """A box of text, by its centre. `look` is "agent" or "good"."""

    lines: Sequence[str]
    look: str
    x: float = 0
    y: float = 0

    @property
    def width(self) -> float:
        bold = 1.12 if self.look == "agent" else 1
        return max(30, 12 + bold * _FONT * max(sum(map(_letter_width, line)) for line in self.lines))

    @property
    def height(self) -> float:
        return len(self.lines) * _LINE + (12 if self.look == "agent" else 2)

    def at(self, point: Point) -> "Label":
        return Label(self.lines, self.look, *point)

    def touches(self, other: "Label") -> bool:
        return (
            abs(self.x - other.x) < (self.width + other.width) / 2 + _GAP
            and abs(self.y - other.y) < (self.height + other.height) / 2 + _GAP
        )

    def count_covered(self, points: Iterable[Point]) -> int:
        across, down = self.width / 2, self.height / 2
        return sum(abs(x - self.x) < across and abs(y - self.y) < down for x, y in points)


class Drawing(NamedTuple):
    curves: list[Curve]
    labels: list[Label]

    @property
    def box(self) -> tuple[float, float, float, float]:
        """Left, top, width and height."""
        corners = [(at.x + side * at.width, at.y + side * at.height) for at in self.labels for side in (-0.5, 0.5)]
        x, y = zip(*corners, *(point for curve in self.curves for point in curve), strict=True)
        return min(x) - _GAP, min(y) - _GAP, max(x) - min(x) + 2 * _GAP, max(y) - min(y) + 2 * _GAP

    def svg(self) -> str:
        lines = (" ".join(f"{x:.1f},{y:.1f}" for x, y in curve) for curve in self.curves)
        shapes = [*(f'<polyline points="{points}"/>' for points in lines), *map(_label_svg, self.labels)]
        view = " ".join(f"{number:.1f}" for number in self.box)
        size = f'viewBox="{view}" width="{self.box[2] * 1.15:.0f}" font-size="{_FONT}"'
        return f'<svg {size} role="img" aria-label="Who wants what" data-testid="wants">{"".join(shapes)}</svg>'


def _label_svg(label: Label) -> str:
    left, top = label.x - label.width / 2, label.y - label.height / 2
    box = f'<rect x="{left:.1f}" y="{top:.1f}" width="{label.width:.1f}" height="{label.height:.1f}"/>'
    first = label.y - (len(label.lines) - 1) * _LINE / 2
    texts = (
        f'<text x="{label.x:.1f}" y="{first + at * _LINE:.1f}">{escape(isolated(line))}</text>'
        for at, line in enumerate(label.lines)
    )
    return f'<g class="{label.look}">{box}{"".join(texts)}</g>'


def _letter_width(letter: str) -> float:
    """In ems, and on the wide side, as the font is the browser's choice."""
    if unicodedata.east_asian_width(letter) in "WF":
        return 1.3
    if letter in "mwMW@%" or not letter.isascii():
        return 0.95
    return 0.32 if letter in "ijl.,:;|!' " else 0.72 if letter.isupper() else 0.55


def _agent(name: str) -> Label:
    return Label(textwrap.wrap(name, _LETTERS_A_LINE), "agent")


def _good(instance: Instance, good: int) -> Label:
    """A name may be broken over lines, and a number never is."""
    values = [instance.singles[agent][good] for agent in instance.admirers[good]]
    worth = " | ".join(map(short_text, values[:1] if len(set(values)) == 1 else values))
    name = textwrap.wrap(f"{instance.goods[good]}:", _LETTERS_A_LINE)
    if len(name[-1] + worth) < _LETTERS_A_LINE:
        return Label([*name[:-1], f"{isolated(name[-1])} {worth}"], "good")
    return Label([*name, *textwrap.wrap(worth, _LETTERS_A_LINE + 6, break_long_words=False)], "good")


def multigraph(instance: Instance) -> Drawing | None:
    """As in the paper's figures, for p ≤ 2. None if some label has no clear place."""
    drawings = (_multigraph(instance, radius) for radius in _RADII)
    return next((drawing for drawing in drawings if drawing and drawing.box[2] <= _WIDEST), None)


def _multigraph(instance: Instance, radius: float) -> Drawing | None:
    spots = [(x * radius, y * radius) for x, y in places(len(instance.agents))]
    curves = _curves(instance, spots)
    labels = [_agent(name).at(spot) for name, spot in zip(instance.agents, spots, strict=True)]
    if any(one.touches(other) for at, one in enumerate(labels) for other in labels[:at]):
        return None
    for good, curve in curves.items():
        label, others = (
            _good(instance, good),
            [point for each in curves.values() if each is not curve for point in each],
        )
        from_the_middle = (label.at(curve[at]) for at in sorted(range(_POINTS), key=lambda at: abs(at - _POINTS / 2)))
        clear = [place for place in from_the_middle if not any(map(place.touches, labels))]
        if not clear:
            return None
        labels.append(min(clear, key=lambda place: place.count_covered(others)))
    return Drawing(list(curves.values()), labels)


def _curves(instance: Instance, spots: list[Point]) -> dict[int, Curve]:
    by_type, curves = defaultdict(list), {}
    for good, admirers in enumerate(instance.admirers):
        by_type[admirers].append(good)
    for admirers, goods in by_type.items():
        for nth, good in enumerate(goods if admirers else ()):
            start, end = spots[admirers[0]], spots[admirers[-1]]
            curves[good] = _loop(start, nth) if len(admirers) == 1 else _arc(start, end, nth - (len(goods) - 1) / 2)
    return curves


def _arc(start: Point, end: Point, lane: float) -> Curve:
    across = (end[1] - start[1], start[0] - end[0])
    bulge = lane * 34 / math.hypot(*across)
    shares = [step / _POINTS for step in range(_POINTS + 1)]
    x, y = ([start[k] + t * (end[k] - start[k]) + 4 * t * (1 - t) * bulge * across[k] for t in shares] for k in (0, 1))
    return list(zip(x, y, strict=True))


def _loop(at: Point, nth: int) -> Curve:
    """Loops fan out, away from the centre."""
    angle = math.atan2(at[1], at[0]) + (nth + 1) // 2 * 0.8 * (-1) ** nth
    shares = [step / _POINTS for step in range(_POINTS + 1)]
    polar = [((68 + nth // 5 * 36) * math.sin(math.pi * share), angle + (share - 0.5) * 0.7) for share in shares]
    return [(at[0] + far * math.cos(turn), at[1] + far * math.sin(turn)) for far, turn in polar]


def two_columns(instance: Instance) -> Drawing:
    """Agents on the left and goods on the right. It grows downwards, so there is always room."""
    wanted = [good for good, admirers in enumerate(instance.admirers) if admirers]
    left, right = list(map(_agent, instance.agents)), [_good(instance, good) for good in wanted]
    height = max(sum(label.height + 4 * _GAP for label in column) for column in (left, right))
    agents, goods = _column(left, height, -1), _column(right, height, 1)
    curves = [
        [(agents[agent].x + agents[agent].width / 2, agents[agent].y), (label.x - label.width / 2, label.y)]
        for good, label in zip(wanted, goods, strict=True)
        for agent in instance.admirers[good]
    ]
    return Drawing(curves, [*agents, *goods])


def _column(labels: list[Label], height: float, side: int) -> list[Label]:
    spare, top, placed = (height - sum(label.height for label in labels)) / max(1, len(labels)), 0.0, []
    for label in labels:
        placed.append(label.at((side * (75 + label.width / 2), top + (spare + label.height) / 2)))
        top += spare + label.height
    return placed
