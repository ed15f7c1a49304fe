"""What a job can do. Arguments and results must pickle, so instances travel as files."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from engine import Algorithm, hunt, search
from engine.searching.exhaustive import Survey
from engine.searching.hunts.hunter import HuntResult
from envyscope.formats.instance_file import decode_file, encode_file
from envyscope.scenario import hunted

#: A hunt's result without its steps, and its find as an instance file once it has ended.
Hunted = tuple[HuntResult, dict[str, Any] | None]


def hunt_task(algorithm: Algorithm, find: str, settings: dict[str, Any], progress: Callable[[Hunted], bool]) -> Hunted:
    result = hunt(algorithm, find, progress=lambda so_far: progress((so_far, None)), **settings)
    return replace(result, steps=()), encode_file(hunted(result)) if result.steps else None


def search_task(file: dict[str, Any], complete: bool, progress: Callable[[Survey], bool] | None = None) -> Survey:
    start = decode_file(file).start
    assert start is not None
    return search(start, complete, progress)
