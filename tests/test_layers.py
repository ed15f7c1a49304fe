"""Imports point one way and close no circle, as docs/architecture.md says. Imports for types count too."""

import ast
from collections import Counter
from graphlib import CycleError, TopologicalSorter

import pytest
from examples import ROOT

#: Each layer may use those before it. Within one, only the names in one string may use each other.
LAYERS = [
    ["engine.errors engine.limits"],
    ["engine.exact"],
    ["engine.instances"],
    ["engine.allocations"],
    ["engine.rules"],
    ["engine.algorithms", "engine.opening"],
    ["engine.registry"],
    ["engine.running"],
    ["engine.explaining"],
    ["engine.exploring"],
    ["engine.searching", "engine.debugging"],
    ["engine", "engine.for_app"],
    ["envyscope.runs", "envyscope.text"],
    ["envyscope.formats"],
    ["envyscope.readers"],
    ["envyscope.sources"],
    ["envyscope.player"],
    ["envyscope.exports", "envyscope.learn"],
    ["envyscope.exercises"],
    ["envyscope.cli"],
    ["envyscope"],
    ["envyscope.ui.widgets"],
    ["envyscope.ui.tasks"],
    ["envyscope.ui.work"],
    ["envyscope.ui.keeping", "envyscope.ui.answers"],
    ["envyscope.ui.shell"],
    [f"envyscope.ui.{page.stem}" for page in sorted((ROOT / "pages").glob("*.py"))],
]
PLACES = {name: (at, group) for at, layer in enumerate(LAYERS) for group in layer for name in group.split()}
MODULES = {
    ".".join(path.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__"): path
    for path in ROOT.glob("en*/**/*.py")
}
DRAWING = {"streamlit", "plotly", "pyvis", "pandas"}


def place(module):
    return PLACES.get(module) or place(module.rpartition(".")[0])


def imports(path):
    for node in ast.walk(ast.parse(path.read_text("utf-8"))):
        if isinstance(node, ast.ImportFrom):
            assert node.level == 0, f"{path} has a relative import"
            names = (f"{node.module}.{alias.name}" for alias in node.names)
            yield from (name if name in MODULES else node.module for name in names)
        elif isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)


USES = {module: set(imports(path)) for module, path in MODULES.items()}


def test_every_module_has_a_layer():
    loose = {module for module in MODULES if place(module)[1] in ("engine", "envyscope")}
    assert loose == {"engine", "envyscope", "envyscope.__main__", "envyscope.ui"}


def test_imports_point_one_way():
    faults = [
        (module, used)
        for module in MODULES
        for used in USES[module] & MODULES.keys()
        if place(used) != place(module) and place(used)[0] >= place(module)[0]
    ]
    assert faults == []


def test_the_app_uses_only_what_the_engine_offers_it():
    private = {module for module in MODULES if module.startswith("engine.") and place(module)[1] != "engine.for_app"}
    assert [
        (module, used) for module in MODULES if module.startswith("envyscope") for used in USES[module] & private
    ] == []


def test_no_imports_close_a_circle():
    try:
        TopologicalSorter(USES).prepare()
    except CycleError as circle:
        pytest.fail(" → ".join(circle.args[1]))


def test_the_engine_draws_nothing():
    engine = [module for module in MODULES if module.startswith("engine")]
    assert [(module, used) for module in engine for used in USES[module] if used.split(".")[0] in DRAWING] == []


def test_no_folder_has_more_than_15_modules():
    folders = Counter(path.parent for path in [*MODULES.values(), *ROOT.glob("tests/**/*.py")])
    assert {folder: count for folder, count in folders.items() if count > 15} == {}
