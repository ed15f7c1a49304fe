"""What a map of runs is made of. Nodes and edges are numbered from 0 as they are found, and keep their numbers."""

from typing import Literal, NamedTuple

from engine.allocations.move import Move
from engine.allocations.state import State
from engine.exact.numbers import Number
from engine.rules.algorithm import Rule
from engine.running.loop import Recorded

#: The node of the empty allocation, before the first step.
ROOT = 0

FaultKind = Literal["stuck", "raised", "loop", "invariant", "promise", "claim"]


class Node(NamedTuple):
    state: State
    #: As `successors` takes it: None at the root, "set-aside" before the start, "final" at an end, or else "start".
    last_rule: str | None

    @property
    def is_end(self) -> bool:
        return self.last_rule == "final"


class Edge(NamedTuple):
    source: int
    target: int
    rule: Rule
    #: Of the moves that lead there, the rule's first.
    move: Move
    #: Whether a run takes it when nobody chooses.
    is_default: bool


class Fault(NamedTuple):
    """Something that goes wrong at a node."""

    kind: FaultKind
    #: The check, claim or rule that it is about. Faults of one kind and name are counted together.
    name: str
    node: int
    #: The edge by which the node must be reached, if the fault lies in that step. In a loop, the edge that closes it.
    edge: int | None
    text: str


class Outlook(NamedTuple):
    """The least and the greatest α among the ends that can be reached from a node. None if no end can."""

    least: Number | None
    greatest: Number | None
    #: False if the search did not get to the bottom of all that follows the node.
    is_sure: bool

    @property
    def efx(self) -> Literal["always", "never", "open", "unknown"]:
        """Whether the run will end EFX."""
        if self.least != 1 and self.greatest == 1:
            return "open"
        if self.least is None or not self.is_sure:
            return "unknown"
        return "always" if self.least == 1 else "never"


class Route(NamedTuple):
    """How to make a run pass through a node: replay these `moves`, and let the default choices take over."""

    moves: tuple[Recorded, ...]
    #: The step that reaches the node.
    step: int


class End(NamedTuple):
    state: State
    alpha: Number
    #: A shortest run to it, for `run(moves=…)`.
    moves: tuple[Recorded, ...]
    node: int

    def __repr__(self) -> str:
        return f"<End with α = {self.alpha}: {self.state.named()}>"


class Broken(NamedTuple):
    """One way in which runs go wrong, with a shortest run that does."""

    kind: FaultKind
    text: str
    moves: tuple[Recorded, ...]
    #: At how many places on the map it happens.
    places: int
    fault: Fault

    @property
    def step(self) -> int:
        """The last of `moves`, after which it shows."""
        return len(self.moves) - 1

    def __repr__(self) -> str:
        return f"<Broken at step {self.step}: {self.text}>"
