"""The process behind a `Job`. It reads a task, and answers each report by whether to stop. It has no Streamlit."""

import os
import pickle
import sys
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from typing import Any

from engine import Algorithm, InputError, hunt, search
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


def main() -> None:
    # A plug-in may print, so the reports get a descriptor of their own.
    reports = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)
    if hasattr(os, "nice"):
        os.nice(15)

    def report(kind: str, message: object) -> None:
        pickle.dump((kind, message), reports)
        reports.flush()

    def progress(message: object) -> bool:
        report("progress", message)
        return bool(pickle.load(sys.stdin.buffer))

    with suppress(EOFError, BrokenPipeError, KeyboardInterrupt):  # the server has gone
        task, arguments = pickle.load(sys.stdin.buffer)
        try:
            report("result", task(*arguments, progress=progress))
        except InputError as error:
            report("error", str(error))


if __name__ == "__main__":
    main()
