"""What if, as the responder answers it."""

from urllib.parse import parse_qsl

import pytest
from talking import Talk

from engine import generate
from envyscope import Scenario, samples
from envyscope.sources.link import decode_link

CY, TENT = 2, 4


@pytest.fixture
def talk():
    return Talk(samples()["flatmates"])


def typed(talk, text, edit="a", agent=CY, good=TENT, step=0):
    return talk.say("value", edit=edit, agent=agent, good=good, text=text, step=step)


def strip(talk, how="if quick", edit="a", agent=CY, good=TENT):
    while (reply := talk.say("strip", edit=edit, agent=agent, good=good, how=how)["strip"])["status"] == "working":
        pass
    return reply


def test_the_run_follows_and_the_address_holds_the_variant(talk):
    typed(talk, "3", step=2)
    assert (talk.outline["fired"], talk.step) == (["start", "final"], 1)
    assert talk.outline["variant"]["was"] == [[CY, TENT, "6"]]
    assert talk.outline["variant"]["sentence"].startswith("At 3, Rule 1 no longer fires")
    assert decode_link(dict(parse_qsl(talk.link))).instance.values[CY][TENT] == 3


def test_undo_returns_to_the_original_with_its_notes_and_only_keep_lists_a_variant(talk):
    talk.say("note", step=1, text="Ask the room")
    typed(talk, "3")
    typed(talk, "5", "b", agent=0, good=0)
    assert (len(talk.outline["variant"]["was"]), talk.outline["notes"], talk.work.own) == (2, {}, {})
    talk.say("undo", step=1)
    assert (talk.work.chosen, talk.outline["variant"]) == ("flatmates", None)
    assert talk.outline["notes"] == {"1": "Ask the room"}
    typed(talk, "9", "c")
    talk.say("keep", step=0)
    assert [own.title for own in talk.work.own.values()] == ["Three flatmates, what if"]
    typed(talk, "1", "d")
    assert [own.instance.values[CY][TENT] for own in talk.work.own.values()] == [9]


def test_a_note_on_a_variant_stays_through_further_changes_and_off_the_original(talk):
    typed(talk, "8")
    talk.say("note", step=0, text="Mine")
    for text, edit in [("9", "b"), ("8", "b"), ("7", "c")]:
        typed(talk, text, edit)
        assert (talk.outline["notes"], len(list(talk.work.marked))) == ({"0": "Mine"}, 1)
    talk.say("undo", step=0)
    assert talk.outline["notes"] == {}


def test_typing_the_old_value_is_the_original_again(talk):
    typed(talk, "3")
    typed(talk, "6", "b")
    assert (talk.work.chosen, talk.outline["variant"]) == ("flatmates", None)


@pytest.mark.parametrize("text", ["-3", "3x", "1/0", ""])
def test_a_text_that_is_no_value_gets_a_message_and_leaves_the_run_as_it_was(talk, text):
    assert set(typed(talk, text)) == {"cell"}
    typed(talk, "3")
    assert typed(talk, text)["cell"]["isError"]
    assert talk.work.scenario.instance is samples()["flatmates"].instance


def test_each_text_of_one_edit_applies_to_the_run_that_it_began_on():
    talk = Talk(samples()["example-1"])
    for text in ("1", "12"):
        assert "g4 is worth 6" in typed(talk, text, agent=0, good=3)["cell"]["text"]
    assert [row[3] for row in talk.work.scenario.instance.values] == [6, 6, 6, 0]


def test_leaving_the_class_names_the_assumption():
    talk = Talk(samples()["c2xpq-three-agents"])
    typed(talk, "9", agent=0, good=2)
    assert "needs q ≤ 1" in talk.outline["variant"]["assumption"]
    assert "forced" in talk.outline["warning"]


def test_the_strip_has_the_stretches(talk):
    stretches = strip(talk)["stretches"]
    assert [(each["points"][0]["value"], each["points"][-1]["value"]) for each in stretches] == [
        ("0", "3"),
        ("4", "10"),
        ("11", "40"),
    ]


def test_a_large_instances_strip_waits_to_be_asked_for():
    talk = Talk(Scenario(generate("additive", 8, 30), algorithm="envy-cycle"))
    assert strip(talk)["status"] == "waits"
    assert strip(talk, "now")["stretches"]


def test_a_table_of_sets_is_not_offered():
    sample = samples()["table"]
    assert set(Talk(sample).outline["changeable"]) == set(range(len(sample.instance.agents))) - {
        *sample.instance.valuations
    }
