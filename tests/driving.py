"""What the browser tests do to a page."""

import re

from playwright.sync_api import expect

from envyscope.player.by_hand import allocation_text

#: Reads the work that the browser keeps, after writing the records given.
RECORDS = """(change) => new Promise((resolve) => {
  const opening = indexedDB.open("envyscope");
  opening.onupgradeneeded = () => opening.transaction.abort();
  opening.onerror = (event) => { event.preventDefault(); resolve({}); };
  opening.onsuccess = ({ target: { result: database } }) => {
    const transaction = database.transaction("records", "readwrite"), records = transaction.objectStore("records");
    for (const [key, record] of Object.entries(change ?? {})) records.put(record, key);
    const keys = records.getAllKeys(), values = records.getAll();
    transaction.oncomplete = () => {
      database.close();
      resolve(Object.fromEntries(keys.result.map((key, at) => [key, values.result[at]])));
    };
  };
})"""
UNTIL_STORED = f"""async (text) => {{
  for (const began = Date.now(); Date.now() - began < 60000; await new Promise((again) => setTimeout(again, 50)))
    if (JSON.stringify(await ({RECORDS})()).replaceAll("\\\\", "").includes(text)) return;
  throw new Error(`${{text}} was never stored`);
}}"""


def press(page, *keys):
    for key in keys:
        page.keyboard.press(key)


def at_step(page, step):
    expect(page.get_by_test_id("player")).to_have_attribute("data-step", str(step))


def at_beat(page, step, beat):
    at_step(page, step)
    expect(page.get_by_test_id("player")).to_have_attribute("data-beat", beat)


def make(page, step):
    """The step's move, by clicks on the table's cells."""
    at_beat(page, step.index, "question")
    before, after = (allocation_text(state).split("|")[0].split(",") for state in (step.before, step.state))
    for good, (old, new) in enumerate(zip(before, after, strict=True)):
        if old != new:
            page.locator(f"[data-cell='{old if new == '-1' else new},{good}']").click()
    for agent in step.move.leaves:
        page.get_by_test_id(f"leaves-{agent}").click()
    page.get_by_role("button", name="Check").click()


def graph_says(page, text):
    expect(page.get_by_test_id("graph").first).to_have_attribute("aria-label", f"Envy graph. {text}")


def choose(page, box, option):
    page.get_by_role("combobox", name=box).click()
    press(page, "Control+a")
    page.keyboard.type(option)
    page.get_by_role("option", name=option).first.click()


def go_to(page, name):
    page.get_by_role("link", name=name).click()


def select_first_value(page):
    """Streamlit's grid ignores a click until it has seen the pointer move over it."""
    grid = page.locator(".st-key-editor [data-testid=stDataFrame]:visible")
    expect(grid.get_by_test_id("glide-cell-2-0")).to_be_attached()
    for x in (157, 158, 159):
        grid.hover(position={"x": x, "y": 52})
    grid.click(position={"x": 160, "y": 52})
    expect(grid.get_by_test_id("glide-cell-2-0")).to_have_attribute("aria-selected", "true")


def address_has(page, text):
    expect(page).to_have_url(re.compile(re.escape(text)))


def overflowing(page):
    """The panels of a player or a slide that have to scroll, or that reach past the window."""
    return page.evaluate("""() => [...document.querySelectorAll(
        '.es-sweep, .es-map-top, .es-hand,'
        + '.es-caption, .es-table, .es-values, .es-checks, .es-tab-body, .es-middle, .es-legend, .es-timeline,'
        + '.es-slide, .es-prose, .es-figure, .es-controls, .es-fairness')]
        .filter((panel) => panel.offsetParent && (panel.scrollHeight > panel.clientHeight + 2
            || panel.scrollWidth > panel.clientWidth + 2 || panel.getBoundingClientRect().bottom > innerHeight))
        .map((panel) => panel.className)""")


def has_its_size(page):
    """The stage fits itself to its fonts, in the frame after they have come."""
    page.evaluate("""async () => {
      await document.fonts.ready;
      for (const _ of [1, 2]) await new Promise(requestAnimationFrame);
    }""")


def wait_until_stored(page, text):
    page.evaluate(UNTIL_STORED, text)
