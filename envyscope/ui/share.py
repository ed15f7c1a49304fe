"""The link to this step, and the exports."""

import re
from dataclasses import replace
from functools import partial

import streamlit as st

from envyscope import exports
from envyscope.player.film import Film
from envyscope.scenario import Run
from envyscope.ui import hosting
from envyscope.ui.workspace import Workspace

_MIME = {
    "html": "text/html",
    "tex": "application/x-tex",
    "svg": "image/svg+xml",
    "json": "application/json",
    "csv": "text/csv",
}


def file_stem(title: str) -> str:
    return re.sub(r"[\W_]+", "-", title.replace("√", "").lower()).strip("-")[:60] or "instance"


def share(work: Workspace, film: Film) -> None:
    run, step = Run(replace(film.run.scenario, step=0), film.run.steps), work.step
    stem, last = file_stem(run.heading), len(run.steps) - 1

    def download(label: str, ending: str, at: int | None = None, steps: tuple[int, int] | None = None) -> None:
        drawn = ending in ("svg", "tex") and at is not None
        st.download_button(
            label,
            partial(exports.render, run, ending, at, steps, drawn and st.session_state.get("export-before", False)),
            f"{stem}{f'-step-{at}' if drawn else ''}.{ending}",
            _MIME[ending],
            on_click="ignore",
            disabled=steps is not None and not 0 <= steps[1] - steps[0] < exports.most_steps(run, ending),
        )

    st.markdown(f"**Link to step {step}**")
    if query := hosting.link(work, film):
        st.code(f"{(st.context.url or '').rstrip('/')}/?{query}&step={step}", language=None)
    else:
        st.info("This run is too large for a link. Share its trace instead: it opens on the Instance page.")
    st.markdown("**The run**")
    span, slides = (0, last), exports.most_steps(run, "tex")
    if last >= min(slides, page := exports.most_steps(run, "html")):
        st.caption(f"This run is long. Choose a range: slides hold {slides:,} steps, and a page {page:,}.")
        with st.container(horizontal=True):
            first = st.number_input("From step", 0, last, 0, key=f"from-{work.run_id}")
            span = first, st.number_input("To step", 0, last, min(slides, page) - 1, key=f"to-{work.run_id}")
    with st.container(horizontal=True):
        download("Web page", "html", steps=span)
        download("Beamer slides", "tex", steps=span)
        download("Steps as CSV", "csv")
        download("Trace", "json", step)
    st.markdown(f"**Step {step} as a figure**")
    with st.container(horizontal=True, vertical_alignment="center"):
        download("SVG", "svg", step)
        download("TikZ", "tex", step)
        st.toggle("Before the step", key="export-before")
