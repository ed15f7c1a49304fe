"""A lecturer's own Markdown. What is nearly right builds as it was meant, or its line is named."""

import re

import pytest

from engine import InputError, generate, run
from envyscope.cli import main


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
        ("## A\n@whatif piano agent=Ann", 2, "needs an agent and a good"),
        ("## A\n@whatif piano agent=Zoe good=piano", 2, 'no agent "Zoe"'),
        ("## A\n@whatif piano agent=Ann good=oboe", 2, 'no good "oboe"'),
        ("## A\n@whatif piano agent=Ann good=piano max=-1", 2, "max should be a number above 0"),
        ("## A\n@whatif table agent=Bo good=bike", 2, "cannot be changed one at a time"),
        ("## A\n@hand example-1 step=0", 2, "only sets up the start"),
        ("## A\n@map example-1 step=1", 2, 'no option "step"'),
        ("## A\n@beta\n@beta", 3, "one figure at most"),
        ("## A\none\ntwo {{rnk 1}}\n@example example-1", 3, 'no number "rnk"'),
        ("## A\n{{rank}}\n@example example-1", 2, "should read {{rank AGENT}}"),
        ("## A\n{{alpha}}", 2, "needs an example"),
        ("## A\n\n| a |\n|---|\n| $\\frc12$ |", 5, "unknown command"),
        ("## A\n\n$$\\frac{1}{2$$", 3, "do not match"),
        ("## A\n- $x^$", 2, "incomplete"),
        ("## A\nsee {{rank 1\n@example example-1", 2, "{{ is not closed"),
        ("## A\nx\n{{rank 1} and {{rank 2}}\n@example example-1", 3, "{{ is not closed"),
        ("## A\n\n$$x = 1\n\n## B\n$$y$$", 3, "formula is not closed"),
        ("## A\n\n$$x = 1\nand\n$$y$$", 3, "formula is not closed"),
        ("## A\nso\nthat $v_i(X) is large", 3, "formula is not closed"),
        ("## A\n$r = {{rank 1}}$\n@example example-1", 2, "cannot stand in a formula"),
        ("## A\n\n$$\\frac{ {{alpha}} }{2}$$\n@example example-1", 3, "cannot stand in a formula"),
        ("## A\n$a +\nb$ and `c\nd` and\n{{rnk 1}}\n@example example-1", 5, 'no number "rnk"'),
        ("## A\n$a +\nb$ and\n[c](#c)", 4, 'no slide has the id "c"'),
        ("## A\n\n$$a &= b \\\\ c &= d$$", 3, "only inside aligned"),
        ("## A\n- one\n- @stage example-1", 3, "a line of its own"),
        ("## A\n@predict example-1 steps=0", 2, "no rule to predict"),
        ("## A\n@stage piano give=piano", 2, "as in give=house:Ann"),
        ("## A\n@stage piano --sett x=1", 2, 'no flag "--sett"'),
        ("## A\n@picture rnk", 2, 'no picture "rnk"'),
        ("## A\n1. one\n@picture rank", 3, "takes 3 numbered lines, and the slide has 1"),
        ("## A {#a}\n## B {#a}", 2, "another slide has the id"),
        ("## A\n[b](#b)", 2, 'no slide has the id "b"'),
        ("## A\n![x](https://example.com/x.png)", 2, "beside the lecture"),
    ],
)
def test_a_mistake_names_its_line(deck, text, line, cause):
    with pytest.raises(InputError, match=rf"mine\.md, line {line}: .*{re.escape(cause)}"):
        deck(text)


@pytest.mark.parametrize("above", ["A sentence.", "- An item", "1. An item", "> A quotation", "| a |\n|---|\n| b |"])
@pytest.mark.parametrize("mark", ["Notes:", "  Notes:", "**Notes:**", "NOTES:"])
def test_notes_never_reach_the_room(deck, above, mark):
    (slide,) = deck(f"## A\n{above}\n{mark} the secret\nand more")["slides"]
    assert ("secret" in slide["text"], slide["notes"]) == (False, "<p>the secret\nand more</p>\n")


@pytest.mark.parametrize("line", ["@stage", "@Stage", " @stage", "  @stage", "@ stage"])
@pytest.mark.parametrize("above", ["A sentence.", "- An item", "> A quotation"])
def test_a_figure_is_drawn_wherever_its_line_stands(deck, above, line):
    (slide,) = deck(f"## A\n{above}\n{line} piano")["slides"]
    assert (slide["figure"]["kind"], "@" in slide["text"]) == ("stage", False)


def test_code_and_ordinary_words_are_left_alone(deck):
    text = "## A\nSee my\nnotes: {{a}, {b}} and $x^{{2}}$ `{{`\n\n```\n @Stage piano\nNotes: $$\n```"
    (slide,) = deck(text)["slides"]
    assert (slide["figure"], slide["notes"], " @Stage piano\nNotes: $$" in slide["text"]) == (None, "", True)


@pytest.mark.parametrize(
    ("latex", "markup"),
    [
        (r"\begin{aligned} a &= b \\ c &\le d \end{aligned}", '<mtr><mtd columnalign="right"><mi>c</mi></mtd>'),
        (r"\operatorname*{arg\,max}_x f", "<munder><mo"),
        (r"\boxed{x}", 'notation="box"'),
        (r"\cancel{x}", 'notation="updiagonalstrike"'),
        (r"\textcolor{red}{x}", 'mathcolor="red"'),
        (r"\boldsymbol{x}", 'mathvariant="bold-italic"'),
    ],
)
def test_formulas_keep_their_form(deck, latex, markup):
    (slide,) = deck(f"## A\n\n$${latex}$$")["slides"]
    assert (markup in slide["text"], bool(re.search(r"&amp;|\*|\\", slide["text"]))) == (True, False)


@pytest.mark.parametrize(
    ("typed", "title"), [('"EFX: a tale"', "EFX: a tale"), ("'Ann''s'", "Ann's"), ('"A" or "B"', '"A" or "B"')]
)
def test_a_quoted_title(deck, typed, title):
    assert deck(f"---\ntitle: {typed}\n---\n## A")["title"] == title


def test_webp_is_known_on_every_system(deck, tmp_path, monkeypatch):
    monkeypatch.setattr("mimetypes.guess_type", lambda _: (None, None))
    (tmp_path / "dot.webp").write_bytes(b"RIFF")
    assert "data:image/webp;base64," in deck("## A\n![dot](dot.webp)")["slides"][0]["text"]


def test_the_last_step_of_a_long_run_is_its_last(deck, tmp_path):
    instance = generate("additive", 2, 600, seed=1)
    (tmp_path / "long.csv").write_text("\n".join(",".join(map(str, row)) for row in instance.values))
    *_, last = run(instance, "envy-cycle")
    (slide,) = deck("## A\n{{value 1}}\n@example long.csv algorithm=envy-cycle step=last")["slides"]
    assert (last.index > 500, slide["text"]) == (True, f"<p>{last.state.values[0]}</p>\n")
    with pytest.raises(InputError, match="line 2: a slide holds 500 steps at most"):
        deck("## A\n@run long.csv algorithm=envy-cycle steps=0-last")


def test_the_readers_advice_works_on_a_figures_line(deck, tmp_path):
    (tmp_path / "t.csv").write_text("1+ε,1\n1,2", "utf-8")
    with pytest.raises(InputError, match="line 3") as refusal:
        deck("## A\n{{value 1}}\n@example t.csv")
    advice = re.search(r"\((--set .*?)\)", str(refusal.value))[1]
    assert deck(f"## A\n{{{{value 1}}}}\n@example t.csv {advice}")["slides"][0]["text"] == "<p>101/100</p>\n"


def test_the_readers_remarks_are_printed(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "t.csv").write_text("50%,25%\n10%,20%")
    (tmp_path / "mine.md").write_text("## A\n@stage t.csv")
    assert main(["lecture", "mine.md"]) == 0
    assert "mine.md, line 2: Percentages were read as fractions" in capsys.readouterr().err


def test_slides_of_one_title_are_numbered(deck):
    ids = [slide["id"] for slide in deck("## A\n## B {#a-2}\n##A\n## A")["slides"]]
    assert ids == ["a", "a-2", "a-3", "a-4"]


def test_a_route_keeps_its_slides_and_unlinks_the_others(deck):
    text = "## A {.short}\n[to b](#b) [to c](#old)\n\n---\nmore\n## B {#b}\n## C {#c #old .short .tiny}\n## D"
    slides = deck(text, route="short")["slides"]
    assert [(slide["id"], slide["aliases"]) for slide in slides] == [("a", []), ("a-2", []), ("c", ["b", "old", "d"])]
    assert slides[0]["text"] == '<p>to b <a href="#old">to c</a></p>\n'
    with pytest.raises(InputError, match=r'no slide is on the route "shrt"\. Choose from short, tiny'):
        deck(text, route="shrt")
