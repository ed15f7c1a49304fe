"""Shows a task's progress and its Stop button. A page either waits for the task, or goes on and follows it."""

import time
from collections.abc import Callable
from typing import Any

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from envyscope.ui.tasks.task import Background, Status, T, Task
from envyscope.ui.widgets.text import plain

#: Work that ends sooner than this shows nothing.
QUIET_SECONDS = 0.8
_REDRAW_SECONDS = 0.3


def wait_for(task: Task[T], key: str, on_stop: Callable[[], None], quiet: float = QUIET_SECONDS) -> T:
    """The task's result. After Stop this never returns: the page is rerun, and `on_stop` is called first."""
    slot, due = st.empty(), time.monotonic() + quiet
    bar: DeltaGenerator | None = None

    def stop() -> None:
        task.stop()
        on_stop()

    def report(status: Status) -> None:
        nonlocal bar, due
        if time.monotonic() >= due:
            due, bar = time.monotonic() + _REDRAW_SECONDS, bar or _row(slot, key, stop)
            _draw(bar, status)

    try:
        result = task.finish(report)
    except Exception:  # not Streamlit's own end of the script, after which nothing may be drawn
        slot.empty()
        raise
    slot.empty()
    return result


@st.fragment(run_every=_REDRAW_SECONDS)
def follow(task: Background[Any], key: str, beneath: Callable[[], None] | None = None) -> None:
    """Leaves the rest of the page usable, and reruns it when the task ends. `beneath` draws what is known so far."""
    if not task.running:
        st.rerun()
    _draw(_row(st.container(), key, task.stop), task.status())
    if beneath:
        beneath()


def _row(parent: DeltaGenerator, key: str, stop: Callable[[], None]) -> DeltaGenerator:
    """Draws the Stop button, and returns the place beside it."""
    row = parent.container(horizontal=True, vertical_alignment="center")
    bar = row.container().empty()
    row.button("Stop", key=f"stop-{key}", on_click=stop)
    return bar


def _draw(bar: DeltaGenerator, status: Status) -> None:
    if status.done is None:
        bar.info(plain(status.text))
    else:
        bar.progress(min(1.0, status.done), plain(status.text))
