"""The link to this step, and the exports."""

from collections.abc import Hashable
from dataclasses import dataclass, replace
from functools import partial

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from engine import InputError, Step
from engine.for_app.runs import is_built_in
from envyscope.exports.request import Request
from envyscope.exports.table import FORMATS, Format
from envyscope.player.playback import Playback
from envyscope.runs.scenario import Run
from envyscope.ui.step_through import player_host
from envyscope.ui.tasks.progress import wait_for
from envyscope.ui.tasks.task import Loop, Report, Status
from envyscope.ui.widgets import components
from envyscope.ui.widgets.text import error, file_stem, plain
from envyscope.ui.work.workspace import Workspace


@dataclass
class _Asked:
    """The slow export that is being written, or waits to be saved. A rerun in between does not lose it."""

    request: Hashable = None


def share(work: Workspace, playback: Playback) -> None:
    run, step = Run(replace(playback.run.scenario, step=0), playback.run.steps), work.step
    is_plugin = not is_built_in(run.algorithm.id)
    if player_host.responder(work).link:
        components.mount("link", "link", b"")
    else:
        st.info("This run is too large for a link. Share its trace instead: it opens on the Instance page.")
    st.markdown("**The run**")
    first, last = _chosen_range(work, run)
    row, slow = st.container(horizontal=True), st.container()
    for format in (each for each in FORMATS if each.holds != "step"):
        request = Request(
            run,
            proof="proof" in format.carries and st.session_state.get("export-proof", False),
            code="code" in format.carries and is_plugin and st.session_state.get("export-code", False),
        )
        if format.holds == "range":
            request = replace(request, steps=(first, min(last, first + format.capacity(run) - 1)))
        else:
            request = replace(request, step=step)
        _offer(work, playback, format, request, row, slow)
    with st.container(horizontal=True):
        st.toggle("Slides carry the proof", key="export-proof")
        if is_plugin:
            st.toggle("The web page carries the plug-in's code", key="export-code")
    st.markdown(f"**Step {step} as a figure**")
    with st.container(horizontal=True, vertical_alignment="center"):
        figure = Request(run, step, before=st.session_state.get("export-before", False))
        for format in (each for each in FORMATS if each.holds == "step"):
            name = f"{file_stem(run.heading)}-step-{step}.{format.ending}"
            components.download(format.label, f"save-{format.label}", partial(format.write, figure), name)
        st.toggle("Before the step", key="export-before")


def _chosen_range(work: Workspace, run: Run) -> tuple[int, int]:
    """All the steps, unless some format cannot hold them. Then the user can choose, and is told what will be cut."""
    first, last = 0, len(run.steps) - 1
    limited = [each for each in FORMATS if each.capacity(run) < len(run.steps)]
    if limited:
        with st.container(horizontal=True):
            first = st.number_input("From step", 0, last, first, key=f"from-{work.run_id}")
            last = st.number_input("To step", 0, last, last, key=f"to-{work.run_id}")
    if last < first:
        st.caption("The range is empty: its first step comes after its last.")
    for format in limited:
        if (most := format.capacity(run)) <= last - first:
            st.caption(f"{format.label}: steps {first:,} to {first + most - 1:,} only, as one file holds {most:,}.")
    return first, last


def _offer(
    work: Workspace, playback: Playback, format: Format, request: Request, row: DeltaGenerator, slow: DeltaGenerator
) -> None:
    """A button in `row`. A file that is slow to write gets its progress, and then its own button, in `slow`."""
    name, count = f"{file_stem(request.run.heading)}.{format.ending}", len(request.shown)
    if count * len(request.run.scenario.instance.agents) <= format.quick_rows:
        with row:
            write = partial(format.write, request)
            components.download(format.label, f"save-{format.label}", write, name, disabled=not count)
        return
    key = (playback.run.scenario, format, request.step, request.steps, request.proof, request.code)
    if row.button(f"{format.label}…"):
        work.part(_Asked).request = key
    if work.part(_Asked).request == key:
        with slow:
            _write_and_offer(work, format, request, name)


def _write_and_offer(work: Workspace, format: Format, request: Request, name: str) -> None:
    asked, shown = work.part(_Asked), request.shown

    def write(report: Report) -> str | bytes:
        def each(step: Step) -> None:
            report(Status(f"Writing: step {step.index:,}", max(0, step.index - shown.start) / len(shown)))

        return work.remember("export", asked.request, lambda: format.write(replace(request, each=each)))

    try:
        text = wait_for(Loop(write), "export", lambda: setattr(asked, "request", None))
        components.download(f"Save {plain(name)}", "save-written", lambda: text, name, type="primary")
    except InputError as refusal:
        asked.request = None
        error(refusal)
