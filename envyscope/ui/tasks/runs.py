"""A scenario's run as a task."""

import gc
import time
from collections.abc import Callable
from dataclasses import replace

import streamlit as st

from engine import InputError, Rule, Step
from engine.for_app.debugging import rule_at_work
from engine.for_app.runs import Ending, is_built_in
from envyscope.player.playback import APP_STEP_LIMIT
from envyscope.runs.scenario import Run, Scenario
from envyscope.ui.tasks.plugins import latest_saves
from envyscope.ui.tasks.progress import wait_for
from envyscope.ui.tasks.task import InThread, Loop, Report, Status

_LONG_RUN = 3_000
#: A rule is named once the run has waited this long for it.
_SLOW_SECONDS = 0.5


def run_with_progress(scenario: Scenario, key: str, on_stop: Callable[[Run], None]) -> Run:
    """The whole run. If the user clicks Stop, `on_stop` gets the steps so far."""
    task = _BuiltInRun(scenario) if is_built_in(scenario.unaltered().id) else _PluginRun(scenario)
    steps = wait_for(task, key, lambda: on_stop(task.so_far()))
    if len(steps) > _LONG_RUN:
        _spare_the_collector()
    return Run(scenario, steps)


def _status_at(step: Step) -> Status:
    """The bar shows the share of goods placed, as the run's length is unknown."""
    return Status(f"Running: step {step.index:,}", 1 - len(step.state.pool) / len(step.state.instance.goods))


class _BuiltInRun(Loop[list[Step]]):
    def __init__(self, scenario: Scenario) -> None:
        self._scenario, self._steps = scenario, list[Step]()
        super().__init__(self._run)

    def _run(self, report: Report) -> list[Step]:
        for step in self._scenario.capped(APP_STEP_LIMIT).steps():
            self._steps.append(step)
            report(_status_at(step))
        return self._steps

    def so_far(self) -> Run:
        return Run.stopped(self._scenario, self._steps)


class _PluginRun(InThread[list[Step]]):
    """On a thread, so that the page can still show Stop when a rule never returns."""

    def __init__(self, scenario: Scenario) -> None:
        self._scenario, self._steps, self._saves = scenario, list[Step](), latest_saves()
        self._last_step_at = time.monotonic()
        #: The rule that the run was last seen waiting for, and where.
        self._waiting_for: tuple[Rule, str] | None = None
        super().__init__(self._run, "Running")

    def _run(self) -> list[Step]:
        try:
            for step in self._scenario.capped(APP_STEP_LIMIT).steps():
                self._steps.append(step)
                self._last_step_at = time.monotonic()
        except SystemExit:
            raise InputError("The plug-in called exit() during the run.") from None
        return self._steps

    def status(self) -> Status:
        at_work = time.monotonic() - self._last_step_at > _SLOW_SECONDS and rule_at_work(self._thread)
        self._waiting_for = at_work or None
        if self._waiting_for:
            rule, place = self._waiting_for
            return Status(f"Waiting for {rule.label}{place}.")
        return _status_at(self._steps[-1]) if self._steps else super().status()

    def finish(self, report: Report) -> list[Step]:
        """A save of a plug-in ends the wait too. The thread ends with the wait, as nothing else would collect it."""

        def report_until_saved(status: Status) -> None:
            report(status)
            if latest_saves() != self._saves:
                st.rerun()

        try:
            return super().finish(report_until_saved)
        finally:
            self.stop()

    def so_far(self) -> Run:
        """A run works one step ahead, so the step before a rule that hangs has not come out. It is worked out again."""
        scenario, steps = self._scenario, self._steps[:]
        if steps and not self._waiting_for:
            return Run.stopped(scenario, steps)
        moves = Run(scenario, steps).recorded() + scenario.moves[len(steps) :]
        steps = list(replace(scenario, moves=moves, ending=None, max_steps=len(steps) + 1).steps())
        rule, place = self._waiting_for or (None, "")
        reason = f"{rule.label if rule else 'The run'} had not returned, and was stopped{place}."
        ending = Ending("limit", reason, rule.id if rule else None)
        return Run.stopped(scenario, [*steps[:-1], replace(steps[-1], ending=ending)])


def _spare_the_collector() -> None:
    """A full collection walks every state of every run, and all tabs wait for it. So collect now, and have later
    collections skip what is left. What was skipped and has become garbage goes with the next long run."""
    gc.unfreeze()
    gc.collect()
    gc.freeze()
