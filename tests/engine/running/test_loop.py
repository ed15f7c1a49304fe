"""The loop's edges: endings, forcing, plug-ins, legal moves and the search behind Rule 4."""

import math
from dataclasses import replace
from fractions import Fraction

import pytest
from examples import EXAMPLE_1, EXAMPLE_1_START, RANKPATH_SHIFT, ROOT

from engine import (
    Algorithm,
    Check,
    Goods,
    InputError,
    Instance,
    Move,
    NotApplicable,
    Potential,
    Rule,
    State,
    Witness,
    all_algorithms,
    invariants,
    legal_moves,
    load_plugin,
    passed_over,
    promise,
    run,
)
from engine.algorithms.cxxra import rainbow
from engine.exact.numbers import PHI, SQRT2, exact_text, short_text
from engine.registry.lookup import default_algorithm
from engine.running.step import potential_text
from engine.running.verdicts import breaks


def with_rule(moves):
    return Algorithm(id="mine", name="Mine", rules=(Rule("1", "A rule.", moves),))


@pytest.mark.parametrize(
    ("values", "expected"),
    [
        (EXAMPLE_1, "pqrax"),
        ([[1, 1]] * 3, "c2xra"),
        (RANKPATH_SHIFT, "c2xpq"),
        ([[1, 2], [2, 1]], "envy-rank"),
    ],
)
def test_the_default_algorithm(values, expected):
    assert default_algorithm(Instance(values)).id == expected


def test_a_run_is_lazy():
    asked = []
    steps = run([[1, 1]], with_rule(lambda state: asked.append(state) or [Move({})]))
    assert [next(steps).index for _ in range(3)] == [0, 1, 2]
    assert len(asked) == 3


def test_a_refusal_comes_at_once_with_a_witness():
    with pytest.raises(NotApplicable, match="g1 is worth 2 to agent 1 but 4 to agent 3"):
        run([[2, 0], [0, 1], [4, 1]], "c2xra")


def test_floats_cannot_tell_the_best_matching_but_the_proof_can():
    big = 10**17
    assert next(run([[big, big + 1], [big, big]], "envy-rank")).state.named() == {"1": ["g2"], "2": ["g1"]}
    assert next(run([[big, big, big + 1]], "envy-rank")).state.named() == {"1": ["g3"]}


def test_everyone_is_set_aside():
    aside, final = run([[1, 0], [1, 0]], "pqrax")
    assert (aside.rule, invariants(aside), aside.potential) == ("set-aside", [], None)
    assert (final.state.named(), all(promise(final))) == ({"1": ["g1"], "2": ["g2"]}, True)
    assert next(run([[0, 0], [1, 1]])).explanation().startswith("No good is relevant to agent 1.")


def test_a_start_whose_pool_has_nowhere_to_go_is_refused():
    instance = Instance([[5, 0, 1], [0, 5, 1]])
    with pytest.raises(NotApplicable, match="nowhere to go"):
        run(instance, "pqrax", State(instance, [["g1"], ["g2"]], []))


def test_a_forced_run_without_ranks_is_stuck_and_says_who_is_to_blame():
    (start,) = run(RANKPATH_SHIFT, "c2xpq", {"1": ["g1"]}, force=True)
    assert start.ending == ("stuck", "Rule 1 needs ranks, which are undefined. Agent 2 values her bundle at 0.")
    assert (start.guaranteed, next(breaks([start]))[1].name) == (False, "Ranks exist")


def test_the_limit_keeps_the_steps_so_far():
    steps = list(run([[1, 1]], with_rule(lambda state: [Move({})]), max_steps=5))
    assert (len(steps), steps[-1].ending.outcome) == (5, "limit")
    assert list(run(RANKPATH_SHIFT, max_steps=3))[-1].ending.outcome == "finished"


@pytest.mark.parametrize(
    ("moves", "reason"),
    [
        (lambda state: 1 / 0, "Rule 1 raised ZeroDivisionError at test_loop.py"),
        (lambda state: [state.give(0, state.bundles[1])], "hands out g2 twice"),
        (lambda state: [Move({0: Goods([2]), 1: Goods([2])})], "hands out g3 twice"),
        (lambda state: [state.give(0, Goods([9]))], "good number 9"),
        (lambda state: [state.give(7, Goods())], "not the index of an agent"),
        (lambda state: [state.give(0, {2})], "should be Goods, not set"),
        (lambda state: ["take it"], "yielded str"),
    ],
)
def test_a_faulty_rule_ends_the_run_with_a_message(moves, reason):
    (start,) = run([[2, 1, 1], [1, 2, 1]], with_rule(moves))
    assert start.ending.outcome == "stuck"
    assert reason in start.ending.reason


@pytest.mark.parametrize(
    ("test", "said"),
    [
        (lambda state: "Too few goods.", "Too few goods."),
        (lambda state: False, "should return a Witness or None, not bool"),
        (lambda state: Witness(state, "{missing}"), "raised KeyError"),
        (lambda state: 1 / 0, "raised ZeroDivisionError"),
    ],
)
def test_a_faulty_check_or_potential_fails_with_a_message(test, said):
    faulty = replace(
        with_rule(lambda state: []), invariants=(Check("Mine", test),), potential=Potential("", lambda _: 1 / 0)
    )
    start = next(run([[1]], faulty))
    assert said in str(invariants(start)[0].witness)
    assert start.potential is None


def test_switching_off_the_repair_breaks_its_invariant():
    values, whole = [[1, 0, 0, 2, 0], [0, 1, 2, 0, 1], [0, 0, 2, 2, 1]], all_algorithms()["c2xra"]
    assert not list(breaks(run(values, whole)))
    step, failure = next(breaks(run(values, whole.with_rules(["1", "2"]))))
    assert (step.index, step.guaranteed, failure.name) == (2, False, "(√2/2)-EFX, once repaired")
    with pytest.raises(InputError, match='not "9"'):
        whole.with_rules(["9"])


def test_listing_stops_at_its_cap():
    step = list(run([[10] + [1] * 30], "c2xpq"))[1]
    legal = legal_moves(step.applied, step.before, cap=7)
    assert (len(legal.moves), legal.complete, legal.moves[0].gives) == (7, False, step.move.gives)


def test_the_closest_miss_is_in_numbers():
    final = list(run(EXAMPLE_1, "rankpath", EXAMPLE_1_START))[-1]
    expected = "The closest is agent 2, who values the pool at 7, and her virtual value is 9."
    assert [(rule.id, str(why)) for rule, why in passed_over(final)] == [("1", expected)]
    forced = run([[1, 5, 0, 3], [5, 1, 0, 0], [0, 0, 1, 0]], "c2xra", [["g1"], ["g2"], ["g3"]], force=True)
    assert "no source has a path to her" in str(passed_over(list(forced)[-1])[-1][1])


def chain_of_roots(links):
    """The poorest root heads a chain that uses up the whole pool, and only its far end has a loop."""
    values = [[0] * (3 * links + 1) for _ in range(2 * links + 1)]
    for root in range(links + 1):
        values[root][root] = 4
    for root in range(1, links + 1):
        values[root][links + root] = values[links + root][links + root] = 5
        values[links + root][root - 1] = 4
        values[links + root][2 * links + 1 :] = [1] * links
    values[2 * links][links] = 4
    return values


@pytest.mark.parametrize("links", [8, 12])
def test_the_pool_bound_needs_no_search_budget(monkeypatch, links):
    last = list(run(chain_of_roots(links), "restricted-ef2x"))[-1]
    assert (all(promise(last)), last.move.remark) == (True, "")
    monkeypatch.setattr(rainbow, "BUDGET", 1)
    last = list(run(chain_of_roots(links), "restricted-ef2x"))[-1]
    assert all(promise(last))
    assert "Rule 4 was passed over: the search for a cycle ran out of budget" in last.explanation()


def test_the_documented_plugin():
    algorithm = load_plugin(ROOT / "docs/greedy_plugin.py")
    steps = list(run(EXAMPLE_1, "greedy", EXAMPLE_1_START))
    assert (all_algorithms()["greedy"], steps[-1].guaranteed) == (algorithm, False)
    assert [str(verdict.witness) for verdict in promise(steps[-1])] == ["{g5} is left over."]


@pytest.mark.parametrize(
    ("code", "message"),
    [
        ("x = 1\nraise KeyError('k')", "line 2: the plug-in raised KeyError"),
        ("x = 1", "must set ALGORITHM"),
        ("from engine import all_algorithms\nALGORITHM = all_algorithms()['pqrax']", 'the id "pqrax" is taken'),
    ],
)
def test_a_bad_plugin_is_refused(tmp_path, code, message):
    (tmp_path / "bad.py").write_text(code)
    with pytest.raises(InputError, match=message):
        load_plugin(tmp_path / "bad.py")


def test_a_potential_that_stalls_is_a_broken_invariant():
    stalling = replace(with_rule(lambda state: [Move({})]), potential=all_algorithms()["c2xpq"].potential)
    assert str(next(breaks(run([[3]], stalling, max_steps=3)))[1].witness) == "It went from 3 to 3."


def test_exact_comparisons_and_text():
    close = Fraction(math.isqrt(2 * 10**80), 10**40)
    assert close < SQRT2 < close + Fraction(1, 10**40)
    assert Fraction(832040, 514229) < PHI < Fraction(1346269, 832040)
    assert [math.floor(SQRT2 * 70), math.floor(PHI * 5)] == [98, 8]
    assert exact_text(Fraction(10**5000, 3)) == "1" + "0" * 5000 + "/3"
    assert short_text(Fraction(10**30 + 1, 10**30)).startswith("≈1.0000")
    assert potential_text((1,) * 9 + (2, math.inf)) == "(1 ×9, 2, ∞)"
    assert potential_text((*range(20), 31), (*range(20), 30)) == "(…, 19, 31)"
