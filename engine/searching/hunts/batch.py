"""A batch of runs: the unit of work that goes to an executor."""

from __future__ import annotations

import time
from collections.abc import Iterator
from dataclasses import dataclass
from random import Random
from typing import NamedTuple

from engine.running.loop import run
from engine.searching.candidates import Candidate
from engine.searching.hunts.archive import Archive
from engine.searching.hunts.goals import Grade
from engine.searching.hunts.trial import HuntSettings, Tally, Trial
from engine.searching.hunts.variation import changed, drawn

BATCH_RUNS = 300
#: A batch of large instances or long runs ends sooner: after this many steps, times the agents.
_BATCH_WORK = 25_000
#: Random instances a round: more while nothing is known.
_DRAWN_A_ROUND, _DRAWN_AT_FIRST = 10, 30
#: How many changes in a row are tried on the best of one kind.
_CHANGES_A_KIND = 10


@dataclass(frozen=True)
class Batch:
    settings: HuntSettings
    seed: str
    size: tuple[int, int]
    seconds: float
    #: What earlier batches kept.
    known: Archive
    #: Instances to begin at. A batch that has some stays near them, and draws nothing at random.
    origins: tuple[Candidate, ...] = ()


class BatchResult(NamedTuple):
    best: Trial | None
    #: What it adds to the archive that it was given.
    news: Archive
    tally: Tally


def load_engine() -> None:
    """Has a worker import all that a run needs."""
    list(run([[1, 2], [2, 1]]))


def run_batch(batch: Batch) -> BatchResult:
    settings, deadline = batch.settings, time.monotonic() + batch.seconds
    archive, tally, best, improved = Archive().joined(batch.known), Tally(), None, {}
    for candidate, move_seed in _candidates(batch, archive):
        trial = settings.trial(candidate, move_seed, tally)
        if archive.offer(trial):
            improved[tuple(kind for kind, _ in trial.kinds)] = trial
        best = settings.better(best, trial)
        is_full = tally.runs + tally.skipped == BATCH_RUNS or tally.fired.total() * batch.size[0] >= _BATCH_WORK
        if is_full or (trial.grade == Grade.FULL and not settings.goal.record) or time.monotonic() > deadline:
            break
    for trial in improved.values():
        if best is None and time.monotonic() < deadline:
            best = settings.better(best, settings.examined(trial, tally))
    return BatchResult(best, archive.since(batch.known), tally)


def _candidates(batch: Batch, archive: Archive) -> Iterator[tuple[Candidate, int | None]]:
    """Each with the seed of its moves. They follow the archive as it changes."""
    rng, family, most = Random(batch.seed), batch.settings.family, batch.settings.most_value

    def move_seed() -> int | None:
        return rng.getrandbits(32) if batch.settings.random_moves else None

    for origin in batch.origins:
        yield origin, move_seed()
    while archive.best or not batch.origins:
        for _ in range(0 if batch.origins else _DRAWN_A_ROUND if batch.known.best else _DRAWN_AT_FIRST):
            yield drawn(rng, family, batch.size, most), move_seed()
        for kind in archive.pick(rng):
            for _ in range(_CHANGES_A_KIND):
                parent = archive.best[kind]
                yield changed(rng, family, parent.candidate, most), rng.choice((move_seed(), parent.move_seed))
