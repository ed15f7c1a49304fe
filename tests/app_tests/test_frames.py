"""What the player is sent."""

import pytest

from engine import generate
from envyscope import Scenario, samples
from envyscope.player import scenes
from envyscope.player.film import Film
from envyscope.scenario import Run


@pytest.mark.parametrize(
    "scenario", [*samples().values(), Scenario(generate("restricted", 12, 40))], ids=lambda each: each.sample
)
def test_changes_add_up_to_each_whole_scene(scenario):
    film = Film(Run.of(scenario))
    window = film.window(0, len(film.run.steps))
    scene = window["base"]
    for step, frame in zip(film.run.steps, window["frames"], strict=True):
        for _, taker, goods in frame["transfers"]:
            for good in goods:
                scene["holders"][good] = taker
        for agent, row in frame["change"]["agents"].items():
            scene["agents"][agent] = row
        scene["edges"] = {id: edge for id, edge in (scene["edges"] | frame["change"]["edges"]).items() if edge}
        scene["noRanks"] = frame["change"]["noRanks"]
        assert scene == scenes.Scenes(0, step.algorithm.memo_label).whole(step.state)


def test_a_free_choice_and_its_tie_are_told():
    choice = Film(Run.of(samples()["example-1"].afresh(algorithm="envy-cycle"))).window(1, 2)["frames"][0]["choice"]
    assert choice["couldAct"] == [0, 1, 2, 3]
    assert choice["settled"].startswith("A free choice among 4 legal moves. The default is the poorest source")
    assert choice["settled"].endswith("Agents 1, 2, 3 and 4 could each act, and tie at 0.")


def test_a_huge_graph_sends_only_its_envy(monkeypatch):
    monkeypatch.setattr(scenes, "MOST_EDGES", 3)
    film = Film(Run.of(samples()["example-1"]))
    assert film.outline()["lightest"] == 1
    assert [edge["label"] for edge in film.window(1, 2)["base"]["edges"].values()] == ["5/3", "10/7"]
