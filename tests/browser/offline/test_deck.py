"""The lecture as an exported file."""

import re

import pytest
from driving import overflowing, press
from playwright.sync_api import expect

from envyscope.learn.deck import as_page, our_deck

SLIDES = our_deck()["slides"]


@pytest.fixture(scope="module")
def file(tmp_path_factory):
    path = tmp_path_factory.mktemp("lecture") / "lecture.html"
    path.write_text(as_page(our_deck()), "utf-8")
    return path


@pytest.fixture
def at(visit, file):
    def opened(kind=None):
        id = next(slide["id"] for slide in SLIDES if kind in (None, (slide["figure"] or {}).get("kind")))
        return visit(f"{file.as_uri()}#{id}", wait="[data-testid=deck][data-slide]")

    return opened


def test_one_key_walks_every_slide_and_none_scrolls_or_clips(at):
    page, reached = at(), []
    page.emulate_media(reduced_motion="reduce")
    while len(reached) < 600 and reached[-15:] != [len(SLIDES)] * 15:
        reached.append(page.evaluate("Number(document.querySelector('[data-testid=deck]').dataset.slide)"))
        assert overflowing(page) == [], f"slide {reached[-1]}"
        press(page, "PageDown")
    assert list(dict.fromkeys(reached)) == list(range(1, len(SLIDES) + 1))
    assert len(reached) > 3 * len(SLIDES)  # as beats, lines and questions take presses too
    expect(page.get_by_test_id("deck")).to_have_attribute("data-slides", str(len(SLIDES)))


def test_contents_notes_and_the_address(at):
    page = at()
    press(page, "c")
    assert page.get_by_test_id("contents").evaluate("(list) => list.scrollWidth <= list.clientWidth")
    page.get_by_test_id("contents").get_by_role("link", name="One good short").click()
    expect(page).to_have_url(re.compile("#example-1$"))
    press(page, "n")
    expect(page.get_by_test_id("notes")).to_contain_text("restricted additive with q = 2")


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
    for agent in (2, 3):
        page.get_by_test_id(f"path-{agent}").click()
    expect(page.get_by_test_id("readout")).to_contain_text("10/9. No path to agent 4 beats that")


@pytest.mark.parametrize(
    ("kind", "presses", "words"), [("offer", 6, "= 720, so it breaks even"), ("beta", 9, "The two bounds meet")]
)
def test_a_slider_keeps_the_arrows_and_leaves_the_clicker_to_the_deck(at, kind, presses, words):
    page = at(kind)
    slide = int(page.get_by_test_id("deck").get_attribute("data-slide"))
    page.locator(".es-controls input").focus()
    press(page, *["ArrowRight"] * presses)
    expect(page.get_by_test_id("readout")).to_contain_text(words)
    press(page, "PageDown")
    expect(page.get_by_test_id("deck")).to_have_attribute("data-slide", str(slide + 1))


def test_predict_keeps_a_score(at):
    page = at("predict")
    press(page, "3", "a", "PageDown", "PageDown", "1", "PageDown")
    expect(page.get_by_test_id("score")).to_have_text("Score: 2 of 3")


def test_it_prints_one_slide_a_page(at):
    assert len(re.findall(rb"/Type /Page\b", at().pdf(prefer_css_page_size=True))) == len(SLIDES)
