"""Reads instances. Uploads, pasted text, the command line and Python all come through here.

A notation becomes a grid of cells, the grid gets a proposal of a layout and roles, and the instance is read by that.
"""

from collections.abc import Sequence
from dataclasses import replace
from os import PathLike
from pathlib import Path
from typing import Any

from engine import InputError, Instance
from engine.for_app.instances import MAX_BYTES
from engine.for_app.wording import count_text, quoted
from envyscope.formats.read_options import ReadOptions
from envyscope.readers import preflib, suspicion
from envyscope.readers.decoding import decode
from envyscope.readers.grid import Grid
from envyscope.readers.layouts import read_grid
from envyscope.readers.notations import read_text
from envyscope.readers.notations.frames import is_frame, read_frame
from envyscope.readers.notations.json_forms import looks_like_json
from envyscope.readers.notations.structures import grid_of
from envyscope.readers.notations.workbook import is_workbook, read_workbook
from envyscope.readers.reading import Reading, idle_options
from envyscope.readers.scores import scored
from envyscope.runs.scenario import Scenario

__all__ = ["ReadOptions", "read", "read_bytes"]
_NAMES_SHOWN = 3


def read(source: Any, options: ReadOptions | None = None) -> Scenario:
    """Reads a path, a file's bytes, or a table in Python: rows, values by name, a DataFrame or an array.

    >>> read(b"name;tea;cake\\nAnn;1,5;2\\nNA;-;3/2").instance.values
    ((Fraction(3, 2), 2), (0, Fraction(3, 2)))
    """
    options = options or ReadOptions()
    if isinstance(source, bytes):
        return read_bytes(source, "", options)
    if isinstance(source, str | PathLike):
        return read_bytes(file_bytes(source), str(source), options)
    reading = Reading(options)
    return _finished(read_frame(source) if is_frame(source) else grid_of(source, reading), reading)


def file_bytes(path: str | PathLike[str]) -> bytes:
    """No more than it takes to see that a file is too large."""
    try:
        with Path(path).open("rb") as file:
            return file.read(MAX_BYTES + 1)
    except (OSError, ValueError) as error:
        raise InputError(f"{path}: the file cannot be read ({getattr(error, 'strerror', error)}).") from None


def read_bytes(data: bytes, name: str, options: ReadOptions, reading: Reading | None = None) -> Scenario:
    """The content decides the format; the ending of `name` only settles doubt.

    To see the proposal afterwards, even of a file that is refused, pass a new `reading` with these options.
    """
    reading = reading or Reading(options)
    try:
        return _finished(_parsed(data, name.rpartition(".")[2].lower(), reading), reading)
    except InputError as error:
        raise InputError(f"{name}: {error}" if name else str(error)) from None


def _parsed(data: bytes, ending: str, reading: Reading) -> Scenario | Grid:
    if len(data) > MAX_BYTES:
        raise InputError(f"The file is larger than the limit of {MAX_BYTES // 10**6} MB.")
    if is_workbook(data):
        return read_workbook(data, reading)
    bids = ending in preflib.ENDINGS or preflib.is_preflib(data[:100_000].decode(errors="replace"))
    text = decode(data, reading, lenient=bids)
    if not text.strip():
        raise InputError("The file is empty.")
    if (bids or preflib.is_preflib(text)) and not looks_like_json(text):
        return preflib.read_preflib(text, ending, reading)
    return read_text(text, ending, reading)


def _finished(found: Scenario | Grid, reading: Reading) -> Scenario:
    """A warning that the reading is probably wrong takes the place of `read_as`, and is the first remark too."""
    scenario = read_grid(found, reading) if isinstance(found, Grid) else _adjusted(found, reading)
    instance = scenario.instance
    form = "a trace" if scenario.moves else reading.form or "an instance"
    form += ", transposed" * ("transpose" in reading.used)
    summary = f"Read {form}: {_some(instance.agents, 'agent')} and {_some(instance.goods, 'good')}."
    warning = suspicion.warning(instance, reading.proposal, reading) if reading.proposal else ""
    remarks = (warning, *reading.remarks, *scenario.remarks, *idle_options(reading.options, reading.used))
    return replace(scenario, read_as=warning or summary, remarks=tuple(filter(None, remarks)))


def _some(names: Sequence[str], noun: str) -> str:
    shown = [quoted(name, 24)[1:-1] for name in names[:_NAMES_SHOWN]] + ["…"] * (len(names) > _NAMES_SHOWN)
    return f"{count_text(len(names), noun)} ({', '.join(shown)})"


def _adjusted(scenario: Scenario, reading: Reading) -> Scenario:
    """Transposes and scores an instance that came with no grid."""
    instance, options = scenario.instance, reading.options
    plain = not (scenario.start or instance.valuations or scenario.moves)
    if options.transpose:
        if not plain:
            raise InputError("An instance with a start, a trace or non-additive valuations cannot be transposed.")
        reading.used.add("transpose")
        agents = None if instance.goods == tuple(f"g{n + 1}" for n in range(len(instance.goods))) else instance.goods
        goods = None if instance.agents == tuple(str(n + 1) for n in range(len(instance.agents))) else instance.agents
        instance = Instance(list(zip(*instance.values, strict=True)), agents, goods)
    if options.scores and plain and "scores" not in reading.used:
        instance = Instance(scored(instance.values, instance.agents, reading), instance.agents, instance.goods)
    return replace(scenario, instance=instance)
