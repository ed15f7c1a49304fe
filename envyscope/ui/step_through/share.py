"""The link to this step, and the exports."""

from collections.abc import Callable, Hashable
from dataclasses import dataclass, replace
from functools import partial

import streamlit as st

from engine import InputError, Step
from engine.for_app.runs import is_built_in
from envyscope import exports
from envyscope.player.playback import Playback
from envyscope.runs.scenario import Run
from envyscope.ui.step_through import player_host
from envyscope.ui.tasks.progress import Progress
from envyscope.ui.widgets import components
from envyscope.ui.widgets.text import error, file_stem, plain
from envyscope.ui.work.workspace import Workspace

#: A run of more steps × agents than this takes long enough to write that it needs progress.
_WRITTEN_AT_ONCE = {"html": 10_000, "tex": 10_000, "csv": 100_000, "xlsx": 5_000, "json": 1_000_000}


@dataclass
class _Asked:
    """The slow export that is being written, or waits to be saved. A rerun in between does not lose it."""

    request: Hashable = None


def share(work: Workspace, playback: Playback) -> None:
    run, step = Run(replace(playback.run.scenario, step=0), playback.run.steps), work.step
    stem, last, agents = file_stem(run.heading), len(run.steps) - 1, len(run.scenario.instance.agents)
    slides, page = exports.most_steps(run, "tex"), exports.most_steps(run, "html")
    is_plugin = not is_built_in(run.algorithm.id)

    def download(label: str, ending: str, at: int | None = None, steps: tuple[int, int] | None = None) -> None:
        drawn = ending in ("svg", "tex") and at is not None
        before = drawn and st.session_state.get("export-before", False)
        proof = ending == "tex" and not drawn and st.session_state.get("export-proof", False)
        code = ending == "html" and is_plugin and st.session_state.get("export-code", False)
        render = partial(exports.content, run, ending, at, steps, before, proof=proof, code=code)
        name = f"{stem}{f'-step-{at}' if drawn else ''}.{ending}"
        fits = steps is None or 0 <= steps[1] - steps[0] < exports.most_steps(run, ending)
        if drawn or not fits or len(run.steps) * agents <= _WRITTEN_AT_ONCE[ending]:
            components.download(label, f"save-{label}", render, name, disabled=not fits)
            return
        request = (playback.run.scenario, ending, at, steps, proof, code)
        if st.button(f"{label}…"):
            work.part(_Asked).request = request
        if work.part(_Asked).request == request:
            with slow:
                _write_and_offer(work, render, name, steps or (0, last))

    st.markdown(f"**Link to step {step}**")
    if query := player_host.link(work, playback):
        st.code(f"{(st.context.url or '').rstrip('/')}/?{query}&step={step}", language=None)
    else:
        st.info("This run is too large for a link. Share its trace instead: it opens on the Instance page.")
    st.markdown("**The run**")
    span = (0, last)
    if last >= min(slides, page):
        st.caption(f"This run is long. Choose a range: slides hold {slides:,} steps, and a page {page:,}.")
        with st.container(horizontal=True):
            first = st.number_input("From step", 0, last, 0, key=f"from-{work.run_id}")
            span = first, st.number_input("To step", 0, last, min(slides, page) - 1, key=f"to-{work.run_id}")
    row, slow = st.container(horizontal=True), st.container()
    with row:
        download("Web page", "html", steps=span)
        download("Beamer slides", "tex", steps=span)
        download("Steps as CSV", "csv")
        download("Steps for Excel", "xlsx", steps=span)
        download("Trace", "json", step)
    with st.container(horizontal=True):
        st.toggle("Slides carry the proof", key="export-proof")
        if is_plugin:
            st.toggle("The web page carries the plug-in's code", key="export-code")
    st.markdown(f"**Step {step} as a figure**")
    with st.container(horizontal=True, vertical_alignment="center"):
        download("SVG", "svg", step)
        download("TikZ", "tex", step)
        st.toggle("Before the step", key="export-before")


def _write_and_offer(work: Workspace, render: Callable[..., str | bytes], name: str, span: tuple[int, int]) -> None:
    asked = work.part(_Asked)

    def each(step: Step) -> None:
        progress.show(f"Writing: step {step.index:,}", max(0, step.index - span[0]) / (span[1] - span[0] + 1))

    try:
        with Progress("export", lambda: setattr(asked, "request", None)) as progress:
            text = work.remember("export", asked.request, lambda: render(each=each))
        components.download(f"Save {plain(name)}", "save-written", lambda: text, name, type="primary")
    except InputError as refusal:
        asked.request = None
        error(refusal)
