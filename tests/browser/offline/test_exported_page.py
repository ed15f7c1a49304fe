"""The HTML export, offline."""

from html import escape

import pytest
from driving import at_step, graph_says, has_its_size, press
from examples import AWKWARD_AGENTS, AWKWARD_GOODS, RANKPATH_SHIFT
from playwright.sync_api import expect

from engine import Instance
from envyscope import Scenario, export, samples


@pytest.fixture
def exported(tmp_path):
    instance = Instance(RANKPATH_SHIFT, AWKWARD_AGENTS, AWKWARD_GOODS)
    export(Scenario(instance, title="</title><img src=x>", notes={1: "<!--<script>"}), tmp_path / "run.html")
    return tmp_path / "run.html"


def test_it_works_offline_and_names_stay_text(visit, exported):
    page = visit(exported.as_uri())
    assert exported.stat().st_size < 2_000_000
    assert page.title() == "</title><img src=x> · C√2XPQ"
    press(page, "q", "p", "1", "PageDown")
    expect(page.get_by_test_id("guess-mark")).to_have_text("✓ Rule 1")
    expect(page.get_by_test_id("caption")).to_contain_text("along </script> → ![a](x) → Zoë")
    expect(page.get_by_test_id("note")).to_have_text("<!--<script>")
    expect(page.get_by_test_id("values")).to_contain_text("<b>x</b>")
    expect(page.get_by_test_id("bundles").locator("[data-good='<b>x</b>']")).to_have_count(1)
    expect(page.locator("img")).to_have_count(0)


def test_it_works_in_a_sandboxed_iframe(visit, exported, tmp_path):
    course = tmp_path / "course.html"
    inner = escape(exported.read_text("utf-8"))
    course.write_text(
        f'<meta charset="utf-8"><iframe sandbox="allow-scripts" width="1000" height="650" srcdoc="{inner}"></iframe>',
        "utf-8",
    )
    frame = visit(course.as_uri(), wait="iframe").frame_locator("iframe")
    frame.get_by_test_id("present").click()
    frame.get_by_test_id("next").click()
    at_step(frame, 1)
    expect(frame.get_by_test_id("side")).to_be_hidden()


def test_it_fits_a_phone_and_holds_a_range(visit, tmp_path):
    export(samples()["pqrax-all-rules"], tmp_path / "run.html", steps=(2, 4))
    page = visit((tmp_path / "run.html").as_uri(), size=(375, 667))
    at_step(page, 2)
    expect(page.get_by_test_id("next")).to_be_in_viewport()
    page.get_by_test_id("more").click()
    page.get_by_test_id("last").click()
    at_step(page, 4)
    assert page.evaluate("document.documentElement.scrollWidth") <= 375


def test_a_rounded_number_is_marked_and_has_its_exact_value_at_hand(visit, tmp_path):
    export(Scenario(Instance([[99991, 100003], [0, 1]])), tmp_path / "run.html")
    page = visit((tmp_path / "run.html").as_uri())
    graph, rank = page.get_by_test_id("graph"), page.locator("td.es-rank .es-rounded")
    box, titles = graph.bounding_box(), set()
    for above_the_middle in range(0, 120, 6):
        page.mouse.move(box["x"] + box["width"] / 2, box["y"] + box["height"] / 2 - above_the_middle)
        titles.add(graph.get_attribute("title"))
    assert titles == {"", "1 → 2 weighs exactly 100003/99991"}
    expect(rank).to_have_text("≈1.0001")
    rank.click()
    expect(rank).to_have_text("100003/99991")


def test_beats_beta_and_rankpaths(visit, tmp_path):
    export(samples()["rankpath-shift"], tmp_path / "run.html", step=1)
    page = visit((tmp_path / "run.html").as_uri())
    graph_says(page, "2 → 1 3/4 (no envy); 3 → 2 20/13 (envy)")
    expect(page.locator("tr[data-holder='2'] .es-number")).to_have_text(["13was 20", "1was 2", "13was 10"])
    expect(page.get_by_test_id("potential")).to_contain_text("720 × 3/2 × 4/3 × 13/20 = 936")
    press(page, "b")
    graph_says(page, "1 → 2 3/2 (in this step); 2 → 3 4/3 (in this step)")
    press(page, "Home")
    page.get_by_role("button", name="View").click()
    page.locator("[data-beta='√2']").click()
    graph_says(page, "1 → 2 3/2 (envy)")
    page.get_by_label("Any β").fill("1.5")
    graph_says(page, "No edges.")
    page.get_by_label("Any β").fill("1.49999999999999999999")
    graph_says(page, "1 → 2 3/2 (envy)")
    press(page, "Escape", "a", "a", "a")
    expect(page.get_by_test_id("selection")).to_have_text("Rankpath of agent 3: 1 → 2 → 3 · root 1 · rank 2")
    press(page, "End")
    expect(page.get_by_test_id("promise").locator("[data-holds=true]")).to_have_count(2)


def test_a_step_looks_the_same_however_it_was_reached(visit, tmp_path):
    """Rows are changed in place, so nothing of another step may stay behind."""

    def shown(page):
        return page.locator("[data-testid=agents] tbody, .es-checks").evaluate_all("""(parts) => parts.flatMap(
            (part) => [...part.querySelectorAll("td, td *, li, li *")].map((node) => [node.tagName, node.textContent,
                [...node.attributes].map(({ name, value }) => `${name}=${value}`).sort()]))""")

    export(samples()["pqrax-all-rules"], tmp_path / "run.html", step=4)
    page = visit((tmp_path / "run.html").as_uri())
    has_its_size(page)
    opened = shown(page)
    press(page, "End", "b", "Home", *["ArrowRight"] * 3)
    assert shown(page) != opened
    press(page, "ArrowRight")
    assert shown(page) == opened
