"""One run of a hunt, and what is counted of many."""

from __future__ import annotations

import math
from collections import Counter
from dataclasses import dataclass, field
from typing import NamedTuple

from engine.instances.classes import Need
from engine.instances.families import Family
from engine.rules.algorithm import Algorithm
from engine.running.choices import random_chooser
from engine.running.loop import run
from engine.running.step import Step
from engine.searching.candidates import Candidate
from engine.searching.hunts.goals import Faulty, Find, Goal, Grade
from engine.searching.hunts.measures import Kind, kinds_of, tightest_pairs


class Trial(NamedTuple):
    candidate: Candidate
    #: Seeds the random legal moves. None takes the defaults.
    move_seed: int | None
    #: Its kinds, each with its score there.
    kinds: tuple[tuple[Kind, float], ...]
    score: float
    find: Find | None

    @property
    def grade(self) -> Grade:
        return self.find.grade if self.find else Grade.NONE


@dataclass
class Tally:
    runs: int = 0
    unfinished: int = 0
    #: Instances that were not run, as they are outside the algorithm's own class.
    skipped: int = 0
    #: Steps, by the id of their rule.
    fired: Counter[str] = field(default_factory=Counter)
    faulty: Faulty = field(default_factory=dict)

    def add(self, other: Tally) -> None:
        self.runs, self.unfinished = self.runs + other.runs, self.unfinished + other.unfinished
        self.skipped += other.skipped
        self.fired += other.fired
        self.faulty = other.faulty | self.faulty


@dataclass(frozen=True)
class HuntSettings:
    """What is hunted, and where."""

    algorithm: Algorithm
    goal: Goal
    family: Family
    random_moves: bool
    #: The algorithm's own tests of an instance, which drawing from `family` does not ensure.
    needs: tuple[Need, ...] = ()
    #: The greatest value that an instance may have. None is no limit.
    most_value: int | None = None

    def admits(self, candidate: Candidate) -> bool:
        instance = candidate.instance()
        return not any(need.failure(instance) for need in self.needs)

    def steps(self, candidate: Candidate, move_seed: int | None) -> list[Step]:
        choose = None if move_seed is None else random_chooser(move_seed)
        agents, goods = candidate.size
        limit = 200 + 20 * agents * goods
        return list(run(candidate.instance(), self.algorithm, force=True, max_steps=limit, choose=choose))

    def trial(self, candidate: Candidate, move_seed: int | None, tally: Tally) -> Trial:
        if self.needs and not self.admits(candidate):
            tally.skipped += 1
            return Trial(candidate, move_seed, (), -math.inf, None)
        steps, find = self.steps(candidate, move_seed), None
        tally.runs += 1
        tally.unfinished += steps[-1].rule != "final"
        for step in steps:
            tally.fired[step.rule] += 1
        for judge in self.goal.judges:
            find = find or judge(steps, tally.faulty)
        pairs = tightest_pairs(steps[-1].state, self.goal.dropped)
        if find and find.score is not None:
            rated = tuple([(kind, find.score) for kind, _ in kinds_of(steps, pairs)])
            return Trial(candidate, move_seed, rated, find.score, find)
        kinds = tuple([(kind, self.goal.score(steps, pair)) for kind, pair in kinds_of(steps, pairs)])
        return Trial(candidate, move_seed, kinds, self.goal.score(steps, pairs[0]), find)

    def examined(self, trial: Trial, tally: Tally) -> Trial:
        """After the goal's slow judge too."""
        if trial.find or not self.goal.slow_judge:
            return trial
        return trial._replace(find=self.goal.slow_judge(self.steps(trial.candidate, trial.move_seed), tally.faulty))

    def better(self, known: Trial | None, trial: Trial | None) -> Trial | None:
        """The better find, and of equals the known one."""
        if trial is None or not trial.find:
            return known
        if known is None or trial.grade > known.grade or (self.goal.record and trial.score > known.score):
            return trial
        return known
