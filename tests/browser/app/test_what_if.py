"""Changing a value on the stage."""

from driving import address_has, at_step, overflowing, press
from playwright.sync_api import expect


def cell(page, agent, good):
    return page.get_by_test_id("values").locator(f"[data-agent='{agent}'][data-good='{good}']")


def test_typing_nudging_dragging_and_a_reload(visit):
    page = visit("?v=1&sample=flatmates&step=2")
    tent, caption = cell(page, "Cy", "tent"), page.get_by_test_id("caption")
    tent.click()
    page.keyboard.type("-3")
    expect(page.get_by_test_id("cell-message")).to_contain_text("negative")
    expect(tent).to_have_text("6")
    press(page, "Control+a", "3")
    expect(caption).to_contain_text("At 3, Rule 1 no longer fires")
    at_step(page, 1)
    press(page, *["ArrowUp"] * 4, "ArrowDown", "ArrowDown")
    expect(caption).to_contain_text("At 5,")
    at_step(page, 2)
    assert overflowing(page) == []
    box = page.get_by_test_id("sweep").locator("[data-first='11'][data-last='40']").bounding_box()
    page.mouse.move(box["x"] + box["width"] / 2, box["y"] + 5)
    page.mouse.down()
    page.mouse.move(box["x"] + box["width"] + 30, box["y"] + 5, steps=8)
    page.mouse.up()
    expect(tent).to_have_text("40")
    expect(page.get_by_test_id("player")).not_to_have_attribute("aria-busy", "true")
    press(page, "Escape")
    expect(page.get_by_test_id("sweep")).to_be_hidden()
    expect(page.get_by_role("combobox", name="Sample")).to_have_value("Not kept: Three flatmates, what if")
    address_has(page, "&d=")
    page.reload()
    expect(tent).to_have_text("40")
    press(page, "u")
    expect(tent).to_have_text("6")
    box = cell(page, "Ann", "desk").bounding_box()
    for count in (1, 2):  # a slow double click, with the strip opening in between
        page.mouse.move(box["x"] + 5, box["y"] + box["height"] / 2)
        page.mouse.down(click_count=count)
        page.mouse.up(click_count=count)
    page.keyboard.type("5")
    expect(cell(page, "Ann", "desk")).to_have_text("5")


def test_breaking_q_and_undoing_it_all_in_present(visit):
    page = visit("?v=1&sample=c2xpq-three-agents&step=1")
    press(page, "p")
    for agent, good, value in [("3", "g5", "2"), ("2", "g2", "9")]:
        cell(page, agent, good).click()
        page.keyboard.type(value)
        press(page, "Enter")
    expect(page.get_by_test_id("assumption")).to_contain_text("needs q ≤ 1")
    expect(page.get_by_test_id("assumption")).to_contain_text("The proof uses q ≤ 1 here")
    assert overflowing(page) == []
    page.get_by_test_id("undo").click()
    address_has(page, "sample=c2xpq-three-agents&a=c2xpq&step=1")
    expect(page.get_by_test_id("warning")).to_have_count(0)
    assert page.evaluate("document.fullscreenElement.dataset.testid") == "player"
