"""The solver for dead ends, against brute force, and on weaker questions to which it must find an answer."""

import json
import random
from concurrent.futures import ThreadPoolExecutor
from itertools import product

import brute
import pytest
import z3

from engine import Goods, InputError, State, dead_end, search
from engine.instances.families import Family, as_instance
from engine.searching.dead_ends import finder
from engine.searching.dead_ends.formulas import all_sizes, bundles_of, setting, variable, ways_to_fail
from engine.searching.dead_ends.solver import Case, take_turn
from envyscope import read, samples
from envyscope.cli import main

PLENTY = {"effort": 10**9, "seconds": 300}
FAMILIES = [Family(), Family(restricted=True), Family(q=1), Family(restricted=True, p=2), Family(p=1)]


def solved(*arguments, **options):
    with ThreadPoolExecutor(1) as executor:
        return dead_end(*arguments, seconds=300, jobs=1, executor=executor, **options)


def tables(agents, goods, values):
    return (list(map(list, rows)) for rows in product(product(values, repeat=goods), repeat=agents))


def worth(rows, bundles):
    return [sum(row[good] for good in bundle) for row, bundle in zip(rows, bundles, strict=True)]


def is_efx(rows, bundles):
    return brute.is_efx(lambda agent, goods: sum(rows[agent][good] for good in goods), bundles)


def no_worse(rows, bundles, held):
    return all(new >= old for new, old in zip(worth(rows, bundles), worth(rows, held), strict=True))


def has_a_dead_end(rows):
    """With a pool of any size."""
    fair = [each for each in brute.allocations(len(rows), len(rows[0]), False) if is_efx(rows, each)]
    complete = [each for each in fair if sum(map(len, each)) == len(rows[0])]
    return any(not any(no_worse(rows, each, held) for each in complete) for held in fair)


@pytest.mark.parametrize(("agents", "goods", "values"), [(2, 3, (0, 1, 3)), (2, 4, (0, 1)), (3, 3, (0, 1))])
def test_none_agrees_with_brute_force(agents, goods, values):
    assert solved("additive", (agents, goods)).answer == "none"
    assert not any(map(has_a_dead_end, tables(agents, goods, values)))


def test_none_covers_fewer_goods_and_empty_bundles():
    result = solved("restricted", (3, 5), p=2)
    every = {tuple(sorted(sizes, reverse=True)) for sizes in product(range(5), repeat=3) if sum(sizes) < 5}
    assert (result.answer, sorted(result.settled), result.unsettled) == ("none", sorted(every), ())
    assert "exactly 3 agents and at most 5 goods" in str(result)


@pytest.mark.parametrize("family", FAMILIES, ids=str)
def test_a_weaker_question_is_answered_as_brute_force_answers_it(family):
    """Now the pool good must be added to a bundle, and nothing else may move."""

    def additions(state):
        return [each for each in search(state).examples if all(map(Goods.__le__, state.bundles, each))]

    def is_stuck(rows, held):
        added = ([hers | {len(rows[0]) - 1} if hers is taker else hers for hers in held] for taker in held)
        return family.contains(rows) and is_efx(rows, held) and not any(is_efx(rows, each) for each in added)

    answers = []
    for sizes in all_sizes(2, 3):
        case, held = take_turn(Case(family, sizes), escapes=additions, **PLENTY), list(map(set, bundles_of(sizes)))
        exists = any(is_stuck(rows, held) for rows in tables(2, sum(sizes) + 1, range(4)))
        assert (case.refuted, bool(case.values and is_stuck(case.values, held))) == (not exists, exists)
        answers.append(exists)
    assert set(answers) == {True, False}


def test_a_clause_holds_just_when_its_allocation_fails():
    rng, held, checked = random.Random(0), bundles_of((2, 2, 1)), 0
    while checked < 8:
        rows = [[rng.randrange(5) for _ in range(6)] for _ in range(3)]
        if is_efx(rows, list(map(set, held))):
            checked += 1
            for escape in brute.allocations(3, 6, True):
                ways = ways_to_fail(held, tuple(map(Goods, escape)))
                fails = any(int.__gt__(*worth([rows[way.agent]] * 2, [way.more, way.less])) for way in ways)
                assert fails != (is_efx(rows, escape) and no_worse(rows, escape, held))


def test_example_1_is_among_the_values_that_are_searched():
    start = samples()["example-1"].start
    agents = sorted(range(4), key=lambda agent: (-len(start.bundles[agent]), -start.values[agent]))
    goods = [good for agent in agents for good in start.instance.best_first(agent, start.bundles[agent])]
    rows = [[start.instance.values[agent][good] for good in [*goods, *start.pool]] for agent in agents]
    pins = "".join(f"(assert (= {variable(i, g)} {rows[i][g]}))" for i, g in product(range(4), range(7)))
    for family in FAMILIES:
        solver = z3.Solver()
        solver.from_string(setting(family, (2, 2, 1, 1)) + pins)
        assert (solver.check() == z3.sat) == family.contains(rows)


def test_the_command_finds_one_like_example_1(tmp_path, capsys, monkeypatch):
    monkeypatch.setattr(finder, "all_sizes", lambda *_: [(2, 2, 1, 1)])  # the other cases only take time
    line = f"dead-end --class restricted -p 2 --agents 4 --goods 7 --seconds 600 --jobs 1 --json -o {tmp_path}/d.json"
    assert main(line.split()) == 0
    report, start = json.loads(capsys.readouterr().out), read(tmp_path / "d.json").start
    rows, held = report["values"], brute.sets_of(start)
    assert (report["answer"], Family(True, 2).contains(rows), max(map(max, rows)) < 50) == ("found", True, True)
    assert State(as_instance(rows), report["start"]).values == start.values
    assert is_efx(rows, held)
    assert not any(no_worse(rows, each, held) and is_efx(rows, each) for each in brute.allocations(4, 7, True))


def test_stopping_says_what_is_settled_and_what_is_not():
    result = solved("additive", (3, 7), progress=lambda so_far: len(so_far.settled) >= 5)
    assert (result.answer, result.state, len(result.settled)) == ("unknown", None, 5)
    assert sorted(result.settled + result.unsettled) == sorted(all_sizes(3, 7))
    assert "Still open" in str(result)


def test_a_turn_that_runs_out_settles_nothing():
    case = take_turn(Case(Family(), (2, 2, 1)), effort=20_000, seconds=300)
    assert (case.refuted, case.values, take_turn(case, **PLENTY).refuted) == (False, None, True)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"kind": "weighted"}, "additive classes only"),
        ({"size": (0, 3)}, "at least one agent"),
        ({"size": (6, 11)}, "limit for dead ends"),
        ({"size": (6, 14)}, "limit for dead ends is 20,000,000 "),
        ({"p": 0}, "p must be"),
        ({"seconds": 0}, "above 0"),
    ],
)
def test_bad_questions_are_refused(options, message):
    with pytest.raises(InputError, match=message):
        dead_end(**options)
