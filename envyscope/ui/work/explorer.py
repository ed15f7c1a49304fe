"""What the Explore page remembers: the allocation, the way back, and any search."""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, NamedTuple

from engine import Move, State
from engine.for_app.searches import Survey
from envyscope.runs.scenario import Scenario
from envyscope.sources.catalogue import find_sample
from envyscope.ui.work.marked_runs import setting

if TYPE_CHECKING:  # it loads Streamlit
    from envyscope.ui.tasks.job import Job

_MOST_UNDONE = 200
EXPLORED = ", explored"


class Board(NamedTuple):
    """What is kept of the page: the allocation that it began from, and the one on the board if that is another."""

    on: Scenario
    label: str
    states: list[State]

    def as_scenario(self, algorithm: str | None = None, force: bool = False) -> Scenario:
        """A run from this allocation. It is still a sample only if this is the sample's own start."""
        start, state = self.on.start, self.states[-1]
        scenario = self.on.afresh(algorithm=algorithm, from_start=True, force=force, watch="")
        if start and start.key == state.key:
            return scenario
        title = f"{scenario.title.removesuffix(EXPLORED) or 'Untitled'}{EXPLORED}"
        return replace(scenario, start=state, sample=None, title=title)

    def shows_the_same(self, other: Board) -> bool:
        return setting(self.on, self.states[-1]) == setting(other.on, other.states[-1])


@dataclass
class Explorer:
    scenario: Scenario = field(default_factory=lambda: find_sample("example-1"))
    label: str = ""
    history: list[State] = field(default_factory=list)
    job: Job[Survey] | None = None
    #: The last search, the allocation that it was compared with, and whether it covered complete ones only.
    survey: Survey | None = None
    surveyed: tuple[State, bool] | None = None
    #: Count the instances loaded, and the changes to the board.
    serial: int = 0
    changes: int = 0

    def __post_init__(self) -> None:
        self.load(self.scenario)

    @property
    def state(self) -> State:
        return self.history[-1]

    @property
    def is_used(self) -> bool:
        return self.changes > 1

    @property
    def board(self) -> Board:
        return Board(self.scenario, self.label, [self.history[0], *self.history[1:][-1:]])

    def put(self, board: Board) -> None:
        self.load(board.on, board.states[0], board.label)
        for state in board.states[1:]:
            self.show(state)

    def load(self, scenario: Scenario, state: State | None = None, label: str = "") -> None:
        if self.job:
            self.job.stop()
        state = state or scenario.start or State(scenario.instance)
        self.scenario, self.label, self.history = scenario, label or scenario.title or "Your instance", []
        self.job = self.survey = self.surveyed = None
        self.serial += 1
        self.show(state)

    def show(self, state: State) -> None:
        """Rebuilt from its names, as a given start is, so that it carries nothing over from a run."""
        active = [state.instance.agents[agent] for agent in state.active]
        self.history = [*self.history[-_MOST_UNDONE:], State(self.scenario.instance, state.named(), active)]
        self.changes += 1

    def move(self, good: int, holder: int | None) -> None:
        gives = {agent: bundle - good for agent, bundle in enumerate(self.state.bundles) if good in bundle}
        if holder is not None:
            gives[holder] = self.state.bundles[holder] + good
        self.show(self.state.after(Move(gives)))

    def undo(self) -> None:
        if len(self.history) > 1:
            self.history.pop()
            self.changes += 1

    def as_start(self, algorithm: str | None, force: bool = False) -> Scenario:
        return self.board.as_scenario(algorithm, force)
