"""An instance on its way in. It is read or generated in a thread, so that a slow one can be stopped."""

import time
from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor, wait
from dataclasses import dataclass

from engine import InputError
from envyscope.runs.scenario import Scenario
from envyscope.ui.instance.history import Editing
from envyscope.ui.tasks.progress import QUIET_SECONDS, Progress
from envyscope.ui.work.workspace import Workspace


@dataclass
class Loader:
    #: Why the last instance did not come.
    problem: str = ""
    _coming: Future[Scenario] | None = None
    _began: float = 0.0
    _revised: bool = False

    def begin(self, work: Workspace, make: Callable[[], Scenario], revised: bool = False) -> None:
        """A `revised` instance takes the place of the one in use. One that is quick is in use when this returns."""
        executor = ThreadPoolExecutor(1)
        self._coming, self._began, self._revised = executor.submit(make), time.monotonic(), revised
        executor.shutdown(wait=False)
        if wait([self._coming], QUIET_SECONDS).done:
            self._take(work, self._coming)

    def finish(self, work: Workspace) -> None:
        """Waits for a slow one, with a Stop button."""
        if coming := self._coming:
            with Progress("loader", self._stop, quiet=0) as progress:
                while not wait([coming], 0.05).done:
                    progress.show(f"Preparing the instance: {time.monotonic() - self._began:.0f} s so far")
            self._take(work, coming)

    def _stop(self) -> None:
        self._coming, self.problem = None, "Stopped. Your instance is unchanged."

    def _take(self, work: Workspace, coming: Future[Scenario]) -> None:
        self._coming = None
        try:
            scenario = coming.result()
            work.part(Editing).replace_all(work, scenario, self._revised)
            self.problem = ""
        except InputError as error:
            self.problem = f"{error} Your instance is unchanged."
