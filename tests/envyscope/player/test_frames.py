"""What the player is sent."""

from envyscope import samples
from envyscope.player.playback import Playback
from envyscope.player.stage import scenes
from envyscope.runs.scenario import Run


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
