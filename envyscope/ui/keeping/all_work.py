"""All the work in one browser, whichever tab made it: gathered for a download, and added to another browser's."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from envyscope.runs.scenario import Scenario
from envyscope.ui.keeping.restoring import Restorer
from envyscope.ui.keeping.saving import Snapshot
from envyscope.ui.work.explorer import Board, Explorer
from envyscope.ui.work.half_made import HalfMade
from envyscope.ui.work.launch import first_scenario
from envyscope.ui.work.marked_runs import is_marked
from envyscope.ui.work.workspace import Workspace


@dataclass
class AllWork:
    own: list[Scenario] = field(default_factory=list)
    #: With a fork, changed rules or notes.
    runs: list[Scenario] = field(default_factory=list)
    #: Of these two, those of the tab that downloads come last.
    boards: list[Board] = field(default_factory=list)
    edits: list[HalfMade] = field(default_factory=list)
    shown: Scenario | None = None
    kept: Scenario | None = None
    #: The stored texts that could not be read, by name, with the instances that they refer to.
    unread: dict[str, object] = field(default_factory=dict)
    #: What in a ZIP could not be read, each in a sentence.
    problems: list[str] = field(default_factory=list)

    @classmethod
    def gathered(cls, work: Workspace, stored: Sequence[Mapping[str, Any]]) -> AllWork:
        """This tab's work as it is now, and the records that keeper.js found in the store and in the other tabs."""
        own = [record._asdict() for record in Snapshot().take(work, "").values()]
        gathered = cls()
        restorer = gathered._take_records([*stored, *own])
        texts = restorer.texts
        needed = {name for name in texts if any(name in str(texts.get(other)) for other in restorer.unread)}
        gathered.unread = {name: texts.get(name) for name in sorted(needed | restorer.unread.keys())}
        if view := restorer.view:
            marked = restorer.work.marked
            gathered.shown = replace(view.run, notes=marked.notes_on(view.run), step=work.step)
            gathered.kept = view.kept and replace(view.kept, notes=marked.notes_on(view.kept))
        return gathered

    def take_unread(self, texts: Mapping[str, object]) -> None:
        """What another browser could not read may be readable here, as when its plug-in is loaded."""
        unread = self._take_records([{"name": name, "text": text} for name, text in texts.items()]).unread
        self.problems += [f"A record that could not be read before the download: {why}" for why in unread.values()]

    def _take_records(self, records: Sequence[Mapping[str, Any]]) -> Restorer:
        restorer = Restorer(Workspace(first_scenario()), records)
        work = restorer.work
        own = [*(each for each in work.dropped if not is_marked(each)), *work.own.values()]
        self.own += [replace(scenario, notes=work.marked.notes_on(scenario)) for scenario in own]
        self.runs += [*filter(is_marked, work.dropped), *work.marked]
        self.boards += restorer.boards
        self.edits += work.half_made
        return restorer

    def add_to(self, work: Workspace) -> None:
        """Nothing that is there is replaced. Explore has one board, so any other joins the list of instances."""
        for run in self.runs:
            work.dropped += work.marked.bring(run)
        explorer, boards = work.part(Explorer), self.boards[:]
        if boards and not explorer.is_used:
            explorer.put(boards.pop())
        listed = [board.as_scenario() for board in boards if not board.shows_the_same(explorer.board)]
        for scenario in [*self.own, *listed]:
            if not scenario.sample:
                work.add_own(scenario)
        for edit in self.edits:
            work.dropped += work.half_made.add(edit)
        if shown := self.shown or next(reversed([*self.runs, *self.own]), None):
            work.open(shown)
            work.kept = self.kept or work.kept
