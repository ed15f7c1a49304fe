"""Steps told in beats, and the potential's change as arithmetic."""

import re
from dataclasses import replace
from fractions import Fraction

import pytest
from examples import ROOT

from engine import Goods, Move, generate, load_plugin, run
from engine.explaining.arithmetic import arithmetic
from engine.explaining.beats import beats, cells_behind
from engine.running.choices import random_chooser
from envyscope import samples

KINDS = {
    "cxxra": "bounded",
    "c2xpq": "bounded",
    "c2xra": "restricted",
    "pqrax": "restricted-bounded",
    "restricted-ef2x": "restricted",
    "envy-cycle": "additive",
}


def steps_of(id):
    return list(samples()[id].steps())


def random_steps(id):
    runs = (run(generate(KINDS[id], 5, 10, seed=seed), id, choose=random_chooser(seed)) for seed in range(40))
    return [step for steps in runs for step in steps]


def test_a_shift_is_told_as_why_move_and_result():
    step = steps_of("rankpath-shift")[1]
    why, move, result = told = beats(step)
    assert (why.state, move.state, result.state) == (step.before, step.before, step.state)
    assert "virtual value is 20 ÷ 2 = 10. She values the pool's {g4, g5} above that, at 13" in why.text(False)
    assert (why.focus.viewer, why.focus.goods, why.focus.edges) == (2, Goods([3, 4]), ((0, 1), (1, 2)))
    assert move.text(False).endswith("agent 3 takes {g4, g5}. Agent 1 returns {g1} to the pool.")
    assert (result.focus.edges, result.focus.agents) == ((), (0, 1, 2))
    assert cells_behind(told) == {(0, 1), (1, 2), (2, 3), (2, 4)}


def test_every_arc_of_rule_4_is_a_wish_for_a_bundle_plus_a_good():
    first, second, *_ = beats(steps_of("cxxra-two-sources")[1])
    assert [wish[:3] for wish in first.focus.wishes] == [(3, 0, 7), (1, 2, 6)]
    assert (second.focus.viewer, second.focus.offer) == (1, Goods([4, 6]))
    assert (first.focus.edges, first.focus.groups) == (((2, 3), (0, 1)), ((0, 1), (2, 3), (4, 5)))


@pytest.mark.parametrize("id", KINDS)
def test_what_is_lit_is_true_of_the_state_shown(id):
    for step in random_steps(id):
        told = beats(step)
        has_own = step.applied.reasons is not None and len(told) > 2
        assert (told[0].text(False) != step.explanation()) == has_own
        for beat in told:
            assert set(beat.focus.edges) <= set(beat.state.graph(step.algorithm.beta).edges())
            for _, holder, good, goods in beat.focus.wishes:
                assert good in beat.state.pool
                assert goods <= beat.state.bundles[holder] + good


@pytest.mark.parametrize("id", [id for id in KINDS if id not in ("c2xra", "restricted-ef2x")])
def test_the_arithmetic_adds_up(id):
    operations = {"+": Fraction.__add__, "−": Fraction.__sub__, "×": Fraction.__mul__, "÷": Fraction.__truediv__}
    worked = [line for step in random_steps(id) for line in arithmetic(step, exact=True) if line.change.endswith("=")]
    assert len(worked) > 50
    for line in worked:
        total = Fraction(line.before)
        for sign, term in re.findall(r"(\S) ([\d/]+)", line.change):
            total = operations[sign](total, Fraction(term))
        assert total == Fraction(line.after)


def test_a_list_says_where_it_first_differs():
    (line,) = arithmetic(steps_of("c2xra-value-falls")[2])
    assert line[1:] == ("(12, 15, ∞)", "<", "(12, 25, ∞)", True, "as 15 < 25 where they first differ")


def test_a_plugin_and_a_move_without_facts_get_beats_too():
    step = list(run([[3, 2, 1], [1, 2, 3]], load_plugin(ROOT / "docs/greedy_plugin.py")))[1]
    assert [(beat.kind, beat.focus.viewer) for beat in beats(step)] == [("why", 0), ("move", 0), ("result", 0)]
    assert arithmetic(step)[0][1:4] == ("-1", "+ 1 =", "0")
    shift = steps_of("rankpath-shift")[1]
    why = beats(replace(shift, move=Move(shift.move.gives, path=shift.path), replayed=True))[0]
    assert (why.focus.viewer, why.focus.goods, why.focus.edges) == (2, Goods([3, 4]), ((0, 1), (1, 2)))
