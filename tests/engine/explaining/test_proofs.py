"""The proofs hold in their classes, fail first where an assumption is lacking, and every claim can fail."""

import random
from dataclasses import replace

import pytest
from examples import RANKPATH_SHIFT, ROOT

from engine import Goods, Instance, Move, State, Witness, all_algorithms, claim, hunt, load_plugin, promise, proof, run
from engine.explaining.proof import NEEDS, failed_claims
from engine.instances.families import Family
from engine.opening import claims as opening_proof
from engine.running.choices import random_chooser
from engine.running.loop import refusal
from engine.running.step import Ending
from envyscope import samples

ALGORITHMS = all_algorithms()
PROVED = ["cxxra", "c2xra", "c2xpq", "pqrax", "rankpath", "envy-cycle"]
SEEDS = 250


def table(rng, family):
    return family.draw(rng, rng.randint(2, 5), rng.randint(3, 9), rng.choice([0.5, 0.8, 1]), rng.choice([4, 12, 60]))


def in_class(rng, algorithm):
    rows = table(rng, Family.meeting(algorithm.needs))
    weighted = Instance(
        rows, valuations={"1": {"kind": "weighted", "weights": rng.choice([[1, "1/2"], [1, 3], [2, 1]])}}
    )
    return weighted if rng.random() < 0.3 and not algorithm.objection(weighted) else Instance(rows)


def any_start(rng, instance, tidy):
    agents, goods = range(len(instance.agents)), range(len(instance.goods))
    holders = [rng.choice([None, *(instance.admirers[good] if tidy else agents)]) for good in goods]
    return State(instance, [Goods(good for good in goods if holders[good] == agent) for agent in agents])


def steps_of(instance, algorithm, start, seed):
    return list(run(instance, algorithm, start, force=True, choose=random_chooser(seed), max_steps=200))


@pytest.mark.parametrize("id", [id for id, algorithm in ALGORITHMS.items() if algorithm.proved])
def test_in_its_class_no_claim_fails(id):
    algorithm, given = ALGORITHMS[id], 0
    for seed in range(SEEDS if algorithm.claims else SEEDS // 5):
        rng = random.Random(seed)
        instance = in_class(rng, algorithm)
        starts = (any_start(rng, instance, tidy=True) for _ in range(20 * (seed % 2)))
        start = next((start for start in starts if not refusal(instance, algorithm, start)), None)
        given += start is not None
        assert list(failed_claims(steps_of(instance, algorithm, start, seed))) == [], seed
    assert given > 20 or not algorithm.claims


@pytest.mark.parametrize("id", PROVED)
def test_forced_the_first_claim_to_fail_names_what_the_run_lacks(id):
    algorithm, gone_wrong = ALGORITHMS[id], 0
    for seed in range(2 * SEEDS):
        rng = random.Random(seed)
        instance = Instance(table(rng, Family(restricted=seed % 3 == 0)))
        start = any_start(rng, instance, tidy=seed % 4 == 1) if seed % 2 else None
        steps = steps_of(instance, algorithm, start, seed)
        failure = next(failed_claims(steps), None)
        if steps[-1].ending.outcome == "stuck" or not all(promise(steps[-1])):
            gone_wrong += 1
            assert failure, seed
        if failure:
            step, line = failure
            assert line.uses, (seed, line)
            assert step.index == 0 and start if line.uses == "start" else NEEDS[line.uses].failure(instance), seed
            assert line.numbers().startswith("The proof uses")
    assert gone_wrong > 5


def planted(rng, step):
    """The step with its facts and path kept, but from or to some other allocation, and perhaps stuck."""
    instance = step.state.instance
    before = any_start(rng, instance, tidy=True) if rng.random() < 0.4 and step.index else step.before
    gives = dict(enumerate(any_start(rng, instance, tidy=rng.random() < 0.7).bundles))
    leaves = rng.choice([step.move.leaves, (), tuple(range(len(gives)))[1:]])
    move = Move(gives, step.move.facts, step.move.path, leaves)
    return replace(step, before=before, move=move, state=before.after(move), ending=rng.choice([None, Ending("stuck")]))


@pytest.mark.parametrize("id", PROVED)
def test_every_claim_can_fail(id):
    algorithm, failed = ALGORITHMS[id], set()
    opening = () if algorithm.starts_empty else opening_proof.CLAIMS
    wanted = {each.statement for each in (*opening, *algorithm.claims)}
    for seed in range(4 * SEEDS):
        rng = random.Random(seed)
        rows = table(rng, Family.meeting(algorithm.needs) if seed % 2 else Family())
        instance = Instance(rows, valuations={"1": {"kind": "weighted", "weights": [1, 5]}})
        start = any_start(rng, instance, tidy=True) if seed % 5 == 0 else None
        for step in steps_of(instance, algorithm, start, seed)[:12]:
            lines = proof(planted(rng, step))
            failed |= {line.statement for line in lines if not line.holds and "cannot be checked" not in line.text}
        if wanted <= failed:
            break
    assert wanted - failed == set()


def first_failure(scenario):
    step, line = next(failed_claims(scenario.steps()))
    return step.index, line.uses, line.numbers()


def test_the_forced_sample_fails_where_q_is_used():
    assert first_failure(samples()["c2xpq-forced"]) == (
        1,
        "q",
        "The proof uses q ≤ 1 here, but agent 3 wants all of {g2, g4, g5}, in the bundle of agent 1: worth 41 to her.",
    )


def test_the_printed_rule_loses_the_highest_ratio():
    numbers = "For agent 1, 12 ÷ 10 = 6/5. For agent 2, 12 ÷ 5 = 12/5."
    assert first_failure(samples()["pqrax-printed"]) == (1, None, numbers)


def test_a_stuck_run_ends_on_the_claim_that_promised_a_move():
    last = list(
        run([[5, 4, 4, 0], [4, 5, 4, 0], [4, 4, 5, 0]], ALGORITHMS["pqrax"].with_rules(["1", "2", "3"]), force=True)
    )[-1]
    assert (last.ending.outcome, "p" in [line.uses for line in proof(last) if not line]) == ("stuck", True)


def test_without_claims_each_invariant_has_its_tightest_case():
    step = list(samples()["graph-efx-shift"].steps())[1]
    lines = proof(step)
    assert [line.statement for line in lines[:-1]] == [f"{check.name}." for check in step.algorithm.invariants]
    assert all(line.numbers() for line in lines)
    assert lines[-1].text.startswith("The potential rises. Sum of values: 19 + 1 + 1 + 1 = 22.")


def test_a_plugin_states_claims_and_its_mistakes_are_named():
    greedy = load_plugin(ROOT / "docs/greedy_plugin.py")
    step = list(run(RANKPATH_SHIFT, greedy))[1]
    (line,) = proof(step)
    assert (line.holds, line.shows, line.focus.goods) == (True, "potential", step.before.pool - step.state.pool)
    typo = claim("1", "A typo.")(lambda before, move, after: (True, Witness(after, "{nothing}")))
    (line,) = proof(replace(step, algorithm=replace(greedy, claims=(typo,))))
    assert (line.holds, line.faulty) == (False, True)
    assert line.numbers().startswith("It cannot be checked: KeyError at test_proofs.py, line")


def test_a_plain_run_checks_no_claim():
    asked = []
    counting = claim("1", "Counts.")(lambda before, move, after: asked.append(move))
    steps = list(run(RANKPATH_SHIFT, replace(ALGORITHMS["c2xpq"], claims=(counting,))))
    assert asked == []
    proof(steps[1])
    assert asked == [steps[1].move]


def test_a_hunt_finds_a_failed_claim():
    result = hunt("pqrax-printed", "failed-claim", size=(2, 5), jobs=1, seconds=60)
    assert not all(proof(result.steps[result.step]))
