"""The player's own script rebuilds each scene from the changes that it is sent."""

import json

from engine import generate
from envyscope import Scenario, samples
from envyscope.player.packing import assets
from envyscope.player.playback import Playback
from envyscope.runs.scenario import Run

#: The second window has no scene of its own, and the steps are visited backwards, so that each is built afresh.
REBUILD = """([windows, last]) => {
  const reel = new Envyscope.Reel(0, last);
  windows.forEach((window) => reel.add(window));
  const plain = (scene) => ({ ...scene, edges: [...scene.edges.values()] });
  return Array.from({ length: last + 1 }, (_, at) => plain(reel.at(last - at).before)).toReversed();
}"""


def in_order(scene):
    return scene | {"edges": sorted(scene["edges"], key=lambda edge: (edge["from"], edge["to"]))}


def test_changes_add_up_to_each_whole_scene(browser):
    with browser.new_page() as page:
        page.add_script_tag(content=assets.script("reel.js"))
        for scenario in [*samples().values(), Scenario(generate("restricted", 12, 40))]:
            playback = Playback(Run.of(scenario))
            count = len(playback.run.steps)
            windows = [playback.window(0, 1), playback.window_at(1, seconds=600, goes_on=True)]
            rebuilt = page.evaluate(
                f"(text) => JSON.stringify(({REBUILD})(JSON.parse(text)))", json.dumps([windows, count - 1])
            )
            whole = json.loads(json.dumps([playback.window(at, at)["base"] for at in range(count)]))
            assert list(map(in_order, json.loads(rebuilt))) == list(map(in_order, whole)), scenario.sample
