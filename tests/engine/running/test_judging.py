"""A state's key, its successors, and the judge of a move."""

from dataclasses import replace
from itertools import product

import pytest

from engine import Algorithm, Goods, InputError, Instance, Move, Rule, State, all_algorithms, generate, judge, run
from engine.errors import GaveUp
from engine.explaining.beats import beats
from engine.running.choices import legal_moves, random_chooser
from engine.running.differences import first_difference
from engine.running.judging import judge_attempt
from engine.running.successors import successors
from engine.running.verdicts import invariants, promise
from envyscope import samples

KNOWN = all_algorithms()
ONE = Instance([[4, 2, 1]])


def mine(*moves, **fields):
    rules = tuple(Rule(str(id), "", each) for id, each in enumerate(moves, 1))
    return Algorithm(id="mine", name="Mine", starts_empty=True, rules=rules, **fields)


def takes_a_good(state):
    return (state.give(0, state.bundles[0] + good) for good in state.pool)


def then_raises(error):
    def moves(state):
        yield next(takes_a_good(state))
        raise error

    return moves


def test_the_memo_is_part_of_a_states_identity():
    state = State(ONE)
    moves = [Move({}), Move({0: Goods()}), Move({}, memo=frozenset([1])), Move({}, leaves=(0,))]
    assert [state.key_after(move) for move in moves] == [state.after(move).key for move in moves]
    assert legal_moves(Rule("1", "", lambda _: moves), state).moves == (moves[0], *moves[2:])
    one, other = (list(run(ONE, mine(lambda _, move=move: [move]), max_steps=2)) for move in (moves[0], moves[2]))
    assert (first_difference(one, other), first_difference(one, one)) == (1, None)


@pytest.mark.parametrize(
    ("moves", "cap", "stop", "count"),
    [
        (takes_a_good, 3, "complete", 3),
        (takes_a_good, 2, "cap", 2),
        (then_raises(GaveUp("enough")), 3, "gave up", 1),
        (then_raises(KeyError("oops")), 3, "raised", 1),
        (lambda state: [Move({0: Goods([9])})], 3, "raised", 0),
        (lambda state: 1 / 0, 3, "raised", 0),
    ],
)
def test_a_listing_says_why_it_stopped(moves, cap, stop, count):
    found = successors(mine(moves), State(ONE), cap=cap)
    assert (found.rule.id, found.stop, len(found.options)) == ("1", stop, count)
    assert (found.error is not None, bool(found.trouble)) == (stop in ("gave up", "raised"), stop == "raised")
    assert len(legal_moves(found.rule, State(ONE), cap).moves) == count


@pytest.mark.parametrize("id", KNOWN)
def test_every_step_of_a_run_is_legal(id):
    for seed in range(12):
        instance = generate("restricted-bounded", 4, 3 + seed % 5, seed=seed, max_value=6, p=2, q=1)
        for step in run(instance, id, choose=random_chooser(seed)):
            verdict = judge(id, step.before, step.state)
            assert (verdict.holds, step.applied.mention("The") in str(verdict.witness)) == (True, True)


@pytest.mark.parametrize("id", KNOWN)
def test_of_all_allocations_only_the_successors_are_legal(id):
    instance, last_rule = Instance([[6, 4, 1, 0], [0, 4, 0, 2]]), None
    for step in run(instance, id):
        legal = {each.state.key.allocation for each in successors(KNOWN[id], step.before, last_rule).options}
        for holders, active in product(product(range(3), repeat=4), (["1", "2"], ["1"], ["2"])):
            after = State(instance, [Goods(g for g in range(4) if holders[g] == i) for i in range(2)], active)
            found = judge_attempt(KNOWN[id], step.before, after, last_rule)
            assert found.standing == ("legal" if after.key.allocation in legal else "illegal")
        last_rule = step.rule


def test_the_three_objections_in_their_order():
    instance = Instance([[10, 3, 0, 0], [0, 0, 9, 2]])
    before = State(instance, [["g1"], ["g3"]])

    def objection(*bundles):
        return judge_attempt(KNOWN["cxxra"], before, State(instance, bundles))

    early = objection(["g1", "g4"], ["g3"])
    assert (early.objection, early.applies.id, early.later.id) == ("too early", "2", "3")
    assert str(early.witness) == "Rule 3 would allow this move, but Rule 2 applies, and comes first."
    unfair = objection(["g1", "g3"], ["g4"])
    assert (unfair.objection, unfair.broken.name, unfair.witness.facts["agent"]) == ("breaks", "EFX", 1)
    assert unfair.witness.where.bundles == (Goods([0, 2]), Goods([3]))
    assert str(objection(["g2"], ["g3"]).witness).startswith("The potential does not rise. It went from (19, 2)")
    two_at_once = objection(["g1", "g2"], ["g3", "g4"])
    assert (two_at_once.objection, "Rule 2" in str(two_at_once.witness)) == ("no rule", True)


def test_a_start_is_judged_without_listing_every_matching():
    instance = Instance([[1] * 12 + [0]] * 12)
    last, worse = ([Goods([first - agent]) for agent in range(12)] for first in (11, 12))
    assert [bool(judge("c2xra", State(instance), State(instance, each))) for each in (last, worse)] == [True, False]


def test_a_cut_listing_accuses_nobody():
    found = judge_attempt(mine(takes_a_good), State(ONE), State(ONE, [["g3"]]), most=2)
    assert (found.standing, found.objection) == ("unknown", None)
    with pytest.raises(InputError, match="same agents and goods"):
        judge("c2xra", State(ONE), State(Instance([[1]])))


def test_a_replay_checks_agents_who_have_left():
    moves = [("start", Move({})), ("1", Move({}, leaves=(0,))), ("1", Move({0: Goods([0])}))]
    with pytest.raises(InputError, match="step 2 is impossible: it changes the bundle of an agent who is not in"):
        list(run([[1], [1]], mine(takes_a_good), moves=moves))


def test_an_ending_names_the_rule_to_blame():
    outcome, _ = ending = list(run(ONE, mine(lambda _: [], lambda _: 1 / 0)))[-1].ending
    assert (outcome, ending.blamed) == ("stuck", "2")


def test_reasons_belong_to_a_rules_own_moves():
    c2xra = KNOWN["c2xra"]
    greedy = replace(c2xra.rules[1], moves=lambda state: (state.give(0, state.pool, good=g) for g in state.pool))
    assert (greedy.reasons, replace(c2xra.rules[1], id="7").reasons) == (None, c2xra.rules[1].reasons)
    steps = list(run(ONE, c2xra))
    bare = list(run(ONE, c2xra, moves=[(step.rule, Move(step.move.gives)) for step in steps]))
    assert beats(bare[1])[0].text(False) == beats(steps[1])[0].text(False)
    _, wrong, *_ = run(ONE, c2xra, moves=[("start", steps[0].move), ("1", Move({0: Goods([2])}))])
    assert beats(wrong)[0].text(False) == "Agent 1 gets {g3}."


def test_verdicts_say_when_they_are_due():
    steps = [step for sample in samples().values() for step in sample.steps()]
    waiting = [step.index + 1 for step in steps if any(each.waiting for each in invariants(step))]
    assert waiting
    assert [each.before_final for each in promise(list(run(ONE, "cxxra"))[-1])] == [True, True, False, False]


def test_choose_is_asked_only_when_there_is_a_move_and_owns_its_errors():
    asked = []

    def last(moves):
        asked.append(listed := list(moves))
        return listed[-1]

    assert len(list(run(ONE, "c2xra", choose=last))) == len(asked)
    with pytest.raises(InputError, match="of the start, choose raised ZeroDivisionError at test_judging"):
        list(run(ONE, "c2xra", choose=lambda _: 1 / 0))
