"""Runs an algorithm at many values of one number, and cuts them into stretches within which the run is the same."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from itertools import islice
from typing import Any, NamedTuple

from engine.allocations.fairness import alpha_of, worst_strong_envy
from engine.errors import InputError, quoted
from engine.exact.numbers import Number, full_text, parse_signed, plain
from engine.exploring.stretch_words import labels_of
from engine.exploring.variants import on_instance, still_legal, with_values
from engine.registry.lookup import AlgorithmLike
from engine.rules.parameters import read_parameters
from engine.running.differences import first_difference, what_shows
from engine.running.loop import STEP_LIMIT, Recorded, Setting
from engine.running.repeats import until_it_repeats
from engine.running.step import Step
from engine.running.verdicts import first_failure, promise

MOST_VALUES = 10_000


class Point(NamedTuple):
    """What came of one value."""

    value: Number
    #: Of the run's last state.
    alpha: Number
    #: Whether the run breaks the promise, or does not finish.
    broken: bool
    #: Whether the instance has left the algorithm's class, or the start its invariants.
    forced: bool


@dataclass(frozen=True)
class Stretch:
    """Neighbouring values whose runs fire the same rules and pass through the same allocations."""

    points: tuple[Point, ...]
    #: The run at the first value.
    steps: tuple[Step, ...] = field(repr=False)
    #: What sets it apart from its neighbours, in a few words.
    label: str

    @property
    def first(self) -> Number:
        return self.points[0].value

    @property
    def last(self) -> Number:
        return self.points[-1].value

    @property
    def rules(self) -> list[str]:
        return [step.rule for step in self.steps]

    @property
    def least_alpha(self) -> Number:
        return min(point.alpha for point in self.points)

    @property
    def greatest_alpha(self) -> Number:
        return max(point.alpha for point in self.points)

    def __repr__(self) -> str:
        return f"<{full_text(self.first)} to {full_text(self.last)}: {self.label}>"


def sweep(
    instance: Any,
    algorithm: AlgorithmLike | None = None,
    start: Any = None,
    *,
    values: Iterable[Any],
    agent: int | str | None = None,
    good: int | str | None = None,
    param: str | None = None,
    force: bool = False,
) -> list[Stretch]:
    """The stretches of `values`, for one agent's value for a good or, with no agent, its worth to all who want it.

    Or name one of the algorithm's parameters as `param`. Agents and goods go by index or by name. A value that leaves
    the algorithm's class is forced.

    >>> table = [[4, 6, 0, 0, 0], [0, 9, 12, 0, 0], [0, 0, 20, 7, 6]]
    >>> [(each.first, each.last) for each in sweep(table, "c2xpq", agent="3", good="g5", values=range(21))]
    [(0, 3), (4, 10), (11, 20)]
    """
    setting = Setting.of(instance, algorithm, start, force)
    return Sweep(setting, dial(setting, agent, good, param), values).finish()


#: The setting at a value.
Dial = Callable[[Number], Setting]


def dial(setting: Setting, agent: int | str | None, good: int | str | None, param: str | None = None) -> Dial:
    """Turns the number that these arguments of `sweep` name."""
    instance = setting.instance
    if (good is None) == (param is None) or (param is not None and agent is not None):
        raise InputError("Say what to sweep: a good, an agent and a good, or a parameter.")
    if good is None:
        name, algorithm = str(param), setting.algorithm
        read_parameters(algorithm.name, algorithm.parameters, {name: 0})
        return lambda value: Setting.of(instance, algorithm.with_parameters(**{name: value}), setting.start, force=True)
    column = _index(good, instance.goods, "good")
    agents = instance.admirers[column] if agent is None else (_index(agent, instance.agents, "agent"),)
    if not agents:
        raise InputError(f"Nobody wants {quoted(instance.goods[column])}, so name an agent too.")
    return lambda value: on_instance(setting, with_values(instance, agents, column, value))


def _index(given: int | str, names: Sequence[str], kind: str) -> int:
    if isinstance(given, str) and given in names:
        return names.index(given)
    if type(index := plain(given)) is int and 0 <= index < len(names):
        return index
    listed = ", ".join(names[:12]) + ", …" * (len(names) > 12)
    raise InputError(f"There is no {kind} {quoted(given)}. The {kind}s are {listed}.")


def evenly(first: Number, last: Number, by: Number = 1) -> list[Number]:
    """From `first` in steps of `by`, and `last` even if the steps pass it by."""
    if by <= 0:
        raise InputError("The step of a sweep must be above 0.")
    if last < first:
        raise InputError(f"The range runs backwards: {full_text(last)} is below {full_text(first)}.")
    count = -((first - last) // by)
    if count >= MOST_VALUES:
        raise InputError(
            f"That is {count + 1:,} values, and a sweep tries at most {MOST_VALUES:,}. Take a larger step."
        )
    return [*(_whole_if_it_is(first + place * by) for place in range(count)), last]


def _whole_if_it_is(value: Number) -> Number:
    return value.numerator if isinstance(value, Fraction) and value.denominator == 1 else value


class Sweep:
    """A sweep under way, so that a caller can show progress, or stop."""

    def __init__(
        self,
        setting: Setting,
        dial: Dial,
        values: Iterable[Any],
        moves: Sequence[Recorded] = (),
        max_steps: int = STEP_LIMIT,
        ends_loops: bool = True,
    ) -> None:
        """`moves` are replayed at each value for as long as they are legal."""
        self._setting, self._dial, self._moves = setting, dial, moves
        self._max_steps, self._ends_loops = max_steps, ends_loops
        self.values = _read(values)
        self.done = 0
        self._found: list[tuple[list[Point], tuple[Step, ...]]] = []

    def __iter__(self) -> Iterator[Point]:
        """Tries the values that are left."""
        for value in self.values[self.done :]:
            setting = self._dial(value)
            steps = tuple(self._steps(setting))
            last = steps[-1]
            broken = last.rule != "final" or first_failure(promise(last)) is not None
            point = Point(value, alpha_of(worst_strong_envy(last.state)), broken, bool(setting.objection))
            if self._found and first_difference(self._found[-1][1], steps, by=what_shows) is None:
                self._found[-1][0].append(point)
            else:
                self._found.append(([point], steps))
            self.done += 1
            yield point

    def _steps(self, setting: Setting) -> Iterator[Step]:
        steps = setting.steps(self._max_steps, still_legal(setting, self._moves))
        return until_it_repeats(steps) if self._ends_loops else steps

    def stretches(self) -> list[Stretch]:
        """Of the values tried so far."""
        opening = self._setting.steps(2, self._moves[:2])
        labels = labels_of([steps for _, steps in self._found], next(s for s in opening if s.rule != "set-aside"))
        return [
            Stretch(tuple(points), steps, label) for (points, steps), label in zip(self._found, labels, strict=True)
        ]

    def finish(self) -> list[Stretch]:
        for _ in self:
            pass
        return self.stretches()


def _read(values: Iterable[Any]) -> list[Number]:
    if isinstance(values, str) or not isinstance(values, Iterable):
        raise InputError("values should list the numbers to try, as range(21) does.")
    listed = list(islice(values, MOST_VALUES + 1))
    if not 0 < len(listed) <= MOST_VALUES:
        raise InputError(f"A sweep tries from 1 to {MOST_VALUES:,} values.")
    try:
        return [parse_signed(value) for value in listed]
    except InputError as error:
        raise InputError(f"Among the values to try, {error}.") from None
