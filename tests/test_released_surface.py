"""What a release offered is still offered. Names, flags and fields may be added, but none may go or change."""

import json

import pytest
from examples import ROOT
from surface import surface

from envyscope.cli.arguments import parse

RELEASES = {
    path.stem: json.loads(path.read_text("utf-8")) for path in sorted(ROOT.glob("tests/released/surface-*.json"))
}
#: Sentences for people, which may be reworded, and times.
PROSE = {"explanation", "witness", "reason", "caveat", "tightest", "text", "seconds"}
#: Arguments that were recorded, but that no manual described and whose values no public name could make.
NEVER_DOCUMENTED = {("Algorithm", "staging")}
EXAMPLE_VALUES = {"--steps": "1-2", "--row": "1=skip", "--column": "1=skip", "--set": "e=1"}


@pytest.fixture(scope="module")
def today():
    return surface()


def entries(part):
    return [(release, name) for release in RELEASES for name in RELEASES[release][part]]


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


@pytest.mark.parametrize(("release", "name"), entries("signatures"))
def test_every_released_call_still_binds(today, release, name):
    old, new = RELEASES[release]["signatures"][name], today["signatures"][name]
    old = [each for each in old if (name, each[0]) not in NEVER_DOCUMENTED]
    positional = [each for each in old if each[1].startswith("POSITIONAL")]
    assert [each[:2] for each in new[: len(positional)]] == [each[:2] for each in positional]
    defaults = {each[0]: each[2] for each in new}
    assert [each for each in old if each[0] not in defaults or each[2] not in ("required", defaults[each[0]])] == []
    assert {each[0] for each in new if each[2] == "required"} <= {each[0] for each in old if each[2] == "required"}


@pytest.mark.parametrize("part", ["members", "ids"])
@pytest.mark.parametrize("release", RELEASES)
def test_names_stay(today, release, part):
    assert {kind: set(names) - set(today[part][kind]) for kind, names in RELEASES[release][part].items()} == {
        kind: set() for kind in RELEASES[release][part]
    }


@pytest.mark.parametrize(("release", "command"), entries("flags"))
def test_flags_stay(today, release, command):
    old, new = RELEASES[release]["flags"][command], today["flags"][command]
    for flag, was in old.items():
        assert (new[flag]["takes"], new[flag]["default"]) == (was["takes"], was["default"]), flag
        assert not new[flag]["choices"] or set(was["choices"]) <= set(new[flag]["choices"]), flag
    required = [flag for flag in new if new[flag]["required"]]
    assert all(old[flag]["required"] for flag in required)
    words = [word for flag in required for word in ([flag, "x"] if flag.startswith("-") else ["x"])]
    assert parse([command] * (command != "app") + words + ["--plugin", "p.py"])[1].plugin == ["p.py"]


@pytest.mark.parametrize("part", ["reports", "generated"])
@pytest.mark.parametrize("release", RELEASES)
def test_output_stays(today, release, part):
    assert lost(RELEASES[release][part], today[part]) == []


@pytest.mark.parametrize("release", RELEASES)
def test_later_flags_take_no_abbreviation_away(release):
    for command, released in RELEASES[release]["flags"].items():
        flags = released | {"--plugin": {"takes": True, "choices": None, "required": False}}
        needed = [word for flag in flags if flags[flag]["required"] for word in [flag] * (flag[0] == "-") + ["x"]]
        line = [command] * (command != "app") + needed
        for flag, was in flags.items():
            value = [(was["choices"] or [EXAMPLE_VALUES.get(flag, "1")])[0]] * was["takes"]
            for short in (flag[:end] for end in range(3, len(flag)) if flag.startswith("--")):
                if sum(other.startswith(short) for other in [*flags, "--help"]) == 1:
                    assert parse([*line, short, *value]) == parse([*line, flag, *value])
