"""The tables in which a page with no Python behind it looks its answers up. Nodes and edges go by the map's numbers."""

from typing import TypedDict

from envyscope.player.map.shapes import MapPicture
from envyscope.player.protocol.frames import Frame
from envyscope.player.protocol.replies import RunData
from envyscope.player.protocol.stage import Viewpoint


class StateEntry(TypedDict):
    allocation: str  # each good's holder, a bar, and the agents who have left, as in "0,1,-1|2"
    viewpoints: dict[int, Viewpoint]
    tooEarly: list[tuple[str, list[str]]]  # for each later rule, the objection to its moves, and where they lead
    otherwise: str  # the objection to any other illegal move


class StepEntry(TypedDict):
    source: int
    target: int
    isDefault: bool
    frame: Frame | int  # without its scene's viewpoints; or the step of the page's own run that has it
    fell: list[int]
    fairness: str  # the headline's words on a run that stops here


class Tables(TypedDict):
    picture: MapPicture
    states: list[StateEntry]
    steps: list[StepEntry]
    path: list[int]  # the edges of the page's own run
    faults: list[tuple[int, int | None]]  # for each of the picture's `broken`, its node and its edge


class OfflineRun(RunData):
    tables: Tables | None  # None if the map is too large
