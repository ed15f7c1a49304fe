"""Instance files, traces and links come back as they were saved."""

import base64
import json
import zlib
from dataclasses import replace
from urllib.parse import parse_qsl

import pytest
from examples import AWKWARD_AGENTS, AWKWARD_GOODS, EXAMPLE_1, RANKPATH_SHIFT, ROOT

from engine import InputError, Instance, all_algorithms, generate, legal_moves, load_plugin
from engine.registry import lookup as registry
from envyscope import Scenario, read, samples
from envyscope.exports import trace
from envyscope.exports.request import Request
from envyscope.formats import jsontext
from envyscope.formats.instance_file import encode_file
from envyscope.player.playback import Playback
from envyscope.runs.scenario import Run
from envyscope.sources.link import TOO_LARGE, decode_link, encode_link

RELEASED = ROOT / "tests/released"


def story(scenario):
    return [
        (step.rule, step.path, step.state.named(), step.state.active, step.state.memo, step.explanation(), step.ending)
        for step in scenario.steps()
    ]


def reopened(scenario):
    return read(trace.write(Request(Run.of(scenario))).encode())


def followed(query):
    return decode_link(dict(parse_qsl(query)))


def forked(scenario, index):
    run = Run.of(scenario)
    return run.fork(index, legal_moves(run.steps[index].applied, run.steps[index].before).moves[-1])


@pytest.mark.parametrize("id", samples())
def test_a_sample_survives_a_file_a_trace_and_a_link(id):
    sample = samples()[id]
    text = jsontext.write(encode_file(sample))
    assert jsontext.write(encode_file(read(text.encode()))) == text
    assert len(encode_link(sample)) < 80
    own = replace(sample, sample=None)
    assert (
        story(reopened(sample))
        == story(followed(encode_link(sample)))
        == story(followed(encode_link(own)))
        == story(sample)
    )


def test_every_rule_fires_in_some_sample():
    fired = {(step.algorithm.id, step.rule) for sample in samples().values() for step in sample.steps()}
    proved = [algorithm for algorithm in all_algorithms().values() if algorithm.proved]
    assert {(algorithm.id, rule.id) for algorithm in proved for rule in algorithm.agenda} <= fired


def test_forks_notes_options_and_names_are_saved():
    instance = Instance(RANKPATH_SHIFT, AWKWARD_AGENTS, AWKWARD_GOODS)
    plain = Scenario(instance, algorithm="cxxra", rules=("2", "3", "1"))
    scenario = replace(forked(plain, 1), notes={1: "Ask: 50% & </script>?"})
    assert story(scenario) != story(plain)
    for copy in (reopened(scenario), followed(encode_link(scenario) + "&step=1")):
        assert (story(copy), copy.notes, copy.step, copy.rules) == (story(scenario), scenario.notes, 1, plain.rules)


def test_a_trace_does_not_depend_on_the_defaults(monkeypatch):
    scenario = Scenario(Instance(EXAMPLE_1), algorithm="c2xra")
    expected, saved = story(scenario), trace.write(Request(Run.of(scenario)))
    algorithm = all_algorithms()["c2xra"]
    contrary = [replace(rule, moves=lambda state, rule=rule: list(rule.moves(state))[::-1]) for rule in algorithm.rules]
    monkeypatch.setitem(registry._built_in(), "c2xra", replace(algorithm, rules=tuple(contrary)))
    assert story(scenario) != expected
    assert story(read(saved.encode())) == expected


@pytest.mark.parametrize("changes", [{"max_steps": 2}, {"rules": ("1", "2")}])
def test_an_unfinished_trace_keeps_its_ending(changes):
    scenario = replace(samples()["example-1"], **changes)
    assert story(scenario)[-1][-1].outcome != "finished"
    assert story(reopened(scenario)) == story(scenario)


def test_a_plugins_trace_opens_without_the_plugin(monkeypatch):
    load_plugin(ROOT / "docs/greedy_plugin.py")
    scenario = Scenario(Instance(EXAMPLE_1), algorithm="greedy")
    expected, saved = story(scenario), trace.write(Request(Run.of(scenario)))
    monkeypatch.setattr(registry, "_plugins", {})
    copy = read(saved.encode())
    assert story(copy) == story(reopened(copy)) == expected
    assert "not loaded" in Playback(Run.of(copy)).outline()["algorithm"]["caveat"]


def test_a_trace_holds_moves_not_states():
    scenario = Scenario(generate("restricted", 5, 600, max_value=1000))
    run = Run.of(scenario)
    assert len(trace.write(Request(run))) - len(jsontext.write(encode_file(scenario))) < 100 * len(run.steps)


def test_an_edited_trace_is_refused_or_marked():
    saved = json.loads(trace.write(Request(Run.of(samples()["rankpath-shift"]))))
    saved["trace"]["moves"][1] = {"rule": "1", "gains": [[0, 1]]}
    with pytest.raises(InputError, match=r"step 1 is impossible.*g2 twice"):
        Run.of(read(json.dumps(saved).encode()))
    saved["trace"]["moves"][1:] = [{"rule": "1", "gains": [[0, 3]]}, {"rule": "final"}]
    frame = Playback(Run.of(read(json.dumps(saved).encode()))).window(1, 2)["frames"][0]
    assert "is not a legal move" in frame["choice"]["settled"]


def test_a_large_instance_has_no_link():
    assert encode_link(Scenario(generate(agents=40, goods=300, max_value=1000))) is None


def packed(data):
    return "v=1&a=c2xra&d=" + base64.urlsafe_b64encode(zlib.compress(data)).decode()


@pytest.mark.parametrize(
    ("query", "message"),
    [
        ("v=2&sample=example-1", "needs a newer Envyscope"),
        ("sample=example-1", "version"),
        ("v=1&sample=../app", "no sample"),
        ("v=1&sample=example-1&a=magic", "no algorithm"),
        ("v=1&sample=example-2&a=c2xpq&start=1", 'no "start"'),
        ("v=1&sample=example-1&step=²", "not a whole number"),
        (packed(b'{"values": [[1, 2, 3, 4]]}')[:-6], "cut short or altered"),
        ("v=1&d=Zoë", "cut short or altered"),
        (packed(b" " * 5_000_000), "unpacks to more than"),
        (packed(b'{"values": [[-1]]}'), "damaged. Row 1, column 1"),
        (TOO_LARGE, "too large for a link"),
    ],
    ids=range(11),
)
def test_a_damaged_link_gets_a_clear_message(query, message):
    with pytest.raises(InputError, match=message):
        followed(query)


@pytest.mark.parametrize(
    "saved", json.loads((RELEASED / "format-1.json").read_text("utf-8")), ids=lambda saved: saved["name"]
)
def test_what_was_saved_in_format_1_shows_the_same_run(saved):
    """A link without moves leans on the samples and on the default choices, so this pins those too."""
    scenario = followed(saved["link"]) if "link" in saved else read(json.dumps(saved["file"]).encode())
    assert [f"{step.rule} {[list(bundle) for bundle in step.state.bundles]}" for step in scenario.steps()] == saved[
        "steps"
    ]
    assert {str(step): note for step, note in scenario.notes.items()} == saved.get("notes", {})
