"""One attempt at one exercise. It counts its work in runs and not in seconds, so its seed alone decides the result.

A hunt first finds an instance whose default run uses the key idea. Small changes then lead to one on which every
legal run does, and go on a little longer to make it more pleasant on paper.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from itertools import compress
from random import Random
from typing import NamedTuple

from engine.instances.families import Family, Table
from engine.rules.algorithm import OPENING, Algorithm
from engine.running.step import Step
from engine.searching.candidates import Candidate
from engine.searching.exercises.all_runs import all_runs
from engine.searching.exercises.ideas import KeyIdea
from engine.searching.hunts.archive import Archive
from engine.searching.hunts.batch import Batch, run_batch
from engine.searching.hunts.goals import Find, Goal
from engine.searching.hunts.trial import HuntSettings
from engine.searching.hunts.variation import changed
from engine.searching.shrink import without_a_good, without_an_agent

MOST_VALUE, MOST_STEPS = 30, 6
#: Agents and goods. Attempts take these in turn.
_SIZES = ((4, 7), (3, 6), (4, 6), (4, 8), (3, 7), (4, 7), (3, 5), (4, 8))
#: From empty bundles, each good takes a step.
_SIZES_FROM_NOTHING = ((3, 5), (2, 5), (3, 4), (2, 4))
_MOST_ENDS = 24
_HUNTED_BATCHES, _CHANGES_TO_POLISH = 8, 60
#: The search for a suitable instance gives up after this many changes, or this many in a row that bring it no nearer.
_MOST_CHANGES, _MOST_IN_VAIN = 800, 200
#: More steps than this make an exercise no better, and more ends make it worse.
_FAIR_STEPS, _FAIR_ENDS = 3, 4
#: The suitability of an instance whose runs are too many to map, or not all sound.
_UNMAPPED = -100.0


@dataclass(frozen=True)
class Wanted:
    algorithm: Algorithm
    idea: KeyIdea
    family: Family
    seed: int


class Merit(NamedTuple):
    """Higher is better."""

    #: 0 if every legal run suits an exercise, and otherwise lower by how far they are from it.
    suitability: float = -math.inf
    comfort: float = 0.0


def attempt(wanted: Wanted, number: int) -> Table | None:
    seed = f"{wanted.seed} {number}"
    goal = Goal("An exercise", (partial(_uses_the_idea, wanted),))
    needs = tuple(need for need in wanted.algorithm.needs if need.is_own)
    settings = HuntSettings(wanted.algorithm, goal, wanted.family, False, needs, MOST_VALUE)
    sizes = _SIZES_FROM_NOTHING if wanted.algorithm.starts_empty else _SIZES
    found = _hunted(settings, seed, sizes[number % len(sizes)])
    return found and _improved(wanted, settings, found, Random(seed))


def _hunted(settings: HuntSettings, seed: str, size: tuple[int, int]) -> Candidate | None:
    archive = Archive()
    for batch in range(_HUNTED_BATCHES):
        result = run_batch(Batch(settings, f"{seed} {batch}", size, math.inf, archive))
        if result.best:
            return result.best.candidate
        archive = archive.joined(result.news)
    return None


def _improved(wanted: Wanted, settings: HuntSettings, best: Candidate, rng: Random) -> Table | None:
    """Keeps each change that does no harm, so it also wanders away from the exercises of other attempts."""
    merit, in_vain = _merit(wanted, settings, best), 0
    for _ in range(_MOST_CHANGES):
        if merit.suitability == 0 or in_vain == _MOST_IN_VAIN:
            break
        # Fewer agents or goods are the surest way to fewer runs.
        shrinks = rng.random() < (0.5 if merit.suitability == _UNMAPPED else 0.05)
        smaller = _smaller(best) if shrinks else []
        other = rng.choice(smaller) if smaller else changed(rng, wanted.family, best, MOST_VALUE)
        its = merit if other == best else _merit(wanted, settings, other)
        in_vain = 0 if its.suitability > merit.suitability else in_vain + 1
        if its.suitability >= merit.suitability:
            best, merit = other, its
    if merit.suitability < 0:
        return None
    for _ in range(_CHANGES_TO_POLISH):
        other = changed(rng, wanted.family, best, MOST_VALUE)
        if other != best and (its := _merit(wanted, settings, other, must_suit=True)) >= merit:
            best, merit = other, its
    return best.table


def _smaller(candidate: Candidate) -> list[Candidate]:
    agents, goods = candidate.size
    return without_a_good(candidate) * (goods > agents + 1) + without_an_agent(candidate) * (agents > 3)


def _length(steps: Sequence[Step]) -> int:
    return sum(step.rule not in (*OPENING, "final") for step in steps)


def _uses_the_idea(wanted: Wanted, steps: Sequence[Step], _: object = None) -> Find | None:
    if steps[0].rule == "set-aside" or steps[-1].rule != "final" or _length(steps) > MOST_STEPS:
        return None
    used = next((step for step in steps if wanted.idea.is_used_by(step.applied, step.move)), None)
    if used is None or wanted.algorithm.objection(used.state.instance):
        return None
    return Find(used.index, f"It uses {wanted.idea}.")


def _merit(wanted: Wanted, settings: HuntSettings, candidate: Candidate, must_suit: bool = False) -> Merit:
    """If it `must_suit`, one random run is tried first, which often saves making the map."""
    steps = settings.steps(candidate, None)
    if not _uses_the_idea(wanted, steps) or (must_suit and not _uses_the_idea(wanted, settings.steps(candidate, 0))):
        return Merit()
    runs = all_runs(candidate.instance(), wanted.algorithm, wanted.idea)
    if runs is None:
        return Merit(_UNMAPPED)
    table = candidate.table
    only_zeros = sum(not any(line) for line in (*table, *zip(*table, strict=True)))
    excess = max(0, runs.longest - MOST_STEPS) + max(0, runs.ends - _MOST_ENDS) / _MOST_ENDS + only_zeros
    return Merit(runs.with_the_idea - 1 - excess / 4, _comfort(wanted, table, steps, runs.ends))


def _comfort(wanted: Wanted, table: Table, steps: Sequence[Step], ends: int) -> float:
    """Counts steps, different rules and a key step that shifts bundles; less for dull agents and many ends.

    An agent is dull if she wants only one good, or none that another wants.
    """
    shifts = any(step.path and wanted.idea.is_used_by(step.applied, step.move) for step in steps)
    contested = [sum(map(bool, column)) > 1 for column in zip(*table, strict=True)]
    dull = sum(sum(map(bool, row)) < 2 or not any(compress(row, contested)) for row in table)
    rules = len({step.rule for step in steps})
    return min(_length(steps), _FAIR_STEPS) + rules / 2 + shifts - dull - max(0, ends / _FAIR_ENDS - 1)
