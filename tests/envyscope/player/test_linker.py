"""Joining the player's modules."""

from graphlib import CycleError

import pytest

from envyscope.player.packing import assets
from envyscope.player.packing.linker import link


def linked(folder, **modules):
    for name, text in modules.items():
        (folder / f"{name}.js").write_text(text)
    return link(folder / "main.js")


def test_a_module_comes_once_and_before_those_that_use_it(tmp_path):
    base = 'import { one } from "./base.js";\n'
    main = base + 'import { two } from "./next.js";\nexport const three = one + two;'
    script = linked(tmp_path, main=main, next=base + "export const two = one + one;", base="export const one = 1;")
    assert [line for line in script.splitlines() if line.endswith("};") and line.startswith("return")] == [
        "return { one };",
        "return { two };",
        "return { three };",
    ]


@pytest.mark.parametrize(
    ("other", "error", "message"),
    [
        ("const a = 1;", ValueError, "main.js imports a, which other.js does not export"),
        ('import { b } from "./main.js";\nexport const a = b;', CycleError, "cycle"),
        ("export const a = 1;\nexport default a;", ValueError, "other.js has a form that cannot be linked"),
    ],
)
def test_mistakes_are_named(tmp_path, other, error, message):
    with pytest.raises(error, match=message):
        linked(tmp_path, main='import { a } from "./other.js";\nexport const b = a;', other=other)


def test_the_exported_player_has_nothing_of_streamlit():
    assert "setStateValue" in assets.script("streamlit/streamlit.js")
    assert "setStateValue" not in assets.script("player.js")
