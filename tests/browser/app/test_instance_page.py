"""The proposal on the user's own table."""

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
