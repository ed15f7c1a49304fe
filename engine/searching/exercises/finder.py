"""Gathers exercises from numbered attempts. It takes them in order, so the jobs and their speed change nothing."""

from __future__ import annotations

from collections import Counter, deque
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

from engine.errors import InputError
from engine.instances.families import Table
from engine.instances.wording import count_text
from engine.registry.lookup import find_algorithm
from engine.rules.algorithm import Algorithm
from engine.searching.exercises.attempt import Wanted, attempt
from engine.searching.exercises.ideas import key_idea
from engine.searching.exercises.likeness import Form, form_of, pattern_of
from engine.searching.hunts.batch import load_engine
from engine.searching.hunts.hunter import hunted_family
from engine.searching.workers import Workers, open_workers

if TYPE_CHECKING:
    from concurrent.futures import Future

MOST_EXERCISES = 1_000
#: At most this many, in each so many exercises, share one pattern of who wants what.
_ALIKE, _IN_EACH = 3, 30
#: Attempts in flight for each process, so that a slow one does not keep the others idle.
_AHEAD = 4


@dataclass(frozen=True)
class FoundExercises:
    asked: int
    #: What every legal run of each needs, in words.
    idea: str
    #: If there are too few, they are the first of those that more time would give.
    tables: tuple[Table, ...] = ()
    attempts: int = 0
    seconds: float = 0.0
    #: A sentence on what cut the search short, if the user or a worker's failure did.
    stopped: str = ""

    @property
    def missing(self) -> int:
        return self.asked - len(self.tables)

    @property
    def progress(self) -> str:
        return f"{len(self.tables)} of {count_text(self.asked, 'exercise')}"

    def __str__(self) -> str:
        if not self.missing:
            return f"Found {count_text(self.asked, 'exercise')} in {self.seconds:.1f} s. Each needs {self.idea}."
        needs = (
            f"Each needs {self.idea}."
            if self.tables or self.stopped
            else f"Perhaps no small instance needs {self.idea} in every run."
        )
        return (
            f"{self.stopped or 'Time ran out.'} Found {self.progress} in {self.seconds:.1f} s, "
            f"so {self.missing} {'is' if self.missing == 1 else 'are'} missing. {needs}"
        )


def find_exercises(
    algorithm: str | Algorithm,
    count: int,
    *,
    rule: str | None = None,
    seed: int = 0,
    seconds: float = 120,
    jobs: int | None = None,
    progress: Callable[[FoundExercises], bool | None] | None = None,
) -> FoundExercises:
    """Instances on which every legal run uses `rule`, or else the algorithm's key idea.

    `progress` may return True to stop.
    """
    chosen = find_algorithm(algorithm)
    wanted = Wanted(chosen, key_idea(chosen, rule), hunted_family(chosen, None), seed)
    if not 1 <= count <= MOST_EXERCISES:
        raise InputError(f"The number of exercises should be from 1 to {MOST_EXERCISES:,}.")
    with open_workers(None, jobs, seconds, thread_will_do=True) as workers:
        finder = _Finder(wanted, count, workers)
        if progress:
            workers.report = lambda: progress(finder.so_far())
        stopped = workers.work_through(finder.search, lambda: bool(finder.so_far().tables))
        return replace(finder.so_far(), stopped=stopped)


class _Finder:
    def __init__(self, wanted: Wanted, count: int, workers: Workers) -> None:
        self._wanted, self._count, self._workers = wanted, count, workers
        self._tables: dict[Form, Table] = {}
        self._patterns: Counter[Form] = Counter()
        self._attempts = 0

    def so_far(self) -> FoundExercises:
        tables = tuple(self._tables.values())
        return FoundExercises(self._count, str(self._wanted.idea), tables, self._attempts, self._workers.elapsed)

    def search(self) -> None:
        workers = self._workers
        workers.warm_up(load_engine)
        flying: deque[Future[Table | None]] = deque()
        while len(self._tables) < self._count:
            workers.check(now=True)
            while len(flying) < (1 if workers.jobs == 1 else _AHEAD * workers.jobs):
                flying.append(workers.submit(attempt, self._wanted, self._attempts + len(flying)))
            if table := workers.result(flying.popleft()):
                self._offer(table)
            self._attempts += 1

    def _offer(self, table: Table) -> None:
        form, pattern = form_of(table), pattern_of(table)
        most_alike = _ALIKE * max(1, (len(self._tables) + 1) // _IN_EACH)
        if form not in self._tables and self._patterns[pattern] < most_alike:
            self._tables[form] = table
            self._patterns[pattern] += 1
