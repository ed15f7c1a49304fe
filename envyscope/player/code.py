"""The Code tab: one rule's source at one step, with what its code did there."""

import ast
import io
import keyword
import tokenize
from functools import lru_cache
from typing import Any, NamedTuple

from engine import Move, Rule, State, Step
from engine.for_app.debugging import (
    MOST_SECONDS,
    FailedTest,
    Place,
    SourceFile,
    Trace,
    is_named,
    kinds_in,
    trace_rule,
    value_text,
)
from engine.for_app.runs import agenda, find_algorithm, is_built_in, state_after, tried_before
from engine.for_app.wording import GaveUp, IllegalMove
from envyscope.player.protocol.code import CodeOfARun, CodeOfAStep, FailedTestData, Listing, Passage, Source, Variable

_MOST_PASSAGES, _MOST_CALLS, _MOST_VARIABLES = 4, 12, 30
#: Steps × agents × goods.
_MOST_CELLS_UNASKED = 3_000
_COLOURS = {"STRING": "string", "FSTRING_MIDDLE": "string", "COMMENT": "comment", "NUMBER": "numeral"}


class _Call(NamedTuple):
    """A rule that the loop asked for a move."""

    key: str
    label: str
    rule: Rule
    state: State
    taken: Move | None = None


def _calls(step: Step) -> list[_Call]:
    """Those that led to the step and, where the run could go no further, those that were to follow it."""
    calls = [_Call(rule.id, f"✗ {rule.label}", rule, step.before) for rule in tried_before(step)]
    calls.append(_Call("fired", f"▶ {step.applied.label}", step.applied, step.before, step.move))
    if step.ending and step.rule != "final":
        following = agenda(step.algorithm, None, step.state, step.rule)
        calls += [_Call(f"next {rule.id}", f"Next: {rule.label}", rule, step.state) for rule in following]
    return calls


def _usual(step: Step, calls: list[_Call]) -> _Call:
    """The rule that the run's ending blames, or else the one that fired."""
    blamed = (call for call in calls if step.ending and call.key == f"next {step.ending.blamed}")
    return next(blamed, None) or next(call for call in calls if call.taken)


def code_at(step: Step, keys: list[str] | None = None) -> CodeOfAStep:
    """The rules that can be shown at this step, with listings for `keys`. A key that is not among them stands for
    the usual one, and None for all."""
    calls = _calls(step)
    usual, by_key = _usual(step, calls), {call.key: call for call in calls}
    sources: dict[str, Source] = {}
    traced = calls if keys is None else [by_key.get(key, usual) for key in keys]
    listings = {call.key: _listing(call, sources) for call in traced}
    rules = [(call.key, call.label) for call in calls]
    return {"index": step.index, "rules": rules, "usual": usual.key, "listings": listings, "sources": sources}


def code_for_a_page(steps: list[Step], asked: bool = False) -> CodeOfARun | None:
    """Every rule of every step, as a page cannot ask. Unasked, only for a small run of our own rules."""
    algorithm, instance = steps[0].algorithm, steps[0].state.instance
    is_ours = is_built_in(algorithm.id) and all(
        rule in find_algorithm(algorithm.id).agenda for rule in algorithm.agenda
    )
    if not asked and not (is_ours and len(steps) * len(instance.agents) * len(instance.goods) <= _MOST_CELLS_UNASKED):
        return None
    listed = {step.index: code_at(step) for step in steps}
    sources = {key: source for code in listed.values() for key, source in code["sources"].items()}
    for code in listed.values():
        code["sources"] = {}
    return {"steps": listed, "sources": sources}


def _listing(call: _Call, sources: dict[str, Source]) -> Listing:
    trace = trace_rule(call.rule, call.state, call.taken)
    headline, is_fault, lit = _finding(call, trace)
    places = [
        (place.file, place.line) for place in (trace.start, lit, *trace.stack) if place and _is_own(place, trace, lit)
    ]
    passages = list(dict.fromkeys((file, file.passage(line)) for file, line in [*places, *trace.counts]))[
        :_MOST_PASSAGES
    ]
    failed = trace.failed if trace.outcome in ("nothing", "other") else None
    kinds = kinds_in(lit.file.passage(lit.line)) if lit else {}
    variables = [pair for pair in lit.variables.items() if pair[1] is not call.state] if lit else []
    has_stack = trace.outcome in ("raised", "cut") or len(trace.stack) > 1
    return {
        "headline": headline,
        "isFault": is_fault,
        "test": _test(failed, call.state) if failed else None,
        "passages": [_passage(file, node, trace, lit, sources) for file, node in passages],
        "variables": _rows(variables[:_MOST_VARIABLES], kinds, call.state),
        "stack": [_stack_line(place) for place in trace.stack[-_MOST_CALLS:]] if has_stack else [],
    }


def _is_own(place: Place, trace: Trace, lit: Place | None) -> bool:
    return place is lit or (trace.start is not None and place.file is trace.start.file)


def _finding(call: _Call, trace: Trace) -> tuple[str, bool, Place | None]:
    """What the rule did, whether that is a fault, and the line to light."""
    label, innermost = call.rule.label, trace.stack[-1] if trace.stack else None
    own = next(
        (place for place in reversed(trace.stack) if _is_own(place, trace, None) or place.file.is_plugin), innermost
    )
    match trace.outcome:
        case "raised" if isinstance(trace.result, GaveUp):
            return f"{label} was passed over: {trace.result}.", False, own
        case "raised":
            return f"{label} raised {type(trace.result).__name__}: {trace.result}", True, own
        case "cut":
            return f"Traced for at most {MOST_SECONDS:g} s, {label} had not reached its move.", False, own
        case "yielded" if fault := _illegality(trace.result, call.state):
            return f"{label} yielded an illegal move: {fault}.", True, innermost
        case "yielded" if call.taken:
            return f"{label} yielded this step's move{_on(innermost)}.", False, innermost
        case "yielded":
            return f"{label} yields a move here{_on(innermost)}, which this run did not take.", False, innermost
        case _ if call.taken:
            return (
                f"Run again, {label} does not yield this step's move.",
                True,
                trace.failed.place if trace.failed else None,
            )
    if empty := trace.empty_loop():
        file, loop = empty
        same = innermost and innermost.file is file and file.passage(innermost.line) is file.passage(loop.lineno)
        place = Place(file, loop.lineno, "", innermost.variables if innermost and same else {})
        return f"{label} yielded no move. The loop{_on(place)} had nothing to go through.", False, place
    return f"{label} yielded no move.", False, trace.failed.place if trace.failed else innermost


def _on(place: Place | None) -> str:
    return f" on line {place.line}" if place else ""


def _illegality(move: object, state: State) -> str:
    try:
        state_after(state, move)
    except (IllegalMove, TypeError, AttributeError, LookupError) as error:
        return str(error)
    return ""


def _test(failed: FailedTest, state: State) -> FailedTestData:
    place, condition = failed.place, failed.condition
    outcome = "true, so the rest was skipped" if condition.fails_if else "false"
    operands = _rows(failed.operands, kinds_in(place.file.passage(place.line)), state)
    return {
        "heading": f"The last test to fail: line {place.line} was {outcome}",
        "text": condition.text,
        "operands": operands,
    }


def _rows(values: list[tuple[str, Any]], kinds: dict[str, str], state: State) -> list[Variable]:
    """A name, its value, and the index that the code sees where the value is shown by name."""
    return [
        (
            name,
            value_text(value, kinds.get(name), state),
            f"index {value}" if is_named(value, kinds.get(name), state) else "",
        )
        for name, value in values
    ]


def _stack_line(place: Place) -> tuple[str, str]:
    return f"{place.function}, {place.file.name}, line {place.line}", place.file.lines[place.line - 1].strip()


def _passage(file: SourceFile, node: ast.stmt, trace: Trace, lit: Place | None, sources: dict[str, Source]) -> Passage:
    """Its text goes into `sources`, which a page holds once for all its steps."""
    lines, key = range(node.lineno, (node.end_lineno or node.lineno) + 1), f"{file.name}:{node.lineno}"
    sources[key] = {"file": file.name, "first": lines.start, "lines": _coloured(file)[lines.start - 1 : lines.stop - 1]}
    counts = {line: count for (where, line), count in trace.counts.items() if where is file and line in lines}
    statements = [
        part.lineno
        for part in ast.walk(node)
        if isinstance(part, ast.stmt)
        and part is not node
        and not isinstance(getattr(part, "value", None), ast.Constant)
    ]
    return {
        "source": key,
        "counts": dict.fromkeys(statements, 0) | counts if counts else {},
        "lit": lit.line if lit and lit.file is file and lit.line in lines else None,
    }


@lru_cache(maxsize=16)
def _coloured(file: SourceFile) -> list[list[list[str]]]:
    """Each line as runs of [colour, text]."""
    lines, done = file.lines, dict[int, int]()
    runs: list[list[list[str]]] = [[] for _ in lines]
    for token in tokenize.generate_tokens(io.StringIO(file.text).readline):
        colour = "keyword" if keyword.iskeyword(token.string) else _COLOURS.get(tokenize.tok_name[token.type])
        for row in range(token.start[0] - 1, token.end[0]) if colour else ():
            start = token.start[1] if row == token.start[0] - 1 else 0
            stop = token.end[1] if row == token.end[0] - 1 else len(lines[row])
            runs[row] += [["", lines[row][done.get(row, 0) : start]], [colour or "", lines[row][start:stop]]]
            done[row] = stop
    return [[run for run in (*runs[row], ["", line[done.get(row, 0) :]]) if run[1]] for row, line in enumerate(lines)]
