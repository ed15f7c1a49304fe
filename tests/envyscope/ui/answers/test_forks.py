"""All runs and By hand, as the responder answers them."""

import pytest
from talking import Talk

from engine import generate
from envyscope import Scenario, samples
from envyscope.player.by_hand import allocation_text, judge_by_hand
from envyscope.runs.scenario import Run


@pytest.fixture
def talk():
    return Talk(samples()["example-1"].afresh(algorithm="c2xra"))


def mapped(talk, step=0):
    while (reply := talk.say("map", step=step, searches=True)["map"])["searching"]:
        pass
    return reply


def go_to(talk, reply, node):
    return talk.say("fork", state=reply["names"][str(node)], source="", fault="")


def check(talk, step, holders, left=()):
    return talk.say("check", step=step, holders=holders, left=list(left))


def test_every_end_is_one_fork_away_and_the_run_that_was_left_is_kept(talk):
    reply = mapped(talk)
    assert reply["picture"]["headline"]["counts"] == "12 legal runs, 4 ends."
    for end in reply["picture"]["ends"]:
        left = talk.work.scenario.moves
        go_to(talk, reply, end["node"])
        assert (mapped(talk)["path"][-1], talk.step) == (end["node"], talk.outline["last"])
        assert talk.work.kept.moves == left


def test_a_fork_leaves_a_run_that_the_user_kept(talk):
    talk.work.kept = mine = talk.work.scenario.afresh(algorithm="pqrax")
    reply = mapped(talk)
    for end in reply["picture"]["ends"][:2]:
        go_to(talk, reply, end["node"])
    assert talk.work.kept is mine


def test_a_state_of_another_map_is_refused(talk):
    reply = mapped(talk)
    talk.say("rules", how="off", rule="1", step=0)
    assert "not on this run's map" in go_to(talk, reply, reply["path"][-1])["problem"]["text"]


def test_a_fault_opens_a_run_that_shows_it():
    talk = Talk(samples()["pqrax-printed"])
    reply = mapped(talk)
    talk.say("fork", state=reply["faults"][0], source="", fault=reply["picture"]["broken"][0]["kind"])
    assert talk.step == talk.outline["broken"][0] == reply["picture"]["broken"][0]["step"]


def test_a_large_instance_offers_this_steps_other_moves_at_once():
    talk = Talk(Scenario(generate("restricted", 20, 80), algorithm="c2xra"))
    reply = talk.say("map", step=30, searches=False)["map"]
    others = [edge for edge in reply["picture"]["edges"] if edge["source"] == reply["path"][29] and not edge["on_run"]]
    assert len({edge["text"] for edge in others}) == len(others) > 3
    go_to(talk, reply, others[0]["target"])
    assert (talk.step, talk.outline["forks"]) == (30, [30])


def test_a_legal_move_by_hand_becomes_the_run(talk):
    assert allocation_text(talk.steps[0].state) == "-1,-1,0,-1,3,1,2|"
    assert set(check(talk, 1, [0, -1, 0, -1, 3, 1, 2])) == {"judged"}
    replies = check(talk, 1, [-1, 0, 0, -1, 3, 1, 2])
    assert (replies["judged"]["standing"], talk.step, talk.outline["forks"]) == ("legal", 1, [1])
    assert talk.steps[-1].rule == "final"
    check(talk, 1, [0, -1, 0, -1, 3, 1, 2])
    assert (talk.step, talk.outline["forks"], talk.work.scenario.moves) == (1, [], ())


def test_a_wrong_move_gets_the_first_reason_that_fits():
    talk = Talk(samples()["flatmates"])
    early, breaks, other = (
        check(talk, 1, holders)["judged"] for holders in ([0, 1, 2, 0, 0], [0, 1, 1, 2, -1], [0, 1, 2, 2, -1])
    )
    assert (early["objection"], "Rule 1 applies" in early["text"]) == ("too early", True)
    assert (breaks["objection"], breaks["evidence"]["scene"]["holders"]) == ("breaks", [0, 1, 1, 2, -1])
    assert (other["standing"], talk.outline["forks"]) == ("illegal", [])


@pytest.mark.parametrize("id", samples())
def test_a_wrong_move_by_hand_is_judged_at_every_step_of_every_sample(id):
    run = Run.of(samples()[id])
    everyone, nothing = range(len(run.scenario.instance.agents)), [-1] * len(run.scenario.instance.goods)
    verdicts = {judge_by_hand(run, step.index, nothing, everyone).standing for step in run.steps}
    assert verdicts == {"illegal"}
