"""Runs one rule on one state again, within a budget, and keeps what its code did."""

from __future__ import annotations

import ast
import inspect
import sys
import time
from collections import Counter
from collections.abc import Iterator
from copy import copy
from dataclasses import dataclass, field
from itertools import islice
from threading import Thread
from types import FrameType
from typing import Any, Literal

from engine.allocations.move import Move
from engine.allocations.state import State
from engine.debugging.probes import PROBE, Condition, Twins, function_of
from engine.debugging.source import SourceFile, source_of
from engine.registry.plugin_file import SOURCE
from engine.rules.algorithm import Rule
from engine.running.moves import same_result

MOST_SECONDS = 1.0
_MOST_MOVES = 3_000


@dataclass(frozen=True)
class Place:
    """A line, with its function's variables as they were there."""

    file: SourceFile
    line: int
    function: str
    variables: dict[str, Any]


@dataclass(frozen=True)
class FailedTest:
    place: Place
    condition: Condition
    #: The text and value of each operand that was worked out.
    operands: list[tuple[str, Any]]


@dataclass
class Trace:
    #: "other" if it yielded moves but not the one looked for, and "cut" if the budget ran out.
    outcome: Literal["yielded", "other", "nothing", "raised", "cut"] = "cut"
    #: The first line of the rule's function. None if it has no source.
    start: Place | None = None
    #: Where it yielded, raised, was cut or returned, outermost first.
    stack: list[Place] = field(default_factory=list)
    #: What it yielded or raised.
    result: Any = None
    #: How often the statement that begins on each line ran.
    counts: Counter[tuple[SourceFile, int]] = field(default_factory=Counter)
    failed: FailedTest | None = None
    #: The statements that have run since that test.
    since_failed: set[tuple[SourceFile, int]] = field(default_factory=set)

    def empty_loop(self) -> tuple[SourceFile, ast.For] | None:
        """A loop that was reached after the last failed test, and never ran its body."""
        for file, line in filter(self.since_failed.__contains__, reversed(self.counts)):
            for node in ast.walk(file.tree):
                if isinstance(node, ast.For) and node.lineno == line and (file, node.body[0].lineno) not in self.counts:
                    return file, node
        return None


def trace_rule(rule: Rule, state: State, wanted: Move | None = None, seconds: float = MOST_SECONDS) -> Trace:
    """Up to the move with the result of `wanted`, or else to the first. A rule that sleeps is left to its thread."""
    tracer = _Tracer(rule, seconds)
    thread = Thread(target=tracer.run, args=(state, wanted), daemon=True)
    thread.start()
    thread.join(seconds + 0.5)
    if thread.is_alive() and (frame := sys._current_frames().get(thread.ident or 0)):
        stack = _places(reversed(list(_outwards(frame))))
        return Trace("cut", tracer.trace.start, stack, counts=tracer.trace.counts.copy())
    return tracer.trace


class _OutOfTime(BaseException):
    pass


class _Tracer:
    def __init__(self, rule: Rule, seconds: float) -> None:
        self.trace, self._seconds, self._returned = Trace(), seconds, list[Place]()
        self._rule, function = rule, function_of(rule.moves)
        function = function and function_of(inspect.unwrap(function))
        self._home = function.__globals__ if function else {}
        self._moves = Twins(self._home, lambda *parts: _Probe(self.trace, *parts)).of_rule(rule.moves)
        if function and (file := source_of(function.__code__, self._home)):
            self.trace.start = Place(file, function.__code__.co_firstlineno, function.__name__, {})

    def run(self, state: State, wanted: Move | None) -> None:
        self._deadline = time.monotonic() + self._seconds
        sys.settrace(self._on_call)
        try:
            self._look_for(state, wanted)
        except BaseException as error:
            frames, link = [], error.__traceback__
            while link:
                frames.append((link.tb_frame, link.tb_lineno))
                link = link.tb_next
            self.trace.outcome = "cut" if isinstance(error, _OutOfTime) else "raised"
            self.trace.stack, self.trace.result = _places(frames), error
        finally:
            sys.settrace(None)

    def _look_for(self, state: State, wanted: Move | None) -> None:
        moves, count = iter(self._moves(state)), 0
        returned, is_wanted = self._returned, same_result(self._rule, state, wanted) if wanted else None
        for move in islice(moves, _MOST_MOVES):
            count += 1
            if is_wanted is None or is_wanted(move):
                self.trace.stack = _places(_suspended(moves)) or returned
                self.trace.outcome, self.trace.result = "yielded", move
                return
            if time.monotonic() > self._deadline:
                return
        if count < _MOST_MOVES:
            self.trace.outcome, self.trace.stack = "other" if count else "nothing", self._returned

    def _on_call(self, frame: FrameType, *_: Any) -> Any:
        """Only the rule's own code is cut short, so that no cache of the engine is left half filled."""
        namespace = frame.f_globals
        return self._in_own_code if PROBE in namespace or SOURCE in namespace or namespace is self._home else None

    def _in_own_code(self, frame: FrameType, event: str, _: Any) -> Any:
        if event == "line" and time.monotonic() > self._deadline:
            raise _OutOfTime
        if event == "return" and frame.f_back and frame.f_back.f_globals is globals():
            self._returned = _places([(frame, frame.f_lineno)])
        return self._in_own_code


class _Probe:
    """What the twins of one file report to."""

    def __init__(self, trace: Trace, file: SourceFile, conditions: list[Condition]) -> None:
        self._trace, self._file, self._conditions = trace, file, conditions
        self._operands: dict[tuple[int, int], list[tuple[str, Any]]] = {}

    def ran(self, line: int) -> None:
        self._trace.counts[self._file, line] += 1
        self._trace.since_failed.add((self._file, line))

    def operand(self, number: int, text: str, value: Any) -> Any:
        self._operands.setdefault((id(sys._getframe(1)), number), []).append((text, _as_it_is(value)))
        return value

    def test(self, number: int, value: Any) -> bool:
        frame, condition, outcome = sys._getframe(1), self._conditions[number], bool(value)
        operands = self._operands.pop((id(frame), number), [])
        if outcome == condition.fails_if:
            place = Place(self._file, condition.line, frame.f_code.co_name, _variables(frame))
            self._trace.failed, self._trace.since_failed = FailedTest(place, condition, operands), set()
        return outcome


def _as_it_is(value: Any) -> Any:
    return copy(value) if isinstance(value, list | dict | set) else value


def _variables(frame: FrameType) -> dict[str, Any]:
    """A comprehension sees those of its function too."""
    is_inline = frame.f_code.co_name in ("<listcomp>", "<setcomp>", "<dictcomp>")
    outer = _variables(frame.f_back) if is_inline and frame.f_back else {}
    return outer | {name: _as_it_is(value) for name, value in list(frame.f_locals.items()) if name.isidentifier()}


def _suspended(moves: Any) -> Iterator[tuple[FrameType, int]]:
    while frame := getattr(moves, "gi_frame", None):
        yield frame, frame.f_lineno
        moves = moves.gi_yieldfrom


def _outwards(frame: FrameType | None) -> Iterator[tuple[FrameType, int]]:
    while frame and frame.f_code is not _Tracer._look_for.__code__:
        yield frame, frame.f_lineno
        frame = frame.f_back


def _places(frames: Any) -> list[Place]:
    return [
        Place(file, line, frame.f_code.co_name, _variables(frame))
        for frame, line in frames
        if line and frame.f_globals is not globals() and (file := source_of(frame.f_code, frame.f_globals))
    ]
