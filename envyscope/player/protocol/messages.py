"""What the player says to Python. In JSON, a message is its fields with its `kind`, and the `run` that was on screen.

The fields have the names that the scripts use.
"""

from dataclasses import dataclass, fields
from typing import Any, ClassVar, Literal, TypedDict

_KINDS: dict[str, type["Message"]] = {}


class Envelope(TypedDict):
    """Every message that has not been answered yet, oldest first."""

    sender: str  # names the player; each numbers its messages from 1
    responder: str | None  # the responder that it last heard from
    seen: int  # the number of the last reply that it has
    messages: list[dict[str, Any]]  # each with its number, as `serial`


@dataclass(frozen=True)
class Message:
    kind: ClassVar[str]
    #: Whether it is still answered after the player's own earlier messages have replaced the run that it names.
    carries_over: ClassVar[bool]
    run: str

    def __init_subclass__(cls, kind: str, carries_over: bool = False) -> None:
        cls.kind, cls.carries_over, _KINDS[kind] = kind, carries_over, cls


def read_message(data: dict[str, Any]) -> Message:
    """Raises KeyError on an unknown kind or a missing field, which only a fault in the scripts can cause."""
    kind = _KINDS[data["kind"]]
    return kind(**{field.name: data[field.name] for field in fields(kind)})


@dataclass(frozen=True)
class Hello(Message, kind="hello"):
    """A new player has no run."""


@dataclass(frozen=True)
class At(Message, kind="at"):
    """Where the user is, so that the page round the player can follow."""

    step: int
    byHand: bool
    chartsInSight: bool


@dataclass(frozen=True)
class Note(Message, kind="note", carries_over=True):
    """A blank text removes the note."""

    step: int
    text: str


@dataclass(frozen=True)
class WantFrames(Message, kind="frames"):
    index: int
    urgent: bool  # the user is waiting for this step
    goesOn: bool  # the player has the frame before it


@dataclass(frozen=True)
class WantViewpoint(Message, kind="viewpoint"):
    index: int
    viewer: int


@dataclass(frozen=True)
class WantProof(Message, kind="proof"):
    index: int


@dataclass(frozen=True)
class WantCode(Message, kind="code"):
    index: int
    rule: str


@dataclass(frozen=True)
class Audit(Message, kind="audit"):
    """Check the invariants of some more steps."""


@dataclass(frozen=True)
class Fork(Message, kind="fork", carries_over=True):
    """Go to a state, by a run that keeps as much of this one as it can."""

    state: str  # its name on the map
    source: str  # the name of the state to come from, or empty for any
    fault: str  # a kind of fault at that state, to take the shortest run that shows it; or empty


@dataclass(frozen=True)
class WantMap(Message, kind="map", carries_over=True):
    step: int
    searches: bool  # False once the user has stopped the search


@dataclass(frozen=True)
class CheckMove(Message, kind="check"):
    """May this allocation be the result of the step?"""

    step: int
    holders: list[int]  # by good
    left: list[int]


@dataclass(frozen=True)
class ChangeValue(Message, kind="value", carries_over=True):
    edit: str  # the same for all that is typed into one cell in one go
    agent: int
    good: int
    text: str
    step: int


@dataclass(frozen=True)
class WantStrip(Message, kind="strip", carries_over=True):
    edit: str
    agent: int
    good: int
    how: Literal["if quick", "now", "stop"]


@dataclass(frozen=True)
class UndoValues(Message, kind="undo", carries_over=True):
    step: int


@dataclass(frozen=True)
class KeepValues(Message, kind="keep", carries_over=True):
    """Add the variant to the user's instances."""

    step: int


@dataclass(frozen=True)
class ChangeRules(Message, kind="rules", carries_over=True):
    how: Literal["on", "off", "up", "restore"]
    rule: str
    step: int


@dataclass(frozen=True)
class OpenSample(Message, kind="sample"):
    id: str


@dataclass(frozen=True)
class Explore(Message, kind="explore"):
    """Open this step on the Explore page."""

    step: int


@dataclass(frozen=True)
class WorkOn(Message, kind="work-on", carries_over=True):
    """Is the new run ready yet?"""


@dataclass(frozen=True)
class Stop(Message, kind="stop", carries_over=True):
    """Give up the new run, and keep the one on screen."""
