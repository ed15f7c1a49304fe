"""Finds the algorithms: every module in `engine.algorithms`, and any plug-in that was loaded."""

import runpy
import traceback
from dataclasses import replace
from functools import cache
from importlib import import_module
from pathlib import Path
from pkgutil import iter_modules

from engine.errors import InputError, quoted
from engine.exact.numbers import parse_number
from engine.instances.instance import Instance
from engine.rules.algorithm import Algorithm

#: With no algorithm named, the first of these that applies is taken.
PREFERENCE = ("pqrax", "c2xra", "c2xpq", "cxxra", "envy-rank", "envy-cycle")

_plugins: dict[str, Algorithm] = {}


@cache
def _built_in() -> dict[str, Algorithm]:
    package = import_module("engine.algorithms")
    found = [import_module(f"engine.algorithms.{module.name}").ALGORITHM for module in iter_modules(package.__path__)]
    places = {id: place for place, id in enumerate(PREFERENCE)}
    found.sort(key=lambda algorithm: (places.get(algorithm.id, len(places)), not algorithm.proved))
    return {algorithm.id: algorithm for algorithm in found}


def all_algorithms() -> dict[str, Algorithm]:
    """Every algorithm, by id."""
    return _built_in() | _plugins


def is_built_in(id: str) -> bool:
    return id in _built_in()


def find_algorithm(algorithm: str | Algorithm) -> Algorithm:
    if isinstance(algorithm, Algorithm):
        return algorithm
    if algorithm not in all_algorithms():
        raise InputError(f"There is no algorithm {quoted(algorithm)}. Choose from {', '.join(all_algorithms())}.")
    return all_algorithms()[algorithm]


def default_algorithm(instance: Instance) -> Algorithm:
    return next(_built_in()[id] for id in PREFERENCE if not _built_in()[id].objection(instance))


def load_plugin(path: str | Path) -> Algorithm:
    """Runs a Python file and registers the `ALGORITHM` that it defines. The file is trusted, like any script."""
    if not Path(path).is_file():
        raise InputError(f"{path}: there is no such plug-in file.")
    try:
        algorithm = runpy.run_path(str(path), run_name="envyscope_plugin").get("ALGORITHM")
    except Exception as error:
        lines = [frame.lineno for frame in traceback.extract_tb(error.__traceback__) if frame.filename == str(path)]
        place = f"{path}, line {lines[-1]}" if lines else path
        raise InputError(f"{place}: the plug-in raised {type(error).__name__}: {error}") from None
    if not isinstance(algorithm, Algorithm):
        raise InputError(f"{path}: a plug-in must set ALGORITHM to an engine.Algorithm.")
    if algorithm.id in all_algorithms():
        raise InputError(f"{path}: the id {quoted(algorithm.id)} is taken. Give the plug-in its own.")
    ids = [rule.id for rule in algorithm.rules]
    if len(set(ids)) < len(ids) or {"final", "start", "set-aside"} & set(ids) or algorithm.final.id != "final":
        raise InputError(f'{path}: each rule needs an id of its own, and only the final step has the id "final".')
    beta = parse_number(algorithm.beta) if isinstance(algorithm.beta, float) else algorithm.beta
    # No proof of ours covers it, even if it was copied from an algorithm that has one.
    _plugins[algorithm.id] = replace(algorithm, proved=False, beta=beta)
    return _plugins[algorithm.id]
