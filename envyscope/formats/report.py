"""What `envyscope run --json` and `envyscope check --json` print. Exact numbers are strings."""

from collections.abc import Iterable, Sequence
from dataclasses import asdict
from typing import Any

from engine import Algorithm, State, Step, Verdict, all_algorithms, classify, fairness, invariants, promise, proof
from engine.for_app.exploring import RunMap, Stretch
from engine.for_app.numbers import Number, exact_text
from engine.for_app.runs import refusal
from envyscope.formats.instance_file import encode_instance
from envyscope.formats.trace import encode_trace
from envyscope.runs.scenario import Run, Scenario

VERSION = 1


def run_report(run: Run, steps: Iterable[dict[str, Any]], broken: int | None) -> dict[str, Any]:
    """It holds a trace too, so that it opens again like any other."""
    last = run.steps[-1]
    values = [[exact_text(value) for value in row] for row in run.scenario.instance.values]
    return {
        "format": VERSION,
        "algorithm": run.algorithm.id,
        "parameters": _parameters(run.algorithm),
        "caveat": run.algorithm.caveat,
        "instance": encode_instance(run.scenario) | {"values": values},
        "outcome": last.ending and last.ending.outcome,
        "reason": last.ending and last.ending.reason,
        "guaranteed": last.guaranteed,
        "first_broken_step": broken,
        "promise": _verdicts(promise(last)),
        "alpha": exact_text(fairness(last.state).alpha),
        "steps": list(steps),
        "trace": encode_trace(run.as_trace()),
    }


def step_report(step: Step, with_proof: bool = False) -> dict[str, Any]:
    state, agents, potential = step.state, step.state.instance.agents, step.potential
    ranks = None if state.why_no_ranks else state.ranks
    claims = [{"text": line.text, "holds": line.holds, "uses": line.uses} for line in proof(step)] if with_proof else []
    return {
        "index": step.index,
        "rule": step.rule,
        "phase": state.phase,
        "path": [agents[agent] for agent in step.path],
        "bundles": state.named(),
        "pool": [state.instance.goods[good] for good in state.pool],
        "active": [agents[agent] for agent in state.active],
        "values": _by_agent(state, range(len(agents)), state.values),
        "ranks": ranks and _by_agent(state, state.active, ranks.rank),
        "virtual_values": ranks and _by_agent(state, state.active, ranks.virtual),
        "potential": None if potential is None else [exact_text(part) for part in potential],
        "invariants": _verdicts(invariants(step)),
        "explanation": step.explanation(),
    } | ({"proof": claims} if with_proof else {})


def map_report(found: RunMap) -> dict[str, Any]:
    return {
        "format": VERSION,
        "algorithm": found.setting.algorithm.id,
        "parameters": _parameters(found.setting.algorithm),
        "guaranteed": found.setting.guaranteed,
        "complete": found.complete,
        "states": found.states,
        "runs": found.runs,
        "ends": [{"bundles": end.state.named(), "alpha": exact_text(end.alpha)} for end in found.ends],
        "broken": [
            {
                "kind": each.kind,
                "text": each.text,
                "step": each.step,
                "rules": [rule for rule, _ in each.moves],
                "bundles": found.nodes[each.fault.node].state.named(),
                "places": each.places,
            }
            for each in found.broken
        ],
        "text": str(found),
    }


def sweep_report(algorithm: Algorithm, stretches: Iterable[Stretch], complete: bool) -> dict[str, Any]:
    listed = [
        {
            "first": exact_text(each.first),
            "last": exact_text(each.last),
            "rules": each.rules,
            "least_alpha": exact_text(each.least_alpha),
            "greatest_alpha": exact_text(each.greatest_alpha),
            "label": each.label,
            "forced": [exact_text(point.value) for point in each.points if point.forced],
            "broken": [exact_text(point.value) for point in each.points if point.broken],
        }
        for each in stretches
    ]
    return {"format": VERSION, "algorithm": algorithm.id, "complete": complete, "stretches": listed}


def check_report(scenario: Scenario) -> dict[str, Any]:
    instance, start = scenario.instance, scenario.start
    refusals = {id: refusal(instance, algorithm) for id, algorithm in all_algorithms().items()}
    applying = {id: algorithm for id, algorithm in all_algorithms().items() if not refusals[id]}
    report: dict[str, Any] = {
        "format": VERSION,
        "agents": len(instance.agents),
        "goods": len(instance.goods),
        "class": asdict(classify(instance)),
        "algorithms": list(applying),
        "caveats": {id: algorithm.caveat for id, algorithm in applying.items() if algorithm.caveat},
        "refusals": {id: why for id, why in refusals.items() if why},
        "start": None,
    }
    if start is not None:
        fair = fairness(start)
        report["start"] = {
            "complete": not start.pool,
            "checks": _verdicts(fair.verdicts),
            "alpha": exact_text(fair.alpha),
            "tightest": fair.tightest and fair.tightest.sentence(exact=True),
            "algorithms": [id for id, algorithm in applying.items() if not refusal(instance, algorithm, start)],
        }
    return report


def _parameters(algorithm: Algorithm) -> dict[str, str]:
    return {name: exact_text(value) for name, value in algorithm.parameters.items()}


def _by_agent(state: State, agents: Iterable[int], numbers: Sequence[Number]) -> dict[str, str]:
    return {state.instance.agents[agent]: exact_text(numbers[agent]) for agent in agents}


def _verdicts(verdicts: Iterable[Verdict]) -> list[dict[str, Any]]:
    return [
        {"name": each.name, "holds": each.holds, "witness": each.witness and str(each.witness)} for each in verdicts
    ]
