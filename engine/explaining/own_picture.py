"""Asks an algorithm's `graph`, `lines` and `marks` what to draw. One that goes wrong draws nothing, and is named."""

import math
from collections.abc import Callable, Iterable, Mapping
from typing import Generic, NamedTuple, TypeVar

from engine.allocations.state import State
from engine.errors import InputError, RanksUndefined
from engine.exact.numbers import Surd, Threshold, parse_signed, plain
from engine.rules.algorithm import Algorithm
from engine.rules.focus import Pair
from engine.rules.mistakes import Mistake

T = TypeVar("T")


class Drawn(NamedTuple, Generic[T]):
    parts: T
    #: What the hook did wrong, with its file and line. Empty if nothing.
    mistake: str = ""


def own_edges(algorithm: Algorithm, state: State) -> Drawn[list[Pair]]:
    """Between agents who are still in the run."""
    hook = algorithm.graph
    return _asked("graph", hook, state, lambda: list(state.graph_of(hook(state)).edges()) if hook else [], [])


def own_lines(algorithm: Algorithm, state: State, agent: int) -> Drawn[dict[str, Threshold]]:
    """A line at infinity, or at None, is not drawn."""
    hook = algorithm.lines

    def lines() -> dict[str, Threshold]:
        given = _mapping(hook(state, agent), "{label: number}") if hook else {}
        return {str(label): _number(at) for label, at in given.items() if at is not None and at != math.inf}

    return _asked("lines", hook, state, lines, {})


def own_marks(algorithm: Algorithm, state: State, among: Iterable[int] | None = None) -> Drawn[dict[int, str]]:
    """Of all goods, or only of some."""
    hook, count = algorithm.marks, len(state.instance.goods)

    def marks() -> dict[int, str]:
        given = _mapping(hook(state), "{good: label}") if hook else {}
        goods = list(map(plain, given) if among is None else among)
        for good in goods:
            if type(good) is not int or not 0 <= good < count:
                raise ValueError(f"{good!r} is not the index of a good")
        return {good: str(label) for good in goods if (label := given.get(good)) not in (None, "")}

    return _asked("marks", hook, state, marks, {})


def picture_mistakes(algorithm: Algorithm, state: State) -> dict[str, str]:
    """By the name of the hook."""
    agents = range(len(state.bundles)) if algorithm.lines else ()
    lines = next(filter(None, (own_lines(algorithm, state, agent).mistake for agent in agents)), "")
    found = {"graph": own_edges(algorithm, state).mistake, "lines": lines, "marks": own_marks(algorithm, state).mistake}
    return {name: text for name, text in found.items() if text}


def _asked(name: str, hook: object, state: State, ask: Callable[[], T], nothing: T) -> Drawn[T]:
    try:
        return Drawn(ask())
    except RanksUndefined:  # the stage says so already
        return Drawn(nothing)
    except Exception as error:  # a plug-in's code
        return Drawn(nothing, str(Mistake(state, f"The algorithm's “{name}” raised", error, hook)))


def _mapping(answer: object, shape: str) -> Mapping[object, object]:
    if not isinstance(answer, Mapping):
        raise TypeError(f"it should return {shape}, not {type(answer).__name__}")
    return answer


def _number(given: object) -> Threshold:
    try:
        return given if isinstance(given, Surd) else parse_signed(given)
    except InputError as error:
        raise ValueError(str(error)) from None
