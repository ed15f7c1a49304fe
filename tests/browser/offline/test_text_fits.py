"""No text on the stage is clipped or lies on other text, in any beat of runs with ordinary long names."""

import re
from itertools import combinations
from pathlib import Path

import pytest
from driving import at_beat, press
from playwright.sync_api import expect

from engine import Instance, generate
from envyscope import Scenario, export
from envyscope.player.stage.fitting import forms_of

AGENTS = ["Alexandrina", "Christopher", "Christophe", "Maximiliane", "Wolfgang", "Mohammed"]
GOODS = [
    "Grand piano",
    "Grand clock",
    "Dining room",
    "Dishwasher",
    "Motorbike",
    "Motorboat",
    "Wardrobe 1",
    "Wardrobe 2",
    "Television",
    "Lawn mower",
    "Microwave",
    "Paintings",
]
CROWDED = [
    [0, 0, 0, 0, 80, 2, 24, 0, 0, 0, 0, 33],
    [0, 0, 52, 90, 0, 0, 0, 69, 0, 0, 40, 0],
    [49, 41, 0, 78, 0, 0, 0, 0, 23, 7, 0, 0],
    [0, 13, 0, 0, 44, 0, 0, 32, 0, 0, 0, 0],
    [0, 0, 44, 0, 0, 0, 15, 0, 27, 0, 0, 0],
    [64, 0, 0, 0, 0, 10, 0, 0, 0, 0, 0, 0],
]
LONG_FRACTIONS = generate("bounded", 6, 12, seed=31, max_value=100, q=1).values
LAPTOP, PROJECTOR, PHONE = (1366, 768), (1024, 768), (375, 667)
#: The values, the algorithm, the window, and the keys that set the scene: Present, a side panel, heights and so on.
CASES = {
    "crowded, presented": (CROWDED, "c2xpq", LAPTOP, "p"),
    "long fractions": (LONG_FRACTIONS, "c2xpq", LAPTOP, ""),
    "cxxra, presented": (generate("bounded", 6, 12, seed=1, max_value=100, q=1).values, "cxxra", PROJECTOR, "p"),
    "beside a panel": (generate("restricted", 5, 10, seed=2, max_value=1000).values, "c2xra", LAPTOP, "w"),
    "by rank": (generate("bounded", 6, 12, seed=3, max_value=100, q=1).values, "c2xpq", LAPTOP, "ha"),
    "every edge": (generate("additive", 4, 8, seed=4, max_value=10**6).values, "envy-rank", LAPTOP, "pgg"),
    "on a phone": (generate("restricted", 4, 8, seed=5, max_value=100).values, "restricted-ef2x", PHONE, ""),
}


def named(values, algorithm):
    return Scenario(Instance(values, AGENTS[: len(values)], GOODS[: len(values[0])]), algorithm=algorithm)


@pytest.fixture
def watched(visit, tmp_path):
    def opened(scenario, size=LAPTOP, keys="", step=0):
        export(scenario, tmp_path / "run.html", step=step)
        page = visit((tmp_path / "run.html").as_uri(), size=size)
        page.emulate_media(reduced_motion="reduce")
        page.evaluate(Path(__file__).with_name("text_faults.js").read_text("utf-8"))
        page.evaluate("async (keys) => { for (const key of keys) await pressAndPaint(key); }", f"{keys}hh")
        return page

    return opened


@pytest.mark.parametrize("case", CASES)
def test_no_text_is_clipped_or_overlaps(watched, case):
    values, algorithm, size, keys = CASES[case]
    scenario = named(values, algorithm)
    assert watched(scenario, size, keys).evaluate("walk", len(list(scenario.steps())) - 1) == []


def test_a_short_stage_has_the_graph_and_the_bars(watched):
    page = watched(named(CROWDED, "c2xpq"))
    page.locator(".es-stage").evaluate("(stage) => (stage.classList.add('es-short'), stage.style.height = '230px')")
    expect(page.get_by_test_id("values")).to_be_hidden()
    page.wait_for_function("document.querySelector('canvas').clientHeight === 230")
    assert page.evaluate("walk", 3) == []


def test_a_long_fraction_is_rounded(watched):
    page = watched(named(LONG_FRACTIONS, "c2xpq"), step=1)
    expect(page.locator(".es-was", has=page.get_by_title("34445/882"))).to_have_text("was ≈39.05")


def test_the_check_finds_each_kind_of_fault(watched):
    page = watched(named(CROWDED, "c2xpq"), step=3)
    while page.get_by_test_id("player").get_attribute("data-beat") != "move":
        press(page, "b")
    at_beat(page, 3, "move")
    faults = page.evaluate("""async () => {
      const measure = CanvasRenderingContext2D.prototype.measureText;
      CanvasRenderingContext2D.prototype.measureText = function (text) {  // the stage's ruler reads short
        return { width: measure.call(this, text).width / (this.canvas.isConnected ? 1 : 3) };
      };
      document.fonts.dispatchEvent(new Event("loadingdone"));
      await pressAndPaint("Shift");
      return textFaults();
    }""")
    assert {fault.partition(":")[0] for fault in faults} == {"clipped", "overlap", "on an agent"}


@pytest.mark.parametrize(("case", "step"), [("crowded, presented", 3), ("long fractions", 1), ("every edge", 1)])
def test_a_still_cuts_nothing_and_keeps_its_texts_apart(visit, tmp_path, case, step):
    export(named(*CASES[case][:2]), tmp_path / "step.svg", step=step, before=True)
    page = visit((tmp_path / "step.svg").as_uri(), wait="svg")
    texts = page.evaluate("""() => [...document.querySelectorAll("g text")]
      .map((text) => [text.textContent, text.getBoundingClientRect()])
      .map(([text, { left, right, top, height }]) => [text, left, right, top + 0.25 * height, top + 0.75 * height])""")
    forms = [form for names in (AGENTS, GOODS) for index in range(len(names)) for form in forms_of(names, index)]
    known = re.compile("|".join(map(re.escape, [*sorted(forms, key=len, reverse=True), "; …"])) + "|^…$")
    assert [text for text, *_ in texts if "…" in known.sub("", text)] == []
    assert [
        (one[0], other[0])
        for one, other in combinations(texts, 2)
        if max(one[1], other[1]) < min(one[2], other[2]) and max(one[3], other[3]) < min(one[4], other[4])
    ] == []
