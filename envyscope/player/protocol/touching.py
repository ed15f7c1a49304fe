"""What the player is sent for What if, All runs and By hand."""

from typing import Literal, TypedDict

from envyscope.player.map.shapes import MapPicture
from envyscope.player.protocol.stage import FocusData, Scene
from envyscope.player.texts import ScreenText


class Variant(TypedDict):
    """How a run's instance differs from the original that Undo returns to."""

    was: list[tuple[int, int, str]]  # agent, good, and the original value
    sentence: str  # what the last edit changed; empty if the run came about in another way
    assumption: str  # the algorithm's assumption that is now false, if any
    claim: str  # the first claim of the proof that fails for want of it


class CellRemark(TypedDict):
    """Something to say at the cell that is being edited."""

    kind: Literal["cell"]
    edit: str
    typed: str
    text: str
    isError: bool


class StripPoint(TypedDict):
    value: str
    alpha: str
    broken: bool  # the promise is not kept
    forced: bool  # the instance is outside the algorithm's class


class StripStretch(TypedDict):
    label: str
    points: list[StripPoint]


class Strip(TypedDict):
    """The runs at evenly spaced values of one cell."""

    kind: Literal["strip"]
    edit: str
    title: str
    status: Literal["waits", "working", "done"]  # it waits to be asked for if the instance is large
    tried: int
    count: int
    stretches: list[StripStretch]


class MapReply(TypedDict):
    kind: Literal["map"]
    picture: MapPicture
    names: dict[int, str]  # by node, what to call its state in a fork
    path: list[int]  # the node after each step of the run, for as long as that is legal
    faults: list[str]  # for each of the picture's `broken`, the name of its state
    searching: bool


class Evidence(TypedDict):
    """The state that a wrong move leads to, with what is wrong with it lit."""

    scene: Scene
    focus: FocusData


class Judged(TypedDict):
    """The verdict on a step made by hand. If it is legal and new, a run that takes it follows."""

    kind: Literal["judged"]
    standing: Literal["legal", "illegal", "unknown"]
    objection: Literal["too early", "breaks", "no rule"] | None
    text: ScreenText
    evidence: Evidence | None
