"""The player inside the app."""

import json
import re
import time

import pytest
from driving import address_has, at_beat, at_step, choose, go_to, overflowing, press, wait_until_stored
from playwright.sync_api import expect

from benchmarks.harness import serve
from engine import generate
from engine.running.step import actors
from envyscope import Scenario
from envyscope.runs.scenario import Run
from envyscope.sources.link import encode_link


def test_every_press_counts_without_a_click_and_adds_no_history(visit):
    page = visit("?v=1&sample=restricted-ef2x-exchange")
    history = page.evaluate("history.length")
    for keys, step in [(["ArrowRight"] * 8, 8), (["PageUp"] * 3, 5), (["End"], 9), (["Home", "PageDown"], 1)]:
        press(page, *keys)
        at_step(page, step)
    page.get_by_test_id("more").click()
    page.get_by_label("Speed").select_option("20")
    press(page, "Space")
    at_step(page, 9)
    page.get_by_test_id("goto").fill("4")
    press(page, "Enter", "ArrowLeft")
    address_has(page, "step=3")
    assert page.evaluate("history.length") == history
    page.reload()
    at_step(page, 3)


@pytest.mark.parametrize(
    ("algorithm", "kind", "dark"),
    [
        ("pqrax", "restricted-bounded", False),
        ("cxxra", "bounded", True),
        ("c2xpq", "bounded", False),
        ("c2xra", "restricted", True),
    ],
)
def test_six_agents_and_twelve_goods_fit_one_screen(visit, algorithm, kind, dark):
    scenario = Scenario(generate(kind, 6, 12, seed=2), algorithm=algorithm)
    page = visit(f"?{encode_link(scenario)}", dark=dark)
    for step in scenario.steps():
        at_step(page, step.index)
        for key in "bbwb":  # two beats, and the rules beside them
            assert overflowing(page) == [], f"step {step.index}"
            press(page, key)
        assert overflowing(page) == [], f"step {step.index}"
        press(page, "w")
        press(page, "ArrowRight")


def test_a_new_choice_opens_at_step_0_and_keys_still_work(visit):
    page = visit("?v=1&sample=example-1&a=pqrax&step=2")
    choose(page, "Algorithm", "C√2XRA")
    at_step(page, 0)
    page.get_by_role("radio", name="Given start").click()
    expect(page.get_by_test_id("caption")).to_contain_text("given allocation")
    press(page, "End")
    expect(page.get_by_test_id("alpha")).to_have_text("9/10")


def test_by_hand_hides_later_steps_from_the_tabs_below(visit):
    page = visit("?v=1&sample=pqrax-all-rules&step=1")
    page.get_by_role("tab", name="Steps").click()
    expect(page.get_by_text("Steps 0 to 7.")).to_be_visible()
    press(page, "q")
    expect(page.get_by_text("Steps 0 to 1.")).to_be_visible()
    page.get_by_role("tab", name="Compare").click()
    expect(page.get_by_text("would give the next steps away")).to_be_visible()


def test_a_move_by_keyboard_alone_is_checked_and_the_mode_outlives_a_reload(visit):
    page = visit("?v=1&sample=example-1&a=c2xra")
    press(page, "q", "1", "x")
    expect(page.get_by_test_id("feedback")).to_contain_text("you have moved nothing yet")
    page.get_by_test_id("pool").locator("[data-good=g2]").press("Enter")
    page.locator("tr[data-holder='0']").press("Enter")
    press(page, "x", "ArrowRight")
    at_beat(page, 2, "question")
    expect(page.get_by_test_id("score")).to_have_text("Score: 1 of 1")
    address_has(page, "&d=")
    wait_until_stored(page, '"gains":[[0,1]]')
    page.reload()
    at_beat(page, 2, "question")
    expect(page.locator("tr[data-holder='0'] [data-good=g2]")).to_be_visible()


@pytest.mark.parametrize("size", [(1024, 768), (1920, 1080)])
def test_present_has_large_type_and_only_the_essentials(visit, size):
    page = visit("?v=1&sample=cxxra-two-sources", size)
    press(page, "p", "PageDown")
    page.wait_for_function("document.fullscreenElement?.dataset.step === '1'")
    expect(page.get_by_test_id("side")).to_be_hidden()
    assert page.locator(".es-sentence").evaluate("(text) => parseFloat(getComputedStyle(text).fontSize)") > size[1] / 30
    assert overflowing(page) == []
    press(page, "w")
    expect(page.get_by_test_id("side")).to_contain_text("The closest is agent 2")
    press(page, "?")
    expect(page.get_by_test_id("help")).to_contain_text("Present in full screen")


def take_another_move(page, step):
    """A click on the map, on a state that another move at this step leads to."""
    expect(page.locator("[data-node][aria-current]")).to_be_visible()
    column = page.locator("[data-node][aria-current] circle").first.get_attribute("cx")
    at_step(page, step)
    page.locator(f"[data-node]:not(.es-on-run):has(circle[cx='{column}'])").first.click()


def test_find_fork_compare_and_share_with_a_note(visit):
    page = visit("?v=1&sample=pqrax-printed")
    page.get_by_test_id("more").click()
    page.get_by_test_id("find-broken-next").click()
    at_step(page, 1)
    page.get_by_test_id("find-fall-next").click()
    at_step(page, 2)
    press(page, "Escape", "ArrowLeft")
    press(page, "m")
    take_another_move(page, 1)
    expect(page.get_by_test_id("caption")).to_contain_text("to agent 2")
    expect(page.get_by_test_id("forked")).to_be_visible()
    press(page, "n")
    page.keyboard.type("<b>fair</b> play")
    page.get_by_role("tab", name="Compare").click()
    expect(page.get_by_role("button", name="They first differ at step 1")).to_be_visible()
    expect(page.get_by_test_id("board")).to_have_count(2)
    page.get_by_role("button", name="Share").click()
    page.wait_for_function("document.querySelector('[data-testid=link]')?.value === location.href")
    press(page, "PageDown")
    assert page.get_by_test_id("link").input_value().endswith("step=2")
    press(page, "PageUp")
    with page.expect_download() as download:
        page.get_by_role("button", name="Trace").click()
    assert json.loads(download.value.path().read_text("utf-8"))["trace"]["notes"] == {"1": "<b>fair</b> play"}
    other = visit(page.url)
    at_step(other, 1)
    expect(other.get_by_test_id("caption")).to_contain_text("to agent 2")
    expect(other.get_by_test_id("note")).to_have_text("<b>fair</b> play")


def test_a_fork_keeps_the_player_present_and_every_key(visit):
    page = visit("?v=1&sample=pqrax-all-rules&step=2")
    page.get_by_test_id("player").evaluate("(player) => (window.first = player)")
    press(page, "p", "s", "m")
    take_another_move(page, 2)
    press(page, "n")
    page.keyboard.type("pq on the fork")
    press(page, "Enter")
    press(page, "ArrowRight")
    at_step(page, 3)
    press(page, "ArrowLeft")
    expect(page.get_by_test_id("forked")).to_be_visible()
    expect(page.get_by_test_id("note")).to_have_text("pq on the fork")
    assert page.get_by_test_id("player").evaluate("(player) => player === first && player.matches('.es-presenting')")


def test_switching_a_rule_off(visit):
    page = visit("?v=1&sample=c2xra-repair")
    page.get_by_test_id("more").click()
    page.get_by_role("checkbox", name="Repair").click()
    expect(page.get_by_test_id("warning")).to_have_text(
        "⚠ Unguaranteed: the rules were changed. An invariant first breaks at step 2"
    )


def test_charts_are_drawn_once_in_sight_follow_the_step_and_a_click_on_one_jumps(visit):
    page = visit("?v=1&sample=pqrax-all-rules&a=pqrax", charts=True)
    marked = "document.querySelector('.js-plotly-plot')?.layout?.shapes[0].x0"
    press(page, "ArrowRight", "n")
    page.keyboard.type("Ask the room")
    press(page, "Escape", "ArrowRight")
    address_has(page, "&d=")  # Python has answered the note
    expect(page.get_by_text("Drawing the charts")).to_be_attached()
    assert page.evaluate(marked) is None
    page.get_by_test_id("more").click()
    page.get_by_test_id("charts").click()
    page.wait_for_function(f"{marked} === 2")
    press(page, "ArrowRight")
    page.wait_for_function(f"{marked} === 3")
    expect(visit(page.url.replace("step=3", "step=1")).get_by_test_id("note")).to_have_text("Ask the room")
    point = page.locator(".js-plotly-plot").first.locator(".scatterlayer .point").nth(5)
    point.scroll_into_view_if_needed()
    point.hover(force=True)
    expect(page.locator(".hovertext")).to_contain_text("Step 5")
    point.click(force=True)
    at_step(page, 5)


def rows_shown(page):
    holders = page.locator("tr[data-holder]").evaluate_all("(rows) => rows.map((row) => Number(row.dataset.holder))")
    return [holder for holder in holders if holder >= 0]


def test_a_long_run_arrives_in_windows_and_tabs_see_only_their_own(visit):
    instance, bystander, page = generate("restricted", 45, 400, max_value=999), visit(), visit()
    steps = Run.of(Scenario(instance)).steps
    go_to(page, "Instance")
    page.set_input_files(
        "input[type=file]",
        {"name": "long.json", "mimeType": "text/plain", "buffer": json.dumps(instance.values).encode()},
    )
    expect(page.get_by_text("45 agents and 400 goods")).to_be_visible()
    page.get_by_role("button", name="Step through").click()
    at_step(page, 0)
    for keys, index in [
        (["End"], len(steps) - 1),
        (["ArrowLeft"] * 20, len(steps) - 21),
        (["Home", *["PageDown"] * 90], 90),
    ]:
        press(page, *keys)
        at_step(page, index)
        expect(page.locator(".es-sentence")).to_have_text(steps[index].explanation())
        values = [re.compile(rf"^{steps[index].state.values[agent]}(was |$)") for agent in rows_shown(page)]
        expect(page.locator("td.es-value")).to_have_text(values)
        assert actors(steps[index].before, steps[index].move) <= set(rows_shown(page))
        page.get_by_test_id("view").click()
        page.locator("[data-beta='0']").click()
        expect(page.get_by_test_id("legend")).to_contain_text(
            f"{len(list(steps[index].state.graph(0).edges())):,} edges"
        )
        page.locator("[data-beta='√2']").click()
        press(page, "Escape")
    press(page, "a", "a")  # a view that was not sent is asked for
    expect(page.get_by_test_id("bundles")).to_contain_text("As agent 2 sees them")
    press(page, "o")  # and so is a proof
    expect(page.get_by_test_id("proof")).to_contain_text("Nobody values a bundle above what its holder does")
    page.get_by_test_id("more").click()
    page.get_by_test_id("find-broken-next").click()
    expect(page.get_by_test_id("find-status")).to_have_text("There is no later such step.")
    go_to(page, "Learn")
    expect(page.get_by_test_id("deck")).to_be_visible()
    go_to(page, "Step through")
    at_step(page, 90)
    go_to(bystander, "Instance")
    expect(bystander.get_by_text("3 agents and 5 goods")).to_be_visible()


SLOW_PLUGIN = """
import time
from dataclasses import replace
from pathlib import Path

from engine import Witness, all_algorithms
from engine.instances.classes import Need
from envyscope import samples


def slow_refusal(instance):
    if instance is samples()["example-2"].instance:
        Path(__file__).with_name("began").touch()
        while not Path(__file__).with_name("go").exists():
            time.sleep(0.05)
        Path(__file__).with_name("ended").touch()
        return Witness(instance, "No.")


ALGORITHM = replace(all_algorithms()["envy-cycle"], id="slow", name="Slow", needs=(Need("patience", slow_refusal),))
"""


def test_slow_work_for_one_run_does_not_leak_into_the_next(visit, tmp_path):
    def wait_for(name):
        deadline = time.monotonic() + 120
        while not (tmp_path / name).exists():
            assert time.monotonic() < deadline, f"The plug-in never {name}."
            page.wait_for_timeout(50)

    (tmp_path / "slow.py").write_text(SLOW_PLUGIN)
    with serve("--plugin", str(tmp_path / "slow.py")) as server:
        page = visit(server.url)
        choose(page, "Sample", "Example 2")
        wait_for("began")
        expect(page.locator("[class*=st-key-sample-]")).to_have_count(2)  # the new box, and the one that it replaces
        expect(page.get_by_role("combobox", name="Sample")).to_have_count(1)
        choose(page, "Sample", "two sources")
        expect(page.get_by_role("combobox", name="Sample")).to_have_value(re.compile("two sources"))
        (tmp_path / "go").touch()
        wait_for("ended")
        address_has(page, "sample=cxxra-two-sources")
        page.get_by_role("button", name="Share").click()
        expect(page.get_by_test_id("stPopoverBody").get_by_test_id("stDownloadButton").first).to_be_visible()
        page.get_by_role("combobox", name="Algorithm").click()
        press(page, "Control+a", "S", "l", "o")
        expect(page.get_by_role("option", name="Slow")).to_have_text(
            "Slow promises all shared, no envy but for one good (EF1)"
        )
