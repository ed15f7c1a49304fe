"""What the Instance page remembers: the draft, its problem, and the way back."""

import time
from dataclasses import dataclass, field, replace

import streamlit as st

from engine import InputError
from engine.for_app.instances import MAX_CELLS
from engine.for_app.runs import refusal
from envyscope.runs.scenario import Scenario
from envyscope.ui.instance.draft import Draft
from envyscope.ui.work.half_made import HalfMade
from envyscope.ui.work.workspace import Workspace

_MOST_UNDONE = 50


@dataclass
class Editing:
    """The page edits the workspace's instance. A draft that is not valid stays here, and the last valid one there."""

    draft: Draft | None = None
    #: The instance and start that the draft was made from or last became.
    source: object = None
    problem: str = ""
    #: The draft as the workspace keeps it, while it has a problem.
    held: HalfMade | None = None
    #: What Undo returns to: the instance in use, the draft, and its problem.
    earlier: list[tuple[Scenario, Draft | None, str]] = field(default_factory=list)
    #: A grid holds its edits as changes to the draft that it began from. A new version begins afresh.
    base: Draft | None = None
    #: No two sessions share one, as a tab sends its old widgets' values to a restarted server.
    version: int = field(default_factory=time.time_ns)

    def current(self, work: Workspace) -> Draft:
        if self.source != _source(work.scenario):  # another page has opened another instance
            self.earlier, self.draft, self.problem, self.source = [], None, "", _source(work.scenario)
            self.held = None
        if (waiting := work.half_made.on(work.scenario)) and waiting is not self.held:
            self.draft, self.problem, self.held, self.version = Draft.of(work.scenario), "", waiting, self.version + 1
            self.edit(work, Draft.from_json(waiting.draft))
        if self.draft is None:
            self.draft = Draft.of(work.scenario)
            self.version += 1
        return self.draft

    def replace_all(self, work: Workspace, scenario: Scenario, revised: bool = False) -> None:
        self._remember(work)
        if not revised:  # an unfinished edit stays with the instance that it is of
            self.held = None
        self._use(work, scenario, None, revised)

    def undo(self, work: Workspace) -> None:
        scenario, draft, problem = self.earlier.pop()
        self._use(work, scenario, draft, revised=True)
        if draft and problem:
            self._hold(work, draft, problem)
        self.version += 1

    def edit(self, work: Workspace, draft: Draft) -> None:
        was, old = self.draft, work.scenario
        if was is None or draft == was:
            return
        self._remember(work)
        try:
            if not self.problem and replace(was, title=draft.title) == draft:
                scenario = replace(old, title=draft.title, sample=None)
            else:
                new_start = (draft.agents, draft.goods) == (was.agents, was.goods) and draft.holders != was.holders
                scenario = _carrying_on(old, draft.scenario(), old.from_start or new_start)
            self._use(work, scenario, draft, revised=True)
        except InputError as error:
            self._hold(work, draft, str(error))

    def _hold(self, work: Workspace, draft: Draft, problem: str) -> None:
        self.draft, self.problem = draft, problem
        work.half_made.discard(self.held)
        self.held = HalfMade(work.scenario, draft.as_json())
        work.dropped += work.half_made.add(self.held)

    def _remember(self, work: Workspace) -> None:
        self.earlier = [*self.earlier[-_MOST_UNDONE:], (work.scenario, self.draft, self.problem)]
        while sum(old.cells for old, _, _ in self.earlier) > MAX_CELLS:
            del self.earlier[0]

    def _use(self, work: Workspace, scenario: Scenario, draft: Draft | None, revised: bool) -> None:
        work.half_made.discard(self.held)
        self.held = None
        work.open(scenario, revised=revised)
        self.draft, self.source, self.problem = draft, _source(scenario), ""

    def began_from(self, key: str, draft: Draft) -> Draft:
        if key not in st.session_state or self.base is None:
            self.base = draft
        return self.base


def _carrying_on(old: Scenario, new: Scenario, from_start: bool) -> Scenario:
    """An edit keeps the algorithm for as long as it applies."""
    new = replace(new, from_start=from_start and new.start is not None)
    kept = replace(new, algorithm=old.algorithm)
    return kept if old.stand_in is None and not refusal(new.instance, kept.chosen(), new.given_start()) else new


def _source(scenario: Scenario) -> object:
    return scenario.instance, scenario.start
