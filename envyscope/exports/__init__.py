"""Writes a run as a page, slides, a figure, a table or a trace."""

from collections.abc import Callable
from dataclasses import replace
from os import PathLike
from pathlib import Path

from engine import InputError, Step
from engine.for_app.instances import MAX_BYTES
from engine.for_app.wording import quoted
from envyscope.exports.saving import save as save
from envyscope.formats import jsontext
from envyscope.formats.instance_file import encode_file
from envyscope.runs.scenario import Run, Scenario

ENDINGS = ("html", "tex", "svg", "json", "csv", "xlsx")
MOST_SLIDES = 150
#: Frames and rows grow with the agents, so a page or a workbook holds fewer steps of a large instance.
MOST_PAGE_STEPS, _MOST_STEPS_TIMES_AGENTS = 2_000, 100_000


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
    ending = ending_of(path)
    save(path, content(Run.of(scenario), ending, step, steps, before, proof=proof, code=code))


def ending_of(path: str | PathLike[str]) -> str:
    ending = Path(path).suffix.lower().lstrip(".")
    if ending not in ENDINGS:
        raise InputError(f"{path}: the ending {quoted(Path(path).suffix)} should be one of .{', .'.join(ENDINGS)}.")
    return ending


def most_steps(run: Run, ending: str) -> int:
    """How many steps one file of this kind can hold."""
    rows = _MOST_STEPS_TIMES_AGENTS // len(run.scenario.instance.agents)
    return {"html": min(MOST_PAGE_STEPS, rows), "tex": MOST_SLIDES, "xlsx": rows}.get(ending, len(run.steps))


def content(
    run: Run,
    ending: str,
    step: int | None = None,
    steps: tuple[int, int] | None = None,
    before: bool = False,
    each: Callable[[Step], None] | None = None,
    proof: bool = False,
    code: bool = False,
) -> str | bytes:
    """What a file of any kind holds. `render` is for the kinds that are text."""
    if ending != "xlsx":
        return render(run, ending, step, steps, before, each, proof, code)
    from envyscope.exports import workbook

    _check(run, ending, step, steps, proof, code)
    return workbook.document(run, _shown(run, ending, steps), each)


def render(
    run: Run,
    ending: str,
    step: int | None = None,
    steps: tuple[int, int] | None = None,
    before: bool = False,
    each: Callable[[Step], None] | None = None,
    proof: bool = False,
    code: bool = False,
) -> str:
    from envyscope.exports import beamer, page, sheet, svg, tikz

    _check(run, ending, step, steps, proof, code)
    if ending == "json":
        if steps is not None:
            raise InputError("A trace holds the whole run, so it takes no range of steps.")
        return _trace(replace(run.as_trace(), step=run.scenario.step if step is None else step))
    if ending == "svg" or (ending == "tex" and step is not None):
        return (svg.figure if ending == "svg" else tikz.document)(run, run.steps[-1 if step is None else step], before)
    shown = _shown(run, ending, steps)
    if ending == "html":
        return page.document(run, shown, run.scenario.step if step is None else step, each, proof, code)
    return beamer.document(run, shown, each, proof) if ending == "tex" else sheet.document(run, shown, each)


def _check(run: Run, ending: str, step: int | None, steps: tuple[int, int] | None, proof: bool, code: bool) -> None:
    last = len(run.steps) - 1
    for index in (step or 0, *(steps or ())):
        if not 0 <= index <= last:
            raise InputError(f"There is no step {index}: this run has steps 0 to {last}.")
    if proof and not (ending == "html" or (ending == "tex" and step is None)):
        raise InputError("Only slides and the web page can carry the proof.")
    if code and ending != "html":
        raise InputError("Only the web page can carry the code.")


def _shown(run: Run, ending: str, steps: tuple[int, int] | None) -> range:
    shown = range(len(run.steps)) if steps is None else range(steps[0], steps[1] + 1)
    if not shown:
        raise InputError("The range of steps is empty: its first step comes after its last.")
    if len(shown) > (most := most_steps(run, ending)):
        what = {"html": "one page", "xlsx": "a workbook"}.get(ending, "slides")
        raise InputError(
            f"{len(shown):,} steps are too many for {what}. Give a range of at most {most:,}, as in --steps "
            f"0-{most - 1}."
        )
    return shown


def _trace(scenario: Scenario) -> str:
    text = jsontext.write(encode_file(scenario)) + "\n"
    if len(text.encode()) > MAX_BYTES:
        raise InputError(f"The trace would pass the {MAX_BYTES // 10**6} MB that can be opened again. Use --max-steps.")
    return text
