"""Slides compile, figures parse, and names stay text. The HTML page is tried in the browser tests."""

import csv
import shutil
import subprocess
from dataclasses import replace
from xml.etree import ElementTree

import pytest
from examples import AWKWARD_AGENTS, AWKWARD_GOODS, RANKPATH_SHIFT

from engine import InputError, Instance, generate
from envyscope import Scenario, export, samples

NOTE = "=cmd() 100% \\input{x} [1] *"
AWKWARD = Scenario(
    Instance(RANKPATH_SHIFT, AWKWARD_AGENTS, AWKWARD_GOODS), title="A & B_#", algorithm="c2xpq", notes={1: NOTE}
)


def pages(path, engine="pdflatex"):
    if not shutil.which(engine) or not shutil.which("pdftotext"):
        pytest.skip(f"{engine} or pdftotext is not installed")
    flags = ["-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape"]
    done = subprocess.run(
        [engine, *flags, path.name], cwd=path.parent, capture_output=True, text=True, errors="replace"
    )
    assert done.returncode == 0, done.stdout[-1500:]
    assert "Overfull" not in done.stdout
    text = subprocess.run(
        ["pdftotext", path.with_suffix(".pdf"), "-"], capture_output=True, text=True, check=True
    ).stdout
    return [" ".join(page.split()) for page in text.split("\f")[:-1]]


@pytest.mark.parametrize(
    "id", ["example-2", "cxxra-two-sources", "c2xra-repair", "pqrax-printed", "envy-rank", "restricted-ef2x-cycle"]
)
def test_slides_compile_with_a_shift_before_and_after(tmp_path, id):
    export(samples()[id], tmp_path / "run.tex")
    slides, steps = pages(tmp_path / "run.tex"), list(samples()[id].steps())
    assert (tmp_path / "run.tex").read_text("utf-8").startswith("% Compile with pdflatex.")
    titles = [
        f"step {step.index}: {step.applied.label}{moment}"
        for step in steps
        for moment in ([", before", ", after"] if step.path else [""])
    ]
    assert all(title in slide and "sees them" in slide for title, slide in zip(titles, slides, strict=True))
    assert ("not been refereed" in slides[0]) == id.startswith("restricted")


@pytest.mark.parametrize("step", [None, 1])
def test_names_stay_text_in_latex(tmp_path, step):
    export(AWKWARD, tmp_path / "run.tex", step=step)
    text = " ".join(pages(tmp_path / "run.tex"))
    assert [name for name in [*AWKWARD_AGENTS, *AWKWARD_GOODS[:4], NOTE] if name not in text] == []
    assert "15/13" in text


def test_every_latin_letter_compiles_or_the_file_names_its_engine(tmp_path):
    letters = "".join(map(chr, range(0xA1, 0x180)))
    goods = ["Жук", letters[:110], letters[110:]]
    export(Scenario(Instance([[3, 2, 1]], ["[a]*"], goods), algorithm="c2xra"), tmp_path / "run.tex")
    assert (tmp_path / "run.tex").read_text("utf-8").startswith("% !TeX program = lualatex")
    assert "[U+0416]" in pages(tmp_path / "run.tex")[0]
    assert "Жук" in pages(tmp_path / "run.tex", "lualatex")[0]


@pytest.mark.parametrize(("before", "weights"), [(False, {"3/4", "20/13"}), (True, {"3/2", "4/3"})])
def test_svg_has_the_weights_of_its_own_moment(tmp_path, before, weights):
    export(AWKWARD, tmp_path / "step.svg", step=1, before=before)
    root = ElementTree.parse(tmp_path / "step.svg").getroot()
    graph = root.find("{http://www.w3.org/2000/svg}g")
    assert {text for text in graph.itertext() if "/" in text} == weights
    assert all(name in " ".join(root.itertext()) for name in AWKWARD_AGENTS)
    assert {element.tag.split("}")[1] for element in root.iter()}.isdisjoint({"script", "b"})


def test_a_figure_has_the_bars_to_size_and_the_values(tmp_path):
    export(samples()["rankpath-shift"], tmp_path / "step.svg", step=1, before=True)
    _, sheet = ElementTree.parse(tmp_path / "step.svg").getroot().findall("{http://www.w3.org/2000/svg}g")
    widths = [float(box.get("width")) for box in sheet if box.get("height") == "11.0"]
    assert [round(20 * width / widths[0]) for width in widths] == [20, 7, 6]
    assert {"As agent 3 sees them", "g4 7", "= 13", "virtual 10", "her value 20", "12"} <= set(sheet.itertext())


def test_no_csv_cell_is_a_formula(tmp_path):
    export(replace(AWKWARD, instance=Instance(RANKPATH_SHIFT, ["=1+1", "@a", "-b"])), tmp_path / "steps.csv")
    with (tmp_path / "steps.csv").open(encoding="utf-8-sig", newline="") as file:
        rows = list(csv.DictReader(file))
    assert [row["Virtual value of =1+1"] for row in rows[:2]] == ["4", "26/5"]
    assert (rows[1]["Path"], rows[1]["Note"]) == ("'=1+1 → @a → -b", f"'{NOTE}")
    assert not [cell for row in rows for cell in [*row, *row.values()] if cell[:1] in set("=+-@")]


def test_a_long_run_needs_a_range(tmp_path):
    long = Scenario(generate("restricted", 20, 400))
    with pytest.raises(InputError, match="too many for slides"):
        export(long, tmp_path / "run.tex")
    export(long, tmp_path / "run.tex", steps=(300, 301))
    assert ["step 300" in slide for slide in pages(tmp_path / "run.tex")] == [True, False]


def test_slides_can_carry_the_proof(tmp_path):
    export(samples()["pqrax-printed"], tmp_path / "run.tex", proof=True)
    proofs = [slide for slide in pages(tmp_path / "run.tex") if "the proof" in slide]
    assert len(proofs) == len(list(samples()["pqrax-printed"].steps()))
    assert "= 12/5." in proofs[1]
    with pytest.raises(InputError, match="Only slides and the web page"):
        export(samples()["pqrax-printed"], tmp_path / "run.csv", proof=True)
