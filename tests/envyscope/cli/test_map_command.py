"""`envyscope map`, and the picture that it shares with the app."""

import json
from itertools import combinations
from xml.etree import ElementTree

import pytest

from engine import Instance, generate, map_runs, run
from envyscope import Scenario, read, samples
from envyscope.cli import main
from envyscope.player.map.layers import Layers
from envyscope.player.map.picture import map_picture
from envyscope.runs.all_runs import along, search_of
from envyscope.runs.scenario import Run


def test_the_report(capsys):
    assert main(["map", "example-1", "-a", "c2xra", "--json"]) == 0
    report = json.loads(capsys.readouterr().out)
    assert [report[name] for name in ("complete", "states", "runs", "broken")] == [True, 29, 12, []]
    assert [end["alpha"] for end in report["ends"]] == ["6/7", "6/7", "1", "1"]
    assert report["ends"][0]["bundles"]["1"] == ["g6"]


@pytest.mark.parametrize(
    ("words", "name", "expected"),
    [
        ("example-1 -a c2xra", "alpha", "6/7"),
        ("pqrax-printed", "first_broken_step", 1),
        ("example-1 -a pqrax --rules 1,2", "outcome", "stuck"),
        ("example-1 --max-states 1", "outcome", "finished"),
    ],
)
def test_the_trace_is_the_most_telling_run(tmp_path, capsys, words, name, expected):
    assert main(["map", *words.split(), "-o", str(tmp_path / "run.json")]) == 0
    capsys.readouterr()
    main(["run", str(tmp_path / "run.json"), "--json"])
    assert json.loads(capsys.readouterr().out)[name] == expected
    assert read(tmp_path / "run.json").ending


@pytest.mark.parametrize("words", ["example-1 -o map.png", "example-1 --max-states 0", "example-1 -a c2xpq"])
def test_refusals(words, capsys):
    assert (main(["map", *words.split()]), capsys.readouterr().out) == (2, "")


def test_the_svg_keeps_names_as_text(tmp_path):
    html = map_runs(Instance([[2, 1, 1], [2, 1, 1]], ["<b>", "A&B"]), "envy-cycle")._repr_html_()
    assert "<b> takes g1" in "".join(ElementTree.fromstring(html).itertext())
    main(["map", "example-1", "-a", "c2xra", "-o", str(tmp_path / "map.svg")])
    assert "".join(ElementTree.parse(tmp_path / "map.svg").getroot().itertext()).count("g6 → 1") == 3


@pytest.mark.parametrize("id", samples())
def test_no_two_states_share_a_place_and_the_run_is_lit(id):
    search, steps = search_of(samples()[id]), list(samples()[id].steps())
    search.advance(60)
    picture = map_picture(search.so_far(), steps)
    nodes = picture["nodes"]
    assert all(one["x"] != other["x"] or abs(one["y"] - other["y"]) > 16 for one, other in combinations(nodes, 2))
    assert all(0 < node["x"] < picture["width"] and 0 < node["y"] < picture["height"] for node in nodes)
    assert not picture["is_whole"] or sum(edge["on_run"] for edge in picture["edges"]) == len(steps)


def test_layers_are_untangled():
    layers = Layers([["a", "b", "c"], ["z", "y", "x"]], ["ax", "by", "cz"])
    before = layers.crossings()
    layers.untangle()
    assert (before, layers.crossings()) == (3, 0)


def test_a_large_instance_has_the_branches_of_a_step_before_any_search():
    whole = Run.of(Scenario(generate("restricted", 30, 200, density=0.3), algorithm="c2xra", notes={1: "a", 40: "b"}))
    search = search_of(whole.scenario)
    search.follow(whole.steps, at=40)
    picture = map_picture(found := search.so_far(), whole.steps, at=40)
    labelled = [edge for edge in picture["edges"] if edge["label"]]
    assert (picture["is_whole"], len(labelled) > 1, labelled[0]["on_run"]) == (False, True, True)
    fork = along(whole, found.route(whole.steps, edge=labelled[1]["id"]))
    assert (fork.step, len(fork.moves), fork.notes) == (40, 41, {1: "a"})
    assert list(run(fork.instance, "c2xra", moves=fork.moves))[40].state.key != whole.steps[40].state.key
