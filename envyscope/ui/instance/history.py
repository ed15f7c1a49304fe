"""What the Instance page remembers: the draft, its problem, and the way back."""

import time
from dataclasses import dataclass, field, replace
from typing import NamedTuple

import streamlit as st

from engine import InputError
from engine.for_app.exploring import still_legal
from engine.for_app.instances import MAX_CELLS
from engine.for_app.runs import Setting
from envyscope.runs.scenario import Scenario
from envyscope.ui.instance.draft import Draft
from envyscope.ui.work.half_made import HalfMade
from envyscope.ui.work.launch import first_scenario
from envyscope.ui.work.workspace import Workspace

_MOST_UNDONE = 50


class _Earlier(NamedTuple):
    """What Undo returns to, and whether the instance that followed took its place in the list."""

    scenario: Scenario
    draft: Draft | None
    problem: str
    was_revised: bool


@dataclass
class Editing:
    """The page edits the workspace's instance. A draft that is not valid stays here, and the last valid one there."""

    draft: Draft | None = None
    #: The instance and start that the draft was made from or last became.
    source: object = None
    problem: str = ""
    #: The draft as the workspace keeps it, while it has a problem.
    held: HalfMade | None = None
    earlier: list[_Earlier] = field(default_factory=list)
    #: A grid holds its edits as changes to the draft that it began from. A new version begins afresh.
    base: Draft | None = None
    #: No two sessions share one, as a tab sends its old widgets' values to a restarted server.
    version: int = field(default_factory=time.time_ns)

    @property
    def is_edited(self) -> bool:
        return bool(self.earlier) and self.earlier[-1].was_revised

    def current(self, work: Workspace) -> Draft:
        if self.source != _source(work.scenario):  # another page has opened another instance
            self.earlier = []
            self._follow(work, None)
        if (waiting := work.half_made.on(work.scenario)) and waiting is not self.held:
            self.draft, self.problem, self.held, self.version = Draft.of(work.scenario), "", waiting, self.version + 1
            self.edit(work, Draft.from_json(waiting.draft))
        if self.draft is None:
            self.draft = Draft.of(work.scenario)
            self.version += 1
        return self.draft

    def replace_all(self, work: Workspace, scenario: Scenario, revised: bool = False) -> None:
        self._remember(work, revised)
        self._use(work, scenario, None, revised)

    def remove(self, work: Workspace) -> None:
        """Takes the instance in use off the list. Undo puts it back."""
        self._remember(work, revised=False)
        work.half_made.discard(self.held)
        work.remove_own(work.chosen, first_scenario())
        self._follow(work, None)

    def undo(self, work: Workspace) -> None:
        if not self.earlier:  # a second click can come before the button is switched off
            return
        scenario, draft, problem, was_revised = self.earlier.pop()
        self._use(work, scenario, draft, was_revised)
        if draft and problem:
            self._hold(work, draft, problem)
        self.version += 1

    def edit(self, work: Workspace, draft: Draft) -> None:
        was = self.draft
        if was is None or draft == was:
            return
        holder_changed = (draft.agents, draft.goods) == (was.agents, was.goods) and draft.holders != was.holders
        draft = replace(draft, sets_start=holder_changed or draft.sets_start or was.sets_start)
        self._remember(work, revised=True)
        old = _as_it_was_left(work)
        try:
            if not self.problem and replace(was, title=draft.title) == draft:
                scenario = replace(old, title=draft.title, sample=None)
            else:
                scenario = _carrying_on(old, draft.scenario(), old.from_start or draft.sets_start)
            self._use(work, scenario, replace(draft, sets_start=False), revised=True)
        except InputError as error:
            self._hold(work, draft, str(error))

    def began_from(self, key: str, draft: Draft) -> Draft:
        if key not in st.session_state or self.base is None:
            self.base = replace(draft, sets_start=False)
        return self.base

    def _hold(self, work: Workspace, draft: Draft, problem: str) -> None:
        work.half_made.discard(self.held)
        self.draft, self.problem, self.held = draft, problem, HalfMade(work.scenario, draft.as_json())
        work.dropped += work.half_made.add(self.held)

    def _remember(self, work: Workspace, revised: bool) -> None:
        latest = _Earlier(_as_it_was_left(work), self.draft, self.problem, revised)
        self.earlier = [*self.earlier[-_MOST_UNDONE:], latest]
        while sum(old.scenario.cells for old in self.earlier) > MAX_CELLS:
            del self.earlier[0]

    def _use(self, work: Workspace, scenario: Scenario, draft: Draft | None, revised: bool) -> None:
        if revised:  # else an unfinished edit stays with the instance that it is of
            work.half_made.discard(self.held)
        work.open(scenario, revised=revised)
        self._follow(work, draft)

    def _follow(self, work: Workspace, draft: Draft | None) -> None:
        self.draft, self.source, self.problem, self.held = draft, _source(work.scenario), "", None


def _as_it_was_left(work: Workspace) -> Scenario:
    """With its step. An algorithm that the app chose counts as the user's own once she has seen its run."""
    scenario = replace(work.scenario, step=work.step)
    return replace(scenario, algorithm=work.playback.run.algorithm.id) if work.playback else scenario


def _carrying_on(old: Scenario, new: Scenario, from_start: bool) -> Scenario:
    """An edit keeps the algorithm, even one that no longer applies, with its rules and the step. A fork's moves stay
    while they are legal. A trace of a plug-in that is not loaded has no algorithm to keep."""
    new = replace(new, from_start=from_start and new.start is not None, step=old.step)
    if old.stand_in or old.algorithm is None:
        return new
    new = replace(new, algorithm=old.algorithm, rules=old.rules, parameters=old.parameters)
    if not old.force and (not old.moves or old.ending):
        return new
    setting = Setting.of(new.instance, new.chosen(), new.given_start(), force=True)
    is_alike = (len(old.instance.agents), len(old.instance.goods)) == (
        len(new.instance.agents),
        len(new.instance.goods),
    )
    moves = still_legal(setting, old.moves) if is_alike and not old.ending else ()
    return replace(new, force=old.force and bool(setting.objection), moves=moves)


def _source(scenario: Scenario) -> object:
    return scenario.instance, scenario.start
