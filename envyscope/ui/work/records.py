"""The stored form of work: JSON texts, each named by its kind and its hash. docs/your-work.md describes them."""

import json
from collections.abc import Iterable, Mapping
from dataclasses import replace
from hashlib import sha256
from typing import Any, NamedTuple
from weakref import WeakKeyDictionary

from engine import InputError, Instance, State
from envyscope.formats.instance_file import decode_file, encode_instance
from envyscope.formats.trace import decode_trace, encode_trace
from envyscope.runs.scenario import Scenario
from envyscope.sources.catalogue import find_sample

VERSION = 1


class Record(NamedTuple):
    name: str
    text: str
    #: The names of the instances that it refers to.
    needs: tuple[str, ...] = ()


_instances: WeakKeyDictionary[Instance, Record] = WeakKeyDictionary()


def _name(kind: str, text: str) -> str:
    return f"{kind}/{sha256(text.encode(errors='replace')).hexdigest()[:24]}"


def record(kind: str, data: Mapping[str, Any], about: Iterable[Scenario] = ()) -> Record:
    text = json.dumps({"format": VERSION, **data}, separators=(",", ":"))
    needs = {instance_record(scenario.instance).name for scenario in about if not scenario.sample}
    return Record(_name(kind, text), text, tuple(sorted(needs)))


def instance_record(instance: Instance) -> Record:
    """Stored once, however many runs it has. Equal instances get the same name."""
    if instance not in _instances:
        _instances[instance] = record("instance", {"file": encode_instance(Scenario(instance))})
    return _instances[instance]


def encode_state(state: State) -> dict[str, Any]:
    return {"bundles": state.named(), "active": [state.instance.agents[agent] for agent in state.active]}


def decode_state(instance: Instance, data: Mapping[str, Any]) -> State:
    return State(instance, data["bundles"], data["active"])


def encode_source(scenario: Scenario) -> dict[str, Any]:
    """What a run is on: a sample, or an instance with its title and its start."""
    if scenario.sample:
        return {"sample": scenario.sample}
    return {
        "instance": instance_record(scenario.instance).name,
        "title": scenario.title,
        "watch": scenario.watch,
        "start": scenario.start and encode_state(scenario.start),
    }


def encode_run(scenario: Scenario) -> dict[str, Any]:
    return encode_source(scenario) | {"trace": encode_trace(scenario)}


class Reader:
    """Reads the records that a browser offers. Each instance is built once, so that its runs share it."""

    def __init__(self, texts: Mapping[str, object]) -> None:
        self._texts = texts
        self._built: dict[str, Instance] = {}
        #: The instances that were asked for, and could not be built.
        self.failed: set[str] = set()

    def data(self, name: str) -> dict[str, Any]:
        text = self._texts.get(name)
        try:
            data = json.loads(text) if isinstance(text, str) else None
        except (ValueError, RecursionError):
            data = None
        if isinstance(data, dict) and type(data.get("format")) is int and data["format"] > VERSION:
            raise InputError(f"It has version {data['format']}, and needs a newer Envyscope.")
        if not isinstance(data, dict) or _name(name.partition("/")[0], str(text)) != name:
            raise InputError("It is damaged.")
        return data

    def source(self, data: Mapping[str, Any]) -> Scenario:
        if "sample" in data:
            return find_sample(data["sample"])
        if (name := data["instance"]) not in self._built:
            self.failed.add(name)
            self._built[name] = decode_file(self.data(name)["file"]).instance
            self.failed.remove(name)
            _instances[self._built[name]] = Record(name, str(self._texts[name]))
        scenario = Scenario(self._built[name], title=data["title"], watch=data["watch"])
        return replace(scenario, start=data["start"] and decode_state(scenario.instance, data["start"]))

    def run(self, data: Mapping[str, Any]) -> Scenario:
        return decode_trace(self.source(data), data["trace"])
