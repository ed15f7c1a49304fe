"""Slides compile, figures parse, and names stay text. The HTML page is tried in the browser tests."""

import csv
import json
import re
from dataclasses import replace
from xml.etree import ElementTree

import openpyxl
import pytest
from compiling import pages
from examples import AWKWARD_AGENTS, AWKWARD_GOODS, RANKPATH_SHIFT

from engine import InputError, Instance, all_algorithms, generate, legal_moves
from engine.rules.algorithm import StepCheck
from envyscope import Scenario, export, read, samples
from envyscope.cli import main
from envyscope.exports.table import FORMATS, format_of
from envyscope.runs.scenario import Run

NOTE = "=cmd() 100% \\input{x} [1] *"
AWKWARD = Scenario(
    Instance(RANKPATH_SHIFT, AWKWARD_AGENTS, AWKWARD_GOODS), title="A & B_#", algorithm="c2xpq", notes={1: NOTE}
)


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
    assert {text for text in graph.itertext() if re.fullmatch(r"\d+/\d+", text)} == weights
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
    with pytest.raises(InputError, match="too many for one"):
        export(long, tmp_path / "run.tex")
    export(long, tmp_path / "run.tex", steps=(300, 301))
    assert ["step 300" in slide for slide in pages(tmp_path / "run.tex")] == [True, False]


def test_slides_can_carry_the_proof(tmp_path):
    export(samples()["pqrax-printed"], tmp_path / "run.tex", proof=True)
    proofs = [slide for slide in pages(tmp_path / "run.tex") if "the proof" in slide]
    assert len(proofs) == len(list(samples()["pqrax-printed"].steps()))
    assert "= 12/5." in proofs[1]
    with pytest.raises(InputError, match="Only these formats can carry the proof: Web page"):
        export(samples()["pqrax-printed"], tmp_path / "run.csv", proof=True)


def test_a_workbook_has_exact_text_and_no_formula_or_date(tmp_path):
    instance = Instance(RANKPATH_SHIFT, ["=1+1", "#N/A", "007"])
    export(replace(AWKWARD, instance=instance, notes={0: "#N/A", 1: NOTE, 2: "a\x07" * 20_000}), tmp_path / "run.xlsx")
    sheet = openpyxl.load_workbook(tmp_path / "run.xlsx").active
    columns = {heading: cells for heading, *cells in sheet.iter_cols(values_only=True)}
    assert (columns["Step"], columns["Virtual value of =1+1"][:2]) == ([0, 1, 2], [4, "26/5"])
    assert (columns["Path"][1], columns["Note"][:2]) == ("=1+1 → #N/A → 007", ["#N/A", NOTE])
    assert (len(columns["Note"][2]), columns["Note"][2][-3:]) == (32_767, "a …")
    kinds = {(cell.data_type, cell.number_format) for row in sheet for cell in row if cell.value is not None}
    assert (kinds, sheet.freeze_panes) == ({("s", "@"), ("n", "0")}, "C2")
    assert all(len(cell.value) < sheet.column_dimensions[cell.column_letter].width <= 60 for cell in sheet[1])


def test_a_workbook_holds_a_range_and_rounds_no_long_number(tmp_path):
    (tmp_path / "in.json").write_text(f"[[{10**16 + 1}]]")
    assert main(["export", str(tmp_path / "in.json"), "--steps", "1-1", "-o", str(tmp_path / "run.xlsx")]) == 0
    row = dict(zip(*openpyxl.load_workbook(tmp_path / "run.xlsx").active.values, strict=True))
    assert (row["Step"], row["Value of 1"]) == (1, str(10**16 + 1))


def outline_of(scenario, folder, steps):
    export(scenario, folder / "run.html", steps=steps)
    return json.loads(re.search(r'id="data">(.*?)</script>', (folder / "run.html").read_text("utf-8"))[1])["outline"]


def test_a_page_checks_only_its_own_steps(tmp_path, monkeypatch):
    checked = set()
    watch = StepCheck("Watched", lambda _, after: checked.add(len(after.pool)))
    watched = replace(all_algorithms()["envy-cycle"], id="watched", invariants=(watch,))
    monkeypatch.setattr("engine.registry.lookup._plugins", {"watched": watched})
    scenario = Scenario(generate("additive", 3, 30), algorithm="watched")
    assert outline_of(scenario, tmp_path, (2, 4))["broken"] == []
    assert checked == {len(step.state.pool) for step in list(scenario.steps())[2:5]}


def test_a_page_claims_nothing_of_other_steps(tmp_path):
    scenario = samples()["pqrax-printed"]
    whole = outline_of(scenario, tmp_path, None)
    fails, last = whole["audit"]["failsAt"], whole["total"]
    assert 0 < fails < last and whole["broken"]
    for first, end in [(0, fails - 1), (0, fails), (fails, last), (last, last)]:
        part = outline_of(scenario, tmp_path, (first, end))
        assert part["broken"] == [index for index in whole["broken"] if first <= index <= end]
        assert (part["audit"] and part["audit"]["failsAt"]) == (fails if (first, end) == (0, fails) else None)


@pytest.mark.parametrize("proof", [False, True])
def test_a_page_of_many_agents_has_its_proof_if_asked(tmp_path, proof):
    diagonal = Instance([[int(agent == good) for good in range(201)] for agent in range(201)])
    export(Scenario(diagonal, algorithm="c2xra"), tmp_path / "run.html", steps=(1, 1), proof=proof)
    assert ('"proof":[' in (tmp_path / "run.html").read_text("utf-8")) == proof


@pytest.mark.parametrize("format", FORMATS, ids=lambda format: format.label)
def test_every_format_of_the_table_is_written_alike_by_the_command_and_by_python(tmp_path, format):
    ours, theirs = (tmp_path / f"{name}.{format.ending}" for name in ("python", "command"))
    step = 1 if format.holds == "step" else None
    assert format_of(ours, step) is format
    export(samples()["rankpath-shift"], ours, step=step)
    assert main(["export", "rankpath-shift", "-o", str(theirs), *["--step", "1"] * bool(step)]) == 0
    if format.ending == "xlsx":  # it holds the time of writing
        assert [*openpyxl.load_workbook(ours).active.values] == [*openpyxl.load_workbook(theirs).active.values]
    else:
        assert ours.read_bytes() == theirs.read_bytes() != b""


def test_a_fork_is_marked_in_every_export_until_it_goes_back_to_the_default(tmp_path):
    plain = Run.of(samples()["pqrax-printed"])
    default, other, *_ = legal_moves(plain.steps[1].applied, plain.steps[1].before).moves
    forked = Run.of(plain.fork(1, other))
    back = Run.of(forked.fork(1, default))
    assert (plain.forks, forked.forks, back.forks, back.forked_at) == ((), (1,), (), None)
    for run in (forked, back):
        for name, step in [("run.tex", None), ("step.tex", 1), ("step.svg", 1), ("run.csv", None)]:
            export(run.scenario, tmp_path / name, step=step)
            assert ("not the default move" in (tmp_path / name).read_text("utf-8")) == (run is forked), name
        export(run.scenario, tmp_path / "run.xlsx")
        heading, *marks = [*openpyxl.load_workbook(tmp_path / "run.xlsx").active.iter_cols(values_only=True)][-1]
        assert (heading, tuple(index for index, mark in enumerate(marks) if mark)) == ("Fork", run.forks)
        export(run.scenario, tmp_path / "trace.json")
        assert outline_of(read(tmp_path / "trace.json"), tmp_path, None)["forks"] == list(run.forks)
