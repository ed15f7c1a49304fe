"""Imports point one way, as docs/architecture.md says."""

import ast

from examples import ROOT

LAYERS = [
    {"engine"},
    {"scenario", "summary", "locations"},
    {"formats"},
    {"readers", "read_options", "catalogue", "link"},
    {"player"},
    {"exports", "learn"},
    {"cli"},
    {"ui"},
]
DRAWING = {"streamlit", "plotly", "pyvis", "pandas"}


def layer(parts):
    name = parts[0] if parts[0] == "engine" else parts[1] if parts[0] == "envyscope" and parts[1:] else None
    return next((number for number, names in enumerate(LAYERS) if name in names), None)


def imports(path):
    for node in ast.walk(ast.parse(path.read_text("utf-8"))):
        if isinstance(node, ast.ImportFrom):
            yield from (f"{node.module}.{alias.name}".split(".") for alias in node.names)
        elif isinstance(node, ast.Import):
            yield from (alias.name.split(".") for alias in node.names)


def test_imports_point_one_way():
    modules = {path: layer(path.relative_to(ROOT).with_suffix("").parts) for path in ROOT.glob("en*/**/*.py")}
    assert {path.name for path, own in modules.items() if own is None} == {"__init__.py", "__main__.py"}
    faults = [
        (path.name, ".".join(parts))
        for path, own in modules.items()
        for parts in imports(path)
        if own is not None and ((layer(parts) or 0) > own or (own == 0 and parts[0] in DRAWING))
    ]
    assert faults == []
