"""What a notebook is given to show."""

import json
import re
import subprocess
import sys
from html import unescape

from examples import RANKPATH_SHIFT, ROOT

from engine import Instance, State, generate, run
from envyscope import Scenario
from envyscope.player import notebook


def data_in(html):
    page = unescape(re.search(r"srcdoc='([^']*)'", html)[1])
    return json.loads(re.search(r'id="data">(.*?)</script>', page)[1])


def test_the_engine_alone_can_show_a_state_and_imports_no_drawing_until_then():
    code = (
        "import sys, engine; state = engine.State(engine.Instance([[1]])); "
        "print('envyscope' in sys.modules, '<iframe' in state._repr_html_(), 'streamlit' in sys.modules)"
    )
    said = subprocess.run([sys.executable, "-c", code], cwd=ROOT, capture_output=True, text=True, check=True)
    assert said.stdout.split() == ["False", "True", "False"]


def test_a_long_run_shows_the_steps_around_the_saved_one(monkeypatch):
    monkeypatch.setattr(notebook, "MOST_STEPS", 6)
    instance = Instance([[1] * 30])
    for step, first, opened in [(0, 0, 0), (20, 17, 20), (31, 26, 31), (10**6, 0, 0)]:
        html = Scenario(instance, algorithm="envy-cycle", step=step)._repr_html_()
        data = data_in(html)
        assert ([frame["index"] for frame in data["window"]["frames"]], data["step"]) == (
            list(range(first, first + 6)),
            opened,
        )
        assert f"Steps {first} to {first + 5} are shown" in html
    assert "are shown" not in Scenario(Instance(RANKPATH_SHIFT))._repr_html_()


def test_a_huge_instance_is_cut_and_not_drawn():
    instance = generate("additive", notebook.MOST_AGENTS + 1, 40, seed=1)
    assert instance._repr_html_().count("<td") == 20 * 30
    for html in (Scenario(instance)._repr_html_(), State(instance)._repr_html_()):
        assert ("too large" in html, "<iframe" in html) == (True, False)


def test_a_scenario_that_cannot_run_says_why():
    html = Scenario(Instance([[1, 2], [2, 1]], agents=["<i>", "Bo"]), algorithm="pqrax")._repr_html_()
    assert "This scenario cannot run. PQRAX needs" in html
    assert ("<i>" in html, "&lt;i&gt;" in html) == (False, True)


def test_reprs_stay_short():
    instance = generate("additive", 60, 120, seed=1)
    start = next(run(instance, "envy-rank"))
    scenario = Scenario(instance, algorithm=start.algorithm, moves=((start.rule, start.move),))
    shown = [start, start.state.ranks, start.algorithm, start.applied, scenario]
    assert [each for each in map(repr, shown) if len(each) > 250] == []
