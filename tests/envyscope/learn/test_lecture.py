"""Lectures in Markdown: ours, and a lecturer's own."""

import json
import re

import pytest
from examples import ROOT

from engine import InputError, fairness
from engine.exact.numbers import short_text
from envyscope import samples
from envyscope.cli import main
from envyscope.learn.deck import our_deck, read_deck


@pytest.fixture
def deck(tmp_path):
    def written(text, encoding="utf-8"):
        (tmp_path / "mine.md").write_text(text, encoding)
        return read_deck(tmp_path / "mine.md")

    return written


def test_the_figures_of_example_1_are_computed():
    text = " ".join(slide["text"] + slide["notes"] for slide in our_deck()["slides"]).replace("\n", " ")
    for figure in (
        "9, 10, 9 and 10",
        "= 20/27",
        "10/13, 9/10, 10/13 and 9/10",
        "16,384 complete allocations, 20",
        "9 to 7",
    ):
        assert figure in text
    assert (text.count("(9, 9, ∞)"), text.count("not been refereed"), "{{" in text) == (2, 2, False)


@pytest.mark.parametrize(
    ("id", "alpha"), [("cxxra-last-good", "5/6"), ("c2xra-every-rule", "5/7"), ("c2xpq-three-agents", "11/14")]
)
def test_in_the_examples_the_theorems_have_work_to_do(id, alpha):
    *_, last = samples()[id].steps()
    assert (short_text(fairness(last.state).alpha), bool(last.before.pool), last.guaranteed) == (alpha, True, True)


def test_parts_slides_notes_and_a_file_beside_the_lecture(deck, tmp_path):
    (tmp_path / "my table.csv").write_text("name,<i>a</i>,b\nAnn Lee,3,1\nBo,1,2")
    text = """# Part
## One {#first}
She has {{value "Ann Lee"}}, in {{bundle "Ann Lee"}}.
@stage "my table.csv" step=0

Notes: Say $x^2$.

---
[Back](#first)
"""
    one, two = deck(text, "utf-16")["slides"]
    assert (one["id"], one["part"], one["text"]) == ("first", "Part", "<p>She has 3, in {&lt;i&gt;a&lt;/i&gt;}.</p>\n")
    assert (one["notes"].startswith("<p>Say <math"), one["figure"]["setup"]["agents"]) == (True, ("Ann Lee", "Bo"))
    assert (two["title"], two["id"], two["figure"]) == ("One", "one", None)


def test_what_is_typed_stays_text(deck):
    typed = r"<script>x</script> $\text{<img src=x>}$ $\href{javascript:x}{y}$ [a](javascript:x) costs $5 or $6"
    (slide,) = deck(f"## <b>T</b>\n{typed}")["slides"]
    assert set(re.findall(r"<(\w+)", slide["title"] + slide["text"])) == {"p", "math", "mrow", "mtext", "mi"}
    assert ("href=" in slide["text"], "costs $5 or $6" in slide["text"]) == (False, True)


def test_a_picture_is_carried_inside(deck, tmp_path):
    (tmp_path / "dot.svg").write_text("<svg/>")
    assert 'src="data:image/svg+xml;base64,PHN2Zy8+"' in deck("## A\n![dot](dot.svg)")["slides"][0]["text"]


@pytest.mark.parametrize(
    ("text", "line", "cause"),
    [
        ("---\nformat: 2\n---\n## A", 2, "needs a newer Envyscope"),
        ("---\nformat: 1\ntheme: x\n---\n## A", 3, 'no setting "theme"'),
        ("## A\n\n@stag example-1", 3, "there is no figure"),
        ("## A\n@stage exmple-1", 2, "neither a sample nor a file"),
        ("## A\n@run example-1 steps=2-99", 2, "has steps 0 to 5"),
        ("## A\n@stage example-1 stp=1", 2, 'no option "stp"'),
        ("## A\n@stage example-1 viewer=9", 2, 'no agent "9"'),
        ("## A\n@run example-1 algorithm=cxxra", 2, "needs q ≤ 1"),
        ("## A\n@proof example-1 step=1 lines=40", 2, "has lines 1 to"),
        ("## A\n@move example-1", 2, "holds every allocation"),
        ("## A\n@beta\n@beta", 3, "one figure at most"),
        ("## A\none\ntwo {{rnk 1}}\n@example example-1", 3, 'no number "rnk"'),
        ("## A\n{{rank}}\n@example example-1", 2, "should read {{rank AGENT}}"),
        ("## A\n{{alpha}}", 2, "needs an example"),
        ("## A\n\n| a |\n|---|\n| $\\frc12$ |", 5, "unknown command"),
        ("## A\n\n$$\\frac{1}{2$$", 3, "do not match"),
        ("## A\n- $x^$", 2, "incomplete"),
        ("## A {#a}\n## B {#a}", 2, "another slide has the id"),
        ("## A\n[b](#b)", 2, 'no slide has the id "b"'),
        ("## A\n![x](https://example.com/x.png)", 2, "beside the lecture"),
    ],
)
def test_a_mistake_names_its_line(deck, text, line, cause):
    with pytest.raises(InputError, match=rf"mine\.md, line {line}: .*{re.escape(cause)}"):
        deck(text)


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


def test_the_manuals_example_builds(deck):
    (text,) = re.findall(r"```markdown\n(.*?)```", (ROOT / "docs/lecture.md").read_text("utf-8"), re.DOTALL)
    assert "Agent 3 has rank 2" in deck(text)["slides"][0]["text"]


def test_a_released_lecture_still_builds(tmp_path):
    assert main(["lecture", str(ROOT / "tests/released/lecture-1.md"), "-o", str(tmp_path / "old.html")]) == 0
    page = (tmp_path / "old.html").read_text("utf-8")
    assert [text for text in ("has rank 2", "For the speaker alone", "α = 1") if text not in page] == []
