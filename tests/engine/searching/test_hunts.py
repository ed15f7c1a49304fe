"""Hunts and exhaustive searches. Time limits here are only ceilings: each hunt ends by itself or is stopped."""

from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from fractions import Fraction
from random import Random

import brute
import pytest
from examples import ROOT

from engine import (
    Check,
    InputError,
    Move,
    State,
    all_algorithms,
    claim,
    classify,
    generate,
    hunt,
    load_plugin,
    promise,
    rule,
    search,
)
from engine.instances.families import Family
from engine.running.verdicts import breaks
from engine.searching.hunts import hunter
from engine.searching.hunts.variation import changed, drawn
from envyscope import export, read, samples
from envyscope.cli import main
from envyscope.runs.scenario import hunted
from envyscope.ui.hunt.ready import FAULTS, questions

QUICK = {"seconds": 200, "jobs": 1}


def after(runs):
    return lambda so_far: so_far.runs >= runs


def has_a_find(so_far):
    return so_far.values is not None


def varied(id, **changes):
    return replace(all_algorithms()[id], **changes)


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
    assert str(result).startswith("The search was stopped. It had no find yet, after 600 runs")
    assert str(replace(result, stopped="")).startswith("Nothing found in 600 runs")
    assert list(result.fired) == ["1", "2", "3", "4"]
    assert min(result.fired.values()) > 0
    assert "a ratio of 1.0" in result.nearest_miss


def test_the_jobs_do_not_change_a_long_hunt():
    options = {"seconds": 200, "size": (2, 3), "progress": after(1800)}
    with ThreadPoolExecutor(4) as executor:
        many = hunt("c2xra", "worst-alpha", jobs=4, executor=executor, **options)
    one = hunt("c2xra", "worst-alpha", jobs=1, **options)
    assert (many.values, many.fired) == (one.values, one.fired)
    assert brute.alpha(brute.valuer(one.values), brute.sets_of(one.steps[-1].state)) - 0.5**0.5 < 0.0005


@pytest.mark.parametrize("find", ["broken-promise", None])
def test_a_run_that_never_ends_breaks_the_promise(find, monkeypatch):
    monkeypatch.setattr(hunter, "_BATCHES_FOR_A_FINISHED_RUN", 0)
    idle, broken = rule("1", "Idle.")(lambda _: [Move({})]), rule("1", "Broken.")(lambda _: 1 / 0)
    bare = {"invariants": (), "potential": None, "claims": ()}
    for algorithm, says in [
        (all_algorithms()["pqrax"].with_rules(["1", "2", "4"]), "gets stuck"),
        (varied("envy-cycle", rules=(idle,), **bare), "loops"),
        (varied("envy-cycle", rules=(broken,), **bare), "ZeroDivisionError at test_hunts.py"),
    ]:
        assert says in hunt(algorithm, find, size=(2, 2), **QUICK).finding


def test_a_finished_run_is_preferred_to_a_stuck_one():
    rarely = rule("final", "Ends only on a tie.")(lambda state: [Move({})] * (len(set(state.values)) == 1))
    found = hunt(varied("c2xra", rules=(), final=rarely), "broken-promise", size=(2, 4), **QUICK)
    assert found.unfinished > 0
    assert (found.steps[-1].rule, all(promise(found.steps[-1]))) == ("final", False)


@pytest.mark.parametrize("find", [None, "broken-promise", "broken-invariant", "failed-claim"])
def test_a_check_that_raises_is_reported_and_is_no_find(find):
    slip, slips = Check("Slip", lambda _: 1 / 0), claim("1", "Slips.")(lambda *_: 1 / 0)
    algorithm = varied("c2xra", invariants=(slip,), promise=(slip,), claims=(slips,))
    result = hunt(algorithm, find, size=(2, 3), progress=after(1), **QUICK)
    assert result.values is None
    assert {"ZeroDivisionError at test_hunts.py, line" in each for each in result.faulty} == {True}


def test_any_fault_includes_a_claim_that_fails():
    wrong = claim("1", "Agent 1 always acts.")(lambda before, move, after: (0 in move.gives, None))
    assert "Agent 1 always acts" in hunt(varied("c2xra", claims=(wrong,)), progress=has_a_find, **QUICK).finding


@pytest.mark.parametrize(
    "family", [Family(True, 2), Family(q=1), Family(True, 3, 2), Family.named("weighted")], ids=str
)
def test_changes_stay_in_the_class(family):
    rng = Random(0)
    candidate = drawn(rng, family, (4, 6))
    for _ in range(300):
        candidate = changed(rng, family, candidate)
        kind = classify(candidate.instance())
        assert (kind.p <= (family.p or 4), kind.q <= (family.q or 6), kind.subadditive) == (True, True, True)
        assert kind.restricted_additive >= family.restricted


def test_a_weighted_find_is_saved_with_its_weights(tmp_path):
    def not_additive(state):
        return None if classify(state.instance).additive else "It is weighted."

    found = hunt(
        varied("c2xpq", promise=(Check("Additive", not_additive),)), "broken-promise", kind="weighted", **QUICK
    )
    assert (len(found.values), len(found.values[0]), found.weights[0][1] < 1) == (1, 2, True)
    export(hunted(found), tmp_path / "find.json")
    assert read(tmp_path / "find.json").instance.valuations == found.steps[0].state.instance.valuations


def test_a_hunt_begins_at_a_known_instance(tmp_path, capsys):
    rows = [[Fraction(value, 7) for value in row] for row in samples()["c2xpq-forced"].instance.values]
    assert hunt("c2xpq", "broken-promise", kind="additive", begin_at=rows, progress=has_a_find, **QUICK).runs == 1
    line = f"hunt -a c2xpq --from c2xpq-forced --seconds 200 --jobs 1 -o {tmp_path}/find.json"
    assert main(line.split()) == 2
    assert "outside the hunt's class (additive, q ≤ 1)" in capsys.readouterr().err
    assert main([*line.split(), "-q", "4"]) == 0
    assert read(tmp_path / "find.json").force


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


@pytest.mark.parametrize("form", [form for form in questions().values() if form["mode"] == FAULTS])
def test_each_ready_question_ends_in_a_find(form):
    algorithm = all_algorithms()[form["algorithm"]].with_rules(form[f"rules-{form['algorithm']}"])
    asked = {"kind": None if form["kind"] == "own" else form["kind"], "size": (form["agents"], form["goods"])}
    result = hunt(
        algorithm, form["find"], progress=lambda so_far: has_a_find(so_far) or so_far.runs > 5000, **asked, **QUICK
    )
    assert result.values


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
