"""What Python says to the player. `REPLIES` in static/player.js has what the player does with each."""

from typing import Literal, TypedDict

from envyscope.player.protocol.code import CodeOfAStep
from envyscope.player.protocol.frames import Outline, ProofLineData, Window
from envyscope.player.protocol.stage import Viewpoint
from envyscope.player.protocol.touching import CellRemark, Judged, MapReply, Strip


class RunData(TypedDict):
    """All that a player needs to begin."""

    outline: Outline
    window: Window
    step: int


class NewRun(RunData):
    kind: Literal["run"]
    continues: bool  # it came of the user's own move in the player
    byHand: bool  # as after a reload in that mode


class Frames(TypedDict):
    kind: Literal["frames"]
    window: Window


class Viewpoints(TypedDict):
    """One agent's bars before and after a step."""

    kind: Literal["viewpoint"]
    index: int
    viewer: int
    before: Viewpoint
    after: Viewpoint


class Proof(TypedDict):
    kind: Literal["proof"]
    index: int
    lines: list[ProofLineData]


class Code(TypedDict):
    kind: Literal["code"]
    code: CodeOfAStep


class Audited(TypedDict):
    kind: Literal["audit"]
    checked: int
    broken: list[int] | None


class Jump(TypedDict):
    """The page asks for a step, as after a click on a chart."""

    kind: Literal["jump"]
    step: int


class Working(TypedDict):
    kind: Literal["working"]
    text: str | None  # how far the new run has got; None if it was given up


class Problem(TypedDict):
    kind: Literal["problem"]
    about: str  # the kind of message that was refused
    text: str


Reply = (
    NewRun
    | Frames
    | Viewpoints
    | Proof
    | Code
    | Audited
    | Jump
    | Working
    | Problem
    | CellRemark
    | Strip
    | MapReply
    | Judged
)


class Delivery(TypedDict):
    """Every reply that the player has not yet said that it has."""

    responder: str  # names the responder; each numbers its replies from 1
    sender: str  # the player that it last heard from
    heard: int  # the number of that player's last message that has been answered
    replies: list[tuple[int, str, Reply]]  # each with its number, and the run that it is about
    link: str  # the address of the run, without a step
