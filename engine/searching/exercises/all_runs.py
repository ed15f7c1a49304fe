"""What an exercise needs to know of all its legal runs."""

from functools import cache
from typing import NamedTuple

from engine.exploring.map_search import map_runs
from engine.exploring.parts import ROOT
from engine.instances.instance import Instance
from engine.rules.algorithm import OPENING, Algorithm
from engine.searching.exercises.ideas import KeyIdea

#: A larger map would make a heavy page, and a long list of ends.
_MOST_STATES = 150


class AllRuns(NamedTuple):
    #: The chance that a run which chooses at random uses the key idea. It is exactly 1 if every run does.
    with_the_idea: float
    #: The most rules and repairs in one run.
    longest: int
    ends: int


def all_runs(instance: Instance, algorithm: Algorithm, idea: KeyIdea) -> AllRuns | None:
    """None if there are too many to map, or if one of them loops, gets stuck or breaks a check."""
    found = map_runs(instance, algorithm, max_states=_MOST_STATES)
    if not found.complete or found.broken:
        return None

    @cache
    def onward(node: int) -> tuple[float, int]:
        chances, lengths = [], [0]
        for edge in (found.edges[id] for id in found.edges_from(node)):
            chance, length = onward(edge.target)
            chances.append(1.0 if idea.is_used_by(edge.rule, edge.move) else chance)
            lengths.append(length + (edge.rule.id not in (*OPENING, "final")))
        return sum(chances) / max(1, len(chances)), max(lengths)

    return AllRuns(*onward(ROOT), ends=len(found.alphas))
