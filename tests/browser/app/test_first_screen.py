"""What a newcomer meets."""

from driving import address_has, at_beat, at_step, choose, press
from playwright.sync_api import expect

#: A box and the arrow that opens it are one control. Agents, goods, values, terms and marks are none.
CONTROLS = """() => [...document.querySelectorAll("a[href], button, input, select, [role=button], [role=tab]")]
  .filter((node) => !node.matches("[data-term], [data-testid=marks] *, [data-testid=stSelectbox] button"))
  .map((node) => [node, node.getBoundingClientRect()])
  .filter(([node, box]) => node.checkVisibility() && box.width > 1 && box.top < innerHeight && box.bottom > 0)
  .map(([node, { width, height }]) => [node.textContent, width * height, node.matches(".es-button") && height])"""


def test_the_first_screen_is_calm_and_leads_through_a_run_to_the_next_example(visit):
    page = visit()
    expect(page.get_by_test_id("problem")).to_have_text(
        "Ann, Bo and Cy must share 5 goods, with as little envy as they can."
    )
    expect(page.get_by_role("button", name="Share")).to_be_visible()
    controls = page.evaluate(CONTROLS)
    assert 15 <= len(controls) <= 22, controls
    assert max((each for each in controls if each[2]), key=lambda each: each[1])[0] == "Next"
    assert [name for name, _, height in controls if height and height < 28] == []
    page.get_by_role("button", name="Next").click()
    expect(page.get_by_test_id("caption")).to_contain_text("bundles shift along Ann → Bo → Cy")
    page.get_by_test_id("caption").locator("[data-term='virtual value']").hover()
    expect(page.get_by_role("tooltip")).to_contain_text("for Cy before this step, 20 ÷ 2 = 10")
    page.get_by_role("button", name="Why?").click()
    at_beat(page, 1, "why")
    expect(page.get_by_test_id("side")).to_contain_text("It was the only legal move.")
    page.get_by_role("button", name="Next").click()
    expect(page.get_by_test_id("outcome")).to_contain_text("taking any one good from the envied bundle ends it")
    page.get_by_role("button", name="Another example").click()
    address_has(page, "sample=example-1")
    at_step(page, 0)
    choose(page, "Sample", "c2xpq-two-turns")
    address_has(page, "sample=c2xpq-two-turns")
    page.get_by_test_id("more").click()
    page.get_by_test_id("goto").fill("")
    press(page, "Enter")
    expect(page.get_by_test_id("goto")).to_have_value("0")
