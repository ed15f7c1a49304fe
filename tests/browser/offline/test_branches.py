"""All runs and By hand on an exported page, which answers from its own tables."""

import pytest
from driving import at_beat, at_step, make, overflowing, press
from playwright.sync_api import expect

from engine import fairness, generate, map_runs, run
from envyscope import Scenario, export, samples


@pytest.fixture
def open_page(visit, tmp_path):
    def opened(scenario, **options):
        export(scenario, tmp_path / "run.html")
        return visit((tmp_path / "run.html").as_uri(), **options)

    return opened


def test_a_click_on_each_end_goes_there(open_page):
    scenario = samples()["example-1"].afresh(algorithm="c2xra")
    page = open_page(scenario)
    press(page, "m")
    expect(page.get_by_test_id("map")).to_contain_text("12 legal runs, 4 ends.")
    assert overflowing(page) == []
    for end in map_runs(scenario.instance, "c2xra").ends:
        page.locator(f"[data-end='{end.node}']").click()
        expect(page.locator(f"[data-end='{end.node}']")).to_have_attribute("aria-current", "step")
        expect(page.get_by_test_id("alpha")).to_have_text(str(fairness(end.state).alpha))
        expect(page.locator("td.es-value > :first-child, td.es-value:not(:has(*))")).to_have_text(
            list(map(str, end.state.values))
        )
    page.locator(".es-map-label").first.hover()
    expect(page.get_by_test_id("map")).to_contain_text("Start: Agent 1 takes g3")
    expect(page.locator(".es-changeable")).to_have_count(0)


@pytest.mark.parametrize("sample", ["pqrax-all-rules", "example-2", "c2xra-repair", "envy-cycle"])
def test_a_run_that_is_not_the_default_can_be_made_by_hand_from_the_start(open_page, sample):
    scenario = samples()[sample]
    steps = list(run(scenario.instance, scenario.algorithm, choose=lambda moves: [*moves][-1]))
    asked = steps[scenario.unaltered().starts_empty :]
    page = open_page(scenario)
    press(page, "End", "q")
    for step in asked:
        make(page, step)
        at_beat(page, step.index, "result")
        press(page, "ArrowRight")
    expect(page.get_by_test_id("score-so-far")).to_have_text(f"Score: {len(asked)} of {len(asked)}")


def test_nothing_gives_the_answer_away_and_a_wrong_move_is_told_why(open_page):
    page = open_page(samples()["flatmates"], size=(390, 800))
    feedback = page.get_by_test_id("feedback")
    press(page, "q", "f", "End", "m", "o", "b", "a", "a")
    at_beat(page, 1, "question")
    expect(page.get_by_test_id("guess-rule-final")).to_have_attribute("aria-pressed", "true")
    expect(page.get_by_test_id("map")).to_be_hidden()
    expect(page.get_by_test_id("proof")).to_have_count(0)
    expect(page.get_by_test_id("marks")).to_have_text("Start?")
    for good in ("bike", "tent"):
        page.get_by_test_id("pool").locator(f"[data-good={good}]").click()
        page.locator("tr[data-holder='0'] th").click()
    press(page, "ArrowRight")
    expect(feedback).to_contain_text("The final step would allow this move, but Rule 1 applies")
    page.get_by_test_id("put-back").click()
    press(page, "x")
    expect(feedback).to_contain_text("You have moved nothing. No rule makes this move")
    for words in ("What applies is Rule 1", "Ann, Bo, Cy", "Cy takes {bike, tent}"):
        press(page, "i")
        expect(feedback).to_contain_text(words)
    assert page.evaluate("document.documentElement.scrollWidth") <= 390
    press(page, "ArrowRight")
    at_step(page, 1)
    expect(page.get_by_test_id("guess-mark")).to_contain_text("Not Final step")
    expect(page.get_by_test_id("score-so-far")).to_have_text("Score: 0 of 1")


def test_a_page_with_too_many_states_says_so_and_still_knows_its_own_moves(open_page):
    scenario = Scenario(generate("restricted", 5, 14, density=0.9), algorithm="c2xra")
    page = open_page(scenario)
    press(page, "m")
    expect(page.get_by_test_id("map")).to_contain_text("This page holds no map")
    press(page, "q", "x")
    expect(page.get_by_test_id("feedback")).to_contain_text("may be legal too")
    make(page, list(scenario.steps())[1])
    expect(page.get_by_test_id("score-so-far")).to_have_text("Score: 1 of 1")
