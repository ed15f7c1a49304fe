"""The web sheet of exercises, and its solutions."""

import pytest
from driving import at_beat, at_step, make, press
from playwright.sync_api import expect

from engine import all_algorithms, map_runs, run
from engine.searching.exercises.finder import FoundExercises
from envyscope.exercises import web
from envyscope.exercises.homework import Homework
from envyscope.player.packing.one_file import one_file

#: Every run of PQRAX on these needs Rule 4. The first has two ends.
TABLES = (
    [[0, 0, 0, 5, 11, 0, 1], [0, 7, 0, 0, 0, 16, 0], [0, 7, 1, 5, 11, 16, 0], [15, 0, 1, 0, 0, 0, 1]],
    [[3, 0, 1, 1, 0, 0], [3, 27, 0, 1, 0, 26], [0, 27, 0, 0, 4, 26]],
)
PHONE = (390, 800)


@pytest.fixture(scope="module")
def files(tmp_path_factory):
    homework, folder = (
        Homework.of(all_algorithms()["pqrax"], FoundExercises(2, "Rule 4", TABLES), 0),
        tmp_path_factory.mktemp("web"),
    )
    for write in (web.sheet, web.solutions):
        (folder / f"{write.__name__}.html").write_text(write(homework), "utf-8")
    return folder


def test_another_legal_run_solves_an_exercise_on_a_phone_and_is_remembered(visit, files):
    page = visit((files / "sheet.html").as_uri(), PHONE, wait="[data-testid=exercise]")
    expect(page.get_by_test_id("statement")).to_contain_text("Virtual value")
    page.get_by_test_id("exercise").first.click()
    default = list(run(TABLES[0], "pqrax"))[-1].state.bundles
    other = next(end for end in map_runs(TABLES[0], "pqrax").ends if end.state.bundles != default)
    steps = list(run(TABLES[0], "pqrax", moves=other.moves))
    for step in steps:
        expect(page.get_by_test_id("check")).to_be_in_viewport()
        make(page, step)
        expect(page.get_by_test_id("guess-mark")).to_be_in_viewport()
        if step.index == 1:  # a look at the list loses nothing
            page.get_by_test_id("to-list").click()
            page.get_by_test_id("exercise").first.click()
        if not step.ending:
            page.get_by_test_id("next").click()
    expect(page.get_by_test_id("status")).to_contain_text("Solved. 1 of 2")
    assert page.evaluate("document.documentElement.scrollWidth") <= PHONE[0]
    page.get_by_test_id("to-list").click()
    page.reload()
    expect(page.get_by_test_id("exercise").first).to_contain_text(f"{len(steps)} of {len(steps)} at first try")
    expect(page.get_by_test_id("progress")).to_contain_text("1 of 2 solved")


def test_no_key_shows_the_answer_and_each_wrong_move_is_told_apart(visit, files):
    def says(cells, words):
        for cell in cells:
            page.locator(f"[data-cell='{cell}']").click()
        page.get_by_test_id("check").click()
        expect(page.get_by_test_id("feedback")).to_contain_text(words)
        page.get_by_test_id("put-back").click()

    page = visit(f"{(files / 'sheet.html').as_uri()}#1")
    press(page, "ArrowRight", "End", "q", "m", " ", "ArrowRight")
    at_beat(page, 0, "question")
    expect(page.get_by_test_id("play")).to_be_hidden()
    says(["0,4", "1,1", "2,5"], "Tess has none")
    says(["0,3", "1,1", "2,5", "3,0"], "a greater product")
    make(page, next(run(TABLES[0], "pqrax")))
    page.get_by_test_id("next").click()
    page.get_by_test_id("leaves-2").click()
    says([], "who leaves the run is wrong")
    says(["0,3"], "What applies here is Rule 3")
    says(["0,3"], "No legal move sends drum to Pia")
    page.get_by_test_id("next-exercise").click()
    at_beat(page, 0, "question")


def test_the_solutions_list_every_end_and_can_be_stepped(visit, files):
    page = visit(f"{(files / 'solutions.html').as_uri()}#1")
    expect(page.get_by_test_id("ends").locator("tr")).to_have_count(3)
    expect(page.get_by_test_id("ends")).to_contain_text("Every legal run needs Rule 4")
    page.get_by_test_id("next").click()
    at_step(page, 1)


def test_a_near_miss_says_what_is_missing_or_too_much(visit, tmp_path):
    words = {
        "1,1,0,-1|": "Your move is not finished: something that Bo holds must also go to the pool.",
        "0,-1,0,-1|": "Your move is not finished: something that Ann holds must also go to another agent.",
        "1,-1,-1,-1|": "Your move is not finished: Ann must also take something from the pool.",
        "1,-1,0,0|": "You moved too much: d should not move.",
        "0,1,1,-1|": "No legal move sends c to Bo.",
    }
    cast = {"agents": ["Ann", "Bo"], "goods": list("abcd")}
    start = 'window.tell = (wanted) => Envyscope.nearMiss(data, "0,1,-1,-1|", wanted, ["1,-1,0,-1|"]);'
    (tmp_path / "near.html").write_text(one_file("Near misses", "offline/near_miss.js", cast, start), "utf-8")
    page = visit((tmp_path / "near.html").as_uri(), wait="html")
    assert {wanted: page.evaluate("tell", wanted) for wanted in words} == words
