"""The story in docs/debugging.md, and what else can happen to a plug-in while the app runs."""

import re
import shlex
import shutil

import pytest
from examples import ROOT
from playwright.sync_api import expect

from benchmarks.harness import serve
from envyscope.cli import main

STORY = (ROOT / "docs/debugging.md").read_text("utf-8")


@pytest.fixture
def plugin(tmp_path, monkeypatch):
    (tmp_path / "docs").mkdir()
    monkeypatch.chdir(tmp_path)
    return shutil.copyfile(ROOT / "docs/unenvied_plugin.py", tmp_path / "docs/unenvied_plugin.py")


def test_from_a_bug_to_a_passing_rerun(visit, plugin, tmp_path, capsys):
    hunt, rerun = map(shlex.split, re.findall(r"^\$ envyscope (.*)", STORY, re.MULTILINE))
    ((bug, fix),) = re.findall(r"```diff\n- (.*)\n\+ (.*)", STORY)
    assert main([*hunt, "--jobs", "1", "--seconds", "100"]) == 0
    with serve(str(tmp_path / "find.json"), "--plugin", str(plugin)) as app:
        page = visit(app.url)
        code, player = page.get_by_test_id("code"), page.get_by_test_id("player")
        expect(page.get_by_test_id("invariants")).to_contain_text("✗")
        step = player.get_attribute("data-step")
        page.keyboard.press("c")
        expect(code.locator("[aria-current]")).to_contain_text("yield state.give")
        expect(code.locator("dt:text-is('enviers') + dd")).to_have_text("[]")

        mended = plugin.read_text().replace(bug, fix)
        plugin.write_text(mended.replace("if enviers:", "if enviers"))
        expect(page.get_by_text("The last good version is still in use")).to_contain_text("SyntaxError")
        plugin.write_text(mended)
        expect(page.get_by_text("recorded under other rules")).to_be_visible()
        expect(code).to_contain_text(fix)
        expect(player).to_have_attribute("data-step", step)

        page.get_by_role("button", name="Run afresh").click()
        expect(page.get_by_text("This is a fresh run")).to_be_visible()
        expect(page.get_by_test_id("invariants")).to_contain_text("Every invariant holds")
        expect(page.get_by_test_id("marks")).to_contain_text("Δ")

        plugin.write_text(mended.replace("        if enviers:", "        while bundle: pass\n        if enviers:"))
        expect(page.get_by_text("Waiting for Rule 1 at unenvied_plugin.py, line")).to_be_visible()
        page.locator(".st-key-stop-run button").click()
        expect(player).to_contain_text("Rule 1 had not returned")
        plugin.write_text(mended)
        expect(player).not_to_contain_text("had not returned")
        expect(player).to_have_attribute("data-step", step)

    capsys.readouterr()
    assert main([word for word in rerun if word != "--rerun"]) == 0
    assert "--rerun" in capsys.readouterr().err
    assert main(rerun) == 0
    printed = capsys.readouterr()
    assert ("✓ EF1" in printed.out, "✗" in printed.out, printed.err) == (True, False, "")
