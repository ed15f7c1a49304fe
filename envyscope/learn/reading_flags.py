"""How a figure's file is read. Its line takes the command line's flags, so the reader's advice works as it stands."""

from dataclasses import fields
from typing import Any

from engine import InputError
from engine.for_app.wording import quoted
from envyscope.formats.read_options import DECIMALS, LAYOUTS, NAMES, ReadOptions

_FLAGS = {f"--{each.name.replace('_', '-')}": each.name for each in fields(ReadOptions)}
_CHOICES = {"layout": LAYOUTS, "names": NAMES, "decimal": DECIMALS}


def without_reading_flags(words: list[str]) -> tuple[list[str], ReadOptions]:
    """The other words, and what the flags say.

    >>> words, reading = without_reading_flags(["mine.csv", "--set", "ε=1/100", "step=2", "--transpose"])
    >>> words, reading.set, reading.transpose
    (['mine.csv', 'step=2'], {'ε': '1/100'}, True)
    """
    others, given, rest = [], dict[str, Any](), iter(words)
    for word in rest:
        flag, _, value = word.partition("=")
        if not word.startswith("--"):
            others.append(word)
        elif flag not in _FLAGS:
            raise InputError(f"there is no flag {quoted(flag)}. To read a file, choose from {', '.join(_FLAGS)}")
        elif flag == "--transpose":
            given["transpose"] = True
        else:
            given[_FLAGS[flag]] = _value(flag, value or next(rest, ""), given.get(_FLAGS[flag]))
    return others, ReadOptions(**given)


def _value(flag: str, text: str, so_far: Any) -> Any:
    name = _FLAGS[flag]
    if not text:
        raise InputError(f"{flag} needs a value")
    if name in _CHOICES and text not in _CHOICES[name]:
        raise InputError(f"{flag} takes one of {', '.join(_CHOICES[name])}")
    if name in ("row", "column", "set"):
        key, _, value = text.rpartition("=")
        if not key or not value:
            raise InputError(f"{flag} should be followed by NAME=VALUE")
        return (so_far or {}) | {key: value}
    if name in ("sample", "sample_seed"):
        if not (text.isascii() and text.isdigit() and len(text) < 19):
            raise InputError(f"{flag} takes a whole number")
        return int(text)
    return text
