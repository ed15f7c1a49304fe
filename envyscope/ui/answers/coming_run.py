"""A run that the player has asked for. It is worked out on a thread, so that the old one stays usable."""

from collections.abc import Callable

from engine import Step
from envyscope.player.playback import APP_STEP_LIMIT, Playback
from envyscope.runs.scenario import Run, Scenario
from envyscope.ui.tasks.task import InThread, Status


class ComingRun(InThread[Playback]):
    def __init__(
        self,
        make: Callable[[], Scenario],
        adopt: Callable[[Scenario], None],
        study: Callable[[Playback], None] | None = None,
    ) -> None:
        """`make` and then `study` run on the thread. `adopt` opens the scenario in the workspace, once all is ready."""
        self.adopt, self._study = adopt, study
        self._steps: list[Step] = []
        super().__init__(lambda: self._prepare(make()), "Working out the new run")

    def _prepare(self, scenario: Scenario) -> Playback:
        for step in scenario.capped(APP_STEP_LIMIT).steps():
            self._steps.append(step)
        playback = Playback(Run(scenario, self._steps))
        if playback.needs_audit:
            playback.audit()
        if self._study:
            self._study(playback)
        return playback

    def status(self) -> Status:
        return Status(f"Working out the new run: step {len(self._steps):,}") if self._steps else super().status()
