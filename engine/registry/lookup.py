"""Finds the algorithms: every module in `engine.algorithms`, and any plug-in that was loaded."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cache
from importlib import import_module
from pathlib import Path
from pkgutil import iter_modules
from threading import RLock

from engine.errors import InputError, quoted
from engine.exact.numbers import parse_number
from engine.instances.instance import Instance
from engine.registry.plugin_file import PluginFile
from engine.rules.algorithm import Algorithm, Rule

#: With no algorithm named, the first of these that applies is taken.
PREFERENCE = ("pqrax", "c2xra", "c2xpq", "cxxra", "envy-rank", "envy-cycle")

_plugins: dict[str, Algorithm] = {}
_loaded: dict[Path, Loaded] = {}
_loading = RLock()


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


@dataclass
class Loaded:
    file: PluginFile
    #: Its last good version.
    algorithm: Algorithm
    #: Every id that it has had. Runs that name an earlier one follow it.
    ids: set[str]
    version: int
    #: Why its last save could not be loaded.
    error: str = ""


def loaded_plugins() -> list[Loaded]:
    return list(_loaded.values())


def load_plugin(path: str | Path) -> Algorithm:
    """Runs a Python file and registers the `ALGORITHM` that it defines. The file is trusted, like any script.

    It may import the modules beside it. Loading it again replaces it.
    """
    with _loading:
        earlier = _loaded.get(Path(path).resolve())
        file, ids = (earlier.file, earlier.ids) if earlier else (PluginFile(path), set())
        algorithm = _vetted(file.run().get("ALGORITHM"), path, ids)
        _plugins[algorithm.id] = algorithm
        _loaded[Path(path).resolve()] = Loaded(
            file, algorithm, ids | {algorithm.id}, earlier.version + 1 if earlier else 1
        )
        return algorithm


def reload_saved_plugins() -> None:
    with _loading:
        for loaded in loaded_plugins():
            try:
                if loaded.file.changed:
                    load_plugin(loaded.file.path)
            except InputError as error:
                loaded.error = str(error)


def _vetted(algorithm: object, path: str | Path, own_ids: set[str]) -> Algorithm:
    if not isinstance(algorithm, Algorithm):
        raise InputError(f"{path}: a plug-in must set ALGORITHM to an engine.Algorithm.")
    if algorithm.id in all_algorithms().keys() - own_ids:
        raise InputError(f"{path}: the id {quoted(algorithm.id)} is taken. Give the plug-in its own.")
    if not isinstance(algorithm.rules, tuple | list) or not all(isinstance(rule, Rule) for rule in algorithm.agenda):
        raise InputError(
            f"{path}: rules should be a tuple of what @rule makes, as in rules=(first,), and final one more."
        )
    ids = [rule.id for rule in algorithm.rules]
    if len(set(ids)) < len(ids) or {"final", "start", "set-aside"} & set(ids) or algorithm.final.id != "final":
        raise InputError(f'{path}: each rule needs an id of its own, and only the final step has the id "final".')
    beta = parse_number(algorithm.beta) if isinstance(algorithm.beta, float) else algorithm.beta
    # No proof of ours covers it, even if it was copied from an algorithm that has one.
    return replace(algorithm, proved=False, beta=beta)
