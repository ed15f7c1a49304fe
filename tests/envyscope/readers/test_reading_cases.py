"""What the command says about the files that it reads, and the flags that overrule it."""

import json
from fractions import Fraction as F

import pytest
from examples import ROOT

from envyscope.cli import main

FILES = [ROOT / "tests/cases/reading" / name for name in ("tables.json", "tables-2.json")]
CASES = [case for file in FILES for case in json.loads(file.read_text("utf-8"))]


@pytest.fixture
def run(tmp_path, capsys):
    def run(text, *flags, name="table.txt"):
        (tmp_path / name).write_text(text, "utf-8")
        status = main(["run", str(tmp_path / name), "--json", "--final", *flags])
        out, err = capsys.readouterr()
        return json.loads(out)["instance"] if status == 0 else None, err.replace(str(tmp_path / name), "")

    return run


def exact(rows):
    return [[F(value) for value in row] for row in rows]


@pytest.mark.parametrize("case", CASES, ids=[case["name"] for case in CASES])
def test_case(run, case):
    instance, said = run(case["text"], *case.get("flags", []), name=case["name"])
    assert case.get("says", "") in said
    assert said.count("\n") <= 2
    assert "probably wrong" not in said
    if "values" in case:
        assert exact(instance["values"]) == exact(case["values"])
    if "goods" in case:
        assert instance["goods"] == case["goods"]


def test_a_clear_file_is_described_only_to_a_terminal(run, monkeypatch):
    text = "name,tea,jam,bun,egg\nAnn,8,5,0,1\nBo,4,9,1,1"
    assert run(text)[1] == ""
    monkeypatch.setattr("sys.stderr.isatty", lambda: True)
    assert "envyscope: Read a table: 2 agents (Ann, Bo) and 4 goods (tea, jam, bun, …).\n" in run(text)[1]


def test_flags_set_roles(run):
    text = "id,name,weight,tea\n71,Ann,2,8\n72,Bo,1,4\n73,Cy,1,5"
    instance, said = run(text, "--column", "Weight=skip,1=values", "--row", "2,4=skip")
    assert (instance["agents"], instance["goods"], instance["values"], said) == (
        ["Bo"],
        ["id", "tea"],
        [["72", "4"]],
        "",
    )
    assert run(text, "--column", "id=names", "--row", "Bo=skip")[0]["agents"] == ["71", "73"]
    assert run("7,8\n1,2", "--row", "1=names")[0]["goods"] == ["7", "8"]


def test_a_range_sets_several_roles(run):
    text = "name,a,b,c,d,2-3\nAnn,9,1,4,7,3\n\nBo,2,8,3,1,6\nCy,5,5,1,2,8"
    assert run(text, "--column", "2-4,6=skip")[0]["goods"] == ["d"]
    assert run(text, "--column", "2..3=skip,5=skip", "--row", "2-4=skip")[0]["values"] == [["1", "8"]]
    assert run(text, "--column", "2-3=skip")[0]["goods"] == ["a", "b", "c", "d"]  # a name comes before a range


def test_a_warning_comes_first_and_once_in_place_of_the_summary(run):
    said = run("name,tea (kg,jam\nAnn,8,5\nBo,4,9")[1]
    assert said == 'envyscope: This reading is probably wrong: the name "tea (kg" holds a bracket that has no match.\n'


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        ("--column jam=skip", 'no column "jam"'),
        ("--row 9=skip", 'no row "9"'),
        ("--column 1-3=skip", 'no column "1-3"'),
        ("--column 2-1=skip", 'no column "2-1"'),
        ("--row 1=drop", '"drop" is not a role'),
        ("--row 1", "should look like WHICH=ROLE"),
        ("--set epsilon=small", '"small" is not a number'),
        ("--sample 0", "at least 1"),
        ("--layout sized", "Row 1 gives the size as 5 by 6, but row 2 has 2 values"),
    ],
)
def test_bad_flags_are_refused(run, flags, message):
    instance, said = run("5,6\n7,8", *flags.split())
    assert (instance, message in said) == (None, True)


@pytest.mark.parametrize(
    "flags",
    [
        "--sheet A",
        "--set x=1",
        "--scores borda",
        "--sample 5",
        "--sample-seed 0",
        "--encoding cp1251",
        "--decimal comma",
    ],
)
def test_a_flag_that_does_nothing_gets_a_remark(run, flags):
    instance, said = run("5,6\n7,8", *flags.split())
    assert (instance["values"], f"{flags.split()[0]} did nothing" in said) == ([["5", "6"], ["7", "8"]], True)


def test_flags_do_nothing_for_a_sample_or_our_own_format(run, capsys):
    assert "--names and --layout did nothing" in run('{"values": [[1]]}', "--layout", "long", "--names", "row")[1]
    assert main(["check", "example-1", "--transpose"]) == 0
    assert "--transpose did nothing" in capsys.readouterr().err


def test_a_sample_of_voters_depends_on_its_seed_alone(run):
    text = "# DATA TYPE: soc\n# NUMBER ALTERNATIVES: 2\n900000000: 1,2\n900000000: 2,1\n"
    assert "1,800,000,000 agents" in run(text)[1]
    first, again, other = (run(text, "--sample", "20", "--sample-seed", seed) for seed in "112")
    assert first == again != other
    assert "sample of 20 of the 1,800,000,000" in first[1]
    assert first[0]["values"] == [["2", "1"] if int(name) <= 9 * 10**8 else ["1", "2"] for name in first[0]["agents"]]
