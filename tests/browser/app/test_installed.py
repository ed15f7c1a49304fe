"""The command, from outside the checkout. CI also points this at a built wheel, through ENVYSCOPE_COMMAND."""

import subprocess

from driving import at_step, go_to, press
from examples import ROOT
from playwright.sync_api import expect

from benchmarks.harness import command, serve
from envyscope import samples


def test_the_samples_and_an_export(visit, tmp_path):
    def envyscope(*arguments):
        return subprocess.run([*command(), *arguments], cwd=tmp_path, capture_output=True, text=True, check=True).stdout

    assert [line.split()[0] for line in envyscope("samples").splitlines()] == list(samples())
    assert "✓ EFX" in envyscope("run", "example-1")
    envyscope("export", "example-1", "-o", "run.html", "--step", "2")
    at_step(visit((tmp_path / "run.html").as_uri()), 2)
    envyscope("lecture")
    visit((tmp_path / "lecture.html").as_uri(), wait="[data-testid=deck][data-slide]")


def test_the_app_with_a_file_and_a_plugin(visit, tmp_path):
    (tmp_path / "mine.json").write_text('{"values": [[3, 2, 1], [1, 2, 3]], "open": {"algorithm": "greedy"}}')
    with serve(str(tmp_path / "mine.json"), "--plugin", str(ROOT / "docs/greedy_plugin.py")) as server:
        page = visit(f"{server.url}/explore", wait="[data-testid=board]")
        expect(page.get_by_test_id("stSidebar")).to_have_count(0)
        go_to(page, "Step through")
        at_step(page, 0)
        press(page, "ArrowRight")
        expect(page.get_by_test_id("caption")).to_contain_text("EFX still holds")
        expect(page.get_by_role("button", name="Deploy")).to_have_count(0)
        go_to(page, "Hunt")
        expect(page.get_by_text("Nothing has been hunted")).to_be_visible()
