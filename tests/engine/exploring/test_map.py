"""The map of all runs, against runs that are made one by one."""

from collections import Counter
from dataclasses import replace
from fractions import Fraction
from itertools import count

import pytest

from benchmarks.exploring import AUDITED_ALGORITHMS, small_instance
from engine import Algorithm, Check, Goods, Instance, Move, Rule, fairness, legal_moves, map_runs, run
from engine.exploring.map_search import MapSearch
from engine.running.loop import Setting
from engine.running.verdicts import breaks
from envyscope import samples

EXAMPLE = samples()["example-1"].instance


def mine(*moves, **fields):
    rules = tuple(Rule(str(id), "", each) for id, each in enumerate(moves, 1))
    return Algorithm(id="mine", name="Mine", starts_empty=True, rules=rules, **fields)


def takes_a_good(state):
    return (state.give(0, state.bundles[0] + good) for good in state.pool)


def every_run(instance, id, moves=()):
    """By forking, with nothing of the map's."""
    steps = list(run(instance, id, moves=moves))
    if len(moves) == len(steps):
        yield steps
        return
    step = steps[len(moves)]
    for move in legal_moves(step.applied, step.before).moves:
        yield from every_run(instance, id, (*moves, (step.rule, move)))


def test_example_1_has_12_runs_and_4_ends():
    found = map_runs(EXAMPLE, "c2xra")
    assert (found.complete, found.states, found.runs, found.broken) == (True, 29, 12, [])
    assert [end.alpha for end in found.ends] == [Fraction(6, 7)] * 2 + [1] * 2
    assert Counter(fairness(steps[-1].state).alpha for steps in every_run(EXAMPLE, "c2xra"))[Fraction(6, 7)] == 4
    assert {found.edges[id].rule.id for id in range(len(found.edges)) if found.decides(id)} == {"start"}


@pytest.mark.parametrize("id", [id for id in AUDITED_ALGORITHMS if id != "pqrax-printed"])
def test_no_legal_run_breaks_a_proved_algorithm(id):
    compared = 0
    for seed in range(25):
        found = map_runs(instance := small_instance(id, seed), id, proof=True, max_states=120)
        assert (found.broken, found.faulty) == ([], ())
        if found.complete and found.runs <= 12:
            runs, compared = list(every_run(instance, id)), compared + 1
            assert (found.runs, {end.state.key for end in found.ends}) == (len(runs), {r[-1].state.key for r in runs})
    assert compared


def test_the_printed_rule_is_caught_where_its_default_run_is_sound():
    for seed in count():
        found = map_runs(instance := small_instance("pqrax-printed", seed), "pqrax-printed")
        if found.broken and not list(breaks(run(instance, "pqrax-printed"))):
            break
    broken = found.broken[0]
    assert next(breaks(run(instance, "pqrax-printed", moves=broken.moves)))[0].index == broken.step


def test_runs_are_counted_and_not_listed():
    found = map_runs([[1] * 10], mine(takes_a_good))
    assert (found.states, found.runs) == (2**10 + 2, 3_628_800)


@pytest.mark.parametrize(("most", "complete"), [(1, False), (28, False), (29, True)])
def test_a_cut_map_speaks_in_bounds(most, complete):
    found = map_runs(EXAMPLE, "c2xra", max_states=most)
    assert (found.states, found.complete, "incomplete" in str(found)) == (most, complete, not complete)
    assert ("At least" in str(found)) == (most == 28)


def holds_g2(state):
    return 1 in state.bundles[0]


def raises_on_g2(state):
    return [1 / 0] if holds_g2(state) else []


def drops_g2(state):
    return [state.give(0, Goods())] if holds_g2(state) else []


def takes_one(state):
    return () if state.bundles[0] else takes_a_good(state)


@pytest.mark.parametrize(
    ("algorithm", "kind", "rules", "runs"),
    [
        (mine(takes_one, raises_on_g2), "raised", "start 1", 1),
        (mine(takes_one, drops_g2), "loop", "start 1 2", None),
        (
            mine(takes_one, final=Rule("final", "", lambda state: [Move({})] * (not holds_g2(state)))),
            "stuck",
            "start 1",
            1,
        ),
        (
            mine(takes_a_good, invariants=(Check("No g2", lambda s: "g2" if holds_g2(s) else None),)),
            "invariant",
            "start 1",
            2,
        ),
        (
            mine(takes_one, promise=(Check("No g2", lambda s: "g2" if holds_g2(s) else None),)),
            "promise",
            "start 1 final",
            2,
        ),
    ],
)
def test_a_fault_off_the_default_run_comes_with_a_shortest_run(algorithm, kind, rules, runs):
    found = map_runs([[1, 1]], algorithm)
    (broken,) = found.broken
    assert (broken.kind, [rule for rule, _ in broken.moves], found.runs) == (kind, rules.split(), runs)
    assert (found.complete, broken.moves[1][1].gives) == (True, {0: Goods([1])})


def test_a_check_that_raises_is_no_verdict():
    found = map_runs([[1]], mine(takes_a_good, invariants=(Check("Oops", lambda _: 1 / 0),)))
    assert (found.broken, "test_map.py, line" in found.faulty[0], "keep" in str(found)) == ([], True, False)


def test_claims_are_checked_only_when_asked():
    forced = samples()["c2xpq-forced"]
    kinds = [
        {each.kind for each in map_runs(forced.instance, "c2xpq", force=True, proof=proof).broken}
        for proof in (False, True)
    ]
    assert kinds == [{"promise"}, {"promise", "claim"}]


def test_a_search_in_slices_finds_the_same_map_and_can_be_stopped():
    search = MapSearch(Setting.of(EXAMPLE, "c2xra", None, False))
    path = search.follow(steps := list(run(EXAMPLE, "c2xra")), at=1)
    early = search.so_far()
    assert (len(early.edges_from(path[0])), early.complete) == (2, False)
    while not search.advance(0):
        pass
    assert (search.so_far().runs, search.so_far().nodes_of(steps), early.runs) == (12, path, 1)
    assert not map_runs([[1] * 14], mine(takes_a_good), max_states=10**6, progress=lambda _: True).complete


def test_a_route_keeps_as_much_of_the_run_as_it_can():
    instance, algorithm = Instance([[1] * 4]), mine(takes_a_good)
    found = map_runs(instance, algorithm)
    steps = list(run(instance, algorithm, choose=lambda moves: list(moves)[-1]))
    node = next(id for id, node in enumerate(found.nodes) if node.state.bundles == (Goods([0, 3]),))
    route = found.route(steps, node)
    held = [list(step.state.bundles[0]) for step in run(instance, algorithm, moves=route.moves)]
    assert (route.step, held[1:3]) == (2, [[3], [0, 3]])
    for id, edge in enumerate(found.edges):
        route = found.route(steps, edge=id)
        path = [0, *found.nodes_of(list(run(instance, algorithm, moves=route.moves)))]
        assert path[route.step : route.step + 2] == [edge.source, edge.target]
    assert found.route(list(run(instance, algorithm)), found.ends[0].node).moves == ()


@pytest.mark.parametrize("brief", [False, True])
def test_moves_read_differently_however_large_the_bundles(brief):
    def all_but_one(state):
        moves = [state.give(0, state.pool - good) for good in range(20, 24)] * (not state.bundles[0])
        return moves + [replace(move, memo=frozenset([7])) for move in moves[:1]]

    found = map_runs([[1] * 40], mine(all_but_one))
    texts = list(found.descriptions(1, brief).values())
    assert (len(set(texts)), max(map(len, texts)) < 80) == (5, True)
    assert map_runs([[1, 1]], mine(takes_a_good)).descriptions(2)[3] == "Agent 1 takes g2"
