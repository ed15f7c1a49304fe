"""The shapes of a still. Units are points, with y downwards, and colours go by their names in `COLOURS`."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from envyscope.player.texts import ScreenText

#: The stage's colours, in the light theme.
COLOURS = {
    "ink": "1f2430",
    "quiet": "697080",
    "faint": "a1a3a8",
    "line": "d8dbe2",
    "paper": "ffffff",
    "card": "f1f3f7",
    "accent": "1a56c4",
    "picked": "d6e0f4",
    "group": "e8eef9",
    "shift": "b84a00",
    "acted": "f8e3d4",
}
_WIDE, _NARROW = "…≈=>≤+×÷MWm", " ,.;:/filjrt"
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


def width_of(text: str, size: float = 8) -> float:
    """A generous guess, as the font is the reader's."""
    return size * sum(1 if char in _WIDE else 0.38 if char in _NARROW else 0.64 for char in text)


def fitted(forms: Sequence[str], width: float, size: float = 8) -> tuple[str, float]:
    """The first form that fits, and its size. Nothing is cut: if none fits, the last is set smaller."""
    text = next((form for form in forms if width_of(form, size) <= width), forms[-1])
    return text, min(size, width / width_of(text or " ", 1))


def short(text: ScreenText) -> str:
    return text if isinstance(text, str) else text[0]
