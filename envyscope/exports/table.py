"""The table of export formats. Share, `envyscope export` and `envyscope.export` all follow from it.

To add a format, write a module here with `write(request: Request) -> str | bytes`, and give it a line in `FORMATS`.
"""

from collections.abc import Iterable
from dataclasses import dataclass
from importlib import import_module
from os import PathLike
from pathlib import Path
from typing import Literal

from engine import InputError
from engine.for_app.wording import quoted
from envyscope.exports.request import Request
from envyscope.runs.scenario import Run


@dataclass(frozen=True)
class Format:
    ending: str
    #: The text of its button in Share.
    label: str
    #: The module that writes it. It is imported on first use, as some need large libraries.
    module: str
    #: One step as a figure, a range of steps, or always the whole run.
    holds: Literal["step", "range", "run"]
    carries: tuple[Literal["proof", "code"], ...] = ()
    #: The most steps in one file, and the most steps × agents. None is no limit.
    most_steps: int | None = None
    most_rows: int | None = None
    #: With more steps × agents than this, it takes long enough to write that Share shows progress.
    quick_rows: int = 10_000

    def capacity(self, run: Run) -> int:
        """How many of this run's steps one file can hold."""
        by_rows = self.most_rows and max(1, self.most_rows // len(run.scenario.instance.agents))
        return min(filter(None, [self.most_steps, by_rows, len(run.steps)]))

    def write(self, request: Request) -> str | bytes:
        self._check(request)
        content: str | bytes = import_module(f"envyscope.exports.{self.module}").write(request)
        return content

    def _check(self, request: Request) -> None:
        last, count, most = len(request.run.steps) - 1, len(request.shown), self.capacity(request.run)
        for index in (request.step or 0, *(request.steps or ())):
            if not 0 <= index <= last:
                raise InputError(f"There is no step {index}: this run has steps 0 to {last}.")
        for extra in ("proof", "code"):
            if getattr(request, extra) and extra not in self.carries:
                able = ", ".join(f"{each.label} (.{each.ending})" for each in FORMATS if extra in each.carries)
                raise InputError(f"Only these formats can carry the {extra}: {able}.")
        if self.holds == "run" and request.steps is not None:
            raise InputError(f"A .{self.ending} file holds the whole run, so it takes no range of steps.")
        if self.holds == "range" and not count:
            raise InputError("The range of steps is empty: its first step comes after its last.")
        if self.holds == "range" and count > most:
            raise InputError(
                f"{count:,} steps are too many for one .{self.ending} file. Give a range of at most {most:,}, as in "
                f"--steps 0-{most - 1}."
            )


FORMATS = (
    Format("html", "Web page", "page", "range", ("proof", "code"), most_steps=2_000, most_rows=100_000),
    Format("tex", "Beamer slides", "beamer", "range", ("proof",), most_steps=150),
    Format("csv", "Steps as CSV", "sheet", "range", quick_rows=100_000),
    Format("xlsx", "Steps for Excel", "workbook", "range", most_rows=100_000, quick_rows=5_000),
    Format("json", "Trace", "trace", "run", quick_rows=1_000_000),
    Format("svg", "SVG", "svg", "step"),
    Format("tex", "TikZ", "tikz", "step"),
)


def endings(formats: Iterable[Format]) -> str:
    return ", ".join(dict.fromkeys(f".{each.ending}" for each in formats))


def format_of(path: str | PathLike[str], step: int | None = None) -> Format:
    """By the path's ending. Where a figure shares its ending with another format, naming a step chooses the figure."""
    suffix = Path(path).suffix
    fitting = [each for each in FORMATS if f".{each.ending}" == suffix.lower()]
    if not fitting:
        raise InputError(f"{path}: the ending {quoted(suffix)} should be one of {endings(FORMATS)}.")
    return max(fitting, key=lambda each: (each.holds == "step") == (step is not None))
