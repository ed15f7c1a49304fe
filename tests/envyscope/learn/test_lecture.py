"""Our lecture, and the command that writes it."""

import json
import re

import pytest
from examples import ROOT

from engine import fairness
from engine.exact.numbers import short_text
from envyscope import samples
from envyscope.cli import main
from envyscope.learn.deck import our_deck, read_deck


def test_the_figures_of_example_1_are_computed():
    text = " ".join(slide["text"] + slide["notes"] for slide in our_deck()["slides"]).replace("\n", " ")
    for figure in (
        "9, 17, 9 and 10",
        "= 20/27",
        "10/13, 9/10, 10/13 and 9/10",
        "16,384 complete allocations, 20",
        "EFX ones, 0 hurt nobody",
        "α = 9/10",
    ):
        assert figure in text
    assert (text.count("(9, 9, ∞)"), text.count("not been refereed"), "{{" in text) == (2, 2, False)


@pytest.mark.parametrize(
    ("id", "alpha"), [("cxxra-last-good", "5/6"), ("c2xra-every-rule", "5/7"), ("c2xpq-three-agents", "11/14")]
)
def test_in_the_examples_the_theorems_have_work_to_do(id, alpha):
    *_, last = samples()[id].steps()
    assert (short_text(fairness(last.state).alpha), bool(last.before.pool), last.guaranteed) == (alpha, True, True)


def test_the_story_opens_and_ends_with_example_1():
    for route in (None, "short"):
        ids = [slide["id"] for slide in our_deck(route)["slides"] if slide["part"] != "Appendix"]
        assert (ids.index("example-1") < 6, ids[-1]) == (True, "example-1-solved")
        assert ids.index("c2xra") < ids.index("ranks") < ids.index("virtual-value") < ids.index("c2xpq")


def test_the_short_route_has_one_whole_proof(tmp_path, capsys):
    short, full = (our_deck(route)["slides"] for route in ("short", None))
    proof = [slide["id"] for slide in full if slide["part"] == "C√2XRA" and (slide["figure"] or {}).get("hasLines")]
    assert (27 <= len(short) <= 33, len(proof), set(proof) <= {slide["id"] for slide in short}) == (True, 4, True)
    assert main(["lecture", "--route", "short", "-o", str(tmp_path / "short.html")]) == 0
    assert f"with {len(short)} slides" in capsys.readouterr().err


def test_a_released_slides_address_leads_to_its_subject():
    old = read_deck(ROOT / "tests/released/lecture-2.md")["slides"]
    parts = {id: slide["part"] for slide in our_deck()["slides"] for id in (slide["id"], *slide["aliases"])}
    assert [slide["id"] for slide in old if slide["id"] not in parts] == []
    proofs = [slide for slide in old if slide["part"] in ("CXXRA", "C√2XRA", "C√2XPQ", "PQRAX")]
    assert [parts[slide["id"]] for slide in proofs] == [slide["part"] for slide in proofs]


def test_a_copy_of_ours_builds_and_is_never_overwritten(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert [main(["lecture", "-o", "mine.md"]), main(["lecture", "-o", "mine.md"]), main(["lecture", "mine.md"])] == [
        0,
        2,
        0,
    ]
    data = re.search(r'id="data">(.*?)</script>', (tmp_path / "mine.html").read_text("utf-8"))[1]
    assert len(json.loads(data)["slides"]) == len(our_deck()["slides"])
    assert main(["lecture", "mine.md", "-o", "mine.md"]) == 2


def test_the_manuals_examples_build_and_its_counts_are_ours(deck):
    manual = (ROOT / "docs/lecture.md").read_text("utf-8")
    first, sliding, second = (
        deck(text)["slides"][0] for text in re.findall(r"```markdown\n(.*?)```", manual, re.DOTALL)
    )
    assert ("Agent 3 has rank 2" in first["text"], "Ann → Bo → Cy" in second["text"]) == (True, True)
    assert sliding["figure"]["strip"]["title"] == "What if Cy valued tent at…"
    assert all(f"| {len(our_deck(route)['slides'])} |" in manual for route in (None, "short"))


def test_a_released_lecture_still_builds(tmp_path):
    assert main(["lecture", str(ROOT / "tests/released/lecture-1.md"), "-o", str(tmp_path / "old.html")]) == 0
    page = (tmp_path / "old.html").read_text("utf-8")
    assert [text for text in ("has rank 2", "For the speaker alone", "α = 1") if text not in page] == []
