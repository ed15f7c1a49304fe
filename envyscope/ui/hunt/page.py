"""Hunt a class for an instance on which something happens, or for a dead end."""

import streamlit as st

from envyscope.ui.hunt import dead_ends, faults
from envyscope.ui.hunt.memory import Memory
from envyscope.ui.hunt.ready import DEAD_ENDS, FAULTS, ready_questions
from envyscope.ui.shell.pages import page
from envyscope.ui.tasks.plugins import watch_plugins
from envyscope.ui.tasks.progress import follow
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
                    note(memory.asked)
                    follow(memory.job, "hunt", lambda: _best_so_far(memory))
                elif memory.job:
                    note(memory.asked)
                    if memory.job.error or memory.job.latest is None:
                        error(memory.job.error)
                        if memory.job.latest:  # the process died, but had reported this
                            note(_PANELS[memory.mode].status(memory.job.latest)[2])
                    else:
                        _PANELS[memory.mode].result(work, memory.job.latest)
            ready_questions(memory)


def _best_so_far(memory: Memory) -> None:
    if memory.job and memory.job.latest and (find := _PANELS[memory.mode].status(memory.job.latest)[2]):
        note(find)
