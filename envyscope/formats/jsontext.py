"""JSON text in and out: exact numbers, bounded nesting, and errors that name the place."""

import json
import re
from collections.abc import Mapping
from itertools import accumulate
from typing import Any, TypeVar

from engine import InputError
from engine.for_app.wording import quoted

T = TypeVar("T")

#: The deepest that our formats go is 7.
MAX_DEPTH = 10
_ALL_BUT_BRACKETS = re.compile(r'"(?:[^"\\]++|\\.)*+"?|[^"\[\]{}]++', re.DOTALL)
_DIGITS_AS_ZEROS = bytes.maketrans(b"123456789", b"0" * 9)
_KINDS = {str: "text", bool: "true or false", int: "a whole number", list: "a list", dict: "an object"}


def parse(text: str) -> Any:
    """Numbers with a point or an exponent, and NaN, stay as text for the exact reader to judge."""
    depths = accumulate(1 if bracket in "[{" else -1 for bracket in _ALL_BUT_BRACKETS.sub("", text))
    if any(depth > MAX_DEPTH for depth in depths):
        raise InputError(f"The JSON is nested more than {MAX_DEPTH} levels deep, which no instance needs.")
    has_huge_integer = b"0" * 500 in text.encode(errors="replace").translate(_DIGITS_AS_ZEROS)
    parse_int = (lambda digits: digits if len(digits) >= 500 else int(digits)) if has_huge_integer else None
    try:
        return json.loads(text, parse_float=str, parse_constant=str, parse_int=parse_int, object_pairs_hook=_object)
    except json.JSONDecodeError as error:
        raise InputError(f"Line {error.lineno}, column {error.colno}: this is not valid JSON ({error.msg}).") from None


def _object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    found: dict[str, Any] = {}
    for name, value in pairs:
        if name in found:
            raise InputError(f"The name {quoted(name)} is repeated within one JSON object.")
        found[name] = value
    return found


def field(data: Mapping[str, Any], name: str, kind: type[T], default: T) -> T:
    """An optional field. Null counts as absent."""
    value = data.get(name)
    if value is None:
        return default
    if type(value) is not kind:
        raise InputError(f'"{name}" should be {_KINDS[kind]}.')
    if isinstance(value, str):
        check_text(value, f'"{name}"')
    return value


def check_text(text: str, place: str) -> None:
    if any("\ud800" <= char <= "\udfff" for char in text):
        raise InputError(f"{place} holds half of a Unicode character.")


def check_version(data: Mapping[str, Any], newest: int, what: str) -> None:
    given = data.get("format")
    spelled = re.fullmatch(r"(\d{1,9})(\.0+)?", given, re.ASCII) if isinstance(given, str) else None
    version = int(spelled[1]) if spelled else field(data, "format", int, newest)
    if version > newest:
        raise InputError(f'"format" is {version}: this {what} needs a newer Envyscope. This one reads format {newest}.')
    if version < 1:
        raise InputError(f'"format" is {version}, but versions start at 1.')


def write(data: Any, indent: str = "") -> str:
    """Readable and short: one line for each row, step or small object."""
    nested = data.values() if isinstance(data, dict) else data if isinstance(data, list) else ()
    if len(indent) > 4 or not any(isinstance(item, dict | list) for item in nested):
        return json.dumps(data, ensure_ascii=False)
    inner = indent + "  "
    if isinstance(data, list):
        lines = [json.dumps(item, ensure_ascii=False) for item in data]
    else:
        lines = [f"{json.dumps(name, ensure_ascii=False)}: {write(item, inner)}" for name, item in data.items()]
    opening, closing = "[]" if isinstance(data, list) else "{}"
    return f"{opening}\n" + ",\n".join(inner + line for line in lines) + f"\n{indent}{closing}"
