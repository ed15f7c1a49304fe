"""A set of exercises with their solutions, from which every sheet is written."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from engine import Algorithm, Goods, Instance, State, map_runs
from engine.for_app.exploring import RunMap
from engine.for_app.searches import FoundExercises
from envyscope.player.offline import offline_run
from envyscope.player.protocol.offline import OfflineRun
from envyscope.runs.scenario import Run, Scenario, changed_parameters

#: Each begins with a letter of its own, so that on paper the letter will do.
_AGENTS = ("Pia", "Rosa", "Sara", "Tess")
_GOODS = ("atlas", "bike", "clock", "drum", "easel", "fan", "globe", "harp")


@dataclass(frozen=True, eq=False)
class Exercise:
    scenario: Scenario

    @cached_property
    def worked(self) -> Run:
        """The run that makes the default choices."""
        return Run.of(self.scenario)

    @cached_property
    def all_runs(self) -> RunMap:
        return map_runs(self.scenario.instance, self.scenario.chosen())

    @cached_property
    def ends(self) -> Sequence[State]:
        """Every allocation at which a legal run ends, the worked run's first."""
        ends = (end.state for end in self.all_runs.ends)
        return list({end.bundles: end for end in (self.worked.steps[-1].state, *ends)}.values())

    @cached_property
    def offline(self) -> OfflineRun:
        """For a web page: the worked run, with the tables that check any move."""
        return offline_run(self.worked, proofs=True)

    @property
    def ends_sentence(self) -> str:
        if len(self.ends) == 1:
            return "Every legal run ends at the same allocation."
        return f"Other choices are just as right. A legal run ends at one of these {len(self.ends)} allocations."


@dataclass(frozen=True)
class Homework:
    algorithm: Algorithm
    #: What every legal run needs, in words. Only the solutions say so.
    idea: str
    seed: int
    exercises: tuple[Exercise, ...]

    @classmethod
    def of(cls, algorithm: Algorithm, found: FoundExercises, seed: int) -> "Homework":
        scenarios = (
            Scenario(
                Instance(table, _AGENTS[: len(table)], _GOODS[: len(table[0])]),
                title=f"Exercise {number}",
                algorithm=algorithm.id,
                parameters=changed_parameters(algorithm),
                rules=tuple(rule.id for rule in algorithm.rules) if algorithm.altered else None,
            )
            for number, table in enumerate(found.tables, 1)
        )
        return cls(algorithm, found.idea, seed, tuple(map(Exercise, scenarios)))

    @property
    def has_leavers(self) -> bool:
        return any(edge.move.leaves for exercise in self.exercises for edge in exercise.all_runs.edges)


def listed(instance: Instance, goods: Goods) -> str:
    return ", ".join(instance.goods[good] for good in goods) or "–"
