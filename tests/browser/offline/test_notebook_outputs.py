"""Several outputs on one page, as in a notebook."""

from examples import AWKWARD_AGENTS, AWKWARD_GOODS, RANKPATH_SHIFT
from playwright.sync_api import expect

from engine import Instance
from envyscope import Scenario

HOST = "<meta charset=utf-8><script>keys = []; onkeydown = (event) => keys.push(event.key)</script><input>"


def test_outputs_keep_their_keys_and_names_stay_text(visit, tmp_path):
    instance = Instance(RANKPATH_SHIFT, AWKWARD_AGENTS, AWKWARD_GOODS)
    scenario = Scenario(instance, title="'\"></iframe><img src=x> &amp;")
    outputs = [scenario, scenario, next(scenario.steps()).state, instance]
    (tmp_path / "notebook.html").write_text(HOST + "".join(each._repr_html_() for each in outputs), "utf-8")
    page = visit((tmp_path / "notebook.html").as_uri(), size=(1000, 2000), wait="table")
    first, second, stage = (page.locator("iframe").nth(place).content_frame for place in range(3))
    expect(first.locator("h1")).to_contain_text(scenario.title)
    expect(stage.get_by_test_id("values")).to_contain_text("<b>x</b>")
    expect(page.locator("tbody th")).to_have_text(AWKWARD_AGENTS)
    assert page.locator("img, b").count() == 0

    expect(second.get_by_test_id("player")).to_have_attribute("data-step", "0")
    second.locator("h1").click()
    page.keyboard.press("ArrowRight")
    expect(second.get_by_test_id("player")).to_have_attribute("data-step", "1")
    page.locator("input").click()
    page.keyboard.press("End")
    assert page.evaluate("keys") == ["End"]
    assert [each.get_by_test_id("player").get_attribute("data-step") for each in (first, second)] == ["0", "1"]
