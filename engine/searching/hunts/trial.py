"""One run of a hunt, and a batch of them: the unit of work that goes to an executor."""

from __future__ import annotations

import pickle
import random
import time
from dataclasses import dataclass
from typing import NamedTuple

from engine.instances.families import Family, Table, as_instance
from engine.rules.algorithm import Algorithm
from engine.running.choices import random_chooser
from engine.running.loop import run
from engine.running.step import Step
from engine.searching.hunts.goals import Goal, Sighting

_BATCH_RUNS = 300
_RANDOM_RUNS = 100  # the rest of a batch are local changes to the best so far


class Trial(NamedTuple):
    table: Table
    #: Seeds the random legal moves. None takes the defaults.
    move_seed: int | None
    sighting: Sighting
    finished: bool

    @property
    def found(self) -> bool:
        return self.sighting.step is not None


@dataclass(frozen=True)
class Quarry:
    """What is hunted, and where."""

    algorithm: Algorithm
    goal: Goal
    family: Family
    random_moves: bool

    def steps(self, table: Table, move_seed: int | None) -> list[Step]:
        choose = None if move_seed is None else random_chooser(move_seed)
        limit = 200 + 20 * len(table) * len(table[0])
        return list(run(as_instance(table), self.algorithm, force=True, max_steps=limit, choose=choose))

    def trial(self, table: Table, move_seed: int | None) -> Trial:
        steps = self.steps(table, move_seed)
        return Trial(table, move_seed, self.goal.judge(steps), steps[-1].rule == "final")


@dataclass(frozen=True)
class Batch:
    #: A pickled `Quarry`. Plug-ins travel in it by value, so a worker needs only Envyscope.
    quarry: bytes
    seed: str
    agents: int
    goods: int
    seconds: float
    #: Tables to try before random ones.
    leads: tuple[Table, ...] = ()


class Catch(NamedTuple):
    best: Trial
    runs: int
    unfinished: int


def run_batch(batch: Batch) -> Catch:
    quarry: Quarry = pickle.loads(batch.quarry)
    rng, deadline = random.Random(batch.seed), time.monotonic() + batch.seconds
    best: Trial | None = None
    runs = unfinished = 0
    while best is None or (runs < _BATCH_RUNS and time.monotonic() < deadline):
        if runs < len(batch.leads):
            table = batch.leads[runs]
        elif best is None or runs < _RANDOM_RUNS:
            density, top = rng.choice((0.4, 0.6, 0.8, 1.0)), rng.choice((4, 10, 30, 100))
            table = quarry.family.draw(rng, batch.agents, batch.goods, density, top)
        else:
            table = _changed(rng, best.table, quarry.family)
        trial = quarry.trial(table, rng.getrandbits(32) if quarry.random_moves else None)
        runs, unfinished = runs + 1, unfinished + (not trial.finished)
        if best is None or (trial.found, trial.sighting.score) >= (best.found, best.sighting.score):
            best = trial
        if best.found and not quarry.goal.record:
            break
    return Catch(best, runs, unfinished)


def with_value(table: Table, agent: int, good: int, value: int, family: Family) -> Table:
    """In a restricted family, a new non-zero value goes to everyone who values the good."""
    changed = [row.copy() for row in table]
    for row in changed if family.restricted and value else ():
        row[good] = row[good] and value
    changed[agent][good] = value
    return changed


def _changed(rng: random.Random, table: Table, family: Family) -> Table:
    top = max(2, *map(max, table))
    for _ in range(20):
        agent, good = rng.randrange(len(table)), rng.randrange(len(table[0]))
        old = table[agent][good] or max(row[good] for row in table)
        nudged = max(1, old + rng.randint(-1 - old // 4, 1 + old // 4))
        value = rng.choice((0, old, nudged, nudged, rng.randint(1, top)))
        changed = with_value(table, agent, good, value, family)
        if changed != table and family.contains(changed):
            return changed
    return table
