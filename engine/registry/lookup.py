"""Finds the algorithms: every module in `engine.algorithms`, and any plug-in that was loaded."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from functools import cache, partial
from importlib import import_module
from pathlib import Path
from pkgutil import iter_modules
from threading import RLock
from typing import Any

from engine.errors import InputError, quoted
from engine.exact.numbers import parse_number
from engine.instances.instance import Instance
from engine.registry.plugin_file import PluginFile
from engine.rules.algorithm import Algorithm, Rule, made_by

#: With no algorithm named, the first of these that applies is taken.
PREFERENCE = ("pqrax", "c2xra", "c2xpq", "cxxra", "envy-rank", "envy-cycle")

#: An algorithm, its id, or a function that makes it of its parameters.
AlgorithmLike = str | Algorithm | Callable[..., Algorithm]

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


def find_algorithm(algorithm: AlgorithmLike) -> Algorithm:
    """An id that a plug-in has since given up still finds it."""
    if isinstance(algorithm, Algorithm):
        return algorithm
    if callable(algorithm):
        return made_by(algorithm)
    known = all_algorithms()
    id = next((each.algorithm.id for each in loaded_plugins() if algorithm in each.ids), algorithm)
    if (found := known.get(algorithm) or known.get(id)) is None:
        raise InputError(f"There is no algorithm {quoted(algorithm)}. Choose from {', '.join(known)}.")
    return found


def distinct_names(algorithms: Mapping[str, Algorithm]) -> dict[str, str]:
    """For lists to choose from: where two algorithms have one name, each is followed by its id."""
    counts = Counter(algorithm.name for algorithm in algorithms.values())
    return {id: each.name + f" ({id})" * (counts[each.name] > 1) for id, each in algorithms.items()}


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
        algorithm = _defined_in(file.run(), path)
        own_id = earlier.algorithm.id if earlier else None
        if algorithm.id != own_id and algorithm.id in all_algorithms():
            raise InputError(f"{path}: the id {quoted(algorithm.id)} is taken. Give the plug-in its own.")
        if own_id is not None and own_id != algorithm.id:
            _plugins.pop(own_id, None)
        for other in loaded_plugins():
            other.ids = other.ids - {algorithm.id}
        _plugins[algorithm.id] = algorithm
        _loaded[Path(path).resolve()] = Loaded(
            file, algorithm, ids | {algorithm.id}, earlier.version + 1 if earlier else 1
        )
        return algorithm


def adopt_plugin(algorithm: Algorithm) -> None:
    """Lets a worker process, which has loaded no file, find by its id an algorithm that it was sent."""
    if not is_built_in(algorithm.id):
        _plugins[algorithm.id] = algorithm


def reload_saved_plugins() -> None:
    with _loading:
        for loaded in loaded_plugins():
            try:
                if loaded.file.changed:
                    load_plugin(loaded.file.path)
            except InputError as error:
                loaded.error = str(error)


def _defined_in(names: Mapping[str, Any], path: str | Path) -> Algorithm:
    defined, goals = names.get("ALGORITHM"), names.get("GOALS", {})
    if not isinstance(goals, Mapping) or not all(isinstance(name, str) and callable(goals[name]) for name in goals):
        raise InputError(f"{path}: GOALS should map names to functions of a run's steps.")
    vet = partial(_vetted, path=str(path), goals=dict(goals))
    if isinstance(defined, Algorithm):
        return vet(replace(defined, parameters={}, maker=None))
    if not callable(defined):
        raise InputError(
            f"{path}: a plug-in must set ALGORITHM to an engine.Algorithm, or a function that returns one."
        )
    return made_by(defined, vet)


def _vetted(algorithm: Algorithm, path: str, goals: Mapping[str, Callable[[Any], object]]) -> Algorithm:
    if not isinstance(algorithm.rules, tuple | list) or not all(isinstance(rule, Rule) for rule in algorithm.agenda):
        raise InputError(
            f"{path}: rules should be a tuple of what @rule makes, as in rules=(first,), and final one more."
        )
    ids = [rule.id for rule in algorithm.rules]
    if len(set(ids)) < len(ids) or {"final", "start", "set-aside"} & set(ids) or algorithm.final.id != "final":
        raise InputError(f'{path}: each rule needs an id of its own, and only the final step has the id "final".')
    beta = parse_number(algorithm.beta) if isinstance(algorithm.beta, float) else algorithm.beta
    # No proof of ours covers it, even if it was copied from an algorithm that has one.
    return replace(algorithm, proved=False, beta=beta, goals={**algorithm.goals, **goals})
