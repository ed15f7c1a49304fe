"""The forms that a JSON file can take: ours, a bare list of rows, or values by name."""

from typing import Any

from engine import InputError, Instance
from engine.errors import quoted
from envyscope.formats import jsontext
from envyscope.formats.instance_file import VERSION, decode_file
from envyscope.scenario import Scenario


def read_json(text: str, remarks: list[str]) -> Scenario:
    data = jsontext.parse(text)
    if isinstance(data, list):
        return Scenario(Instance(data))
    if not isinstance(data, dict):
        raise InputError("The JSON should be an instance, a list of rows, or each agent's values by name.")
    if isinstance(data.get("instance"), dict) and "steps" in data:  # what `run --json` prints
        jsontext.check_version(data, VERSION, "file")
        return decode_file(data["instance"] | {"trace": data.get("trace")})
    if isinstance(data.get("values"), list) or _is_table(data.get("values")):
        return decode_file(data)
    if _is_table(data.get("valuations")) and not any("kind" in row for row in data["valuations"].values()):
        jsontext.check_version(data, VERSION, "file")
        if others := [name for name in data if name not in ("valuations", "format")]:
            remarks.append(
                f"Only the valuations were read. Outside our model, and ignored: {', '.join(map(quoted, others[:8]))}."
            )
        return Scenario(Instance(data["valuations"]))
    if {"format", "values", "agents", "goods", "valuations"} & data.keys() and not _is_table(data):
        return decode_file(data)
    return Scenario(Instance(data))


def _is_table(data: Any) -> bool:
    return isinstance(data, dict) and bool(data) and all(isinstance(row, dict) for row in data.values())
