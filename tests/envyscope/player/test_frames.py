"""What the player is sent."""

import pytest

from engine import generate
from envyscope import Scenario, samples
from envyscope.player.playback import Playback
from envyscope.player.stage import scenes
from envyscope.player.stage.display import Display
from envyscope.runs.scenario import Run


def by_edge(scene):
    return scene | {"edges": {(edge["from"], edge["to"]): edge for edge in scene["edges"]}}


@pytest.mark.parametrize(
    "scenario", [*samples().values(), Scenario(generate("restricted", 12, 40))], ids=lambda each: each.sample
)
def test_changes_add_up_to_each_whole_scene(scenario):
    playback = Playback(Run.of(scenario))
    window = playback.window(0, len(playback.run.steps))
    scene = by_edge(window["base"])
    for step, frame in zip(playback.run.steps, window["frames"], strict=True):
        for _, taker, goods in frame["transfers"]:
            for good in goods:
                scene["holders"][good] = taker
        for agent, row in frame["change"]["agents"].items():
            scene["agents"][agent] = row
        for ends in frame["change"]["gone"]:
            del scene["edges"][ends]
        scene["edges"] |= by_edge(frame["change"])["edges"]
        scene |= {name: frame["change"][name] for name in ("noRanks", "viewpoints")}
        assert scene == by_edge(scenes.Scenes(0, Display.of(step.algorithm), with_viewpoints=True).whole(step.state))


def test_a_free_choice_and_its_tie_are_told():
    choice = Playback(Run.of(samples()["example-1"].afresh(algorithm="envy-cycle"))).window(1, 2)["frames"][0]["choice"]
    assert choice["couldAct"] == [0, 1, 2, 3]
    assert choice["settled"].startswith("A free choice among 4 legal moves. The default is the poorest source")
    assert choice["settled"].endswith("Agents 1, 2, 3 and 4 could each act, and tie at 0.")


def test_a_huge_graph_sends_only_its_envy(monkeypatch):
    monkeypatch.setattr(scenes, "MOST_EDGES", 3)
    playback = Playback(Run.of(samples()["example-1"]))
    assert playback.outline()["lightest"] == 1
    assert [edge["label"] for edge in playback.window(1, 2)["base"]["edges"]] == ["5/3", "10/7"]
