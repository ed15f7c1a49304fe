"""The runs that a user has put work into: forks, changed rules and notes."""

from collections.abc import Hashable, Iterator, Mapping
from dataclasses import replace

from engine import State
from engine.for_app.instances import MAX_CELLS
from engine.for_app.runs import path_key
from envyscope.runs.scenario import Scenario
from envyscope.ui.work.records import instance_record

_MOST_RUNS = 200


def is_marked(scenario: Scenario) -> bool:
    return bool(scenario.moves or scenario.notes or scenario.rules is not None)


def setting(scenario: Scenario, start: State | None) -> Hashable:
    """Equal for equal instances and starts, however they came."""
    return instance_record(scenario.instance).name, start and start.key


def _family(scenario: Scenario) -> Hashable:
    """What the top row chooses."""
    return setting(scenario, scenario.given_start()), scenario.algorithm or scenario.unaltered().id


def identity(scenario: Scenario) -> tuple[Hashable, ...]:
    """Equal for scenarios that lead to the same steps."""
    return _family(scenario), scenario.rules, path_key(scenario.moves)


def both_notes(first: Mapping[int, str], second: Mapping[int, str]) -> dict[int, str]:
    """Where two notes on one step differ, neither is lost."""
    notes = {**first, **second}
    for step in first.keys() & second.keys():
        if first[step] not in second[step]:
            new = [line for line in second[step].splitlines() if line not in first[step]]
            notes[step] = "\n".join([first[step], *new])
    return notes


class MarkedRuns:
    def __init__(self) -> None:
        #: By identity, oldest first.
        self._runs: dict[tuple[Hashable, ...], Scenario] = {}
        #: The families in which the user last chose the plain run.
        self._plain: set[Hashable] = set()

    def __iter__(self) -> Iterator[Scenario]:
        return iter(self._runs.values())

    def notes_on(self, scenario: Scenario) -> Mapping[int, str]:
        known = self._runs.get(identity(scenario)) if self._runs else None
        return known.notes if known else {}

    def add(self, scenario: Scenario) -> list[Scenario]:
        """Takes the place of the same run. Returns those that had to make room."""
        if not (self._runs or is_marked(scenario)):
            return []
        key = identity(scenario)
        self._runs.pop(key, None)
        self._plain = {family for family, *_ in self._runs if family in self._plain} - {key[0]}
        if is_marked(scenario):
            self._runs[key] = scenario
        else:
            self._plain.add(key[0])
        dropped = []
        while len(self._runs) > _MOST_RUNS or self._cells() > 2 * MAX_CELLS:
            dropped.append(self._runs.pop(next(iter(self._runs))))
        return dropped

    def merge(self, scenario: Scenario) -> list[Scenario]:
        """As `add`, for another tab's or a link's copy of a run."""
        return self.add(replace(scenario, notes=both_notes(self.notes_on(scenario), scenario.notes)))

    def last_like(self, scenario: Scenario) -> Scenario:
        """The last run with this instance, start and algorithm, or else this one."""
        family = _family(scenario)
        last = next((run for key, run in reversed(self._runs.items()) if key[0] == family), None)
        if last is None or family in self._plain:
            return scenario
        run = {name: getattr(last, name) for name in ("force", "rules", "moves", "ending", "notes", "step")}
        return replace(scenario, **run)

    def _cells(self) -> int:
        return sum({instance_record(run.instance).name: run.cells for run in self}.values())
