"""What a file, a trace or a link holds, and the run that it leads to."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

from engine import Algorithm, InputError, Instance, Move, State, Step, all_algorithms
from engine.for_app.exploring import still_legal
from engine.for_app.numbers import Number
from engine.for_app.runs import (
    PREFERENCE,
    STEP_LIMIT,
    Ending,
    Recorded,
    Setting,
    default_algorithm,
    find_algorithm,
    is_fork,
    refusal,
    until_it_repeats,
)
from engine.for_app.searches import HuntResult
from engine.for_app.wording import count_text, in_a_notebook


@dataclass(frozen=True, eq=False)
class Scenario:
    """An instance, and how to run it."""

    instance: Instance
    title: str = ""
    #: What to watch for.
    watch: str = ""
    start: State | None = None
    #: An algorithm's id. None takes the first that applies.
    algorithm: str | None = None
    from_start: bool = False
    force: bool = False
    #: The ids of the rules that are on, in order. None leaves them as they are.
    rules: tuple[str, ...] | None = None
    max_steps: int = STEP_LIMIT
    #: Moves to replay before the default choices take over: a fork, or a whole trace.
    moves: tuple[Recorded, ...] = ()
    #: How a trace ended. With it, the run stops after its moves.
    ending: Ending | None = None
    #: Stands in for the plug-in that a trace was made with.
    stand_in: Algorithm | None = None
    notes: Mapping[int, str] = field(default_factory=dict)
    #: The step to open at.
    step: int = 0
    #: The id of the sample whose instance and start these are.
    sample: str | None = None
    #: How a file was read, where that took a decision.
    remarks: tuple[str, ...] = ()
    #: What a file was read as, in one sentence with the first few names.
    #: If the reading is probably wrong, this says so instead, and is the first remark as well.
    read_as: str = ""
    #: Whether the user asked for `max_steps` although it is the default.
    limit_asked: bool = False
    #: The most steps that whoever shows the run can hold. It is not the user's limit, and is never saved.
    cap: int | None = None
    #: The values of the algorithm's parameters, where they are not its defaults.
    parameters: Mapping[str, Number] = field(default_factory=dict)

    def steps(self) -> Iterator[Step]:
        """The run, lazily."""
        if self.max_steps < 1:
            raise InputError("The step limit must be at least 1.")
        limit = len(self.moves) if self.ending else min(self.max_steps, self.cap or self.max_steps)
        steps = self.setting().steps(limit, self.moves)
        if not self.ending and not self.has_own_limit:
            steps = until_it_repeats(steps, not_before=max([self.step, *self.notes]))
        ending = self.ending
        return (
            replace(step, ending=ending) if ending and step.ending and step.rule != "final" else step for step in steps
        )

    def setting(self) -> Setting:
        """Raises `NotApplicable` unless the algorithm applies, or is forced."""
        return Setting.of(self.instance, self.chosen(), self.given_start(), self.force)

    def capped(self, most: int) -> Scenario:
        """With at most this many steps. That is not the user's limit, so a loop still ends the run."""
        return replace(self, cap=min(most, self.cap or most))

    @property
    def has_own_limit(self) -> bool:
        """Under the user's own limit, a run that goes round in a loop is not ended early."""
        return self.limit_asked or self.max_steps != STEP_LIMIT

    @property
    def cells(self) -> int:
        return len(self.instance.agents) * len(self.instance.goods)

    def unaltered(self) -> Algorithm:
        if self.stand_in is not None:
            return self.stand_in
        if self.algorithm is not None:
            return find_algorithm(self.algorithm).with_parameters(**self.parameters)
        known, start = all_algorithms(), self.given_start()
        fitting = (known[id] for id in PREFERENCE if start is not None and not refusal(self.instance, known[id], start))
        return next(fitting, None) or default_algorithm(self.instance)

    def chosen(self) -> Algorithm:
        return self.unaltered() if self.rules is None else self.unaltered().with_rules(self.rules)

    def with_parameters(self, values: Mapping[str, object]) -> Scenario:
        """With these parameters set, and the others as they are. Recorded moves are left to the caller."""
        if not values:
            return self
        algorithm = self.unaltered().with_parameters(**values)
        return replace(self, algorithm=algorithm.id, parameters=changed_parameters(algorithm))

    def given_start(self) -> State | None:
        if self.from_start and self.start is None:
            raise InputError('The run should begin at the given start, but there is no "start".')
        return self.start if self.from_start else None

    def afresh(self, **changes: Any) -> Scenario:
        """Another run on the same instance. Recorded moves, and notes on their steps, belong to the old one."""
        kept: dict[str, Any] = {} if "algorithm" not in changes else {"rules": None, "stand_in": None, "parameters": {}}
        return replace(self, **{"moves": (), "ending": None, "notes": {}, "step": 0, **kept, **changes})

    def changed_to(self, setting: Setting) -> Scenario:
        """The like run at other values: its recorded moves stay while they are legal, and it is forced if need be."""
        instance, start = setting.instance, self.start
        if start is not None and instance is not self.instance:
            start = State(instance, start.bundles, [instance.agents[agent] for agent in start.active])
        return replace(
            self,
            instance=instance,
            start=start,
            algorithm=setting.algorithm.id,
            parameters=changed_parameters(setting.algorithm),
            force=bool(setting.objection),
            moves=still_legal(setting, self.moves),
            ending=None,
            notes={},
            watch="",
            sample=self.sample if instance is self.instance else None,
            remarks=(),
            read_as="",
        )

    def __repr__(self) -> str:
        recorded = self.moves and count_text(len(self.moves), "recorded move")
        details = [self.title, str(self.instance).strip("<>"), self.algorithm, recorded]
        return f"<Scenario: {', '.join(str(detail) for detail in details if detail)}>"

    def _repr_html_(self) -> str | None:
        return in_a_notebook("player", self)


@dataclass(frozen=True, eq=False)
class Run:
    """A scenario with all its steps."""

    scenario: Scenario
    steps: list[Step]

    @classmethod
    def of(cls, scenario: Scenario) -> Run:
        return cls(scenario, list(scenario.steps()))

    @classmethod
    def stopped(cls, scenario: Scenario, steps: list[Step]) -> Run:
        """The steps so far of a run that the user stopped."""
        ending = steps[-1].ending or Ending("limit", f"The run was stopped at step {steps[-1].index:,}.")
        return cls(replace(scenario, max_steps=len(steps)), [*steps[:-1], replace(steps[-1], ending=ending)])

    @property
    def algorithm(self) -> Algorithm:
        return self.steps[0].algorithm

    @property
    def heading(self) -> str:
        return " · ".join(filter(None, [self.scenario.title, self.algorithm.title]))

    @cached_property
    def forks(self) -> tuple[int, ...]:
        """The steps at which the run makes another move than its rule's default."""
        return tuple(step.index for step in self.steps[: len(self.scenario.moves)] if is_fork(step))

    @property
    def forked_at(self) -> int | None:
        return self.forks[-1] if self.forks else None

    @property
    def warning(self) -> str:
        """Why nothing is promised for this run. Empty if it is guaranteed."""
        if self.steps[0].guaranteed:
            return ""
        if self.algorithm.altered:
            return "Unguaranteed: the rules were changed."
        return "Unguaranteed: " + ("this run was forced." if self.algorithm.proved else "no proof covers these rules.")

    @property
    def caveats(self) -> str:
        return f"{self.warning} {self.algorithm.caveat}".strip()

    def recorded(self, count: int | None = None) -> tuple[Recorded, ...]:
        return tuple((step.rule, step.move) for step in self.steps[:count])

    def as_trace(self) -> Scenario:
        """The scenario with every move fixed."""
        return replace(self.scenario, algorithm=self.algorithm.id, moves=self.recorded(), ending=self.steps[-1].ending)

    def fork(self, index: int, move: Move, rule: str | None = None, is_default: bool = False) -> Scenario:
        """The same run up to step `index`, which makes another move: of the same rule, unless one is named."""
        moves = (*self.recorded(index), (rule or self.steps[index].rule, move))
        if is_default and not self.scenario.ending:  # back to the default: only the earlier forks need recording
            moves = self.recorded(max((fork + 1 for fork in self.forks if fork < index), default=0))
        notes = {step: note for step, note in self.scenario.notes.items() if step < index}
        return replace(self.scenario, algorithm=self.algorithm.id, moves=moves, ending=None, notes=notes, step=index)


def changed_parameters(algorithm: Algorithm) -> dict[str, Number]:
    defaults = algorithm.maker.defaults if algorithm.maker else {}
    return {name: value for name, value in algorithm.parameters.items() if value != defaults.get(name)}


def hunted(result: HuntResult) -> Scenario:
    """A hunt's find, to open at the step that matters."""
    steps = result.steps
    algorithm, instance = steps[0].algorithm, steps[0].state.instance
    base = Scenario(
        instance,
        title=f"A find for {algorithm.name}",
        watch=f"Step {result.step}. {result.finding}",
        algorithm=algorithm.id,
        force=bool(refusal(instance, algorithm)),
        rules=tuple(rule.id for rule in algorithm.rules) if algorithm.altered else None,
        step=result.step,
        parameters=changed_parameters(algorithm),
    )
    return Run(base, list(steps)).as_trace()
