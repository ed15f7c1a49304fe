"""A changed value, what is said of it, and the sweep of it."""

import json
from dataclasses import replace
from fractions import Fraction
from itertools import pairwise

import pytest

from benchmarks.exploring import AUDITED_ALGORITHMS, small_instance
from engine import InputError, Instance, State, fairness, legal_moves, sweep
from engine.running.differences import first_difference, what_shows
from envyscope import Scenario, samples
from envyscope.cli import main
from envyscope.runs.outdated import first_outdated
from envyscope.runs.scenario import Run
from envyscope.runs.what_if import changeable_agents, strip, strip_values, variant, what_changed, what_fails

SHIFT = samples()["rankpath-shift"]


def told(scenario, agent, good, typed):
    return what_changed(Run.of(scenario), Run.of(variant(scenario, agent, good, typed)), agent, good)


def test_the_three_stretches_by_command_by_function_and_on_the_strip(capsys):
    assert main(["sweep", "rankpath-shift", "--agent", "3", "--good", "g5", "--range", "0..20", "--json"]) == 0
    printed = json.loads(capsys.readouterr().out)["stretches"]
    assert [(each["first"], each["last"]) for each in printed] == [("0", "3"), ("4", "10"), ("11", "20")]
    assert (printed[1]["rules"], printed[1]["least_alpha"]) == (["start", "1", "final"], "1")
    labels = ["No rule fires", "Rule 1 shifts 1 → 2 → 3", "Another start; no rule fires"]
    for found in (sweep(SHIFT.instance, "c2xpq", agent=2, good=4, values=range(21)), strip(SHIFT, 2, 4).finish()):
        assert [(each.first, each.label) for each in found] == list(zip([0, 4, 11], labels, strict=True))


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("--good g5 --range 0..10000", "10,001 values"),
        ("--good g5 --range 0..1 --by 0", "above 0"),
        ("--good g5 --range 3..1", "backwards"),
        ("--good g5 --range 0..x", '--range: "x" is not a number'),
        ("--good g5 --range 7", "two numbers"),
        ("--good g9 --range 0..1", 'no good "g9"'),
        ("--agent 3 --range 0..1", "Say what to sweep"),
    ],
)
def test_refusals(words, message, capsys):
    assert main(["sweep", "rankpath-shift", *words.split()]) == 2
    assert message in capsys.readouterr().err


def test_both_ends_are_tried(capsys):
    main(["sweep", "rankpath-shift", "--good", "g5", "--range", "1/2..3.75", "--by", "2", "--json"])
    assert [(each["first"], each["last"]) for each in json.loads(capsys.readouterr().out)["stretches"]] == [
        ("1/2", "5/2"),
        ("15/4", "15/4"),
    ]


def test_a_variant_keeps_the_run_and_leaves_the_original_alone():
    original = replace(SHIFT, step=1, notes={1: "Look"})
    changed = variant(original, 2, 4, " 7/2 ")
    assert (changed.instance.values[2][4], changed.step, changed.notes, changed.sample) == (Fraction(7, 2), 1, {}, None)
    assert (changed.algorithm, variant(original, 2, 4, "6")) == ("c2xpq", original)


@pytest.mark.parametrize(("typed", "message"), [("−1", "negative"), ("x", "not a number"), (" ", "Type a number")])
def test_bad_text(typed, message):
    with pytest.raises(InputError, match=message):
        variant(SHIFT, 0, 0, typed)


@pytest.mark.parametrize(("agent", "typed", "column"), [(0, "9", [9, 9, 0]), (0, "0", [0, 4, 0]), (2, "9", [4, 4, 4])])
def test_a_restricted_additive_worth_is_shared(agent, typed, column):
    scenario = Scenario(Instance([[4, 1], [4, 1], [0, 1]]), algorithm="c2xra")
    changed = variant(scenario, agent, 0, typed)
    assert ([row[0] for row in changed.instance.values], changed.force) == (column, False)


def test_a_table_of_sets_cannot_be_changed_and_is_kept():
    table = {"kind": "table", "bundles": [{"goods": ["g1", "g2"], "value": 9}]}
    scenario = Scenario(Instance([[1, 2], [3, 4]], valuations={"1": table, "2": {"kind": "weighted", "weights": [2]}}))
    changed = variant(scenario, 1, 0, 5).instance
    assert (changeable_agents(scenario), [changed.value(each, changed.everything) for each in (0, 1)]) == ([1], [9, 18])
    with pytest.raises(InputError, match="cannot be changed"):
        variant(scenario, 0, 0, 5)


def test_names_and_the_start_are_kept():
    instance = Instance({"Ann": {"tea": 2, "jam": 1}, "Bo": {"jam": 3}})
    changed = variant(Scenario(instance, start=State(instance, {"Bo": ["jam"]}), from_start=True), 0, 0, 5)
    assert next(changed.steps()).state.named() == changed.start.named() == {"Ann": [], "Bo": ["jam"]}


def test_leaving_the_class_forces_the_run_and_names_the_claim():
    scenario = Scenario(samples()["c2xpq-forced"].instance, algorithm="c2xpq", force=True)
    changed = variant(scenario, 0, 0, scenario.instance.values[0][0] + Fraction(1, 100))
    assumption, claim = what_fails(changed, changed.steps())
    assert ("needs q ≤ 1" in assumption, "The proof uses q ≤ 1 here" in claim) == (True, True)
    forced = variant(SHIFT, 0, 2, 1)
    assert (forced.force, variant(forced, 0, 2, 0).force) == (True, False)


def test_a_fork_is_replayed_while_it_is_legal():
    whole = Run.of(Scenario(Instance([[9, 4, 2, 1]]), algorithm="c2xra"))
    fork = whole.fork(1, legal_moves(whole.steps[1].applied, whole.steps[1].before).moves[-1])
    assert [len(variant(fork, 0, 3, typed).moves) for typed in (3, 0, 5, 20)] == [2, 0, 0, 0]


def test_the_sentence():
    assert told(SHIFT, 2, 4, 3).sentence == (
        "At 3, Rule 1 no longer fires: the closest is agent 3, who values the pool at 10, and her virtual value is 10. "
        "Agent 3 ends with 20, where she had 13."
    )
    assert "the start changes: agent 1 takes g2" in told(SHIFT, 2, 4, 11).sentence
    assert told(variant(SHIFT, 2, 4, 3), 2, 4, 6).sentence.startswith("At 6, Rule 1 now fires, before the final step.")


@pytest.mark.parametrize(
    ("largest", "gap", "last"),
    [(20, 1, 40), (21, 1, 40), (7, 1, 14), (1, Fraction(1, 20), 2), (98, 5, 200), (730, 50, 1500)],
)
def test_the_strips_values_are_round(largest, gap, last):
    values = strip_values(Scenario(Instance([[largest, 0]])), 0, 1)
    assert (values[:2], values[-1]) == ([0, gap], last)


@pytest.mark.parametrize("id", AUDITED_ALGORITHMS)
def test_the_strip_agrees_with_typing_at_every_value(id):
    for seed in range(4):
        whole = Run.of(Scenario(small_instance(id, seed), algorithm=id))
        step = whole.steps[len(whole.steps) // 2]
        fork = whole.fork(step.index, legal_moves(step.applied, step.before).moves[-1])
        stretches = strip(fork, 1, 0, strip_values(fork, 1, 0)[::3]).finish()
        assert all(one.label != other.label for one, other in pairwise(stretches))
        for stretch in stretches:
            for point in stretch.points:
                typed = Run.of(variant(fork, 1, 0, point.value))
                assert first_difference(stretch.steps, typed.steps, by=what_shows) is None
                assert (point.alpha, point.forced) == (fairness(typed.steps[-1].state).alpha, typed.scenario.force)
                assert (first_outdated(typed), what_changed(whole, typed, 1, 0).sentence[-1]) == (None, ".")
