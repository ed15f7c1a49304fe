"""Runs a hunt: batches on an executor, then shrinking."""

from __future__ import annotations

from collections import deque
from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import count
from typing import TYPE_CHECKING, Any

from engine.errors import InputError
from engine.instances.classes import SUBADDITIVE, classify
from engine.instances.families import Family
from engine.instances.instance import Instance
from engine.limits import check_size
from engine.registry.lookup import AlgorithmLike, find_algorithm
from engine.rules.algorithm import Algorithm
from engine.searching.candidates import Candidate
from engine.searching.hunts.archive import Archive
from engine.searching.hunts.batch import Batch, BatchResult, load_engine, run_batch
from engine.searching.hunts.goals import ANY_FAULT, Grade, Steps, find_goal
from engine.searching.hunts.measures import tightest_pairs
from engine.searching.hunts.result import HuntResult
from engine.searching.hunts.trial import HuntSettings, Tally, Trial
from engine.searching.shrink import drop_parts, lower_numbers, without_a_good, without_an_agent
from engine.searching.workers import GRACE_SECONDS, Workers, open_workers

if TYPE_CHECKING:
    from concurrent.futures import Executor, Future

_SEARCH_SHARE = 0.85  # of the time limit; the rest is kept for shrinking
_BATCHES_A_SMALLER_SIZE = 4
_BATCHES_NEAR_THE_ORIGINS = 12
#: How many more batches look for a finished run, once one is known that does not finish.
_BATCHES_FOR_A_FINISHED_RUN = 30
_MOVE_SEEDS_TRIED = 4
_MOST_CELLS_QUOTED = 100

__all__ = ["HuntResult", "hunt", "hunted_family"]

Progress = Callable[[HuntResult], bool | None]


def hunt(
    algorithm: AlgorithmLike,
    find: str | Callable[[Steps], object] | None = None,
    *,
    kind: str | None = None,
    p: int | None = None,
    q: int | None = None,
    size: tuple[int, int] = (3, 7),
    begin_at: Any = None,
    seed: int = 0,
    seconds: float = 20,
    random_moves: bool = False,
    jobs: int | None = None,
    executor: Executor | None = None,
    progress: Progress | None = None,
) -> HuntResult:
    """Searches instances of `size` (agents, goods), forcing the algorithm where it does not apply, and shrinks a find.

    `find` names a goal, by default any fault, or is a function of a run's steps whose number is to be raised.
    `kind` is a class that `generate` knows, by default the algorithm's own, and `p` and
    `q` bound it. `begin_at` is an instance to begin with, whose size is then the hunt's. Up to `jobs` batches are in
    flight, on `executor` if one is given. Unless time runs out, the find depends on the seed alone. `progress` may
    return True to stop; that, like Ctrl+C or a worker's death, keeps the best so far.
    """
    chosen = find_algorithm(algorithm)
    goal, family = find_goal(ANY_FAULT if find is None else find, chosen), hunted_family(chosen, kind, p, q)
    needs = tuple(need for need in chosen.needs if need.is_own and kind is None)
    origins: tuple[Candidate, ...] = ()
    if begin_at is not None:
        origin = Candidate.of(begin_at if isinstance(begin_at, Instance) else Instance(begin_at))
        if origin.weights and kind is None and not family.restricted:
            family = replace(family, weighted=True)
        _check_origin(origin, family)
        if need := next((need for need in needs if need.failure(origin.instance())), None):
            raise InputError(f"The instance to begin at is outside the hunt's class: {chosen.name} needs {need.name}.")
        origins, size = (origin,), origin.size
    if min(size) < 1:
        raise InputError("A hunt needs at least one agent and one good.")
    check_size(*size)
    with open_workers(executor, jobs, seconds, thread_will_do=True) as workers:
        hunter = _Hunter(HuntSettings(chosen, goal, family, random_moves, needs), workers, seed)
        if progress:
            workers.report = lambda: progress(hunter.so_far())

        def work() -> None:
            workers.warm_up(load_engine)
            hunter.search(size, origins)
            hunter.shrink()

        stopped = workers.work_through(work, lambda: hunter.so_far().values is not None)
        return replace(hunter.result(), stopped=stopped)


def hunted_family(algorithm: Algorithm, kind: str | None, p: int | None = None, q: int | None = None) -> Family:
    if kind is not None:
        family = Family.named(kind, p, q)
        return replace(family, complements=family.weighted and SUBADDITIVE not in algorithm.needs)
    own = Family.meeting(algorithm.needs)
    return Family.named(
        "restricted" if own.restricted else "additive", own.p if p is None else p, own.q if q is None else q
    )


def _check_origin(origin: Candidate, family: Family) -> None:
    if not family.contains(origin.table) or (origin.weights and not family.weighted):
        raise InputError(
            f"The instance to begin at ({classify(origin.instance())}) is outside the hunt's class ({family}). "
            "Name a class, p or q that includes it."
        )


def _batches_heeded(number: int) -> int:
    """How many of the first batches this one builds on. That is fixed, so the jobs cannot change a find; and it falls
    ever further behind, so a long hunt can keep many workers busy."""
    return max(0, number - 2 - number // 8)


class _Hunter:
    def __init__(self, settings: HuntSettings, workers: Workers, seed: int) -> None:
        self._settings, self._workers, self._seed = settings, workers, seed
        self._tally = Tally()
        self._best: Trial | None = None
        self._nearest: Trial | None = None
        #: The least score that a shrunk record may have.
        self._floor = -float("inf")

    def so_far(self) -> HuntResult:
        tally, best = self._tally, self._best
        result = HuntResult(
            tally.runs,
            tally.unfinished,
            self._workers.elapsed,
            fired={rule.id: tally.fired[rule.id] for rule in self._settings.algorithm.rules},
            skipped=tally.skipped,
            faulty=tuple(f"“{name}” was left out. {error}" for name, error in tally.faulty.items()),
        )
        if best is None or best.find is None:
            return result
        table, weights = best.candidate
        return replace(result, values=table, weights=weights, finding=best.find.text, step=best.find.step)

    def result(self) -> HuntResult:
        result, shown = self.so_far(), self._best or self._nearest
        if shown is None:
            return result
        steps = tuple(self._settings.steps(shown.candidate, shown.move_seed))
        if self._best:
            return replace(result, steps=steps)
        goal, (agents, goods) = self._settings.goal, shown.candidate.size
        miss = goal.miss(steps, tightest_pairs(steps[-1].state, goal.dropped)[0]) if goal.miss else ""
        if miss and agents * goods <= _MOST_CELLS_QUOTED:
            miss += f" Values: {shown.candidate.table}"
        return replace(result, nearest_miss=miss)

    def search(self, size: tuple[int, int], origins: tuple[Candidate, ...]) -> None:
        waited, until = 0, _SEARCH_SHARE * self._workers.seconds
        for result in self._batch_results(size, count(), origins, until):
            self._best = self._settings.better(self._best, result.best)
            self._nearest = max(
                filter(None, [self._nearest, *result.news.best.values()]), key=lambda trial: trial.score, default=None
            )
            grade = self._best.grade if self._best else Grade.NONE
            waited += grade == Grade.UNFINISHED
            satisfied = grade == Grade.FULL and not self._settings.goal.record
            if satisfied or waited > _BATCHES_FOR_A_FINISHED_RUN or self._workers.elapsed > until:
                break
        self._workers.cancel()

    def shrink(self) -> None:
        if self._best is None:
            return
        if self._settings.goal.record:
            self._floor = self._best.score - self._settings.goal.slack
        self._workers.check(now=True, grace=GRACE_SECONDS)
        while True:
            lower_numbers(drop_parts(self._best.candidate, self._keeps), self._settings.family, self._keeps)
            before = self._best.candidate
            if drop_parts(before, self._keeps) == before and not self._found_at_a_smaller_size(before):
                return

    def _adopts(self, trial: Trial | None) -> bool:
        if trial and self._best and trial.grade >= self._best.grade and trial.score >= self._floor:
            self._best = trial
            return True
        return False

    def _keeps(self, candidate: Candidate) -> bool:
        assert self._best
        own_seed, slowly = self._best.move_seed, self._best.grade == Grade.PROOF_ONLY
        for move_seed in [None] if own_seed is None else [None, own_seed, *range(_MOVE_SEEDS_TRIED)]:
            self._workers.check()
            trial = self._settings.trial(candidate, move_seed, self._tally)
            if self._adopts(self._settings.examined(trial, self._tally) if slowly else trial):
                return True
        return False

    def _found_at_a_smaller_size(self, candidate: Candidate) -> bool:
        """Dropping an agent or a good often loses a find that local changes can win back."""
        for origins in filter(None, (without_a_good(candidate), without_an_agent(candidate))):
            numbers = iter(range(_BATCHES_A_SMALLER_SIZE))
            results = self._batch_results(origins[0].size, numbers, tuple(origins), self._workers.seconds)
            if any(self._adopts(result.best) for result in results):
                self._workers.cancel()
                return True
        return False

    def _batch_results(
        self, size: tuple[int, int], numbers: Iterator[int], origins: tuple[Candidate, ...], until: float
    ) -> Iterator[BatchResult]:
        """In the batches' order, whichever ends first."""
        workers, archive, heeded = self._workers, Archive(), 0
        flying: deque[Future[BatchResult]] = deque()
        landed: deque[BatchResult] = deque()

        def land() -> Iterator[BatchResult]:
            landed.append(workers.result(flying.popleft(), GRACE_SECONDS))
            self._tally.add(landed[-1].tally)
            yield landed[-1]
            workers.check(now=True)

        for number in numbers:
            while len(flying) >= workers.jobs or heeded + len(landed) < _batches_heeded(number):
                yield from land()
            for _ in range(heeded, _batches_heeded(number)):
                archive, heeded = archive.joined(landed.popleft().news), heeded + 1
            near = origins if number < _BATCHES_NEAR_THE_ORIGINS else ()
            seed, seconds = f"{self._seed} {size} {number}", until - workers.elapsed
            flying.append(workers.submit(run_batch, Batch(self._settings, seed, size, seconds, archive, near)))
        while flying:
            yield from land()
