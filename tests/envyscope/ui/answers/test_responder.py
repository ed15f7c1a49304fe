"""The player's messages and their answers."""

import subprocess
import sys
from dataclasses import replace
from threading import Event

import pytest
from examples import ROOT
from talking import Talk

from engine import all_algorithms
from envyscope import samples
from envyscope.player.protocol import messages
from envyscope.ui.answers.responder import Responder


@pytest.fixture
def talk():
    return Talk(samples()["pqrax-all-rules"])


def switch_off(talk, rule="1"):
    return talk.say("rules", how="off", rule=rule, step=2)


def test_it_knows_nothing_of_streamlit():
    code = "import sys, envyscope.ui.answers.responder; sys.exit('streamlit' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], cwd=ROOT, check=False).returncode == 0


def test_every_kind_of_message_has_an_answer():
    answered = set(vars(Responder)["_answer"].dispatcher.registry)
    assert set(messages.Message.__subclasses__()) - answered == {messages.Hello}


def test_frames_proofs_bars_and_code_come_on_request(talk):
    window = talk.say("frames", index=5, urgent=True, goesOn=False)["frames"]["window"]
    assert (window["frames"][0]["text"], "base" in window) == (talk.steps[5].explanation(), True)
    assert "base" not in talk.say("frames", index=5, urgent=True, goesOn=True)["frames"]["window"]
    assert talk.say("viewpoint", index=1, viewer=2)["viewpoint"]["after"]["viewer"] == 2
    assert all(line["holds"] for line in talk.say("proof", index=1)["proof"]["lines"])
    assert (
        "yielded this step's move"
        in talk.say("code", index=1, rule="")["code"]["code"]["listings"]["fired"]["headline"]
    )
    assert talk.say("audit")["audit"]["broken"] == []


def test_a_message_that_is_sent_twice_is_answered_once(talk):
    envelope = talk.envelope({"kind": "rules", "how": "up", "rule": "3", "step": 0})
    for _ in range(2):
        talk.responder.hear(envelope)
        talk.say("work-on")
    assert talk.work.scenario.rules == ("1", "3", "2", "4")


def test_a_reply_is_sent_until_it_has_been_seen(talk):
    talk.responder.hear(talk.envelope({"kind": "proof", "index": 1}))
    assert [reply["kind"] for *_, reply in talk.responder.delivery()["replies"]] == ["proof"]
    assert "proof" in talk.replies()
    talk.say("at", step=1, byHand=False, chartsInSight=False)
    assert talk.responder.delivery()["replies"] == []


def test_changing_the_rules_hands_over_a_run_at_the_same_step_and_keeps_the_old_one(talk):
    assert switch_off(talk)["run"]["continues"]
    assert (talk.step, [each["isOn"] for each in talk.outline["switches"]]) == (2, [False, True, True, True])
    assert (talk.work.kept.rules, talk.work.scenario.rules) == (None, ("2", "3", "4"))
    talk.say("rules", how="on", rule="1", step=2)
    assert talk.work.scenario.rules is None


def test_a_note_goes_to_the_run_that_it_was_written_on(talk):
    old = talk.run
    switch_off(talk)
    talk.say("note", step=1, text="new")
    talk.say("note", step=1, text="old", run=old)
    assert talk.work.scenario.notes == {1: "new"}
    talk.say("rules", how="restore", rule="", step=1)
    assert talk.outline["notes"] == {"1": "old"}
    talk.say("note", step=1, text=" ")
    assert talk.work.scenario.notes == {}


def test_a_message_about_a_run_that_the_page_has_replaced_is_dropped(talk):
    old = talk.run
    assert not talk.open(samples()["example-2"])["run"]["continues"]
    assert talk.say("rules", how="off", rule="1", step=0, run=old) == talk.say("proof", index=7, run=old) == {}
    assert talk.work.scenario.rules is None


def test_a_new_player_is_handed_the_run_at_the_step_last_heard_of(talk):
    talk.say("at", step=4, byHand=False, chartsInSight=False)
    assert (talk.say("hello", run="")["run"]["step"], talk.responder.page_is_stale) == (4, True)


def test_the_old_run_stays_usable_while_a_slow_one_is_worked_out_and_after_stop():
    ours, go = all_algorithms()["c2xra"], Event()

    def slow(state):
        while not go.wait(0.01):
            pass
        return ours.final.moves(state)

    go.set()
    talk = Talk(replace(samples()["example-1"], algorithm=replace(ours, final=replace(ours.final, moves=slow))))
    go.clear()
    assert talk.say_once("rules", how="off", rule="2", step=0)["working"]["text"]
    assert "lines" in talk.say_once("proof", index=1)["proof"]
    assert talk.say("stop") == {}
    go.set()
    assert (talk.say("work-on"), talk.work.scenario.rules) == ({}, None)
