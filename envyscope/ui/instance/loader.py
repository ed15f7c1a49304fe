"""An instance on its way in. It is read or generated in a thread, so that a slow one can be stopped."""

from collections.abc import Callable
from dataclasses import dataclass

from engine import InputError
from envyscope.runs.scenario import Scenario
from envyscope.ui.instance.history import Editing
from envyscope.ui.keeping.all_work import AllWork
from envyscope.ui.tasks.progress import QUIET_SECONDS, wait_for
from envyscope.ui.tasks.task import InThread
from envyscope.ui.work.workspace import Workspace


@dataclass
class Loader:
    #: Why the last instance did not come.
    problem: str = ""
    #: What the last upload restored, if it was a ZIP of all work.
    restored: AllWork | None = None
    #: Whether it was asked for under As read. Its problem is told there, as a phone shows only one part of the page.
    asked_in_table: bool = False
    #: The run that was open when these were set.
    _about: str = ""
    _coming: InThread[Scenario | AllWork] | None = None
    _revised: bool = False

    def begin(
        self, work: Workspace, make: Callable[[], Scenario | AllWork], revised: bool = False, in_table: bool = False
    ) -> None:
        """A `revised` instance takes the place of the one in use. One that is quick is in use when this returns."""
        if self._coming:
            self._coming.stop()
        self.problem, self.restored, self.asked_in_table, self._about = "", None, in_table, work.run_id
        self._coming, self._revised = InThread(make, "Preparing the instance"), revised
        if self._coming.ends_within(QUIET_SECONDS):
            self._take(work, self._coming.result)

    def finish(self, work: Workspace) -> None:
        """Waits for a slow one, with a Stop button."""
        if coming := self._coming:
            self._take(work, lambda: wait_for(coming, "loader", self._stop, quiet=0))

    def refuse(self, work: Workspace, problem: str) -> None:
        self.problem, self.restored, self.asked_in_table, self._about = problem, None, False, work.run_id

    def follow(self, work: Workspace) -> None:
        """What it has to say ends when the instance is changed in any other way."""
        if self._about != work.run_id:
            self.problem, self.restored = "", None

    def _stop(self) -> None:
        self._coming, self.problem = None, "Stopped. Your instance is unchanged."

    def _take(self, work: Workspace, result: Callable[[], Scenario | AllWork]) -> None:
        try:
            came, self._coming = result(), None
            if isinstance(came, AllWork):
                came.add_to(work)
                self.restored, self._about = came, work.run_id
            else:
                work.dropped += work.marked.bring(came)
                work.part(Editing).replace_all(work, came, self._revised)
        except InputError as error:
            self._coming, self.problem = None, f"{error} Your instance is unchanged."
        except Exception:
            self._coming = None  # or every rerun would raise it again
            raise
