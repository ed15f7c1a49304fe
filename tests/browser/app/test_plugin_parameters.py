"""A plug-in's parameter boxes, its own picture and its phases, in the app."""

from driving import address_has, at_step, choose, go_to, graph_says, press
from examples import ROOT
from playwright.sync_api import expect

from benchmarks.harness import serve


def test_a_parameter_is_set_in_its_box_and_a_picture_is_the_plugins_own(visit, tmp_path):
    (tmp_path / "table.json").write_text("[[10, 0, 7, 6, 1], [0, 10, 1, 2, 1], [2, 7, 9, 0, 1]]")
    plugins = [word for name in ("beta", "phases") for word in ("--plugin", str(ROOT / f"docs/{name}_plugin.py"))]
    with serve(str(tmp_path / "table.json"), *plugins) as app:
        page = visit(app.url)
        choose(page, "Algorithm", "Critical goods")
        graph_says(page, "1 → 3 7/10 (the algorithm's own graph); 3 → 2 7/9 (the algorithm's own graph)")
        expect(page.get_by_test_id("good-marks")).to_have_text("markcritical")
        expect(page.get_by_test_id("phases")).to_have_text("Phase 1Phase 2")

        page.goto(f"{app.url}/?v=1&sample=example-1&a=c2xra-beta&step=2")
        at_step(page, 2)
        box = page.get_by_role("textbox", name="beta")
        box.fill("two")
        press(page, "Enter")
        expect(page.get_by_text("Its parameters are: beta = 7/5.")).to_be_visible()
        address_has(page, "d=")  # a link holds even the default values
        before = page.url
        box.fill("2.5")
        press(page, "Enter")
        expect(page).not_to_have_url(before)
        at_step(page, 2)
        page.reload()
        expect(box).to_have_value("5/2")
        go_to(page, "Hunt")
        choose(page, "Look for", "The worst α")
        expect(box).to_have_value("5/2")
        page.get_by_role("button", name="Hunt", exact=True).click()
        expect(page.get_by_text("Best so far")).to_be_visible()
        page.get_by_test_id("stMain").get_by_role("button", name="Stop").click()
        page.get_by_role("button", name="Open at step").click()
        expect(page.get_by_role("combobox", name="Sample")).to_have_value("Yours 2: A find for CβXRA")
        expect(box).to_have_value("5/2")
