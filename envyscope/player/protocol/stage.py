"""What the stage is sent: a setup once, and then a scene and a focus for each picture.

Agents and goods go by index, and the pool is the holder −1. A float is only ever a length or a place to draw.
"""

from collections.abc import Sequence
from typing import Literal, NotRequired, TypedDict

from envyscope.player.protocol.verdicts import Reached
from envyscope.player.texts import ScreenText

#: `label` is the weight, or "" for 0/0. `exact` is there if the label was rounded.
Edge = TypedDict("Edge", {"from": int, "to": int, "label": str, "exact": NotRequired[str]})
#: The agent `from` wants the bundle of `to` with the pool's `good` added. `label` is the comparison, as in "12 > 10".
WishEdge = TypedDict("WishEdge", {"from": int, "to": int, "good": int, "label": str})
#: A good, what it adds to the blocks before it, and that as a length. A slide's offer is a block with no good.
Block = tuple[int | None, ScreenText, float]
#: Her value, her virtual value, her value times β, and one of the algorithm's own `lines`.
LineKind = Literal["value", "virtual", "times", "own"]


class Node(TypedDict):
    """An agent of the vis-network, in a square from −1 to 1."""

    id: int
    x: float
    y: float


class Beta(TypedDict):
    """A subgraph: the edges that are heavier than β."""

    name: str
    square: str  # β², which is a fraction for √2 too
    own: NotRequired[bool]  # it is no subgraph, but stands for the algorithm's own graph


class RankMark(TypedDict):
    """A rank that matters to the algorithm, drawn as a line when rank is height."""

    name: str
    height: float


class Table(TypedDict):
    """The values of some or all agents for some or all goods."""

    agents: list[int]
    goods: list[int]
    cells: list[list[ScreenText]]
    marks: NotRequired[dict[int, str]]  # the algorithm's labels on these goods; those of a whole table are in the scene


class EdgeStyle(TypedDict):
    """How one kind of edge is drawn and named."""

    name: str
    color: str  # one of the theme's, such as "ink"
    width: float
    dashes: Sequence[int]
    bold: bool  # its label comes first, and is written even if it must stand beside the edge


class Conventions(TypedDict):
    """What the stage and its stills must agree on."""

    mostDrawn: int  # with more edges, only one agent's are drawn
    mostLabelled: int
    bend: float  # of two edges that join the same agents
    along: Sequence[float]  # where on its edge a weight may stand, best first
    longestBar: int  # a bar this many times longer than her lines and her best good is torn off
    edges: dict[str, EdgeStyle]
    words: dict[str, str]


class ShortNames(TypedDict):
    """The shorter forms of each long name, longest first. No two names share one."""

    agents: dict[int, list[str]]
    goods: dict[int, list[str]]


class Setup(TypedDict):
    """All that stays the same through a run."""

    agents: Sequence[str]
    goods: Sequence[str]
    shortNames: ShortNames
    conventions: Conventions
    nodes: list[Node]
    numberedNodes: bool  # the nodes show numbers, as there is no room for names
    numberedRows: bool  # the rows show each agent's number too, as the nodes or the types use it
    grid: bool  # there are too many agents for a ring
    betas: list[Beta]
    beta: Beta  # the algorithm's own
    lightest: int  # 1 if the scenes leave out the edges of weight up to 1, and else 0
    memoLabel: str
    marksName: str  # heads the table's row of the algorithm's labels on goods; empty if it has none
    marksAreTypes: bool
    usesRanks: bool
    rankMark: RankMark | None
    table: Table | None  # None if it is too large, and each focus brings a part
    nonAdditive: list[int]
    # A board or a slide may add these.
    editable: NotRequired[bool]
    stacked: NotRequired[bool]  # the graph stands above the bars
    selected: NotRequired[int | None]
    parts: NotRequired[Sequence[str]]  # some of "graph", "bars" and "values"
    byRank: NotRequired[bool]
    betaSlider: NotRequired[bool]


class LessAGood(TypedDict):
    """A bundle's worth without the good that the viewer would miss least."""

    at: float
    text: ScreenText
    efx: bool


class Bar(TypedDict):
    """A set of goods as one agent values it."""

    blocks: list[Block]
    rest: NotRequired[tuple[int, ScreenText, float]]  # how many more goods she values, and what they add
    total: ScreenText
    at: float
    less: NotRequired[LessAGood]


class Offer(Bar):
    """The set that a rule weighs, where that is neither a bundle nor the pool."""

    goods: list[int]
    name: str


class Line(TypedDict):
    """An upright line through the bars. Lines that coincide are one."""

    at: float
    text: ScreenText
    kinds: list[tuple[LineKind, str]]  # each with its label


class Viewpoint(TypedDict):
    """Every bundle, and the pool, through one agent's eyes."""

    viewer: int
    rows: list[int] | None  # the agents shown, or None for all
    bars: dict[int, Bar]  # by holder; what is worth 0 has none
    lines: list[Line]


class AgentRow(TypedDict):
    """One agent's numbers. Those of her rank are there if she has one."""

    value: ScreenText
    left: NotRequired[bool]
    tag: NotRequired[str]  # the memo's label, if she is in it
    rank: NotRequired[ScreenText]
    virtual: NotRequired[ScreenText]
    rankpath: NotRequired[Sequence[int]]
    height: NotRequired[float]  # the logarithm of her rank


class NoRanks(TypedDict):
    """Why ranks are undefined: an agent who has nothing, or a heavy cycle."""

    why: ScreenText
    agent: int | None
    cycle: list[Edge]


class OwnPicture(TypedDict):
    """What the algorithm itself draws in a scene. Its lines are in the viewpoints."""

    edges: NotRequired[list[Edge]]
    marks: NotRequired[dict[int, str]]  # by good
    mistake: NotRequired[str]  # what a hook did wrong, and where


class _Replaced(TypedDict):
    """What every change sends afresh."""

    noRanks: NoRanks | None
    own: OwnPicture
    viewpoints: dict[int, Viewpoint]  # by viewer; the stage asks for one that it lacks


class Scene(_Replaced):
    """One state."""

    holders: list[int]  # by good
    agents: list[AgentRow]
    edges: list[Edge]


class SceneChange(_Replaced):
    """What a step does to the scene before it. The goods that move are in the step's frame."""

    agents: dict[int, AgentRow]
    edges: list[Edge]  # new, or with a new weight
    gone: list[tuple[int, int]]


class FocusData(TypedDict):
    """What is lit in a scene, and through whose eyes it is seen. What is empty is left out."""

    viewer: int
    agents: NotRequired[Sequence[int]]
    goods: NotRequired[list[int]]
    edges: NotRequired[list[Edge]]
    wishes: NotRequired[list[WishEdge]]
    groups: NotRequired[Sequence[Sequence[int]]]  # components of the graph
    cells: NotRequired[list[tuple[int, int]]]  # (agent, good)
    offer: NotRequired[Offer]
    table: NotRequired[Table]  # if the setup has none
    viewpoint: NotRequired[Viewpoint]  # if the scene has none


class AllocationData(TypedDict):
    """All of a board that a move changes."""

    scene: Scene
    focus: FocusData
    reached: Reached | None  # how fair it is, if the board says so


class BoardData(AllocationData):
    """One allocation on its own."""

    setup: Setup
