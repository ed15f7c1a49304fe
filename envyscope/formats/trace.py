"""The `trace` of an instance file: which run, its recorded moves, and a lecturer's notes."""

from dataclasses import replace
from typing import Any

from engine import Algorithm, InputError, Rule, all_algorithms
from engine.for_app.numbers import SQRT2, exact_text, full_text, parse_number
from engine.for_app.runs import OPENING, STEP_LIMIT, Ending, is_built_in, read_parameters
from engine.for_app.wording import GaveUp, quoted
from envyscope.formats.jsontext import check_version, field
from envyscope.formats.moves import decode_moves, encode_moves
from envyscope.runs.scenario import Scenario

VERSION = 1


def encode_trace(scenario: Scenario) -> dict[str, Any]:
    algorithm = scenario.unaltered()
    data: dict[str, Any] = {"format": VERSION, "algorithm": algorithm.id}
    optional = {
        "from_start": scenario.from_start,
        "force": scenario.force,
        "parameters": {name: exact_text(value) for name, value in algorithm.parameters.items()},
        "step": scenario.step,
        "max_steps": not scenario.ending and scenario.has_own_limit and scenario.max_steps,
        "outcome": scenario.ending and scenario.ending.outcome,
        "reason": scenario.ending and scenario.ending.reason,
        "blamed": scenario.ending and scenario.ending.blamed,
        "plugin": scenario.ending and not is_built_in(algorithm.id) and _describe(algorithm),
        "notes": {str(step): note for step, note in sorted(scenario.notes.items())},
        "moves": encode_moves(scenario.instance, scenario.moves),
    }
    rules = {} if scenario.rules is None else {"rules": list(scenario.rules)}
    return data | rules | {name: value for name, value in optional.items() if value}


def decode_trace(scenario: Scenario, data: dict[str, Any]) -> Scenario:
    check_version(data, VERSION, "trace")
    id, moves = field(data, "algorithm", str, ""), decode_moves(scenario.instance, field(data, "moves", list, []))
    rules, limit = field(data, "rules", list, []), field(data, "max_steps", int, STEP_LIMIT)
    if limit < 1:
        raise InputError('"max_steps" should be at least 1.')
    plugin = field(data, "plugin", dict, {})
    scenario = replace(
        scenario,
        algorithm=id,
        from_start=field(data, "from_start", bool, False),
        force=field(data, "force", bool, False),
        rules=tuple(map(str, rules)) if "rules" in data else None,
        max_steps=limit,
        limit_asked="max_steps" in data,
        moves=moves,
        ending=_ending(data, [rule for rule, _ in moves]),
        stand_in=_stand_in(id, plugin) if plugin and id not in all_algorithms() else None,
        notes=_notes(field(data, "notes", dict, {})),
        step=max(0, field(data, "step", int, 0)),
    )
    parameters = field(data, "parameters", dict, {})
    if scenario.stand_in is None:
        scenario = replace(scenario, parameters={}).with_parameters(parameters)
    else:
        values = read_parameters(scenario.stand_in.name, dict.fromkeys(parameters, 0), parameters)
        scenario = replace(scenario, stand_in=replace(scenario.stand_in, parameters=values))
    scenario.chosen()
    scenario.given_start()
    return scenario


def _ending(data: dict[str, Any], rules: list[str]) -> Ending | None:
    outcome = field(data, "outcome", str, "")
    if "final" in rules[:-1]:
        raise InputError("The trace has moves after its final step.")
    match outcome, rules[-1:]:
        case "", _:
            return None
        case "finished", ["final"]:
            return Ending("finished")
        case "stuck" | "limit", [last] if last != "final":
            reason, blamed = field(data, "reason", str, ""), field(data, "blamed", str, "")
            return Ending("stuck" if outcome == "stuck" else "limit", reason, blamed or None)
    raise InputError(f"The trace's outcome, {quoted(outcome)}, does not fit its moves.")


def _notes(given: dict[str, Any]) -> dict[int, str]:
    for step in given:
        if not (step.isascii() and step.isdigit() and len(step) < 9):
            raise InputError(f'In "notes", {quoted(step)} is not the number of a step.')
    return {int(step): field(given, step, str, "") for step in given}


def _describe(algorithm: Algorithm) -> dict[str, Any]:
    """Enough of a plug-in's words to show its trace without it. No code is saved."""
    rules = [
        {"id": rule.id, "summary": rule.summary, "because": rule.because}
        | ({"phase": rule.phase} if (rule.phase or 1) > 1 else {})
        for rule in algorithm.agenda
    ]
    return {"name": algorithm.name, "beta": full_text(algorithm.beta), "empty": algorithm.starts_empty, "rules": rules}


def _stand_in(id: str, described: dict[str, Any]) -> Algorithm:
    rules = {}
    for entry in field(described, "rules", list, []):
        if not isinstance(entry, dict) or entry.get("id") in OPENING:
            raise InputError('Each of the plug-in\'s "rules" should be an object with an id of its own.')
        words = [field(entry, name, str, "") for name in ("id", "summary", "because")]
        rules[words[0]] = Rule(words[0], words[1], _not_loaded, words[2], phase=field(entry, "phase", int, 0) or None)
    if "final" not in rules:
        raise InputError("The plug-in's description has no final step.")
    final, beta = rules.pop("final"), field(described, "beta", str, "1")
    return Algorithm(
        id=id,
        name=field(described, "name", str, id),
        rules=tuple(rules.values()),
        final=final,
        beta=SQRT2 if "√" in beta or "φ" in beta else parse_number(beta),
        starts_empty=field(described, "empty", bool, False),
        caveat="This trace was made with a plug-in that is not loaded. Its moves are shown as recorded; load it with "
        "--plugin to check its invariants and to fork.",
    )


def _not_loaded(_: object) -> Any:
    raise GaveUp("the plug-in is not loaded")
