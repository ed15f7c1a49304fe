"""The manual's examples run, its links lead somewhere, and it lists the whole public API."""

import doctest
import re
import shlex
import shutil

import pytest
from examples import ROOT

import engine
import envyscope
from envyscope.cli import main

PAGES = {path.name: path for path in [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]}


def blocks(name, language):
    return re.findall(rf"```{language}\n(.*?)```", PAGES[name].read_text("utf-8"), re.DOTALL)


@pytest.mark.parametrize("name", [name for name in PAGES if blocks(name, "python")])
def test_python_examples(name):
    result = doctest.testfile(str(PAGES[name]), module_relative=False, optionflags=doctest.ELLIPSIS, encoding="utf-8")
    assert (result.failed, result.attempted > 0) == (0, True)


@pytest.mark.parametrize("name", [name for name in PAGES if blocks(name, "console")])
def test_commands(name, tmp_path, monkeypatch):
    shutil.copytree(ROOT / "docs", tmp_path / "docs")
    monkeypatch.chdir(tmp_path)
    for line in "".join(blocks(name, "console")).splitlines():
        monkeypatch.setattr("engine.registry.lookup._plugins", {})
        monkeypatch.setattr("engine.registry.lookup._loaded", {})
        assert main(shlex.split(line.removeprefix("$ envyscope "))) == 0, line


def test_the_example_file():
    (text,) = blocks("formats.md", "json")
    last = list(envyscope.read(text.encode()).steps())[-1]
    assert (last.algorithm.id, last.guaranteed, last.rule) == ("c2xpq", True, "final")


@pytest.mark.parametrize("name", PAGES)
def test_links(name):
    targets = re.findall(r"\]\(([^)#]+)", PAGES[name].read_text("utf-8"))
    assert [target for target in targets if not (PAGES[name].parent / target).exists()] == []


def test_the_public_api_is_listed():
    listed = set(re.findall(r"`(\w+)[(`]", PAGES["python.md"].read_text("utf-8")))
    assert {*engine.__all__, *envyscope.__all__} <= listed
