"""JSON, and the literals that look like it: our own format, or a table in one of many shapes."""

import re
from typing import Any

from engine import InputError
from envyscope.formats import jsontext
from envyscope.formats.instance_file import FIELDS, VERSION, decode_file
from envyscope.readers.grid import Grid
from envyscope.readers.notations.literals import is_literal, parse_literal
from envyscope.readers.notations.structures import grid_of
from envyscope.readers.reading import Reading
from envyscope.readers.roles.words import CAPACITIES, ENTITLEMENTS, doubt_about
from envyscope.runs.scenario import Scenario

#: pandas writes no spaces, numbers its rows from 0, and by default puts a frame's columns on the outside.
_BY_PANDAS = re.compile(r'\s*\{(?:"[^"]*":\{"[^"]*":\S|\s*"[^"]*":\s*\{\s*"0")')


def looks_like_json(text: str) -> bool:
    return "".join(text.lstrip()[:200].split())[:2] in ('{"', "{}", "[[", "[]", "[{")


def read_json(text: str, reading: Reading) -> Scenario | Grid:
    """What is not valid JSON may be a literal, unless it was meant as our own format."""
    try:
        data = jsontext.parse(text)
    except InputError:
        if not is_literal(text) or re.search(r'"(values|format)"\s*:', text):
            raise
        return read_data(parse_literal(text, reading), reading)
    found = read_data(data, reading)
    by_name = isinstance(found, Grid) and found.header and found.labels and _is_table(data)
    if by_name and _BY_PANDAS.match(text) and not reading.options.transpose:
        reading.remarks.append(
            "The outer names were taken for the agents. pandas puts the columns there: if they are the goods, "
            "transpose it (--transpose)."
        )
    return found


def read_data(data: Any, reading: Reading) -> Scenario | Grid:
    if isinstance(data, list):
        return grid_of(data, reading)
    if not isinstance(data, dict):
        raise InputError("The JSON should be an instance, a list of rows, or each agent's values by name.")
    if isinstance(data.get("instance"), dict) and "steps" in data:  # what `run --json` prints
        jsontext.check_version(data, VERSION, "file")
        return decode_file(data["instance"] | {"trace": data.get("trace")})
    if not _is_ours(data) or (reading.options.layout == "choices" and "format" not in data):
        if "valuations" in data:
            jsontext.check_version(data, VERSION, "file")
        return grid_of(data, reading)
    if any(doubt_about(name) in (ENTITLEMENTS, CAPACITIES) for name in data if name not in FIELDS):
        reading.remarks.append("Entitlements and capacities are outside the model.")
    return decode_file(data)


def _is_ours(data: dict[str, Any]) -> bool:
    values, valuations = data.get("values"), data.get("valuations")
    if isinstance(values, list) or _is_table(values):
        return True
    if isinstance(valuations, dict | list) and valuations:
        specs = valuations.values() if isinstance(valuations, dict) else ()
        return any(isinstance(spec, dict) and "kind" in spec for spec in specs)
    holds_a_table = any(isinstance(each, list) and each and isinstance(each[0], list) for each in data.values())
    return bool({"format", "values", "agents", "goods"} & data.keys()) and not _is_table(data) and not holds_a_table


def _is_table(data: Any) -> bool:
    return isinstance(data, dict) and bool(data) and all(isinstance(row, dict) for row in data.values())
