"""No write loses a file, and output that cannot be written is one line."""

import errno
import json
import os
import stat
import subprocess
import sys
from itertools import islice

import pytest
from examples import ROOT

from engine import InputError
from envyscope import Scenario
from envyscope.cli import main
from envyscope.formats.saving import save, save_all

resource = pytest.importorskip("resource")
HUNT = "hunt -a envy-cycle --find rule-1 --jobs 1 -o find.json"


@pytest.fixture(autouse=True)
def in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def command(line, **streams):
    env = {**os.environ, "PYTHONPATH": str(ROOT), "PYTHONUNBUFFERED": ""}
    whole = [sys.executable, "-m", "envyscope", *line.split()]
    done = subprocess.run(whole, stderr=subprocess.PIPE, text=True, env=env, **streams)
    return done.returncode, done.stderr


@pytest.mark.parametrize("old", [None, "precious"])
@pytest.mark.parametrize(
    "line",
    [
        *(f"export example-1 -o out.{ending}" for ending in ("html", "tex", "svg", "json", "csv", "xlsx")),
        "generate -o out.json",
        "lecture ../short.md -o out.html",
    ],
)
def test_a_full_disk_leaves_what_was_there(tmp_path, monkeypatch, capsys, line, old):
    (tmp_path / "short.md").write_text("# A title\n\nSome words.\n")
    (folder := tmp_path / "out").mkdir()
    monkeypatch.chdir(folder)
    if old:
        (folder / line.split()[-1]).write_text(old)
    limits = resource.getrlimit(resource.RLIMIT_FSIZE)
    resource.setrlimit(resource.RLIMIT_FSIZE, (100, limits[1]))
    try:
        status = main(line.split())
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, limits)
    assert (status, "cannot be written (File too large)" in capsys.readouterr().err) == (2, True)
    assert [file.read_text() for file in folder.iterdir()] == [old] * bool(old)


def test_links_permissions_and_pipes_stay_what_they_are(tmp_path):
    real, link, pipe, new, usual = (tmp_path / name for name in ("real", "link", "pipe", "new", "usual"))
    real.touch(0o600)
    link.symlink_to("real")
    save(link, "é\r\n")
    assert (link.is_symlink(), real.read_bytes(), stat.S_IMODE(real.stat().st_mode)) == (True, "é\r\n".encode(), 0o600)
    save(new, "")
    usual.touch()
    assert new.stat().st_mode == usual.stat().st_mode
    os.mkfifo(pipe)
    with open(os.open(pipe, os.O_RDONLY | os.O_NONBLOCK)) as reader:
        save(pipe, "through")
        assert (reader.read(), pipe.is_fifo()) == ("through", True)
    with usual.open("r+") as opened:
        save(f"/dev/fd/{opened.fileno()}", "open")
        assert opened.read() == "open"


def test_ctrl_c_keeps_an_old_file_and_gives_a_new_one_the_steps_so_far(tmp_path, monkeypatch):
    def interrupted(scenario, steps=Scenario.steps):
        yield from islice(steps(scenario), 2)
        raise KeyboardInterrupt

    monkeypatch.setattr(Scenario, "steps", interrupted)
    (tmp_path / "old.json").write_text("precious")
    assert [main(["export", "example-1", "-o", name]) for name in ("old.json", "new.json")] == [130, 0]
    assert (tmp_path / "old.json").read_text() == "precious"
    assert len(json.loads((tmp_path / "new.json").read_text("utf-8"))["trace"]["moves"]) == 2


@pytest.mark.parametrize(
    "line",
    [
        "export - -o in.csv",
        "export in.csv -o link.csv",
        "lecture in.csv -o in.csv",
        "lecture link.html",
        "generate --plugin in.csv -o in.csv",
        "hunt -a pqrax --find rule-1 --plugin in.csv -o link.csv",
        "hunt -a envy-cycle --find rule-1 --from in.csv -o in.csv",
        "hunt -a envy-cycle --find rule-1 --from - -o in.csv",
    ],
)
def test_no_input_is_overwritten(tmp_path, line):
    (source := tmp_path / "in.csv").write_text("1,2\n3,4\n")
    for name in ("link.csv", "link.html"):
        (tmp_path / name).symlink_to(source)
    with source.open() as given:
        status, err = command(line, stdin=given)
    assert (status, "would overwrite" in err, source.read_text()) == (2, True, "1,2\n3,4\n")


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="there is no /dev/full")
@pytest.mark.parametrize("line", ["run example-1", "generate --goods 9000", "samples", "--help"])
def test_full_standard_output_is_one_line(line):
    with open("/dev/full", "w") as full:
        expected = "envyscope: Standard output cannot be written (No space left on device).\n"
        assert command(line, stdout=full) == (2, expected)


@pytest.mark.parametrize("target", ["missing/out.json", "folder", "new/", "/proc/out.json"])
@pytest.mark.parametrize("name", ["export", "generate", "hunt", "dead-end", "lecture"])
def test_a_file_that_cannot_be_written_is_refused_before_the_work(tmp_path, monkeypatch, capsys, name, target):
    (tmp_path / "folder").mkdir()
    monkeypatch.setattr(f"envyscope.cli.commands.{name.replace('-', '_')}.carry_out", pytest.fail)
    needed = {"export": ["example-1"], "hunt": ["-a", "c2xra"]}.get(name, [])
    assert (main([name, *needed, "-o", target]), "cannot be written" in capsys.readouterr().err) == (2, True)
    assert [each.name for each in tmp_path.iterdir()] == ["folder"]


def test_several_files_are_saved_together_or_not_at_all(tmp_path):
    (tmp_path / "first").write_text("precious")
    with pytest.raises(InputError, match="missing/second"):
        save_all({"first": "new", "missing/second": "new"})
    assert [file.read_text() for file in tmp_path.iterdir()] == ["precious"]


def test_a_find_that_cannot_be_saved_is_still_printed(monkeypatch, capsys):
    monkeypatch.setattr("envyscope.cli.output.save_all", lambda _: save("missing/out.json", ""))
    assert main(HUNT.split()) == 2
    assert "Values: " in capsys.readouterr().out


def test_a_closed_pipe_on_windows_is_no_error(tmp_path, monkeypatch):
    def closed(_):
        raise OSError(errno.EINVAL, "Invalid argument")

    monkeypatch.setattr("envyscope.cli.output._CLOSED_PIPE", {errno.EINVAL})
    with (tmp_path / "out").open("w") as out:
        monkeypatch.setattr(out, "write", closed)
        monkeypatch.setattr(sys, "stdout", out)
        assert main(["samples"]) == 0


def test_a_reader_that_has_seen_enough_is_no_error_and_costs_no_file(tmp_path):
    reading, writing = os.pipe()
    os.close(reading)
    with open(writing, "w") as pipe:
        assert command(HUNT, stdout=pipe) == (0, "")
    assert json.loads((tmp_path / "find.json").read_text("utf-8"))["trace"]["algorithm"] == "envy-cycle"


@pytest.mark.parametrize("line", ["run in.json --json", "check in.json --json", "search in.json --json"])
def test_printed_json_is_ascii(tmp_path, capsys, line):
    names = ["Zoë", "שרה😀"]
    (tmp_path / "in.json").write_text(json.dumps({"agents": names, "values": [[1, 2], [3, 4]]}))
    main(line.split())
    out = capsys.readouterr().out
    assert out.isascii()
    assert all(name in json.dumps(json.loads(out), ensure_ascii=False) for name in names)
