"""Compiles LaTeX, and reads the text of each page."""

import shutil
import subprocess

import pytest


def pages(path, engine="pdflatex"):
    if not shutil.which(engine) or not shutil.which("pdftotext"):
        pytest.skip(f"{engine} or pdftotext is not installed")
    if engine == "lualatex" and not subprocess.run(["kpsewhich", "luaotfload-main.lua"], capture_output=True).stdout:
        pytest.skip("lualatex cannot load fonts, as luaotfload is not installed")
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
