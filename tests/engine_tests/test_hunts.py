"""Hunts and exhaustive searches. Time limits here are only ceilings: each hunt ends by itself or is stopped."""

from concurrent.futures import ThreadPoolExecutor

import brute
import pytest
from examples import ROOT

from engine import InputError, State, classify, generate, hunt, load_plugin, search
from engine.running.verdicts import breaks


def after(runs):
    return lambda so_far: so_far.runs >= runs


def test_forced_c2xpq_is_caught_and_shrunk():
    found = hunt("c2xpq", "broken-promise", kind="additive", size=(3, 7), seconds=200, jobs=2)
    assert len(found.values) + len(found.values[0]) <= 7
    assert 2 * brute.alpha(brute.valuer(found.values), brute.sets_of(found.steps[-1].state)) ** 2 < 1
    with ThreadPoolExecutor(1) as executor:
        again = hunt("c2xpq", "broken-promise", kind="additive", size=(3, 7), seconds=200, jobs=1, executor=executor)
    assert again.values == found.values


def test_the_printed_rule_is_caught_within_its_class():
    found = hunt("pqrax-printed", "broken-invariant", seconds=200, jobs=2, random_moves=True)
    kind, (step, _) = classify(found.steps[0].state.instance), next(breaks(found.steps))
    assert (kind.restricted_additive, kind.p, step.index, step.rule) == (True, 2, found.step, "2")


def test_finding_nothing_claims_no_more():
    result = hunt("pqrax", "broken-promise", seconds=200, jobs=1, progress=after(600))
    assert (result.values, result.runs) == (None, 600)
    assert str(result).startswith("Nothing found in 600 runs")


@pytest.mark.parametrize(
    ("algorithm", "goal", "holds"),
    [
        ("cxxra", "rule-4", lambda step: step.rule == "4"),
        ("c2xpq", "longest-path", lambda step: len(step.path) >= 2),
        ("rankpath", "largest-pool", lambda step: len(step.state.pool) >= 3),
        (
            "c2xra",
            "worst-alpha",
            lambda step: brute.alpha(brute.valuer(step.state.instance.values), brute.sets_of(step.state)) < 1,
        ),
    ],
)
def test_stopping_keeps_the_best_so_far(algorithm, goal, holds):
    result = hunt(algorithm, goal, seconds=200, jobs=1, progress=lambda so_far: so_far.values is not None)
    assert holds(result.steps[result.step])


def test_a_plugin_travels_to_other_processes():
    load_plugin(ROOT / "docs/greedy_plugin.py")
    result = hunt("greedy", "broken-promise", seconds=200, jobs=2, progress=lambda so_far: so_far.values is not None)
    assert result.steps[-1].state.pool


def test_an_unknown_goal_lists_the_goals():
    with pytest.raises(InputError, match="rule-4"):
        hunt("pqrax", "rule-9")


def test_a_search_shows_progress_stops_and_refuses():
    state, seen = State(generate("restricted", 4, 10, density=0.1)), []
    whole = search(state, False, lambda so_far: seen.append(so_far.done))
    assert (seen == sorted(seen), len(seen) > 3, whole.done) == (True, True, 1)
    stopped = search(state, False, lambda so_far: so_far.efx > 0)
    assert 0 < stopped.efx < whole.efx
    assert stopped.done < 1
    with pytest.raises(InputError, match="too many to search"):
        search(State(generate(agents=9, goods=14)))
