import json
import queue
import subprocess
import sys
from types import SimpleNamespace

import pytest
from examples import EXAMPLE_1, EXAMPLE_1_START, EXAMPLE_2, RANKPATH_SHIFT, ROOT

from envyscope.cli import main
from envyscope.cli.progress import Progress


@pytest.fixture
def envyscope(capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    files = {
        "one": {"values": EXAMPLE_1, "start": EXAMPLE_1_START},
        "two": EXAMPLE_2,
        "shift": RANKPATH_SHIFT,
        "bad": [[-1]],
    }
    for name, content in files.items():
        (tmp_path / f"{name}.json").write_text(json.dumps(content))
    return lambda line: (main(line.split()), *capsys.readouterr())


def test_run_json_is_the_promised_format(envyscope):
    status, out, err = envyscope("run shift.json --json")
    report = json.loads(out)
    assert (status, err, report["format"], report["algorithm"], report["outcome"]) == (0, "", 1, "c2xpq", "finished")
    assert report["instance"]["values"][0] == ["4", "6", "0", "0", "0"]
    expected = {
        "index": 1,
        "rule": "1",
        "path": ["1", "2", "3"],
        "bundles": {"1": ["g2"], "2": ["g3"], "3": ["g4", "g5"]},
        "pool": ["g1"],
        "active": ["1", "2", "3"],
        "ranks": {"1": "15/13", "2": "20/13", "3": "1"},
        "virtual_values": {"1": "26/5", "2": "39/5", "3": "13"},
        "potential": ["936"],
    }
    assert {name: report["steps"][1][name] for name in expected} == expected


def test_undefined_fields_are_null_and_infinity_is_inf(envyscope):
    aside = json.loads(envyscope("run two.json --json")[1])["steps"][0]
    assert [aside[name] for name in ("rule", "ranks", "virtual_values", "potential")] == ["set-aside", None, None, None]
    start = json.loads(envyscope("run one.json -a c2xra --from-start --json")[1])["steps"][0]
    assert start["potential"] == ["9", "9", "10", "10", "inf"]


def test_a_product_past_4300_digits(envyscope, tmp_path):
    (tmp_path / "huge.json").write_text(json.dumps([[10**99 * (i == j) for j in range(50)] for i in range(50)]))
    assert json.loads(envyscope("run huge.json -a c2xpq --json")[1])["steps"][0]["potential"] == ["1" + "0" * 4950]


def test_what_final_prints_opens_as_the_whole_run(envyscope, tmp_path):
    out = envyscope("run one.json -a c2xra --final --json")[1]
    (tmp_path / "printed.json").write_text(out, "utf-8")
    assert [step["rule"] for step in json.loads(out)["steps"]] == ["final"]
    assert envyscope("run printed.json") == envyscope("run one.json -a c2xra")


def test_forced_and_unfinished_runs_exit_0_and_say_so(envyscope):
    status, out, _ = envyscope("run one.json -a pqrax --from-start --force")
    assert (status, "Unguaranteed" in out, "An invariant first breaks at step 0" in out) == (0, True, True)
    status, out, err = envyscope("run one.json --max-steps 2 --json")
    assert (status, json.loads(out)["outcome"], len(json.loads(out)["steps"]), "limit" in err) == (0, "limit", 2, True)
    assert "stuck" in envyscope("run one.json --rules 1,2")[2]


def test_check(envyscope):
    report = json.loads(envyscope("check one.json --json")[1])
    assert (report["class"]["p"], report["class"]["q"], report["start"]["alpha"]) == (2, 2, "1")
    assert ("pqrax" in report["algorithms"], "pqrax" in report["start"]["algorithms"]) == (True, False)
    assert "✗ c2xpq: C√2XPQ needs q ≤ 1. Agents 1 and 3 both value {g1, g2}." in envyscope("check one.json")[1]


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("run bad.json", "bad.json: Row 1, column 1"),
        ("bad.json --no-browser", "bad.json: Row 1, column 1"),
        ("check missing.json", "missing.json: the file cannot be read"),
        ("run two.json -a c2xra", "g1 is worth 2 to agent 1 but 1 to agent 2"),
        ("run two.json -a magic", "Choose from pqrax"),
        ("run two.json --from-start", 'no "start"'),
        ("run two.json --max-steps 0", "at least 1"),
        ("run two.json --max-steps many", "--max-steps"),
        ("run two.json --plugin missing.py", "no such plug-in"),
        ("export two.json -o out.pdf", "should be one of .html"),
        ("export two.json -o two.json", "overwrite"),
        ("export two.json -o out.svg --step 9", "steps 0 to 2"),
        ("export two.json -o no/out.svg", "cannot be written"),
        ("generate --agents 1001", "limit is 1,000"),
        ("generate --density nan", "between 0 and 1"),
        ("hunt -a pqrax --find gold -o out.json", "no goal"),
        ("--port 99999 --no-browser", "Cannot listen"),
    ],
)
def test_bad_input_is_one_message_and_exit_2(envyscope, line, message):
    status, out, err = envyscope(line)
    assert (status, out, err.count("\n")) == (2, "", 1)
    assert message in err


def test_generate_and_hunt_write_files_that_run(envyscope, tmp_path):
    envyscope("generate --class restricted-bounded --seed 3 -o made.json")
    assert json.loads(envyscope("run made.json --json")[1])["algorithm"] == "pqrax"
    assert (
        envyscope("hunt -a c2xpq --find broken-promise --class additive --random-moves --seconds 200 -o find.json")[0]
        == 0
    )
    assert not all(verdict["holds"] for verdict in json.loads(envyscope("run find.json --json")[1])["promise"])
    status, out, _ = envyscope("hunt -a pqrax --find broken-promise --seconds 0.3 --jobs 1 -o none.json")
    assert (status, out.startswith("Nothing found"), (tmp_path / "none.json").exists()) == (1, True, False)


@pytest.mark.parametrize("ending", ["html", "tex", "svg", "json", "csv"])
def test_a_plugin_gets_every_export(envyscope, tmp_path, ending):
    (tmp_path / "mine.py").write_bytes((ROOT / "docs/greedy_plugin.py").read_bytes())
    assert envyscope(f"--plugin mine.py export one.json -a greedy -o out.{ending}")[0] == 0
    assert "Greedy EFX" in (tmp_path / f"out.{ending}").read_text("utf-8")


@pytest.mark.parametrize("arguments", [["--help"], ["run", "example-2", "-a", "c2xra"]])
def test_help_and_refusals_import_nothing_heavy(arguments):
    done = subprocess.run(
        [sys.executable, "-X", "importtime", "-m", "envyscope", *arguments], capture_output=True, text=True
    )
    imported = {line.rpartition("|")[2].strip() for line in done.stderr.splitlines()}
    assert "engine" in imported
    assert imported.isdisjoint({"numpy", "scipy", "networkx", "pandas", "streamlit"})


def test_work_that_reports_nothing_still_shows_progress_on_a_terminal(monkeypatch):
    written = queue.Queue()
    terminal = SimpleNamespace(isatty=lambda: True, write=written.put, flush=lambda: None)
    monkeypatch.setattr("envyscope.cli.progress._QUIET_SECONDS", 0)
    monkeypatch.setattr("sys.stderr", terminal)
    with Progress():
        assert "Working… (Ctrl+C stops)" in written.get(timeout=30)
    assert "\r\033[K" in written.queue
