"""Instance, Explore, Hunt and Learn."""

import json
import re

from driving import address_has, at_step, choose, go_to, press, select_first_value
from playwright.sync_api import expect

from envyscope.learn.deck import our_deck

BOARD = "[data-testid=board]"


def type_in_first_value(page, text):
    select_first_value(page)
    press(page, "Enter")
    page.locator(".gdg-input").fill(text)


def test_typing_in_the_grid(visit):
    page = visit("instance?v=1&sample=example-1", wait="[data-testid=stDataFrame] canvas")
    expect(page.get_by_text("restricted additive, p = 2, q = 2")).to_be_visible()
    type_in_first_value(page, "oops")
    press(page, "Enter")
    expect(page.get_by_text('Row 1, column 1 (agent "1", good "g1"): "oops" is not a number')).to_be_visible()
    type_in_first_value(page, "7/2")
    press(page, "Enter")
    expect(page.get_by_text("g1 is worth 7/2 to agent 1 but 3 to agent 3").first).to_be_visible()
    with page.expect_download() as download:
        page.get_by_role("button", name="Download").click()
    saved = json.loads(download.value.path().read_text("utf-8"))
    assert (saved["values"][0][:2], saved["start"]["1"]) == (["7/2", 3], ["g1", "g3"])


def test_a_click_straight_after_an_edit_takes_the_edit_along(visit):
    page = visit("instance", wait="[data-testid=stDataFrame] canvas")
    page.get_by_role("tab", name="Generate").click()
    page.get_by_label("Agents", exact=True).fill("3")
    page.get_by_role("button", name="Generate").click()
    expect(page.get_by_text("3 agents and 8 goods")).to_be_visible()
    type_in_first_value(page, "1234")
    page.get_by_role("tab", name="Beyond additive").click()
    page.get_by_label("Valuations").fill('{"1": {"kind": "weighted", "weights": [2]}}')
    with page.expect_download() as download:
        page.get_by_role("button", name="Download").click()
    saved = json.loads(download.value.path().read_text("utf-8"))
    assert (saved["values"][0][0], list(saved["valuations"])) == (1234, ["1"])
    page.get_by_label("Valuations").fill('{"1": {"kind": "weighted", "weights": [3]}}')
    page.get_by_role("button", name="Step through").click()
    expect(page.locator("tr[data-holder='0']")).to_contain_text(str(3 * 1234))


def test_names_stay_text_in_messages(visit):
    names = ["![a](x) $b_1$ :smile: :red[x]", "</script><b>x</b> www.example.com a->b"]
    page = visit("instance", wait="[data-testid=stFileUploader]")
    buffer = json.dumps({"agents": names, "values": [[1, 2], [2, 1]]}).encode()
    page.set_input_files("input[type=file]", {"name": "a.json", "mimeType": "text/plain", "buffer": buffer})
    line = page.locator("p", has_text="is worth 1 to").first
    assert f"to {names[0]} but 2 to {names[1]}." in line.inner_text().replace("\u2060", "")
    expect(line.locator("img, a, b, .katex")).to_have_count(0)


def test_moving_goods_undo_search_and_run_from_here(visit):
    page = visit("explore", wait=BOARD)
    alpha, chip = page.get_by_test_id("alpha"), page.locator(".es-bundles [data-good=g5]")
    chip.drag_to(page.locator("tr[data-holder='0']"))
    expect(alpha).to_have_text("10/13")
    chip.click()
    page.locator("tr[data-holder='1'] th").click()
    expect(alpha).to_have_text("9/10")
    for value in ("10/13", "1"):
        page.get_by_role("button", name="Undo").click()
        expect(alpha).to_have_text(value)
    page.get_by_role("tab", name="Search all").click()
    page.get_by_role("button", name="Search all 16,384").click()
    expect(page.get_by_text("20 of the 16,384 complete allocations are EFX")).to_be_visible()
    page.get_by_role("button", name="Best Nash welfare").first.click()
    expect(page.get_by_test_id("pool")).to_contain_text("empty")
    page.locator(".es-bundles [data-good=g6]").drag_to(page.get_by_test_id("pool"))
    expect(page.get_by_test_id("pool")).to_contain_text("g6")
    page.get_by_role("tab", name="Algorithms").click()
    page.locator(".st-key-run-c2xra button").click()
    at_step(page, 0)
    expect(page.get_by_test_id("pool").locator("[data-good]")).to_have_attribute("data-good", "g6")
    page.get_by_test_id("more").click()
    page.get_by_role("button", name="Explore this step").click()
    expect(page.locator(BOARD).get_by_test_id("pool").locator("[data-good]")).to_have_attribute("data-good", "g6")
    page.locator("[data-cell='0,5']").click()
    expect(page.get_by_test_id("pool")).to_contain_text("empty")


def test_a_hunt_opens_at_the_step_that_matters_and_can_be_stopped(visit):
    page = visit("hunt", wait="text=Nothing has been hunted")
    page.get_by_label("Seconds").fill("200")
    page.get_by_role("button", name="Hunt", exact=True).click()
    page.get_by_role("button", name="Stop").first.click()
    expect(page.get_by_text("That does not show that there is none")).to_be_visible()
    choose(page, "Algorithm", "as printed")
    expect(page.get_by_text("minimises over the wrong agent")).to_be_visible()
    choose(page, "Look for", "A broken invariant")
    page.get_by_role("button", name="Hunt", exact=True).click()
    page.get_by_role("button", name="Open at step").click(timeout=120_000)
    expect(page.get_by_test_id("invariants").locator("[data-holds=false]").first).to_be_visible()


def test_a_ready_question_ends_in_a_find_and_a_small_size_has_no_dead_end(visit):
    page = visit("hunt", wait="text=Nothing has been hunted")
    page.get_by_role("button", name="Does C√2XPQ need").click()
    expect(page.get_by_role("button", name="Open at step")).to_be_visible(timeout=120_000)
    page.get_by_role("radio", name="A dead end").click()
    page.get_by_label("Goods, at most").fill("4")
    page.get_by_role("button", name="Solve").click()
    expect(page.get_by_text("None. With exactly 3 agents and at most 4 goods")).to_be_visible(timeout=120_000)


def test_the_gallery_the_further_questions_the_filters_and_a_search_in_a_worker(visit):
    page = visit("explore", wait=BOARD)
    page.get_by_role("tab", name="More questions").click()
    expect(page.get_by_text("It is a dead end")).to_be_visible()
    page.get_by_role("radio", name="EFX against Pareto").click()
    expect(page.get_by_text("Plaut and Roughgarden")).to_be_visible()
    page.get_by_role("button", name="Show it").click()
    expect(page.get_by_text("No allocation is better for somebody")).to_be_visible()
    page.get_by_role("tab", name="Search all").click()
    page.get_by_role("button", name="Pareto optimal").click()
    page.get_by_role("button", name="Search all 8").click()
    expect(page.get_by_text("0 of the 8 complete allocations are EFX and Pareto optimal")).to_be_visible()
    expect(page.get_by_text("the best α for α-EFX is 2/3")).to_be_visible()
    page.get_by_role("tab", name="More questions").click()
    expect(page.get_by_text("No allocation is better for somebody")).to_be_visible()
    page.get_by_role("tab", name="Search all").click()
    expect(page.get_by_role("button", name="Pareto optimal")).to_have_attribute("aria-pressed", "true")
    page.get_by_role("button", name="Pareto optimal").click()
    expect(page.get_by_text("This is the result of the last search")).to_be_visible()
    choose(page, "Allocation", "PQRAX: all four rules")
    page.get_by_role("button", name="Search all 262,144").click()
    expect(page.get_by_text("of the 262,144 complete allocations are EFX")).to_be_visible()


def test_the_way_into_the_lecture_old_addresses_and_taking_it_home(visit):
    page = visit()
    go_to(page, "Learn")
    expect(page.get_by_test_id("deck")).to_have_attribute("data-slide", "1")
    press(page, "PageDown")
    address_has(page, "learn?lesson=envy")
    page = visit("learn?lesson=cxxra", wait="[data-testid=deck]")
    expect(page.locator(".es-slide:visible h2")).to_contain_text("CXXRA: EF2X")
    press(page, "PageDown")
    address_has(page, "lesson=cxxra-s-rules")
    page.go_back()
    expect(page.locator(".es-slide:visible h2")).to_contain_text("CXXRA: EF2X")
    page.get_by_text("Short: 50 minutes").click()
    address_has(page, "lesson=cxxra&route=short")
    go_to(page, "Hunt")
    expect(page.get_by_test_id("deck")).to_have_count(0)
    go_to(page, "Learn")
    expect(page.get_by_test_id("deck")).to_have_attribute("data-slides", str(len(our_deck("short")["slides"])))
    with page.expect_download() as download:
        page.get_by_role("button", name="Download the lecture").click()
    saved = download.value.path().read_text("utf-8")
    assert ('"id":"cxxra"' in saved, '"id":"cxxra-s-rules' in saved) == (True, False)


def test_exercises_are_made_stopped_and_downloaded_on_learn(visit):
    page = visit("learn", wait="[data-testid=deck]")
    choose(page, "Algorithm", "C√2XPQ")
    page.get_by_label("How many").fill("200")
    page.get_by_role("button", name="Make exercises").click()
    expect(page.get_by_text(re.compile(r"^[1-9]\d* of 200 exercises"))).to_be_visible(timeout=120_000)
    page.get_by_role("button", name="Stop", exact=True).click()
    expect(page.get_by_text(re.compile("The search was stopped.*are missing.*a shift along 3"))).to_be_visible()
    with page.expect_download() as download:
        page.get_by_role("button", name="LaTeX solutions").click()
    assert download.value.suggested_filename == "c2xpq-exercises-solutions.tex"
    assert "Exercise 1: solution" in download.value.path().read_text("utf-8")
