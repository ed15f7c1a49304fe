"""A run that goes round in a loop ends, unless somebody asked for its later steps."""

import random
from dataclasses import replace
from itertools import count, islice

import pytest

from engine import Algorithm, Goods, Instance, Move, Rule, all_algorithms, run
from engine.running.repeats import CONFIRMING_STEPS
from envyscope import Scenario
from envyscope.runs.scenario import Run
from envyscope.sources.link import decode_link

TABLE = [[2, 1, 1], [1, 2, 1]]
LONGER = 3 * CONFIRMING_STEPS


def algorithm_of(moves):
    return Algorithm(id="mine", name="Mine", rules=(Rule("1", "", moves),))


def swap(state):
    yield state.rotate((0, 1, 0))


def take_then_swap(state):
    yield from [state.give(0, state.bundles[0] | state.pool)] if state.pool else swap(state)


LOOPING = algorithm_of(take_then_swap)
SCENARIO = Scenario(Instance(TABLE), stand_in=LOOPING)


def end(steps):
    *earlier, last = steps
    assert [step.index for step in earlier if not step.ending] == list(range(last.index))
    return last.index, last.ending.outcome, last.ending.reason.partition(",")[0]


def test_a_loop_ends_where_its_state_first_comes_back():
    assert end(run(TABLE, LOOPING)) == end(SCENARIO.steps()) == (3, "limit", "Step 3 repeats step 1")
    assert end(run(TABLE, algorithm_of(lambda state: [Move({})]))) == (3, "limit", "Step 1 repeats step 0")


def test_a_copy_of_a_proved_algorithm_is_watched_too():
    copy = replace(all_algorithms()["c2xpq"], rules=LOOPING.rules)
    assert end(islice(run([[2, 1, 0], [0, 2, 1]], copy), LONGER))[2] == "Step 3 repeats step 1"


def test_the_memo_is_part_of_the_state():
    counting = algorithm_of(lambda state: [Move({}, memo=frozenset([(max(state.memo, default=0) + 1) % LONGER]))])
    assert end(run(TABLE, counting)) == (LONGER + 1, "limit", f"Step {LONGER + 1} repeats step 1")


def test_goods_whose_masks_hash_alike_are_told_apart():
    walking = algorithm_of(lambda state: [state.give(0, Goods([(max(state.bundles[0]) + 1) % 122]))])
    assert end(run([[1] * 122], walking))[2] == "Step 122 repeats step 0"


def test_a_rule_that_counts_its_calls_is_left_to_finish():
    calls = count()
    assert end(run(TABLE, algorithm_of(lambda state: swap(state) if next(calls) < 60 else []))) == (61, "finished", "")


@pytest.mark.parametrize("seed", range(5))
def test_a_random_rule_loses_no_step(seed):
    def states(**limit):
        rng, calls = random.Random(seed), count()

        def wander(state):
            if next(calls) < LONGER:
                yield rng.choice([Move({}), *swap(state)])

        return [(step.state.bundles, step.ending) for step in run(TABLE, algorithm_of(wander), **limit)]

    assert states() == states(max_steps=2 * LONGER)


@pytest.mark.parametrize("asked", [{"max_steps": 100_000}, {"choose": lambda moves: next(moves, None)}])
def test_a_limit_or_a_chooser_of_the_users_own_is_obeyed(asked):
    assert [step.ending for step in islice(run(TABLE, LOOPING, **asked), LONGER)] == [None] * LONGER


def test_recorded_moves_are_all_replayed():
    old = Run.of(replace(SCENARIO, max_steps=LONGER))
    assert end(old.as_trace().steps()) == end(old.steps)
    assert end(run(TABLE, LOOPING, moves=old.recorded(10)))[2] == "Step 11 repeats step 9"


@pytest.mark.parametrize("saved", [{"step": 399}, {"notes": {2: "", 399: "Here"}}])
def test_a_saved_step_or_note_is_reached(saved):
    assert end(replace(SCENARIO, **saved).steps()) == (399, "limit", "Step 3 repeats step 1")


def test_a_link_opens_at_its_step(monkeypatch):
    monkeypatch.setattr("engine.registry.lookup._plugins", {"mine": algorithm_of(swap)})
    link = {"v": "1", "sample": "example-1", "a": "mine"}
    assert [end(decode_link(link | step).steps())[0] for step in ({}, {"step": "40"})] == [3, 40]


def test_a_cap_is_not_the_users_limit():
    assert end(SCENARIO.capped(LONGER).steps())[0] == 3
    for limit, last in [(100_000, LONGER - 1), (9, 8)]:
        assert end(replace(SCENARIO, max_steps=limit, limit_asked=True).capped(LONGER).steps())[:2] == (last, "limit")
