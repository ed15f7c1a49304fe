"""The shapes of a still. Units are points, with y downwards, and colours go by their names in `COLOURS`."""

from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from envyscope.player.texts import ScreenText

COLOURS = {
    "ink": "1f2430",
    "quiet": "697080",
    "line": "d8dbe2",
    "paper": "ffffff",
    "card": "f1f3f7",
    "accent": "1a56c4",
    "picked": "d6e0f4",
    "group": "e8eef9",
    "lit": "b84a00",
    "acted": "f8e3d4",
}
Point = tuple[float, float]


class Text(NamedTuple):
    """`at` is half way up the line. With a `backing` colour, it hides what lies under it."""

    at: Point
    text: str
    size: float = 8
    colour: str = "ink"
    anchor: Literal["start", "middle", "end"] = "middle"
    bold: bool = False
    backing: str = ""


class Box(NamedTuple):
    """`corner` is the top left one. With a `rounding` of half its side, a square is a circle."""

    corner: Point
    width: float
    height: float
    fill: str = ""
    border: str = ""
    pen: float = 0.5
    rounding: float = 1.5
    dashed: bool = False


class Line(NamedTuple):
    """A quadratic curve if it has a `bend`."""

    start: Point
    end: Point
    colour: str = "ink"
    pen: float = 0.5
    dashed: bool = False
    bend: Point | None = None
    arrow: bool = False


Shape = Text | Box | Line


@dataclass
class Drawing:
    width: float
    height: float
    shapes: list[Shape] = field(default_factory=list)


def circle(centre: Point, radius: float, fill: str, border: str, dashed: bool = False) -> Box:
    corner = centre[0] - radius, centre[1] - radius
    return Box(corner, 2 * radius, 2 * radius, fill, border, radius / 12, radius, dashed)


def width_of(text: str, size: float = 8) -> float:
    """A generous guess, as the font is the reader's."""
    return 0.56 * size * len(text)


def cut(text: str, width: float, size: float = 8) -> str:
    most = max(2, int(width / width_of("x", size)))
    return text if len(text) <= most else f"{text[: most - 1]}…"


def short(text: ScreenText) -> str:
    return text if isinstance(text, str) else text[0]
