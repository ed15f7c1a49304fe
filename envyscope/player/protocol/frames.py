"""A run as the player receives it: one outline, and windows of frames."""

from typing import Literal, NotRequired, TypedDict

from envyscope.player.protocol.code import CodeOfARun
from envyscope.player.protocol.stage import FocusData, Scene, SceneChange, Setup
from envyscope.player.protocol.touching import Variant
from envyscope.player.protocol.verdicts import Reached, VerdictData
from envyscope.player.texts import ScreenText


class BeatData(FocusData):
    """One part of a step: why its rule applies, what moves, or the result."""

    kind: Literal["why", "move", "result"]
    text: ScreenText


class PotentialPart(TypedDict):
    """Reads `before change after`, as in 720, × 3/2 × 13/15 =, 936."""

    name: str
    before: ScreenText
    change: ScreenText
    after: ScreenText
    decides: bool  # it is the first part to change
    remark: str


class Choice(TypedDict):
    """The free choice at a step."""

    settled: str  # how many moves there were, and why this one was taken
    couldAct: list[int]  # those who act in some legal move
    allKnown: bool  # every legal move was listed


class EndingData(Reached):
    outcome: Literal["finished", "stuck", "limit"]
    reason: str
    summary: str  # what was reached, in plain words
    promise: list[VerdictData]


class ProofLineData(TypedDict):
    statement: str
    numbers: ScreenText
    holds: bool
    faulty: bool  # the claim itself raised
    shows: str  # lines that show the same thing stand under one heading
    heading: str
    uses: str  # the assumption that it needs
    isAfter: bool  # its focus is on the state after the step
    focus: FocusData


class Frame(TypedDict):
    """All that the screen says about one step."""

    index: int
    rule: str
    label: str
    summary: str  # the rule in plain words
    phase: int  # after the step
    text: ScreenText
    terms: dict[str, str]  # what some words of its sentences mean here
    beats: list[BeatData]
    question: FocusData  # the state before the step, with nothing lit
    transfers: list[tuple[int, int, list[int]]]  # giver, taker, goods
    change: SceneChange
    actors: list[int]
    trends: dict[int, dict[str, int]]  # by agent, whether her value, rank and virtual value rose (1) or fell (−1)
    potential: list[PotentialPart]
    invariants: list[VerdictData]
    passedOver: list[tuple[str, ScreenText]]  # each earlier rule's id and closest miss
    choice: Choice
    ending: EndingData | None
    proof: NotRequired[list[ProofLineData]]  # the player asks for it if it is missing


class Window(TypedDict):
    """The frames of neighbouring steps."""

    start: int
    frames: list[Frame]
    base: NotRequired[Scene]  # the scene before the first; left out if the player has the frame before


class AlgorithmData(TypedDict):
    name: str
    source: str
    caveat: str
    promises: str


class RuleData(TypedDict):
    id: str
    label: str
    summary: str
    phase: int | None  # None if it belongs to every phase


class RuleSwitch(RuleData):
    isOn: bool
    canRise: bool


class ProofAudit(TypedDict):
    """For a run that no proof covers."""

    failsAt: int | None  # the first step with a claim that fails
    checked: int
    fate: str  # what becomes of the promise


class SampleName(TypedDict):
    id: str
    title: str


class Outline(Setup):
    """What the player knows of a run before any frame comes."""

    problem: str  # who must share what
    watch: str
    remarks: str
    algorithm: AlgorithmData
    potentialName: str
    isPlugin: bool
    hasClaims: bool
    warning: str
    rules: list[RuleData]
    opening: list[RuleData]  # the opening steps that are a matter of choice, which a given or an empty start is not
    switches: list[RuleSwitch]
    isAltered: bool
    # The steps from `first` to `last` can be shown, and the run's own last step is `total`.
    first: int
    last: int
    total: int
    # For each of those steps: its rule, the goods that move, and the agents whose values fall.
    fired: list[str]
    moved: list[list[int]]
    fell: list[list[int]]
    phases: list[int]  # the phase after each step; empty if the algorithm has just one
    broken: list[int] | None  # the steps that break an invariant; None until every step has been checked
    audit: ProofAudit | None
    changed: int | None  # the first step that differs from an earlier version of the run
    forks: list[int]  # the steps that do not make the default move
    notes: dict[int, str]
    code: CodeOfARun | None  # in a file, which cannot ask for it
    # Only the app has these.
    nextSample: SampleName | None
    changeable: list[int]  # the agents whose values can be typed over
    variant: Variant | None
