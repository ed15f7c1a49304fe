"""Writes a run as a page, slides, a figure, a table or a trace."""

from os import PathLike

from envyscope.exports.request import Request
from envyscope.exports.table import format_of
from envyscope.formats.saving import check_writable, save
from envyscope.runs.scenario import Run, Scenario


def export(
    scenario: Scenario,
    path: str | PathLike[str],
    *,
    step: int | None = None,
    steps: tuple[int, int] | None = None,
    before: bool = False,
    proof: bool = False,
    code: bool = False,
) -> None:
    """Writes the scenario's run in the format of `path`'s ending: .html, .tex, .svg, .json, .csv or .xlsx.

    `step` is the step to draw (.svg, and .tex as a TikZ figure) or to open at. `before` draws the state before it.
    `steps` is the first and last step to include in a page, slides or a table. With `proof`, slides carry the proof,
    and so does a page of over 200 agents. With `code`, a page has the Code tab for a plug-in or a large run too.
    """
    format = format_of(path, step)
    check_writable(path)
    save(path, format.write(Request(Run.of(scenario), step, steps, before, proof, code)))
