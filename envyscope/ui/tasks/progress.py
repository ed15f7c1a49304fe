"""Progress and a Stop button for work that may take over a second."""

import gc
import time
from collections.abc import Callable
from types import TracebackType
from typing import Self

import streamlit as st

from engine import Step
from engine.for_app.runs import is_built_in
from envyscope.runs.scenario import Run, Scenario
from envyscope.ui.tasks.plugins import latest_saves
from envyscope.ui.tasks.stoppable import StoppableRun
from envyscope.ui.widgets.text import plain

#: The app keeps every state of a run, for each open tab, so it stops sooner than the command line.
APP_STEP_LIMIT = 25_000
QUIET_SECONDS = 0.8
_LONG_RUN = 3_000


class Progress:
    """Streamlit ends the script at the next update once Stop is clicked, and then calls `on_stop`."""

    def __init__(self, key: str, on_stop: Callable[[], None], quiet: float = QUIET_SECONDS) -> None:
        self._key, self._on_stop, self._quiet = key, on_stop, quiet

    def __enter__(self) -> Self:
        self._slot, self._due = st.empty(), time.monotonic() + self._quiet
        self._bar: st.delta_generator.DeltaGenerator | None = None
        return self

    def __exit__(self, kind: type[BaseException] | None, error: BaseException | None, _: TracebackType | None) -> None:
        if kind is None:
            self._slot.empty()

    def show(self, text: str, done: float | None = None) -> None:
        """With a bar, if the share that is `done` is known."""
        if time.monotonic() < self._due:
            return
        self._due = time.monotonic() + 0.2
        if self._bar is None:
            row = self._slot.container(horizontal=True, vertical_alignment="center")
            self._bar = row.container().empty()
            row.button("Stop", key=f"stop-{self._key}", on_click=self._on_stop)
        if done is None:
            self._bar.info(text)
        else:
            self._bar.progress(min(1.0, done), text)


def run_with_progress(scenario: Scenario, key: str, on_stop: Callable[[Run], None]) -> Run:
    """`on_stop` gets the steps so far. The bar shows the share of goods placed, as the run's length is unknown."""
    steps = (_steps_of_ours if is_built_in(scenario.unaltered().id) else _steps_of_a_plugin)(scenario, key, on_stop)
    if len(steps) > _LONG_RUN:
        _spare_the_collector()
    return Run(scenario, steps)


def _steps_of_ours(scenario: Scenario, key: str, on_stop: Callable[[Run], None]) -> list[Step]:
    steps: list[Step] = []
    with Progress(key, lambda: on_stop(Run.stopped(scenario, steps))) as progress:
        for step in scenario.capped(APP_STEP_LIMIT).steps():
            steps.append(step)
            _show_step(progress, step)
    return steps


def _steps_of_a_plugin(scenario: Scenario, key: str, on_stop: Callable[[Run], None]) -> list[Step]:
    """A save ends the wait too."""
    saves, running = latest_saves(), StoppableRun(scenario, APP_STEP_LIMIT)
    try:
        with Progress(key, lambda: on_stop(running.so_far())) as progress:
            while not running.finishes_within(0.1):
                if running.waiting_for:
                    progress.show(plain("Waiting for {}{}.".format(*running.waiting_for)))
                elif running.steps:
                    _show_step(progress, running.steps[-1])
                if latest_saves() != saves:
                    st.rerun()
    finally:
        running.stop()
    return running.steps


def _show_step(progress: Progress, step: Step) -> None:
    progress.show(f"Running: step {step.index:,}", 1 - len(step.state.pool) / len(step.state.instance.goods))


def _spare_the_collector() -> None:
    """A full collection walks every state of every run, and all tabs wait for it. So collect now, and have later
    collections skip what is left. What was skipped and has become garbage goes with the next long run."""
    gc.unfreeze()
    gc.collect()
    gc.freeze()
