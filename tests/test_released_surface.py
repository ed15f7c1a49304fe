"""What a release offered is still offered. Names, flags and fields may be added, but none may go or change."""

import json

import pytest
from examples import ROOT
from surface import surface

from envyscope.cli.arguments import parse

RELEASED = json.loads((ROOT / "tests/released/surface-1.json").read_text("utf-8"))
#: Sentences for people, which may be reworded.
PROSE = {"explanation", "witness", "reason", "caveat", "tightest"}


@pytest.fixture(scope="module")
def today():
    return surface()


def lost(old, new, place=""):
    """The places in `old` that `new` lacks or has changed."""
    if isinstance(old, dict) and isinstance(new, dict):
        kept = {key: new.get(key, "<missing>") for key in old if key not in PROSE or key not in new}
        return [each for key, item in kept.items() for each in lost(old[key], item, f"{place}/{key}")]
    if isinstance(old, list) and isinstance(new, list) and len(old) == len(new):
        return [each for at, pair in enumerate(zip(old, new, strict=True)) for each in lost(*pair, f"{place}/{at}")]
    return [] if old == new else [place]


def test_a_loss_is_noticed_and_an_addition_is_not():
    assert lost({"a": [1, {"b": 2}], "c": 3}, {"a": [1, {"b": 4, "x": 0}], "y": 0}) == ["/a/1/b", "/c"]


@pytest.mark.parametrize("name", RELEASED["signatures"])
def test_every_released_call_still_binds(today, name):
    old, new = RELEASED["signatures"][name], today["signatures"][name]
    positional = [each for each in old if each[1].startswith("POSITIONAL")]
    assert [each[:2] for each in new[: len(positional)]] == [each[:2] for each in positional]
    defaults = {each[0]: each[2] for each in new}
    assert [each for each in old if each[0] not in defaults or each[2] not in ("required", defaults[each[0]])] == []
    assert {each[0] for each in new if each[2] == "required"} <= {each[0] for each in old if each[2] == "required"}


@pytest.mark.parametrize("part", ["members", "ids"])
def test_names_stay(today, part):
    assert {kind: set(names) - set(today[part][kind]) for kind, names in RELEASED[part].items()} == {
        kind: set() for kind in RELEASED[part]
    }


@pytest.mark.parametrize("command", RELEASED["flags"])
def test_flags_stay(today, command):
    old, new = RELEASED["flags"][command], today["flags"][command]
    for flag, was in old.items():
        assert (new[flag]["takes"], new[flag]["default"]) == (was["takes"], was["default"]), flag
        assert not new[flag]["choices"] or set(was["choices"]) <= set(new[flag]["choices"]), flag
    required = [flag for flag in new if new[flag]["required"]]
    assert all(old[flag]["required"] for flag in required)
    words = [word for flag in required for word in ([flag, "x"] if flag.startswith("-") else ["x"])]
    assert parse([command] * (command != "app") + words + ["--plugin", "p.py"])[1].plugin == ["p.py"]


@pytest.mark.parametrize("part", ["reports", "generated"])
def test_output_stays(today, part):
    assert lost(RELEASED[part], today[part]) == []
