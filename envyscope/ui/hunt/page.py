"""Hunt a class for an instance on which something happens, or for a dead end."""

import streamlit as st

from envyscope.ui.hunt import dead_ends, faults
from envyscope.ui.hunt.memory import Memory
from envyscope.ui.hunt.ready import DEAD_ENDS, FAULTS, ready_questions
from envyscope.ui.shell.pages import page
from envyscope.ui.tasks.plugins import watch_plugins
from envyscope.ui.widgets.text import error, note

_PANELS = {FAULTS: faults, DEAD_ENDS: dead_ends}


def show() -> None:
    with page("hunt") as work:
        memory = work.part(Memory)
        with st.container(key="notices"):
            watch_plugins()
        form, outcome = st.columns([2, 3], gap="large")
        with form:
            mode = st.segmented_control(
                "Search for", list(_PANELS), required=True, label_visibility="collapsed", **memory.kept("mode", FAULTS)
            )
            _PANELS[mode].form(work, memory)
        with outcome:
            with st.container():
                if memory.job and memory.job.running:
                    _follow(memory)
                elif memory.job:
                    note(memory.asked)
                    if memory.job.error or memory.job.latest is None:
                        error(memory.job.error)
                    else:
                        _PANELS[memory.mode].result(work, memory.job.latest)
            ready_questions(memory)


@st.fragment(run_every=0.4)
def _follow(memory: Memory) -> None:
    job = memory.job
    if job is None or not job.running:
        st.rerun()
    seconds, status, find = _PANELS[memory.mode].status(job.latest) if job.latest else (0.0, "", "")
    note(memory.asked)
    with st.container(horizontal=True, vertical_alignment="center"):
        st.progress(min(1.0, seconds / memory.seconds), status or "Starting…")
        st.button("Stop", on_click=job.stop, help="What is known so far is kept")
    if find:
        note(find)
