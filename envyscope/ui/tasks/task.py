"""One interface for work that can be stopped, wherever it runs. `progress.py` shows any of them.

Choose a `Loop` for our own code that reports often, an `InThread` for code that cannot report or may hang, and a
`Job` for a search that would take the server's time from other users.
"""

from abc import ABC, abstractmethod
from collections.abc import Callable
from contextlib import suppress
from threading import Thread
from time import monotonic
from typing import Generic, NamedTuple, TypeVar

from engine import InputError
from engine.for_app.debugging import interrupt

T = TypeVar("T")
_POLL_SECONDS = 0.1


class Status(NamedTuple):
    """What a task says of itself: plain text, and the share that is done if it knows that."""

    text: str
    done: float | None = None


Report = Callable[[Status], None]


class Task(ABC, Generic[T]):
    @abstractmethod
    def finish(self, report: Report) -> T:
        """Works or waits until the end, and calls `report` often. Returns the result, or raises what the work did."""

    @abstractmethod
    def stop(self) -> None:
        """Asks the work to end, and does not wait for it."""


class Loop(Task[T]):
    """Calls `work(report)` in the page's own script."""

    def __init__(self, work: Callable[[Report], T]) -> None:
        self._work = work

    def finish(self, report: Report) -> T:
        return self._work(report)

    def stop(self) -> None:
        """Streamlit has ended the script, and so the loop, at the first report after the click."""


class Background(Task[T]):
    """A task that goes on by itself from the moment it is made, and so outlives a rerun of the page."""

    @abstractmethod
    def ends_within(self, seconds: float) -> bool: ...

    @abstractmethod
    def status(self) -> Status: ...

    @abstractmethod
    def result(self) -> T:
        """Once it has ended."""

    @property
    def running(self) -> bool:
        return not self.ends_within(0)

    def finish(self, report: Report) -> T:
        while not self.ends_within(_POLL_SECONDS):
            report(self.status())
        return self.result()


class _Stop(BaseException):
    pass


class InThread(Background[T]):
    """Calls `work()` on a thread of its own. Stopping interrupts it at its next line of Python."""

    def __init__(self, work: Callable[[], T], doing: str) -> None:
        self._doing, self._began = doing, monotonic()
        self._error: Exception | None = InputError("Stopped.")
        self._thread = Thread(target=self._call, args=(work,), daemon=True)
        self._thread.start()

    def _call(self, work: Callable[[], T]) -> None:
        with suppress(_Stop):
            try:
                self._result, self._error = work(), None
            except Exception as error:
                self._error = error

    def ends_within(self, seconds: float) -> bool:
        self._thread.join(seconds)
        return not self._thread.is_alive()

    def status(self) -> Status:
        return Status(f"{self._doing}: {monotonic() - self._began:.0f} s so far")

    def result(self) -> T:
        if self._error:
            raise self._error
        return self._result

    def stop(self) -> None:
        interrupt(self._thread, _Stop)
