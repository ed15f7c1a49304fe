"""Each shortcut for speed gives exactly what the plain way gives."""

import math
import random
from fractions import Fraction

import pytest

from engine import Goods, InputError, Instance, State, all_algorithms, generate, run
from engine.allocations.ranks import Ranks
from engine.exact.numbers import SQRT2, parse_number
from engine.exact.scale import Scale
from engine.running.choices import legal_moves
from envyscope.formats import jsontext

MANY = 34


def story(table, algorithm, steps=60):
    """All that a user can see of a run's numbers and choices."""
    return [
        (
            (step.rule, step.move, step.explanation(exact=True), step.potential, step.ending),
            (state.values, state.worths, state.pool_values, list(state.graph(SQRT2).edges())),
            state.why_no_ranks.cycle if state.why_no_ranks else labels(state),
            legal_moves(step.applied, step.before, 3).moves if step.index % 10 == 0 else None,
        )
        for step in run(table, algorithm, force=True, max_steps=steps)
        for state in [step.state]
    ]


def labels(state):
    ranks = state.ranks
    found = [(ranks.rank[agent], ranks.virtual[agent], ranks.path(agent)) for agent in state.active]
    return found, list(state.strong_covet_graph.edges())


def changed(table, change):
    return [[value and change(value) for value in row] for row in table]


@pytest.mark.parametrize("algorithm", all_algorithms())
def test_fractions_run_alike_with_and_without_scaling(algorithm, monkeypatch):
    kinds = ("restricted", "bounded", "restricted-bounded", "additive")
    tables = [
        changed(generate(kind, 5, 11, seed=seed).values, lambda value: Fraction(value, 1 + value % 4))
        for seed, kind in enumerate(kinds)
    ]
    assert all(Instance(table).scaled.is_integral and not Instance(table).is_integral for table in tables)
    scaled = [story(table, algorithm) for table in tables]
    monkeypatch.setattr(Scale, "of", lambda _: None)
    assert scaled == [story(table, algorithm) for table in tables]


def test_unrelated_denominators_are_left_as_fractions():
    row = [Fraction(1, 10**20 + odd) for odd in (1, 3, 7, 9)]
    instance = Instance([row])
    assert instance.scaled is instance
    assert list(run(instance, "envy-cycle"))[-1].state.values == (sum(row),)


def test_a_move_keeps_the_worths_of_the_bundles_that_it_leaves_alone():
    before = State(Instance([["0.5", 1, 2], [1, "0.25", 3]]), [["g1"], ["g2"]])
    after = before.after(before.give(0, Goods([0, 2])))
    assert after.worths[1] is before.worths[1]
    assert after.worths == ((Fraction(5, 2), 4), (1, Fraction(1, 4)))


@pytest.mark.parametrize(
    ("algorithm", "kind", "top", "change", "floats_suffice"),
    [
        ("rankpath", "additive", 1000, int, {True}),
        ("rankpath", "additive", 4, int, {True}),
        ("rankpath", "additive", 1000, lambda value: value * 10**70, {True}),
        ("rankpath", "additive", 50, lambda value: value + 10**17, {False}),
        ("rankpath", "additive", 50, lambda value: value + 10**11, {False}),
        ("restricted-ef2x", "restricted", 1000, lambda value: Fraction(value, 100), {True}),
        ("restricted-ef2x", "restricted", 5, lambda value: value + 10**17, {False}),
        ("c2xra", "restricted", 1000, lambda value: value**3, {True}),
        ("envy-cycle", "additive", 1000, int, {False}),  # cycles whose product exceeds 1
    ],
)
def test_many_agents_run_alike_with_and_without_numpy(algorithm, kind, top, change, floats_suffice, monkeypatch):
    table = changed(generate(kind, MANY, 2 * MANY, seed=3, max_value=top).values, change)
    outcomes, settle = set(), Ranks._settle_by_guess

    def watched(*arguments):
        outcomes.add(settled := settle(*arguments))
        return settled

    monkeypatch.setattr(Ranks, "_settle_by_guess", watched)
    monkeypatch.setattr("engine.allocations.ranks.GUESS_COST", -MANY)
    monkeypatch.setattr("engine.allocations.graph.MANY_CHANGES", 3)
    in_bulk = story(table, algorithm, 40)
    assert floats_suffice <= outcomes
    for module in ("cache", "state"):
        monkeypatch.setattr(f"engine.allocations.{module}.MANY_AGENTS", math.inf)
    assert in_bulk == story(table, algorithm, 40)


def test_guessed_ranks_pass_over_agents_who_left(monkeypatch):
    table = [list(row) for row in generate("additive", MANY + 3, 2 * MANY, seed=1).values]
    table[:3] = [[5] + [0] * (2 * MANY - 1)] * 3
    in_bulk = story(table, "rankpath", 12)
    assert in_bulk[0][0][0] == "set-aside"
    monkeypatch.setattr("engine.allocations.cache.MANY_AGENTS", math.inf)
    assert in_bulk == story(table, "rankpath", 12)


def test_few_agents_start_alike_with_and_without_scipy(monkeypatch):
    def openings():
        rng = random.Random(1)
        for seed in range(120):
            size, density = (rng.randint(1, 6), rng.randint(1, 8)), rng.choice((0.3, 0.6, 1))
            instance = generate("additive", *size, seed=seed, density=density, max_value=rng.choice((1, 3, 50)))
            for step in run(instance, "rankpath", max_steps=2):
                yield step.move, legal_moves(step.applied, step.before, 8)

    searched = list(openings())
    monkeypatch.setattr("engine.opening.matching.FEW_AGENTS", 0)
    assert searched == list(openings())


@pytest.mark.parametrize("text", ["0", "007", "1.", ".5", "2.50", "3.000", "0.1234567890123456", "9" * 99, "9" * 100])
def test_plain_decimals_are_read_exactly(text):
    value = parse_number(text)
    assert value == Fraction(text)
    assert type(value) is (int if Fraction(text).denominator == 1 else Fraction)


@pytest.mark.parametrize("text", ["", ".", "1.2.3", "١٢", "1²", "1_0", "9" * 101, "." + "0" * 99 + "1"])
def test_near_misses_of_plain_decimals_are_refused(text):
    with pytest.raises(InputError):
        parse_number(text)


def test_only_huge_integers_in_json_stay_as_text():
    long, huge = "12" * 249 + "3", "12" * 250
    assert jsontext.parse(f'[{long}, {huge}, "\ud800"]') == [int(long), huge, "\ud800"]
