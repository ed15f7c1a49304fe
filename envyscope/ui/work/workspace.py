"""One browser tab's work. It lives in the session, so nobody else sees it, and `keeping/` copies it to the browser."""

from __future__ import annotations

from collections.abc import Callable, Hashable
from dataclasses import dataclass, field, replace
from typing import Any, TypeVar
from uuid import uuid4

from engine.for_app.instances import MAX_CELLS
from envyscope.learn import groups
from envyscope.player.playback import Playback
from envyscope.runs.scenario import Run, Scenario
from envyscope.sources.catalogue import samples
from envyscope.ui.work.half_made import HalfMadeEdits
from envyscope.ui.work.marked_runs import MarkedRuns, setting

T = TypeVar("T")
_MOST_OWN = 50
_VARIANT = "what if"


@dataclass
class Workspace:
    #: What the player shows.
    scenario: Scenario
    #: The user's own instances, oldest first, each with its last run. `chosen` is the key of the one in use.
    own: dict[str, Scenario] = field(default_factory=dict)
    chosen: str = ""
    #: Another run on the same instance, to compare with or return to.
    kept: Scenario | None = None
    #: Set if `scenario` is a variant: this one with values changed on the stage. It is not listed until it is kept.
    original: Scenario | None = None
    #: Changes with every run, so that widgets and messages of an earlier one are not mistaken for this one's.
    run_id: str = ""
    playback: Playback | None = None
    step: int = 0
    #: Whether the player is in By hand, so that nothing may show a step after `step`.
    predicting: bool = False
    #: Why a link could not be opened.
    problem: str = ""
    page: str = ""
    #: The page to switch to. Callbacks cannot switch by themselves.
    destination: str | None = None
    #: The slide at which the lecture should next open.
    slide: str | None = None
    #: Counts arrivals on a page. Its widgets and components are new after each.
    visit: int = 0
    marked: MarkedRuns = field(default_factory=MarkedRuns)
    half_made: HalfMadeEdits = field(default_factory=HalfMadeEdits)
    #: What has had to make room, until the user is told.
    dropped: list[Scenario] = field(default_factory=list)
    _parts: dict[type, Any] = field(default_factory=dict)
    _remembered: dict[str, tuple[Hashable, Any]] = field(default_factory=dict)

    def open(
        self, scenario: Scenario, page: str | None = None, revised: bool = False, original: Scenario | None = None
    ) -> None:
        """A `revised` instance takes the place of the one in use. The run gets its notes as they were last written."""
        if scenario.instance is not self.scenario.instance:
            self.kept = None
        self.original = original or (self.original if _is_same_entry(scenario, self.scenario) else None)
        if scenario.notes or not self.original:
            self.dropped += self.marked.add(scenario)
        if (notes := self.marked.notes_on(scenario)) != scenario.notes:
            scenario = replace(scenario, notes=notes)
        self.chosen = _VARIANT if self.original else scenario.sample or self.add_own(scenario, revised)
        self.scenario, self.step, self.run_id = scenario, scenario.step, uuid4().hex
        self.playback, self.problem, self.destination = None, "", page
        self.predicting = False
        self._remembered.clear()

    def return_to(self, scenario: Scenario) -> None:
        """Opens this instance, start and algorithm as they were left, with the plain run kept beside a fork."""
        last = self.marked.last_like(scenario)
        self.open(last)
        if last is not scenario and (last.moves or last.rules is not None):
            self.kept = last.afresh(rules=None)

    def add_own(self, scenario: Scenario, revised: bool = False) -> str:
        """Lists it in place of the same instance, and returns its key."""
        same = (key for key, old in self.own.items() if _same_instance(old, scenario))
        key = next(same, None) or (self.chosen if revised and self.chosen in self.own else uuid4().hex)
        self.own[key] = scenario
        while len(self.own) > _MOST_OWN or sum(old.cells for old in self.own.values()) > 2 * MAX_CELLS:
            self.dropped.append(self.own.pop(next(old for old in self.own if old != key)))
        return key

    def remove_own(self, key: str, otherwise: Scenario) -> None:
        """Takes it off the list. If it is in use, the newest of the others opens, or `otherwise`."""
        del self.own[key]
        if key == self.chosen:
            self.return_to(next(reversed(self.own.values()), otherwise))

    def instances(self) -> dict[str, tuple[str, Scenario]]:
        """The user's own and then the samples, each with its label. A sample's has its id, to be searched for."""
        own = {
            key: (f"Yours{f' {number}' * (len(self.own) > 1)}: {scenario.title or 'untitled'}", scenario)
            for number, (key, scenario) in enumerate(self.own.items(), 1)
        }
        if self.original:
            own[_VARIANT] = f"Not kept: {self.scenario.title}", self.scenario
        ordered = groups.papers_first(samples(), {id: sample.algorithm for id, sample in samples().items()})
        return own | {id: (each.title + f" · {id}" * (id not in each.title), each) for id, each in ordered.items()}

    def branch(self, scenario: Scenario) -> None:
        """Opens a fork or an altered run, and keeps the run that it came from."""
        kept = self.kept or replace(self.scenario, step=self.step)
        self.open(scenario)
        self.kept = kept

    def set_notes(self, notes: dict[int, str]) -> None:
        if notes == self.scenario.notes:
            return
        self.scenario = replace(self.scenario, notes=notes)
        if self.chosen in self.own:
            self.own[self.chosen] = self.scenario
        if self.playback:
            self.playback.run = Run(replace(self.playback.run.scenario, notes=notes), self.playback.run.steps)
        self.dropped += self.marked.write(self.scenario)

    def enter(self, page: str) -> None:
        self.visit += page != self.page
        self.predicting &= page == self.page
        self.page = page

    def part(self, kind: type[T]) -> T:
        """The state that one page keeps for itself."""
        if kind not in self._parts:
            self._parts[kind] = kind()
        part: T = self._parts[kind]
        return part

    def remember(self, name: str, key: Hashable, make: Callable[[], T]) -> T:
        """A cache with one entry a name, emptied when another run opens."""
        if name not in self._remembered or self._remembered[name][0] != key:
            self._remembered[name] = (key, make())
        value: T = self._remembered[name][1]
        return value


def _is_same_entry(one: Scenario, other: Scenario) -> bool:
    return one.instance is other.instance and one.start is other.start and one.title == other.title


def _same_instance(old: Scenario, new: Scenario) -> bool:
    if old.instance is new.instance and old.start is new.start:
        return True
    return old.title == new.title and setting(old, old.start) == setting(new, new.start)
