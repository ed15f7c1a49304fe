"""The runs that a user has put work into: forks, changed rules or parameters, and notes."""

from collections.abc import Hashable, Iterator, Mapping
from dataclasses import replace
from typing import NamedTuple

from engine import State
from engine.for_app.instances import MAX_CELLS
from engine.for_app.runs import path_key
from envyscope.runs.scenario import Scenario
from envyscope.ui.work.notes import Notes
from envyscope.ui.work.records import instance_record

_MOST_RUNS = 200


def is_marked(scenario: Scenario) -> bool:
    return bool(scenario.moves or scenario.notes or scenario.rules is not None or scenario.parameters)


def setting(scenario: Scenario, start: State | None) -> Hashable:
    """Equal for equal instances and starts, however they came."""
    return instance_record(scenario.instance).name, start and start.key


def _family(scenario: Scenario) -> Hashable:
    """What the top row chooses."""
    return setting(scenario, scenario.given_start()), scenario.algorithm or scenario.unaltered().id


def identity(scenario: Scenario) -> tuple[Hashable, ...]:
    """Equal for scenarios that lead to the same steps."""
    return _family(scenario), scenario.rules, frozenset(scenario.parameters.items()), path_key(scenario.moves)


class Entry(NamedTuple):
    """`run.notes` are `notes.texts`. A run whose notes were all deleted keeps its entry, which remembers that."""

    run: Scenario
    notes: Notes


class MarkedRuns:
    """The one place whose notes count. Those in any other scenario are a copy, and may be out of date."""

    def __init__(self) -> None:
        #: By identity, oldest first.
        self._entries: dict[tuple[Hashable, ...], Entry] = {}
        #: The families in which the user last chose the plain run.
        self._plain: set[Hashable] = set()

    def __iter__(self) -> Iterator[Scenario]:
        return (entry.run for entry in self._entries.values() if is_marked(entry.run))

    def entries(self) -> list[Entry]:
        return list(self._entries.values())

    def history(self, scenario: Scenario) -> Notes:
        known = self._entries.get(identity(scenario)) if self._entries else None
        return known.notes if known else Notes()

    def notes_on(self, scenario: Scenario) -> Mapping[int, str]:
        return self.history(scenario).texts

    def add(self, scenario: Scenario, changes: Mapping[str, int] | None = None) -> list[Scenario]:
        """Takes in a copy of a run, less the notes that were deleted or reworded since. As the next two methods do,
        it returns the runs that had to make room."""
        return self._put(scenario, self.history(scenario).merged(Notes(scenario.notes, changes or {})))

    def bring(self, scenario: Scenario) -> list[Scenario]:
        """For a file that the user opens: all its notes come in, as if she had just written them."""
        known = self.history(scenario)
        return self._put(scenario, known.merged(Notes().rewritten(scenario.notes, known.now())))

    def write(self, scenario: Scenario) -> list[Scenario]:
        """The user has changed the run's notes to these."""
        return self._put(scenario, self.history(scenario).rewritten(scenario.notes))

    def _put(self, scenario: Scenario, notes: Notes) -> list[Scenario]:
        scenario = replace(scenario, notes=notes.texts)
        if not (self._entries or is_marked(scenario) or notes.changes):
            return []
        key = identity(scenario)
        self._entries.pop(key, None)
        self._plain = {family for family, *_ in self._entries if family in self._plain} - {key[0]}
        if is_marked(scenario) or notes.changes:
            self._entries[key] = Entry(scenario, notes)
        if not is_marked(scenario):
            self._plain.add(key[0])
        dropped = []
        while len(self._entries) > _MOST_RUNS or self._cells() > 2 * MAX_CELLS:
            # A walk over the map makes many forks, which must not push out a note.
            worth = {key: (bool(run.notes), is_marked(run)) for key, (run, _) in self._entries.items()}
            first = min(worth, key=worth.__getitem__)
            dropped.append(self._entries.pop(first).run)
        return list(filter(is_marked, dropped))

    def last_like(self, scenario: Scenario) -> Scenario:
        """The last run with this instance, start and algorithm, or else this one."""
        family = _family(scenario)
        last = next((entry.run for key, entry in reversed(self._entries.items()) if key[0] == family), None)
        if last is None or family in self._plain:
            return scenario
        run = {
            name: getattr(last, name) for name in ("force", "rules", "parameters", "moves", "ending", "notes", "step")
        }
        return replace(scenario, **run)

    def _cells(self) -> int:
        return sum({instance_record(run.instance).name: run.cells for run, _ in self._entries.values()}.values())
