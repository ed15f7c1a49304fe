"""A plug-in's run, on a thread of its own, so that the page can still show Stop when a rule never returns."""

import time
from contextlib import suppress
from dataclasses import replace
from threading import Thread

from engine import InputError, Step
from engine.for_app.debugging import interrupt, rule_at_work
from engine.for_app.runs import Ending
from envyscope.runs.scenario import Run, Scenario

#: A rule is named once the run has waited this long for it.
_SLOW_SECONDS = 0.5


class _Stop(BaseException):
    pass


class StoppableRun:
    def __init__(self, scenario: Scenario, most_steps: int) -> None:
        self.scenario, self.steps = scenario, list[Step]()
        self._error: Exception | None = None
        self._last_step_at = time.monotonic()
        #: The rule that the run was last seen waiting for, and where.
        self.waiting_for: tuple[str, str] | None = None
        self._thread = Thread(target=self._work, args=(most_steps,), daemon=True)
        self._thread.start()

    def _work(self, most_steps: int) -> None:
        with suppress(_Stop):
            try:
                for step in self.scenario.capped(most_steps).steps():
                    self.steps.append(step)
                    self._last_step_at = time.monotonic()
            except Exception as error:
                self._error = error
            except SystemExit:
                self._error = InputError("The plug-in called exit() during the run.")

    def finishes_within(self, seconds: float) -> bool:
        self._thread.join(seconds)
        if self._error:
            raise self._error
        at_work = time.monotonic() - self._last_step_at > _SLOW_SECONDS and rule_at_work(self._thread)
        self.waiting_for = (at_work[0].label, at_work[1]) if at_work else None
        return not self._thread.is_alive()

    def stop(self) -> None:
        interrupt(self._thread, _Stop)

    def so_far(self) -> Run:
        """A run works one step ahead, so the step before a rule that hangs has not come out. It is worked out again."""
        steps = self.steps[:]
        if steps and not self.waiting_for:
            return Run.stopped(self.scenario, steps)
        moves = Run(self.scenario, steps).recorded() + self.scenario.moves[len(steps) :]
        steps = list(replace(self.scenario, moves=moves, ending=None, max_steps=len(steps) + 1).steps())
        label, place = self.waiting_for or ("The run", "")
        ending = Ending("limit", f"{label} had not returned, and was stopped{place}.")
        return Run.stopped(self.scenario, [*steps[:-1], replace(steps[-1], ending=ending)])
