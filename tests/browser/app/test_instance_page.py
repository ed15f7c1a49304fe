"""The proposal on the user's own table, and the grid."""

import json

from driving import go_to, select_first_value
from playwright.sync_api import expect

TABLE = "id,name,weight,tea\n71,<img src=x>,2,8\n72,Bo,1,4\n73,Cy,1,5\n\nSource: us"


def test_a_click_changes_a_role(visit):
    page = visit("instance", wait="[data-testid=stFileUploader]")
    page.set_input_files("input[type=file]", {"name": "a.csv", "mimeType": "text/csv", "buffer": TABLE.encode()})
    table = page.get_by_test_id("as-read")
    expect(table.locator("td.skip")).to_have_text(["id", "71", "72", "73", "Source: us"])
    expect(table.get_by_text("<img src=x>")).to_be_visible()
    page.get_by_label("Role of column 3").select_option("Skip")
    expect(page.get_by_text("3 agents (<img src=x>, Bo, Cy) and 1 good (tea)")).to_be_visible()
    page.get_by_label("Role of row 2").select_option("Skip")
    expect(page.get_by_text("2 agents (Bo, Cy) and 1 good (tea)")).to_be_visible()
    page.get_by_label("Role of column 2").select_option("Good")
    expect(page.get_by_text('Row 3, column 2: "Bo" is not a number')).to_be_visible()
    page.get_by_label("Role of column 2").select_option("Skip")
    expect(page.get_by_text("2 agents (72, 73) and 1 good (tea)")).to_be_visible()
    page.get_by_role("button", name="Undo").click()
    expect(page.get_by_label("Role of column 2")).to_have_value("names")


PASTE = """(text) => {
  const clipboardData = new DataTransfer();
  clipboardData.setData("text/plain", text);
  document.activeElement.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
}"""
#: While `isSlow`, the browser's messages pile up and then arrive together, as they do at a busy server.
SLOW = """window.WebSocket = class extends WebSocket {
  send(message) {
    if (!window.isSlow) return super.send(message);
    this.pile ??= (setTimeout(() => { this.pile.forEach((each) => super.send(each)); this.pile = null; }, 1200), []);
    this.pile.push(message);
  }
};"""


def test_a_large_block_grows_the_grid_and_haste_and_a_slow_server_lose_no_edit(visit, server):
    page = visit("about:blank", wait="html")
    page.add_init_script(SLOW)
    page.goto(f"{server.url}/instance?v=1&sample=example-1")
    page.get_by_role("button", name="New blank").click(timeout=60_000)
    expect(page.get_by_text("3 agents and 5 goods:")).to_be_visible()
    grid = page.locator(".st-key-editor [data-testid=stDataFrame]:visible")

    expect(grid.locator("canvas table")).to_have_attribute("aria-colcount", "6")
    select_first_value(page)
    page.evaluate(PASTE, "1\t2\t3\t4\t5\t6\t7\r\n" * 4)
    expect(page.get_by_text("4 agents and 7 goods:")).to_be_visible()

    expect(grid.locator("canvas table")).to_have_attribute("aria-colcount", "8")
    select_first_value(page)
    page.evaluate("window.isSlow = true")
    page.keyboard.type("1234\n56\n78")
    page.get_by_role("tab", name="Beyond additive").click()
    page.get_by_label("Valuations").fill('{"1": {"kind": "weighted", "weights": [2]}}')
    go_to(page, "Explore")
    for agent, good in [(0, 4), (0, 6), (1, 1)]:
        page.locator(f"[data-cell='{agent},{good}']").click()
    for holder, goods in enumerate([4, 2]):
        expect(page.locator(f"tr[data-holder='{holder}'] [data-good]")).to_have_count(goods)
    page.evaluate("window.isSlow = false")
    go_to(page, "Instance")
    with page.expect_download() as download:
        page.get_by_role("button", name="Download").click()
    saved = json.loads(download.value.path().read_text("utf-8"))
    assert saved["values"] == [[first, 2, 3, 4, 5, 6, 7] for first in (1234, 56, 78, 1)]
    assert list(saved["valuations"]) == ["1"]
