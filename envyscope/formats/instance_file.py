"""Our JSON format for an instance. With a `trace` it also holds a run."""

from itertools import combinations
from typing import Any

from engine import Goods, InputError, Instance, State
from engine.for_app.explaining import as_names
from engine.for_app.instances import EXHAUSTIVE_GOODS, SetFunction, Weighted
from engine.for_app.numbers import Number, exact_text
from engine.for_app.wording import quoted
from envyscope.formats.jsontext import check_version, field, write
from envyscope.formats.trace import decode_trace, encode_trace
from envyscope.runs.scenario import Scenario

VERSION = 1
FIELDS = ("format", "title", "watch", "agents", "goods", "values", "valuations", "start", "active", "open", "trace")


def encode_instance(scenario: Scenario) -> dict[str, Any]:
    """The instance and its start, without anything about a run."""
    instance, start = scenario.instance, scenario.start
    data = {
        "format": VERSION,
        "title": scenario.title,
        "watch": scenario.watch,
        "agents": list(instance.agents),
        "goods": list(instance.goods),
        "values": [[_number(value) for value in row] for row in instance.values],
        "valuations": encode_valuations(instance),
        "start": start and start.named(),
    }
    data = {name: value for name, value in data.items() if value}
    if start and len(start.active) < len(instance.agents):
        data["active"] = [instance.agents[agent] for agent in start.active]
    return data


def file_text(scenario: Scenario) -> str:
    return write(encode_file(scenario)) + "\n"


def encode_file(scenario: Scenario) -> dict[str, Any]:
    """All of a scenario. It has a `trace` only if `open` cannot say it all."""
    data = encode_instance(scenario)
    if scenario.algorithm is not None or scenario.from_start:
        data["open"] = {"algorithm": scenario.algorithm, "from_start": scenario.from_start, "force": scenario.force}
    if scenario.moves or scenario.notes or scenario.step or scenario.parameters or scenario.rules is not None:
        data["trace"] = encode_trace(scenario)
    return data


def decode_file(data: dict[str, Any]) -> Scenario:
    check_version(data, VERSION, "file")
    if data.get("values") is None:
        raise InputError('"values" is missing: it should be a list of rows, one for each agent.')
    instance = Instance(data["values"], data.get("agents"), data.get("goods"), data.get("valuations"))
    if data.get("active") is not None and data.get("start") is None:
        raise InputError('"active" needs a "start" beside it.')
    opening = field(data, "open", dict, {})
    scenario = Scenario(
        instance,
        title=field(data, "title", str, ""),
        watch=field(data, "watch", str, ""),
        start=None
        if data.get("start") is None
        else State(instance, as_names(data["start"]), as_names(data.get("active"))),
        algorithm=field(opening, "algorithm", str, "") or None,
        from_start=field(opening, "from_start", bool, False),
        force=field(opening, "force", bool, False),
        remarks=tuple(f"The field {quoted(name)} is unknown, and was ignored." for name in data if name not in FIELDS),
    )
    scenario.given_start()
    return decode_trace(scenario, trace) if (trace := field(data, "trace", dict, {})) else scenario


def encode_valuations(instance: Instance) -> dict[str, Any]:
    return {instance.agents[agent]: _valuation(instance, agent) for agent in instance.valuations}


def _number(value: Number) -> int | str:
    """Other programs read JSON's numbers as floats, so only small integers are written as such."""
    return value if type(value) is int and value < 2**53 else exact_text(value)


def _valuation(instance: Instance, agent: int) -> dict[str, Any]:
    valuation, relevant = instance.valuations[agent], instance.relevant[agent]
    if isinstance(valuation, Weighted):
        return {"kind": "weighted", "weights": [_number(weight) for weight in valuation.weights]}
    if isinstance(valuation, SetFunction) and (len(relevant) > EXHAUSTIVE_GOODS or instance.shapes[agent].not_strict):
        raise InputError(
            f"The function of {quoted(instance.agents[agent])} cannot be saved as a table. That takes a strictly "
            f"monotone one with at most {EXHAUSTIVE_GOODS} relevant goods."
        )
    sets = (Goods(goods) for size in range(2, len(relevant) + 1) for goods in combinations(relevant, size))
    bundles = [
        {"goods": [instance.goods[good] for good in goods], "value": _number(valuation(goods))} for goods in sets
    ]
    return {"kind": "table", "bundles": bundles}
