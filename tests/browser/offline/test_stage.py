"""The stage, in exported pages, which need no server."""

import pytest
from driving import at_beat, graph_says, overflowing, press
from playwright.sync_api import expect

from envyscope import export, samples


@pytest.fixture
def sample(visit, tmp_path):
    def opened(id, step=0, **options):
        export(samples()[id], tmp_path / "run.html", step=step)
        return visit((tmp_path / "run.html").as_uri(), **options)

    return opened


def test_present_walks_beats_and_elsewhere_a_key_is_a_step(sample):
    page = sample("cxxra-two-sources", 1)
    press(page, "b", "p")
    at_beat(page, 1, "result")
    expect(page.get_by_test_id("rule")).to_contain_text("CXXRA")
    expect(page.get_by_test_id("potential")).to_contain_text("42 + 1 + 2 + 1 + 2 = 48")
    for step, beat in [(1, "move"), (1, "why-2"), (1, "why"), (0, "result")]:
        press(page, "PageUp")
        at_beat(page, step, beat)
    press(page, "PageDown")
    graph_says(
        page,
        "1 → 2 5/4 (in this step); 3 → 4 5/4 (in this step); 5 → 6 5/4 (envy); "
        "4 → 1 +g8: 12 > 10 (wants it with a pool good); 2 → 3 +g7: 12 > 10 (wants it with a pool good)",
    )
    press(page, "PageDown", "PageDown", "PageDown", "PageDown")  # straight through the animations
    at_beat(page, 2, "why")
    press(page, "s", "PageUp")
    at_beat(page, 1, "result")
    press(page, "PageUp")
    at_beat(page, 0, "result")


def test_bars_are_to_size_and_the_cells_read_are_lit(sample):
    page = sample("rankpath-shift", 1)
    press(page, "b")
    bundles = page.get_by_test_id("bundles")
    boxes = {good: bundles.locator(f"[data-good={good}]").bounding_box() for good in ("g3", "g4", "g5")}
    unit, origin = boxes["g3"]["width"] / 20, boxes["g3"]["x"]
    assert [round(box["width"] / unit, 1) for box in boxes.values()] == [20, 7, 6]
    lines = page.get_by_test_id("pool").locator(".es-line").all()
    assert [round((line.bounding_box()["x"] - origin) / unit) for line in lines] == [10, 20]
    expect(page.get_by_test_id("values").locator("td .es-lit")).to_have_text(["6", "12", "7", "6"])
    press(page, "a")
    expect(bundles).to_contain_text("As agent 1 sees them")
    expect(bundles.locator(".es-zero[data-good]")).to_have_text(["g3", "g4", "g5"])


def test_heights_draw_only_the_edges_that_set_a_rank(sample):
    page = sample("pqrax-all-rules", 1)
    press(page, "h")
    graph_says(page, "4 → 2 23/15 (envy)")
    assert page.evaluate("document.querySelector('[data-testid=graph]').ariaLabel.split(';').length") == 1


def test_ranks_are_a_switch_away_and_a_broken_invariant_opens_in_present(sample):
    page = sample("cxxra-rules")
    expect(page.locator("th.es-rank")).to_be_hidden()
    press(page, "k")
    expect(page.locator("th.es-rank")).to_be_visible()
    expect(page.get_by_test_id("invariants")).to_have_text("✓ Every invariant holds")
    page = sample("pqrax-printed", 1)
    press(page, "p")
    expect(page.get_by_test_id("invariants")).to_contain_text("above her virtual value")


@pytest.mark.parametrize(("motion", "moving"), [("no-preference", True), ("reduce", False)])
def test_goods_travel_unless_motion_is_reduced(sample, motion, moving):
    page = sample("rankpath-shift", 1)
    page.emulate_media(reduced_motion=motion)
    press(page, "b")
    started = "document.dispatchEvent(new KeyboardEvent('keydown', {key: 'b'})), document.getAnimations().length"
    assert page.evaluate(started) == 4 * moving
    expect(page.locator(".es-flying")).to_have_text(["g2", "g3", "g4, g5", "g1"])


@pytest.mark.parametrize(("keys", "chips"), [(["ArrowRight"], 4), (["ArrowRight", "Home"], 0)])
def test_a_whole_flight_follows_its_step_unless_another_press_came_first(sample, keys, chips):
    flying = """async (keys) => {
      for (const key of keys) document.dispatchEvent(new KeyboardEvent("keydown", { key }));
      for (let frame = 0; frame < 2; frame++) await new Promise(requestAnimationFrame);
      return document.querySelectorAll(".es-flying").length;
    }"""
    page = sample("rankpath-shift")
    page.wait_for_timeout(300)  # for the stage to take its size
    assert page.evaluate(flying, keys) == chips


def test_a_question_has_the_rules_and_the_values_and_nothing_of_the_answer(sample):
    page = sample("rankpath-shift")
    press(page, "p", "q")
    at_beat(page, 1, "question")
    expect(page.get_by_test_id("side")).to_contain_text("If someone values the pool")
    expect(page.get_by_test_id("values")).to_be_visible()
    expect(page.locator("td .es-lit, .es-fired")).to_have_count(0)
    assert [word for word in ("936", "of 2") if word in page.get_by_test_id("player").inner_text()] == []
    assert overflowing(page) == []


def test_on_a_phone_the_marks_read_as_rules(sample):
    page = sample("pqrax-all-rules", size=(375, 667))
    expect(page.get_by_test_id("marks").locator("span")).to_have_text(["S", "R2", "R1", "R1", "R4", "R3", "R3", "F"])


def test_a_line_of_the_proof_lights_the_stage_by_pointer_and_by_key(sample):
    page = sample("rankpath-shift", 1)
    press(page, "p", "o")
    line = page.get_by_test_id("proof").locator("[data-holds=true]", has_text="3/2 × 4/3 × 13/20 = 13/10 > 1")
    line.hover()
    graph_says(page, "1 → 2 3/2 (in this step); 2 → 3 4/3 (in this step)")
    page.mouse.move(0, 0)
    graph_says(page, "2 → 1 3/4 (no envy); 3 → 2 20/13 (envy)")
    press(page, "l")
    expect(page.get_by_test_id("pool").locator(".es-lit")).to_have_text(["g47", "g56"])
    press(page, "l")
    graph_says(page, "1 → 2 3/2 (in this step); 2 → 3 4/3 (in this step)")


def test_a_forced_run_leads_to_the_first_claim_that_fails(sample):
    page = sample("c2xpq-forced")
    page.get_by_test_id("first-failure").click()
    at_beat(page, 1, "result")
    expect(page.get_by_test_id("proof").locator(".es-fired")).to_contain_text("The proof uses q ≤ 1 here, but agent 3")
    expect(page.get_by_test_id("bundles")).to_contain_text("As agent 3 sees them")


def with_player(page):
    """Builds the page's player afresh, as `window.player`."""
    page.evaluate("""() => {
      document.querySelector("[data-testid=player]").remove();
      window.player = new Envyscope.Player(document.body, data.outline, data.window, data.step);
    }""")
    return page


def test_the_stage_takes_another_setup_in_place(sample):
    page = with_player(sample("rankpath-shift"))
    press(page, "k", "g")
    cell = page.get_by_test_id("values").locator("[data-agent='3'][data-good=g5]").element_handle()
    expect(page.locator("[data-cell='0,4']")).to_have_text("0")
    page.evaluate("""() => {
      const setup = structuredClone(data.outline);
      setup.table.cells[2][4] = "3";
      player.stage.load(setup);
      player.render();
    }""")
    assert cell.evaluate("(cell) => cell.isConnected && cell.textContent") == "3"
    expect(page.locator("th.es-rank")).to_be_hidden()
    page.evaluate("player.stage.load({ ...data.outline, agents: ['A', 'B', 'C'] }), player.render()")
    expect(page.locator("th.es-rank")).to_be_visible()
    graph_says(page, "A → B 3/2 (envy); B → C 4/3 (envy)")
