"""The stage, in exported pages, which need no server."""

import pytest
from driving import at_beat, graph_says, has_its_size, overflowing, press
from examples import RANKPATH_SHIFT
from playwright.sync_api import expect

from engine import Instance, State
from envyscope import Scenario, export, samples
from envyscope.player.board import new_board
from envyscope.player.packing.one_file import one_file
from envyscope.player.stage.display import Display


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
    lines = bundles.locator(".es-line").all()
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
      await new Promise((done) => requestAnimationFrame(() => setTimeout(done, 50))); // queued behind the take-off
      return document.querySelectorAll(".es-flying").length;
    }"""
    page = sample("rankpath-shift")
    has_its_size(page)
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
      window.player = Envyscope.play(document.body, data);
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


@pytest.fixture
def flatmates(visit, tmp_path):
    def opened(**options):
        instance = Instance(RANKPATH_SHIFT, ["Ann", "Bo", "Cy"], ["lamp", "desk", "piano", "bike", "tent"])
        export(Scenario(instance, algorithm="c2xpq"), tmp_path / "run.html", step=0)
        return visit((tmp_path / "run.html").as_uri(), **options)

    return opened


def test_view_is_the_one_control_and_a_sentence_reads_an_arrow(flatmates):
    page = flatmates()
    stage, legend = page.locator(".es-stage"), page.get_by_test_id("legend")
    expect(stage.locator(":is(button, input):visible")).to_have_text(["View"])
    expect(legend).to_have_text("An arrow is envy: Ann values Bo's bundle at 3/2 of her own.")
    stage.get_by_role("button", name="View").click()
    stage.get_by_label("Any β").fill("2")
    expect(legend).to_contain_text("No arrows: nobody values another's bundle above 2 times her own.")
    press(page, "Escape", "h")
    expect(stage.locator(":is(button, input):visible")).to_have_text(["View"])
    expect(page.get_by_test_id("heights")).to_have_attribute("aria-pressed", "true")


def test_terms_explain_themselves_with_the_numbers_of_the_step(flatmates):
    page = flatmates()
    tooltip = page.get_by_role("tooltip")
    press(page, "p", "s", "a", "a", "a")
    page.locator("th [data-term=virtual]").focus()
    expect(tooltip).to_contain_text("for Cy, 20 divided by 2 is 10.")
    press(page, "ArrowRight")
    expect(tooltip).to_contain_text("for Cy, 13 divided by 1 is 13.")
    press(page, "Escape")
    expect(tooltip).to_be_hidden()
    expect(page.locator(".es-presenting")).to_be_visible()
    page.locator("[data-term=pool]").hover()
    expect(tooltip).to_have_text("The pool is the goods that nobody holds: lamp, worth 0 to Cy.")
    page.mouse.move(0, 0)
    expect(tooltip).to_be_hidden()


def test_a_screen_reader_hears_who_holds_what(flatmates):
    heard = flatmates().locator(".es-stage").aria_snapshot()
    wanted = ["Cy holds piano, worth 0 to Ann", "The pool holds bike and tent", 'row "Ann 4 6 0 0 0"']
    assert [text for text in wanted if text not in heard] == []


def test_goods_move_by_the_graph_the_bars_the_table_and_the_keyboard(visit, tmp_path):
    board = new_board(State(Instance(RANKPATH_SHIFT), [["g1"], ["g2"], ["g3"]]), Display(), judged=False, whole=True)
    start = """window.moves = [];
      window.board = new Envyscope.Board(document.body, data.setup, { onMove: (...move) => moves.push(move) });
      board.update(data);"""
    (tmp_path / "board.html").write_text(one_file("Board", "board.js", board, start), "utf-8")
    page = visit((tmp_path / "board.html").as_uri(), wait="canvas")
    graph, bundles = page.get_by_test_id("graph"), page.get_by_test_id("bundles")

    def on_the_graph(text):
        return page.evaluate(
            """(text) => {
              const { plan, look } = board.stage.graph.canvas;
              const { x, y } = plan.labels.written.find((label) => label.text === text);
              return { x: x + look.width / 2, y: y + look.height / 2 };
            }""",
            text,
        )

    graph.click(position=on_the_graph("2"))
    expect(bundles).to_contain_text("As agent 2 sees them")
    graph.click(position=on_the_graph("g4"))
    graph.click(position=on_the_graph("1"))
    graph.drag_to(graph, source_position=on_the_graph("g3"), target_position=on_the_graph("Pool"))
    bundles.locator("[data-good=g5]").press("Enter")
    bundles.locator("[data-holder='2']").press("Enter")
    page.locator("[data-cell='1,0']").click()
    page.evaluate("board.mover.enable(false)")
    page.locator("[data-cell='2,0']").click()
    expect(page.locator("[draggable=true]")).to_have_count(0)
    assert page.evaluate("moves") == [[3, 0], [2, -1], [4, 2], [0, 1]]
