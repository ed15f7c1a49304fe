"""Runs a hunt: batches on an executor, then shrinking."""

from __future__ import annotations

import os
import signal
import time
from collections import deque
from collections.abc import Callable, Iterator
from contextlib import ExitStack, suppress
from dataclasses import dataclass, replace
from functools import partial
from itertools import count, islice
from typing import TYPE_CHECKING

from engine.errors import InputError
from engine.instances.families import Family, Table
from engine.limits import check_size
from engine.rules.algorithm import Algorithm
from engine.running.registry import find_algorithm
from engine.running.step import Step
from engine.searching.hunts.goals import find_goal
from engine.searching.shrink import smaller, without_a_good, without_an_agent
from engine.searching.hunts.trial import Batch, Catch, Quarry, Trial, run_batch

if TYPE_CHECKING:
    from concurrent.futures import Executor, Future

_SEARCH_SHARE = 0.85  # of the time limit; the rest is kept for shrinking
_BATCHES_A_SMALLER_SIZE = 8
_BATCH_SECONDS = 2.0
_MOVE_SEEDS_TRIED = 4


@dataclass(frozen=True)
class HuntResult:
    runs: int = 0
    #: How many of the runs got stuck or reached the hunt's step limit.
    unfinished: int = 0
    seconds: float = 0.0
    #: The values of the best find, and what it shows. None and empty while there is none.
    values: Table | None = None
    finding: str = ""
    #: The step that matters, and the find's whole run. `steps` is filled when the hunt ends.
    step: int = 0
    steps: tuple[Step, ...] = ()

    def __str__(self) -> str:
        tried = f"{self.runs:,} runs in {self.seconds:.1f} s"
        if self.unfinished:
            tried += f", of which {self.unfinished:,} did not finish"
        if self.values is None:
            return f"Nothing found in {tried}."
        return f"Found at {len(self.values)} × {len(self.values[0])}, step {self.step}, after {tried}. {self.finding}"


Progress = Callable[[HuntResult], bool | None]


def hunt(
    algorithm: str | Algorithm,
    find: str,
    *,
    kind: str | None = None,
    size: tuple[int, int] = (3, 7),
    seed: int = 0,
    seconds: float = 20,
    random_moves: bool = False,
    jobs: int | None = None,
    executor: Executor | None = None,
    progress: Progress | None = None,
) -> HuntResult:
    """Searches instances of `size` (agents, goods), forcing the algorithm where it does not apply, and shrinks a find.

    `kind` is a class that `generate` knows, by default the algorithm's own. `jobs` batches are kept in flight, on
    `executor` if one is given. Results are read in order, so unless time runs out the find depends on the seed alone.
    `progress` may return True to stop; that, like Ctrl+C, keeps the best so far.
    """
    chosen = find_algorithm(algorithm)
    family = Family.meeting(chosen.needs) if kind is None else Family.named(kind)
    quarry = Quarry(chosen, find_goal(find, chosen), family, random_moves)
    jobs = (os.cpu_count() or 1) if jobs is None else jobs
    if min(*size, jobs) < 1 or not seconds > 0:
        raise InputError("A hunt needs at least one agent, one good and one job, and a time limit above 0.")
    check_size(*size)
    with ExitStack() as stack:
        hunter = _Hunter(quarry, executor or _own_executor(stack, jobs), jobs, seconds, progress)
        with suppress(_Stopped, KeyboardInterrupt):
            hunter.search(size, seed)
            hunter.shrink(seed)
    best = hunter.best
    return replace(hunter.result(), steps=tuple(quarry.steps(best.table, best.move_seed)) if best else ())


def _own_executor(stack: ExitStack, jobs: int) -> Executor:
    from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor

    ignore_interrupts = partial(signal.signal, signal.SIGINT, signal.SIG_IGN)
    executor = ThreadPoolExecutor(1) if jobs == 1 else ProcessPoolExecutor(jobs, initializer=ignore_interrupts)
    stack.callback(executor.shutdown, cancel_futures=True)
    return executor


class _Stopped(Exception):
    pass


class _Hunter:
    def __init__(
        self, quarry: Quarry, executor: Executor, jobs: int, seconds: float, progress: Progress | None
    ) -> None:
        import cloudpickle

        self._quarry, self._pickled = quarry, cloudpickle.dumps(quarry)
        self._executor, self._jobs, self._seconds, self._progress = executor, jobs, seconds, progress
        self._began = self._reported = time.monotonic()
        self._runs = self._unfinished = 0
        self.best: Trial | None = None

    def result(self) -> HuntResult:
        result = HuntResult(self._runs, self._unfinished, self._elapsed())
        if self.best is None:
            return result
        return replace(
            result, values=self.best.table, finding=self.best.sighting.text, step=self.best.sighting.step or 0
        )

    def search(self, shape: tuple[int, int], seed: int) -> None:
        for trial in self._catches(shape, f"{seed}", count(), ()):
            if trial.found and (self.best is None or trial.sighting.score > self.best.sighting.score):
                self.best = trial
            if (self.best and not self._quarry.goal.record) or self._elapsed() > _SEARCH_SHARE * self._seconds:
                return

    def shrink(self, seed: int) -> None:
        while self.best and (trial := self._simpler(self.best.table) or self._at_a_smaller_size(self.best.table, seed)):
            self.best = trial

    def _is_as_good(self, trial: Trial) -> bool:
        beaten = self._quarry.goal.record and self.best and trial.sighting.score < self.best.sighting.score
        return trial.found and not beaten

    def _simpler(self, table: Table) -> Trial | None:
        own_seed = self.best.move_seed if self.best else None
        seeds = [None] if own_seed is None else [None, own_seed, *range(_MOVE_SEEDS_TRIED)]
        for candidate in smaller(table, self._quarry.family):
            for move_seed in seeds:
                trial = self._quarry.trial(candidate, move_seed)
                self._count(1, not trial.finished)
                if self._is_as_good(trial):
                    return trial
        return None

    def _at_a_smaller_size(self, table: Table, seed: int) -> Trial | None:
        """Dropping an agent or a good often loses a find that local changes can win back."""
        for leads in filter(None, (without_a_good(table), without_an_agent(table))):
            shape = len(leads[0]), len(leads[0][0])
            trials = self._catches(shape, f"{seed} {shape}", iter(range(_BATCHES_A_SMALLER_SIZE)), tuple(leads))
            if trial := next(filter(self._is_as_good, trials), None):
                return trial
        return None

    def _catches(
        self, shape: tuple[int, int], seed: str, numbers: Iterator[int], leads: tuple[Table, ...]
    ) -> Iterator[Trial]:
        """The best trial of each batch, in the batches' order."""
        flying: deque[Future[Catch]] = deque()
        try:
            while True:
                for number in islice(numbers, self._jobs - len(flying)):
                    seconds = min(_BATCH_SECONDS, self._seconds - self._elapsed())
                    batch = Batch(self._pickled, f"{seed} {number}", *shape, seconds, leads)
                    flying.append(self._executor.submit(run_batch, batch))
                if not flying:
                    return
                catch = flying.popleft().result()
                self._runs, self._unfinished = self._runs + catch.runs, self._unfinished + catch.unfinished
                yield catch.best
                self._count(0, 0)
        finally:
            for future in flying:
                future.cancel()

    def _count(self, runs: int, unfinished: int) -> None:
        self._runs, self._unfinished = self._runs + runs, self._unfinished + unfinished
        if self._elapsed() > self._seconds:
            raise _Stopped
        if self._progress and (not runs or time.monotonic() - self._reported > 0.2):
            self._reported = time.monotonic()
            if self._progress(self.result()):
                raise _Stopped

    def _elapsed(self) -> float:
        return time.monotonic() - self._began
