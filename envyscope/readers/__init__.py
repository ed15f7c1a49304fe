"""Reads instances. Uploads, pasted text, the command line and Python all come through here."""

from dataclasses import replace
from os import PathLike
from pathlib import Path
from typing import Any

from engine import InputError, Instance
from engine.limits import MAX_BYTES
from envyscope.read_options import DECIMALS, NAMES, ReadOptions
from envyscope.readers import preflib
from envyscope.readers.decoding import decode
from envyscope.readers.grid import read_grid
from envyscope.readers.notations import delimited
from envyscope.readers.notations.json_forms import read_json
from envyscope.readers.notations.workbook import read_sheet
from envyscope.scenario import Scenario

__all__ = ["ReadOptions", "read", "read_bytes"]


def read(source: Any, options: ReadOptions | None = None) -> Scenario:
    """Reads a path, a file's bytes, or a table in Python: rows, values by name, a DataFrame or an array.

    >>> read(b"name;tea;cake\\nAnn;1,5;2\\nNA;-;3/2").instance.values
    ((Fraction(3, 2), 2), (0, Fraction(3, 2)))
    """
    options = options or ReadOptions()
    if isinstance(source, bytes):
        return read_bytes(source, "", options)
    if not isinstance(source, str | PathLike):
        return _oriented(Scenario(Instance(source)), options)
    try:
        with Path(source).open("rb") as file:
            data = file.read(MAX_BYTES + 1)
    except (OSError, ValueError) as error:
        raise InputError(f"{source}: the file cannot be read ({getattr(error, 'strerror', error)}).") from None
    return read_bytes(data, str(source), options)


def read_bytes(data: bytes, name: str, options: ReadOptions) -> Scenario:
    """The content decides the format; the ending of `name` only settles doubt."""
    remarks: list[str] = []
    try:
        scenario = _read(data, name.rpartition(".")[2].lower(), options, remarks)
    except InputError as error:
        raise InputError(f"{name}: {error}" if name else str(error)) from None
    return replace(scenario, remarks=(*remarks, *scenario.remarks))


def _read(data: bytes, ending: str, options: ReadOptions, remarks: list[str]) -> Scenario:
    if options.names not in (None, *NAMES) or options.decimal not in (None, *DECIMALS):
        raise InputError(f"names should be one of {', '.join(NAMES)}, and decimal one of {', '.join(DECIMALS)}.")
    if len(data) > MAX_BYTES:
        raise InputError(f"The file is larger than the limit of {MAX_BYTES // 10**6} MB.")
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError("This is an old .xls workbook, or one with a password. Save it as .xlsx or CSV.")
    if data.startswith(b"PK\3\4"):
        return read_grid(read_sheet(data, options.sheet, remarks), replace(options, decimal=None), ".", remarks)
    text = decode(data, options.encoding, remarks)
    if not text.strip():
        raise InputError("The file is empty.")
    if ending == "json" or _looks_like_json(text):
        return _oriented(read_json(text, remarks), options)
    if ending in preflib.ENDINGS or preflib.is_preflib(text):
        return _oriented(preflib.read_preflib(text, ending, options, remarks), options)
    lines, delimiter = delimited.split(text)
    return read_grid(lines, options, None if delimiter == ";" else ".", remarks)


def _looks_like_json(text: str) -> bool:
    return "".join(text.lstrip()[:200].split())[:2] in ('{"', "{}", "[[", "[]", "[{")


def _oriented(scenario: Scenario, options: ReadOptions) -> Scenario:
    instance = scenario.instance
    if not options.transpose:
        return scenario
    if scenario.start or instance.valuations or scenario.moves:
        raise InputError("An instance with a start, a trace or non-additive valuations cannot be transposed.")
    agents = None if instance.goods == tuple(f"g{n + 1}" for n in range(len(instance.goods))) else instance.goods
    goods = None if instance.agents == tuple(str(n + 1) for n in range(len(instance.agents))) else instance.agents
    return replace(scenario, instance=Instance(list(zip(*instance.values, strict=True)), agents, goods))
