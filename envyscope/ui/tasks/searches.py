"""What a job can do. Arguments and results must pickle, so instances travel as files."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from engine import Algorithm, dead_end, hunt, search
from engine.for_app.runs import adopt_plugin
from engine.for_app.searches import DeadEndResult, HuntResult, Survey
from envyscope.formats.instance_file import decode_file, encode_file
from envyscope.runs.scenario import hunted

#: A hunt's result without its steps, and its find as an instance file once it has ended.
Hunted = tuple[HuntResult, dict[str, Any] | None]


def hunt_task(
    algorithm: Algorithm,
    find: str,
    lead: dict[str, Any] | None,
    settings: dict[str, Any],
    as_loaded: Algorithm,
    progress: Callable[[Hunted], bool],
) -> Hunted:
    """`as_loaded` is the algorithm before its rules and parameters were changed. The find's trace refers to it."""
    adopt_plugin(as_loaded)
    begin_at = decode_file(lead).instance if lead else None
    result = hunt(algorithm, find, begin_at=begin_at, progress=lambda so_far: progress((so_far, None)), **settings)
    return replace(result, steps=()), encode_file(hunted(result)) if result.steps else None


def dead_end_task(
    kind: str, size: tuple[int, int], settings: dict[str, Any], progress: Callable[[DeadEndResult], bool]
) -> DeadEndResult:
    return dead_end(kind, size, progress=progress, **settings)


def search_task(
    file: dict[str, Any],
    complete: bool,
    only: list[str],
    notion: dict[str, Any],
    progress: Callable[[Survey], bool] | None = None,
) -> Survey:
    start = decode_file(file).start
    assert start is not None
    return search(start, complete, progress, only=only, **notion)
