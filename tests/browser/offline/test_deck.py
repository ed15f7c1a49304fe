"""The lecture as an exported file."""

import re
from pathlib import Path

import pytest
from driving import overflowing, press
from examples import ROOT
from playwright.sync_api import expect

from envyscope.learn.deck import as_page, our_deck, read_deck

SLIDES = our_deck()["slides"]
DECK = "[data-testid=deck][data-slide]"
MEASURES, CANVAS_TEXT = (
    Path(__file__).with_name(f"{name}.js").read_text() for name in ("slide_measures", "canvas_text")
)


@pytest.fixture(scope="module")
def file(tmp_path_factory):
    path = tmp_path_factory.mktemp("lecture") / "lecture.html"
    path.write_text(as_page(our_deck()), "utf-8")
    return path


@pytest.fixture
def at(visit, file):
    """Opens the first slide that has this id, or this kind of figure."""

    def opened(name="title", **options):
        id = next(slide["id"] for slide in SLIDES if name in (slide["id"], (slide["figure"] or {}).get("kind")))
        return visit(f"{file.as_uri()}#{id}", wait=DECK, **options)

    return opened


def on_slide(page, id):
    number = next(at for at, slide in enumerate(SLIDES, 1) if slide["id"] == id)
    expect(page.get_by_test_id("deck")).to_have_attribute("data-slide", str(number))


def every_press(page):
    """Walks the lecture with the clicker's key, and yields what each press shows."""
    page.emulate_media(reduced_motion="reduce")
    page.evaluate(CANVAS_TEXT)
    for _ in range(600):
        yield (shown := page.evaluate(MEASURES) | {"overflowing": overflowing(page)})
        if shown["number"] == len(SLIDES) and page.locator(".es-slide:visible [data-testid=alpha]").count():
            return
        press(page, "PageDown")


def test_every_press_of_every_slide_can_be_read_from_the_back_row(at):
    presses = list(every_press(at()))
    faults = ("small", "cut", "overlaps", "broken", "overflowing")
    assert [shown for shown in presses if shown["words"] > 100 or any(shown[fault] for fault in faults)] == []
    assert list(dict.fromkeys(shown["number"] for shown in presses)) == list(range(1, len(SLIDES) + 1))
    assert len(presses) > 3 * len(SLIDES)  # as lines, steps and questions take presses too


def test_on_a_phone_every_slide_fits(at):
    page, faults = at(size=(390, 844)), {}
    page.emulate_media(reduced_motion="reduce")
    assert page.get_by_test_id("deck-next").bounding_box()["width"] >= 44
    for slide in SLIDES:
        press(page, *["PageDown"] * ((slide["figure"] or {}).get("presses", 1) - 1))
        faults[slide["id"]] = overflowing(page) + page.evaluate(MEASURES)["cut"]
        press(page, "]")
    assert {id: found for id, found in faults.items() if found} == {}


def test_contents_notes_and_the_address(at):
    page = at()
    press(page, "c")
    assert page.get_by_test_id("contents").evaluate("(list) => list.scrollWidth <= list.clientWidth")
    page.get_by_test_id("contents").get_by_role("link", name="One good short").click()
    expect(page).to_have_url(re.compile("#example-1$"))
    press(page, "n")
    expect(page.get_by_test_id("notes")).to_contain_text("restricted additive with q = 2")
    page.go_back()
    on_slide(page, "title")
    page.goto(page.url.replace("#title", "#nobody-can-take-the-last-good"))
    on_slide(page, "example-1")


def test_the_notes_own_window_has_a_clock_the_next_slide_and_the_clicker(at):
    page = at()
    press(page, "n")
    with page.expect_popup() as opened:
        page.get_by_role("button", name="Own window").click()
    notes = opened.value
    expect(notes.get_by_test_id("clock")).to_contain_text(re.compile(r"^0:\d\d"))
    expect(notes.get_by_test_id("next-slide").get_by_test_id("values")).to_contain_text("piano")
    press(notes, "PageDown", "ArrowRight")
    on_slide(page, "envy-2")
    expect(notes.get_by_test_id("next-slide").get_by_test_id("picture")).to_contain_text("Less its worst good")


def test_a_picture_grows_with_its_lines(at):
    page = at("why-c-2xra-ends-2-2-efx")
    line, bar = page.get_by_text("Ann takes the pool"), page.get_by_test_id("picture").get_by_text("Together")
    press(page, "PageDown", "PageDown")
    assert (line.is_visible(), bar.is_visible()) == (False, False)
    press(page, "PageDown")
    assert (line.is_visible(), bar.is_visible()) == (True, True)


def test_the_room_tries_to_place_the_last_good(at):
    page = at("example-1")
    page.get_by_test_id("picture").get_by_role("button", name="3").click()
    expect(page.get_by_test_id("readout")).to_contain_text("Not agent 3. Agent 2 has 10")


def test_moving_goods_until_efx_holds(at):
    page = at("move")
    expect(page.get_by_test_id("readout")).to_contain_text("Not EFX yet")
    page.locator("[data-cell='1,0']").click()
    expect(page.get_by_test_id("readout")).to_contain_text("the bundle of Bo less {map} at 5")
    page.locator(".es-bundles [data-good=piano]").drag_to(page.locator("tr[data-holder='0']"))
    expect(page.get_by_test_id("readout")).to_contain_text("Complete and EFX")


def test_building_a_path(at):
    page = at("path")
    for agent in range(4):
        page.get_by_test_id(f"path-{agent}").click()
    expect(page.get_by_test_id("readout")).to_contain_text("= 20/27. A better path to agent 4 exists.")
    page.get_by_role("button", name="Clear").click()
    page.get_by_test_id("path-2").click()
    expect(page.get_by_test_id("readout").locator(":not(.es-good)")).to_contain_text("It has not reached agent 4")
    page.get_by_test_id("path-3").click()
    expect(page.get_by_test_id("readout").locator(".es-good")).to_contain_text("10/9. No path to agent 4 beats that")


@pytest.mark.parametrize(
    ("kind", "presses", "words"), [("offer", 6, "= 15000, so it breaks even"), ("beta", 9, "The two bounds meet")]
)
def test_a_slider_keeps_the_arrows_and_leaves_the_clicker_to_the_deck(at, kind, presses, words):
    page = at(kind)
    slide = int(page.get_by_test_id("deck").get_attribute("data-slide"))
    page.locator(".es-controls input").focus()
    press(page, *["ArrowRight"] * presses)
    expect(page.get_by_test_id("readout")).to_contain_text(words)
    press(page, "PageDown")
    expect(page.get_by_test_id("deck")).to_have_attribute("data-slide", str(slide + 1))


@pytest.mark.parametrize("id", ["offer", "one-graph-many-subgraphs"])
def test_after_a_click_on_a_slider_the_arrow_goes_on(at, id):
    page = at(id)
    slide = int(page.get_by_test_id("deck").get_attribute("data-slide"))
    page.get_by_role("slider").click()
    press(page, "ArrowRight")
    expect(page.get_by_test_id("deck")).to_have_attribute("data-slide", str(slide + 1))


def test_predict_keeps_a_score(at):
    page = at("predict")
    press(page, "3", "a", "PageDown", "PageDown", "1", "PageDown")
    expect(page.get_by_test_id("score")).to_have_text("Score: 2 of 3")


def readable(page):
    shown = page.evaluate(MEASURES)
    return shown["words"] <= 100 and not (shown["small"] or shown["cut"] or shown["overlaps"] or overflowing(page))


def test_sliding_a_value_by_keys_pointer_and_clicker(at):
    page = at("what-if-q")
    player = page.get_by_test_id("player")
    press(page, "+", "+")
    expect(player).to_contain_text(re.compile("needs q ≤ 1.*α = 5/7.*✓ .√2/2.-EFX"))
    press(page, "PageDown")
    expect(player).to_contain_text(re.compile("α = 2/3.*✗ .√2/2.-EFX"))
    page.locator(".es-stretches").click(position={"x": 5, "y": 5})
    expect(player).to_have_attribute("data-value", "0")
    expect(player).not_to_contain_text("needs q ≤ 1")
    press(page, *["ArrowRight"] * 3)
    on_slide(page, "the-final-step-with-that-run-s-numbers-3")


def test_the_map_lights_a_run_to_each_end(at):
    page = at("map")
    lit_end = page.locator("[data-end].es-on-run")
    expect(page.get_by_test_id("map")).to_contain_text("7 legal runs, 2 ends. All keep the invariants and the promise.")
    expect(lit_end).to_have_attribute("data-alpha", "5/7")
    press(page, "PageDown")
    expect(lit_end).to_have_attribute("data-alpha", "14/19")
    page.get_by_role("button", name="g2 → 1; g4 → 2").click()
    expect(lit_end).to_have_attribute("data-alpha", "5/7")
    expect(page.get_by_test_id("readout")).to_contain_text("Every end from here is 5/7-EFX")


def test_a_step_by_hand_is_judged_and_never_traps_the_clicker(at):
    page = at("hand")
    caption = page.get_by_test_id("caption")

    def give(*cells):
        for cell in cells:
            page.locator(f"[data-cell='{cell}']").click()

    give("2,3", "2,4", "1,2", "0,1")
    press(page, "PageDown")
    expect(caption).to_contain_text("That move is not legal")
    assert readable(page)
    press(page, "PageDown")
    expect(page.get_by_test_id("rule")).to_have_text("Rule 1")
    press(page, "PageUp", "i")
    expect(caption).to_contain_text("Hint 1 of 3")
    give("2,3", "2,4", "1,2", "0,1", "0,0")
    page.get_by_test_id("check").click()
    expect(page.get_by_test_id("guess-mark")).to_contain_text("Your move is legal")
    assert readable(page)
    press(page, "PageDown")
    on_slide(page, "c-2xpq-a-whole-run")


def test_by_hand_takes_a_legal_move_that_is_not_the_default(visit, tmp_path):
    (tmp_path / "mine.md").write_text("## A\n@hand example-1 algorithm=c2xra")
    (tmp_path / "mine.html").write_text(as_page(deck := read_deck(tmp_path / "mine.md")), "utf-8")
    tables = deck["slides"][0]["figure"]["tables"]
    source = tables["steps"][tables["path"][1]]["source"]
    other = next(step for step in tables["steps"] if step["source"] == source and not step["isDefault"])
    ((_, taker, (good,)),) = other["frame"]["transfers"]
    page = visit((tmp_path / "mine.html").as_uri(), wait=DECK)
    page.locator(f"[data-cell='{taker},{good}']").click()
    press(page, "x")
    expect(page.get_by_test_id("guess-mark")).to_contain_text("Your move is legal")
    expect(page.locator(f"[data-cell='{taker},{good}']")).to_have_class(re.compile("es-held"))


def test_a_released_decks_runs_proofs_and_questions_still_play(visit, tmp_path):
    deck = read_deck(ROOT / "tests/released/lecture-2.md")
    (tmp_path / "old.html").write_text(as_page(deck), "utf-8")
    page = visit(f"{(tmp_path / 'old.html').as_uri()}#cxxra-a-whole-run", wait=DECK)
    slide = page.locator(".es-slide:visible")
    press(page, "PageDown", "o")
    expect(slide).to_contain_text("The pool's g4 is worth 1 to her")
    expect(slide.locator(".es-listed")).to_contain_text("✓")
    press(page, "]", "]", "PageDown")
    expect(slide.get_by_test_id("player")).to_have_attribute("data-beat", "claim-2")
    press(page, "]", "]", "]", "3", "PageDown")
    expect(slide.get_by_test_id("score")).to_have_text("Score: 1 of 1")
