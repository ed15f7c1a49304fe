"""Every recorded single step: the rule that fires, and the whole set of legal results."""

import json

import pytest
from examples import ROOT

from engine import Instance, State, all_algorithms, legal_moves
from engine.running.choices import next_rule

CASES = [case for path in sorted((ROOT / "tests/cases").glob("*.json")) for case in json.loads(path.read_text())]


def test_all_cases_are_read():
    assert len(CASES) == 136 + 72


@pytest.mark.parametrize("case", CASES, ids=lambda case: f"{case['algorithm']}-{case['rule']}")
def test_rule_and_legal_results(case):
    instance = Instance(case["values"], agents=list(case["bundles"]))
    state = State(instance, case["bundles"], case["active"])
    rule = next_rule(all_algorithms()[case["algorithm"]], state)
    legal = legal_moves(rule, state)
    reached = [state.after(move) for move in legal.moves]
    expected = [State(instance, result["bundles"], result["active"]) for result in case["results"]]
    assert rule.id == case["rule"]
    assert legal.complete
    assert {(each.bundles, each.active) for each in reached} == {(each.bundles, each.active) for each in expected}
