"""Invariants, potentials and promises on random instances and random legal moves, against the plain definitions."""

import math
import random
from fractions import Fraction

import brute
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from engine import Instance, State, all_algorithms, fairness, invariants, legal_moves, passed_over, promise, run, search
from engine.instances.families import Family
from engine.opening.steps import MATCHED_START, SET_ASIDE
from engine.running.choices import random_chooser
from engine.running.step import describe

ALGORITHMS = all_algorithms()
PROVED = [id for id, algorithm in ALGORITHMS.items() if algorithm.proved]
FALLING, RISING = [[1, "1/2"], [3, 2, 1], [2]], [[1, 2], ["1/2", 3, 1]]
WEIGHTS = {"c2xpq": FALLING} | dict.fromkeys(["cxxra", "rankpath", "envy-cycle", "graph-efx"], FALLING + RISING)
seeds = st.integers(0, 2**32)


def draw(rng, family, agents=5, goods=9):
    shape = rng.randint(1, agents), rng.randint(1, goods)
    rows = family.draw(rng, *shape, rng.choice([0.4, 0.7, 1]), rng.choice([2, 6, 40]))
    unit = rng.choice([1, 1, Fraction(1, 3)])
    return [[value * unit for value in row] for row in rows]


def random_state(rng, rows):
    owners = [rng.randrange(len(rows) + 1) for _ in rows[0]]
    return State(
        Instance(rows), [[f"g{g + 1}" for g, owner in enumerate(owners) if owner == i] for i in range(len(rows))]
    )


def plain_potential(id, value, bundles, agents, rows):
    own = {i: value(i, bundles[i]) for i in agents}
    held = sum(len(bundles[i]) for i in agents)
    if id == "c2xra":
        return (*sorted(own[i] for i in brute.sources(value, bundles, agents, 2)), math.inf)
    if id == "restricted-ef2x":
        ranks, useful = brute.ranks(value, bundles, agents), sum(rows[i][g] > 0 for i in agents for g in bundles[i])
        return (*sorted(own[i] for i in agents if ranks[i][0] == 1), math.inf, -useful, held - useful)
    total, product = sum(own.values()), math.prod(own.values())
    plain = {"pqrax": (len(bundles) - len(agents), product), "c2xpq": (product,), "rankpath": (product,)}
    return plain.get(id, (held, total) if id.startswith("envy") else (total, held))


def keeps_promise(id, value, last):
    bundles, pool = brute.sets_of(last.state), set(last.state.pool)
    alpha = brute.alpha(value, bundles)
    if id == "rankpath":
        return alpha == 1 and all(value(i, pool) <= value(i, bundle) for i, bundle in enumerate(bundles))
    if id in ("cxxra", "restricted-ef2x"):
        small = not last.before.active or len(last.before.pool) <= max(0, len(last.before.active) // 2 - 1)
        return not pool and small and brute.is_efx(value, brute.sets_of(last.before)) and brute.is_ef2x(value, bundles)
    fair = {"c2xra": 2 * alpha**2 >= 1, "c2xpq": 2 * alpha**2 >= 1, "envy-rank": alpha**2 + alpha >= 1}
    return not pool and (brute.is_ef1(value, bundles) if id == "envy-cycle" else fair.get(id, alpha == 1))


@pytest.mark.parametrize("id", PROVED)
@given(seed=seeds)
def test_every_legal_run_keeps_its_word(id, seed):
    rng = random.Random(seed)
    rows = draw(rng, Family.meeting(ALGORITHMS[id].needs))
    weights = {i: rng.choice(WEIGHTS[id]) for i in range(len(rows)) if id in WEIGHTS and rng.random() < 0.3}
    instance = Instance(rows, valuations={i + 1: {"kind": "weighted", "weights": w} for i, w in weights.items()})
    value = brute.valuer(rows, weights)
    steps = list(run(instance, id, choose=random_chooser(seed) if seed % 2 else None))
    assert steps[-1].ending == ("finished", "")
    assert keeps_promise(id, value, steps[-1])
    assert all(promise(steps[-1]))
    for step in steps:
        bundles, agents = brute.sets_of(step.state), step.state.active
        assert list(step.state.values) == [value(i, bundle) for i, bundle in enumerate(bundles)]
        assert all(invariants(step))
        assert not [why for _, why in passed_over(step) if "raised" in str(why) or "It applies" in str(why)]
        if step.rule in ("set-aside", "final"):
            continue
        assert step.potential == plain_potential(id, value, bundles, agents, rows)
        if step.rule != "start":
            assert step.potential > step.potential_before or (id, step.rule) == ("c2xra", "repair")
        if id in ("cxxra", "c2xpq", "pqrax", "rankpath", "graph-efx"):
            assert brute.is_efx(value, bundles, agents)
        if id in ("c2xpq", "pqrax", "rankpath"):
            ranks = brute.ranks(value, bundles, agents)
            virtual = {i: value(i, bundles[i]) / ranks[i][0] for i in agents}
            assert all(value(i, bundles[j] - {g}) <= virtual[i] for i in agents for j in agents for g in bundles[j])
            assert step.rule == "start" or all(virtual[i] >= step.before.ranks.virtual[i] for i in agents)


@pytest.mark.parametrize("id", ALGORITHMS)
@settings(max_examples=60)
@given(seed=seeds)
def test_forced_and_altered_runs_end_without_a_crash(id, seed):
    rng = random.Random(seed)
    state = random_state(rng, draw(rng, Family(), 4, 7))
    ids = [rule.id for rule in ALGORITHMS[id].rules]
    algorithm = ALGORITHMS[id].with_rules(rng.sample(ids, rng.randint(0, len(ids))) if seed % 2 else ids)
    steps = list(run(state.instance, algorithm, state if seed % 3 else None, force=True, max_steps=60))
    assert [step.ending is not None for step in steps] == [False] * (len(steps) - 1) + [True]
    said = [steps[-1].ending.reason]
    for step in steps:
        said += [str(verdict.witness) for verdict in invariants(step) + promise(step)]
        said += [str(why) for _, why in passed_over(step)]
        assert not step.explanation().startswith(describe(step.before, step.move))  # the fallback for a bad template
    assert not [text for text in said if "raised" in text or "illegal" in text]


@pytest.mark.parametrize("id", [id for id in PROVED if id != "envy-rank"])
@settings(max_examples=200)
@given(seed=seeds)
def test_any_accepted_start_ends_with_the_promise(id, seed):
    rng = random.Random(seed)
    rows = draw(rng, Family.meeting(ALGORITHMS[id].needs), 3, 6)
    state = random_state(rng, rows)
    start = State(state.instance, state.named(), [name for name in state.instance.agents if rng.random() < 0.85])
    last = list(run(state.instance, id, start, force=True, max_steps=200))[-1]
    if last.guaranteed and start.active:
        assert last.rule == "final"
        assert keeps_promise(id, brute.valuer(rows), last)


@pytest.mark.parametrize("id", ["pqrax", "c2xra", "c2xpq", "cxxra", "rankpath", "envy-cycle"])
@settings(max_examples=40)
@given(seed=seeds)
def test_a_saved_step_resumes_to_the_same_end(id, seed):
    instance = Instance(draw(random.Random(seed), Family.meeting(ALGORITHMS[id].needs)))
    steps = list(run(instance, id))
    for step in steps:
        if step.rule not in ("set-aside", "final"):
            assert list(run(instance, id, step.state))[-1].state.bundles == steps[-1].state.bundles


@settings(max_examples=300)
@given(seed=seeds)
def test_ranks_and_graphs_match_the_definitions_through_any_moves(seed):
    rng = random.Random(seed)
    rows = draw(rng, rng.choice([Family(), Family(restricted=True)]))
    value, state = brute.valuer(rows), next(run(rows, "rankpath")).state
    for _ in range(6):
        bundles, agents = brute.sets_of(state), state.active
        expected = brute.ranks(value, bundles, agents)
        if expected is None:
            cycle = state.why_no_ranks.cycle
            assert not cycle or math.prod(map(state.weight, cycle, cycle[1:])) > 1
            assert cycle or state.values[state.why_no_ranks.agent] == 0
        else:
            ranks = state.ranks
            assert {i: (ranks.rank[i], len(ranks.path(i)) - 1, ranks.path(i)[0]) for i in agents} == expected
            afresh = State(state.instance, state.bundles, [str(i + 1) for i in agents]).ranks
            assert [afresh.path(i) for i in agents] == [ranks.path(i) for i in agents]
            assert set(state.strong_covet_graph.edges()) == {
                (i, j)
                for i in agents
                for j in agents
                if i != j and any(value(i, bundles[j] - {good}) > ranks.virtual[i] for good in bundles[j])
            }
        assert sorted(state.sources()) == brute.sources(value, bundles, agents)
        if agents:
            agent, good = rng.choice(agents), rng.randrange(len(rows[0]))
            bundle = state.bundles[agent]
            state = state.after(state.give(agent, bundle + good if good in state.pool else bundle - good))


@settings(max_examples=300)
@given(seed=seeds)
def test_fairness_matches_the_definitions(seed):
    rng = random.Random(seed)
    rows = draw(rng, Family())
    state, value = random_state(rng, rows), brute.valuer(rows)
    report, bundles = fairness(state), brute.sets_of(state)
    assert report.envy_free.holds == (not brute.envy_survives(value, bundles, range(len(rows)), 0))
    assert (report.ef1.holds, report.efx.holds) == (brute.is_ef1(value, bundles), brute.is_efx(value, bundles))
    assert (report.ef2x.holds, report.alpha) == (brute.is_ef2x(value, bundles), brute.alpha(value, bundles))
    for facts in (verdict.witness.facts for verdict in report.verdicts if not verdict):
        agent = facts["agent"]
        assert (
            value(agent, bundles[facts["other"]] - set(facts["dropped"]))
            == facts["left"]
            > value(agent, bundles[agent])
        )


@settings(max_examples=300)
@given(seed=seeds)
def test_the_opening_steps_list_exactly_the_best_matchings(seed):
    rng = random.Random(seed)
    huge = rng.choice([0, 0, 10**17])
    rows = [[value and value + huge for value in row] for row in draw(rng, Family(), 4, 5)]
    state, crowd = State(Instance(rows)), sorted(brute.left_out(rows))
    asides = legal_moves(SET_ASIDE, state, cap=500).moves
    assert [list(move.leaves) for move in asides[:1]] == ([crowd] if crowd else [])
    if crowd:
        goods, columns = sorted({g for i in crowd for g, v in enumerate(rows[i]) if v}), list(zip(*rows, strict=True))
        holders = [tuple(next(i for i, held in move.gives.items() if g in held) for g in goods) for move in asides]
        assert sorted(holders) == brute.best_matchings(columns, goods, crowd)
        state = state.after(asides[0])
    starts = [tuple(min(move.gives[i]) for i in state.active) for move in legal_moves(MATCHED_START, state, 500).moves]
    assert sorted(starts) == brute.best_matchings(rows, state.active, list(state.pool))
    assert starts[0] == min(starts)


@settings(max_examples=40)
@given(seed=seeds, complete=st.booleans())
def test_search_matches_trying_everything(seed, complete):
    rng = random.Random(seed)
    rows = draw(rng, Family(), 3, 5)
    state, value = random_state(rng, rows), brute.valuer(rows)
    efx = [bundles for bundles in brute.allocations(len(rows), len(rows[0]), complete) if brute.is_efx(value, bundles)]
    profiles = [tuple(value(i, bundle) for i, bundle in enumerate(bundles)) for bundles in efx]
    better = [
        new for new in profiles if new != state.values and all(a >= b for a, b in zip(new, state.values, strict=True))
    ]
    survey = search(state, complete)
    assert (survey.efx, survey.dominating, survey.done) == (len(efx), len(better), 1)
    assert min(State(state.instance, survey.best_for_poorest).values) == max(map(min, profiles))
    assert math.prod(State(state.instance, survey.best_nash).values) == max(map(math.prod, profiles))
