"""The picture of a map, as data. Lengths are CSS pixels at a font size of `FONT_SIZE`, with y downwards.

Nodes and edges have the map's own numbers, so a click on one can be answered by `RunMap.route`.
"""

from typing import Literal, TypedDict

FONT_SIZE = 13
#: Whether the runs from here end EFX. "open" means that later choices decide.
Efx = Literal["always", "never", "open", "unknown"]


class MapColumn(TypedDict):
    x: float
    #: The rules that lead into it, as in "Rule 1".
    heading: str


class MapNode(TypedDict):
    id: int
    column: int
    x: float
    y: float
    kind: Literal["root", "state", "end"]
    #: The first step of the given run that reaches it. None if the run does not.
    step: int | None
    efx: Efx
    #: The range of α that can still be reached, as a sentence.
    outlook: str
    #: What goes wrong here, a sentence each.
    faults: list[str]
    #: Whether moves from it are missing from the picture.
    has_more: bool


class MapLabel(TypedDict):
    """Text that stands on its edge. `x` is its left end and `y` its middle."""

    text: str
    x: float
    y: float
    width: float


class MapEdge(TypedDict):
    id: int
    source: int
    target: int
    #: The `d` of an SVG path.
    path: str
    rule: str
    #: The goods that move.
    text: str
    on_run: bool
    #: Whether taking it settles if the end is EFX or, on a map where no edge does, narrows the range of α.
    decides: bool
    #: That of its target.
    efx: Efx
    is_broken: bool
    label: MapLabel | None


class MapEnd(TypedDict):
    node: int
    #: As in "values 12, 16, 10, 7".
    values: str
    #: As in "EFX" or "6/7-EFX", and α exactly.
    fairness: str
    alpha: str
    is_efx: bool
    is_broken: bool
    on_run: bool
    #: Where its text begins. None if the end is listed and not drawn.
    at: tuple[float, float] | None


class MapFault(TypedDict):
    """The nearest of its kind. `RunMap.broken`, at the same place in the list, has the run."""

    kind: str
    text: str
    step: int


class MapHeadline(TypedDict):
    counts: str
    verdict: str
    fairness: str
    choice: str


class MapPicture(TypedDict):
    headline: MapHeadline
    complete: bool
    #: False if only the given run, near one step, is drawn with the branches that leave it.
    is_whole: bool
    width: float
    height: float
    #: Where the ends' fairness is written, after their values.
    fairness_x: float
    columns: list[MapColumn]
    nodes: list[MapNode]
    edges: list[MapEdge]
    #: The worst first.
    ends: list[MapEnd]
    #: How many more were found.
    ends_left_out: int
    broken: list[MapFault]
