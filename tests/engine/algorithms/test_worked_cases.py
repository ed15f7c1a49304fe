"""The paper's figures and the worked cases. What every legal run shows is tried over random legal moves too."""

import math
from fractions import Fraction as F

import pytest
from examples import EXAMPLE_1, EXAMPLE_1_START, EXAMPLE_2, RANKPATH_SHIFT

from engine import Instance, NotApplicable, State, classify, fairness, passed_over, promise, run, search
from engine.running.choices import random_chooser
from engine.running.verdicts import breaks


@pytest.fixture(params=[None, 1, 2, 3])
def steps_of(request):
    choose = request.param and random_chooser(request.param)
    return lambda *arguments, **options: list(run(*arguments, choose=choose, **options))


@pytest.fixture
def example_1():
    return State(Instance(EXAMPLE_1), EXAMPLE_1_START)


def rules(steps):
    return [step.rule for step in steps]


def alpha(steps):
    return fairness(steps[-1].state).alpha


def test_example_1_figures(example_1):
    assert str(classify(example_1.instance)) == "restricted additive, p = 2, q = 2"
    assert example_1.values == (9, 10, 9, 10)
    assert example_1.ranks.rank == [1, F(10, 9), 1, F(10, 9)]
    assert example_1.ranks.virtual == [9, 9, 9, 9]
    assert example_1.ranks.path(3) == (2, 3)
    assert math.prod(example_1.weight(agent, agent + 1) for agent in range(3)) == F(20, 27)


def test_example_1_is_a_dead_end(example_1):
    assert fairness(example_1).efx
    given = [example_1.after(example_1.give(agent, example_1.bundles[agent] + 4)) for agent in range(4)]
    assert [fairness(state).alpha for state in given] == [F(10, 13), F(9, 10), F(10, 13), F(9, 10)]
    survey = search(example_1)
    assert (survey.total, survey.efx, survey.dominating) == (16384, 20, 0)
    assert min(State(example_1.instance, survey.best_for_poorest).values) == 7


def test_example_1_runs(steps_of):
    with pytest.raises(NotApplicable, match="one type"):
        run(EXAMPLE_1, "pqrax", EXAMPLE_1_START)
    assert alpha(steps_of(EXAMPLE_1, "pqrax")) == 1
    assert alpha(steps_of(EXAMPLE_1, "c2xra", EXAMPLE_1_START)) == F(9, 10)
    start, final = steps_of(EXAMPLE_1, "restricted-ef2x", EXAMPLE_1_START)
    assert list(start.state.pool) == [4]
    assert [transfer.taker for transfer in final.transfers] in ([1], [3])
    assert (fairness(final.state).alpha, fairness(final.state).ef2x.holds) == (F(9, 10), True)
    assert [rule.id for rule, _ in passed_over(final)] == ["repair", "1", "2", "3", "4"]


def test_example_2(steps_of):
    assert str(classify(Instance(EXAMPLE_2))) == "additive, p = 3, q = 1"
    aside, start, _ = steps_of(EXAMPLE_2, "c2xpq")
    assert (aside.move.leaves, aside.state.named()) == ((0, 2, 3), {"1": [], "2": [], "3": ["g1"], "4": ["g2"]})
    assert start.state.named()["2"] == ["g3"]


def test_cxxra(steps_of):
    assert rules(steps_of([[5, 4, 0, 0], [10, 0, 6, 6]], "cxxra")) == ["start", "3", "4", "2", "final"]
    steps = steps_of([[5, 0, 4, 0, 0], [10, 0, 0, 6, 6], [0, 5, 0, 4, 0], [0, 10, 6, 0, 6]], "cxxra")
    assert (len(steps[-1].before.pool), alpha(steps), all(promise(steps[-1]))) == (1, F(4, 5), True)


def test_cxxra_finds_a_cycle_with_fewer_goods_than_components(steps_of):
    values = [
        [5, 0, 0, 4, 0, 0, 0, 0],
        [10, 0, 0, 0, 6, 0, 6, 0],
        [0, 5, 0, 0, 4, 0, 0, 0],
        [0, 10, 0, 6, 0, 6, 6, 6],
        [0, 0, 5, 0, 0, 4, 0, 0],
        [0, 0, 10, 0, 6, 0, 0, 6],
    ]
    step = next(step for step in steps_of(values, "cxxra") if step.rule == "4")
    assert (len(step.before.pool), len(step.before.sources())) == (2, 3)
    assert len(set(step.path) & set(step.before.sources())) == 2
    assert step.path[0] == step.path[-1]


def test_c2xra_lowers_a_value(steps_of):
    steps = steps_of([[10, 15, 0, 0], [0, 15, 6, 6]], "c2xra")
    step = next(step for step in steps if step.rule == "2")
    assert (step.before.values[1], step.state.values[1], alpha(steps)) == (15, 12, F(4, 5))


@pytest.mark.parametrize("algorithm", ["c2xra", "c2xpq"])
def test_the_bound_is_nearly_tight(steps_of, algorithm):
    assert alpha(steps_of([[70, 98, 0], [0, 98, 1]], algorithm)) == F(5, 7)


def test_c2xpq_shifts_a_rankpath(steps_of):
    step = steps_of(RANKPATH_SHIFT, "c2xpq")[1]
    assert (step.path, step.before.values[2], step.state.values[2]) == ((0, 1, 2), 20, 13)
    assert (step.before.ranks.virtual, step.state.ranks.virtual) == ([4, 6, 10], [F(26, 5), F(39, 5), 13])
    assert (step.potential_before, step.potential) == ((720,), (936,))
    assert "Agent 3 values {g4, g5} at 13, above her virtual value 10" in step.explanation()


def test_forced_c2xpq(steps_of):
    steps = steps_of([[1, 3, 1, 9, 22, 0], [22, 0, 0, 2, 17, 0], [28, 6, 0, 11, 24, 17]], "c2xpq", force=True)
    assert (alpha(steps), steps[-1].guaranteed, all(promise(steps[-1]))) == (F(17, 41), False, False)


def test_pqrax_uses_all_four_rules(steps_of):
    values = [
        [0, 1, 0, 0, 15, 14, 15, 0, 3],
        [13, 0, 10, 0, 0, 14, 15, 0, 0],
        [0, 1, 0, 1, 15, 0, 0, 15, 3],
        [13, 0, 10, 0, 0, 0, 0, 15, 0],
    ]
    assert set(rules(steps_of(values, "pqrax"))) == {"start", "1", "2", "3", "4", "final"}


def test_rule_2_as_printed_breaks_the_invariant():
    values = [[10, 0, 3, 3, 3, 3], [0, 5, 3, 3, 3, 3]]
    step, failure = next(breaks(run(values, "pqrax-printed")))
    assert (step.index, fairness(step.state).alpha, failure.witness.facts["agent"]) == (1, F(5, 9), 1)
    assert not step.guaranteed
    assert not list(breaks(run(values, "pqrax")))


def test_rankpath_needs_the_invariant_for_her_own_bundle():
    arguments = [[1, 11, 12, 1], [12, 7, 12, 5]], "rankpath", [["g3", "g4"], ["g1"]]
    with pytest.raises(NotApplicable, match="her own bundle"):
        run(*arguments)
    assert alpha(list(run(*arguments, force=True))) == F(11, 12)


def test_graph_efx(steps_of):
    step = steps_of([[5, 0, 4, 0], [6, 7, 0, 0], [0, 9, 5, 5]], "graph-efx")[1]
    assert (step.rule, step.path, step.before.values, step.state.values) == ("1", (0, 1, 2), (4, 6, 9), (5, 7, 10))
    values = [[3, 0, 1, 0, 1, 0], [3, 0, 0, 1, 0, 1], [0, 3, 1, 1, 0, 0], [0, 3, 0, 0, 1, 1]]
    _, final = steps_of(values, "graph-efx")
    assert sum(not values[agent][good] for agent in range(4) for good in final.state.bundles[agent]) == 1
    steps = steps_of(
        [[5, 0, 4, 0, 0, 0, 0], [0, 5, 0, 4, 0, 0, 0], [9, 0, 0, 6, 5, 4, 0], [0, 9, 6, 0, 5, 0, 4]], "graph-efx"
    )
    assert (rules(steps)[1:3], steps[0].state.values) == (["2", "1"], (4, 4, 9, 9))
    assert sorted(steps[2].state.values) == [5, 5, 10, 15] or sorted(steps[-1].state.values) == [5, 5, 10, 15]


def test_restricted_ef2x(steps_of):
    steps = steps_of(
        [[0, 2, 0, 5, 0, 2], [5, 0, 0, 0, 3, 2], [0, 0, 2, 5, 3, 0], [5, 2, 2, 0, 0, 0]], "restricted-ef2x"
    )
    assert (len(steps[-1].before.pool), alpha(steps), all(promise(steps[-1]))) == (1, F(4, 5), True)
    steps = steps_of([[0, 0, 0, 4, 8], [4, 2, 3, 4, 0], [0, 2, 3, 0, 8]], "restricted-ef2x")
    assert rules(steps) == ["start", "1", "1", "repair", "4", "final"]
    assert (alpha(steps), steps[-1].state.values) == (1, (8, 8, 5))
