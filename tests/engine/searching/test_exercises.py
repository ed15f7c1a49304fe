"""Exercises keep their promises in every legal run, by a walk that owes nothing to the map."""

from collections import Counter
from dataclasses import replace
from itertools import permutations

import pytest

from engine import InputError, Instance, State, all_algorithms
from engine.running.successors import successors
from engine.searching.exercises import finder
from engine.searching.exercises.finder import find_exercises


def every_run(algorithm, state, last=None):
    """Each as a list of its rules' ids and the number of agents on their paths."""
    if last == "final":
        yield []
        return
    found = successors(algorithm, state, last, cap=10_000)
    assert found.complete and found.options
    for move, after in found.options:
        for rest in every_run(algorithm, after, found.rule.id):
            yield [(found.rule.id, len(set(move.path))), *rest]


def assert_suitable(table, algorithm, rule, agents=0):
    assert len(table) <= 4 and len(table[0]) <= 8 and not algorithm.objection(Instance(table))
    assert all(type(value) is int and 0 <= value <= 30 for row in table for value in row)
    for steps in every_run(algorithm, State(Instance(table))):
        assert steps[0][0] == "start" and len(steps) <= 8
        assert any(id == rule and along >= agents for id, along in steps)


@pytest.mark.parametrize(
    ("id", "asked", "rule", "agents"),
    [
        ("cxxra", None, "4", 0),
        ("c2xra", None, "2", 0),
        ("c2xpq", None, "1", 3),
        ("pqrax", None, "4", 0),
        ("pqrax", "2", "2", 0),
        ("envy-cycle", None, "1", 0),
    ],
)
def test_every_legal_run_needs_the_idea_and_is_short(id, asked, rule, agents):
    found = find_exercises(id, 2, rule=asked, jobs=1, seconds=600)
    assert len(found.tables) == 2
    for table in found.tables:
        assert_suitable(table, all_algorithms()[id], rule, agents)


def test_a_plug_in_gets_the_same_exercises_whatever_the_jobs_and_the_count():
    algorithm = replace(all_algorithms()["c2xpq"], id="mine", proved=False)
    few, more, other = (
        find_exercises(algorithm, count, seed=seed, jobs=jobs, seconds=600).tables
        for count, seed, jobs in [(2, 5, 1), (3, 5, 2), (1, 6, 1)]
    )
    assert few == more[:2] and other[0] not in more
    assert_suitable(few[0], algorithm, algorithm.rules[-1].id)


def test_renamed_copies_are_dropped_and_few_share_a_pattern(monkeypatch):
    renamed = [[list(row[::step]) for row in rows] for rows in permutations([(1, 2), (0, 3)]) for step in (1, -1)]
    alike = [[[value, 2], [0, 3]] for value in range(4, 9)]
    tables = [*renamed, *alike, [[1, 1], [1, 1]]]
    monkeypatch.setattr(finder, "attempt", lambda _, number: tables[number])
    found = find_exercises("c2xpq", 4, jobs=1, seconds=600)
    assert found.tables == (renamed[0], *alike[:2], tables[-1])
    assert Counter(table[1][0] for table in found.tables) == {0: 3, 1: 1}


def test_stopping_keeps_those_found_and_counts_the_rest():
    found = find_exercises("c2xpq", 30, jobs=1, seconds=600, progress=lambda so_far: len(so_far.tables) == 2)
    assert (found.missing, "stopped" in str(found), "28 are missing" in str(found)) == (28, True, True)


@pytest.mark.parametrize(("count", "rule", "says"), [(0, None, "from 1 to"), (1, "9", "Choose from repair, 1, 2")])
def test_a_bad_request_is_refused(count, rule, says):
    with pytest.raises(InputError, match=says):
        find_exercises("c2xra", count, rule=rule)
