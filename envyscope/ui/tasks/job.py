"""Long searches run in a process of their own, at low priority, so that nobody's stepping waits for them."""

import os
import pickle
import subprocess
import sys
import threading
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

from streamlit import runtime
from streamlit.runtime.scriptrunner import get_script_run_ctx

import envyscope
from engine import InputError
from engine.for_app.searches import pickled
from envyscope.ui.tasks.task import Background, Status, T

#: A hunt starts a process for each core, so this also bounds the server's memory.
MOST_AT_ONCE = 2
_places = threading.BoundedSemaphore(MOST_AT_ONCE)
#: A job stops once its tab has been gone for this long. A shorter absence may be a lost connection.
ABSENCE_SECONDS = 5.0


def _presence() -> Callable[[], bool]:
    """Tells, in any thread, whether the tab whose script is running now is still connected."""
    context = get_script_run_ctx(suppress_warning=True)
    if context is None or not runtime.exists():
        return lambda: True
    server, session = runtime.get_instance(), context.session_id
    return lambda: server.is_active_session(session)


class Job(Background[T]):
    """Calls `task(*arguments, progress=…)` in a worker. `latest` is its last progress, which `describe` words."""

    def __init__(self, task: Callable[..., T], *arguments: Any, describe: Callable[[T], Status] | None = None) -> None:
        request = pickled((task, arguments))
        if not _places.acquire(blocking=False):
            raise InputError(f"This server is already running {MOST_AT_ONCE} hunts or searches. Try again in a moment.")
        self.latest: T | None = None
        self.error = ""
        self._describe = describe
        self._stopping, self._ended = threading.Event(), threading.Event()
        self._is_present, self._last_seen = _presence(), time.monotonic()
        threading.Thread(target=self._follow, args=(request,), daemon=True).start()

    def ends_within(self, seconds: float) -> bool:
        return self._ended.wait(seconds)

    def status(self) -> Status:
        return self._describe(self.latest) if self._describe and self.latest is not None else Status("Starting…", 0)

    def result(self) -> T:
        if self.error or self.latest is None:
            raise InputError(self.error)
        return self.latest

    def stop(self) -> None:
        """The worker ends at its next report, with the best so far."""
        self._stopping.set()

    def _should_stop(self) -> bool:
        if self._is_present():
            self._last_seen = time.monotonic()
        return self._stopping.is_set() or time.monotonic() - self._last_seen > ABSENCE_SECONDS

    def _follow(self, request: bytes) -> None:
        command, home = [sys.executable, "-m", "envyscope.ui.tasks.process"], Path(envyscope.__file__).parent.parent
        quiet = os.environ | {"OPENBLAS_NUM_THREADS": "1"}
        try:
            with subprocess.Popen(
                command, cwd=home, env=quiet, stdin=subprocess.PIPE, stdout=subprocess.PIPE
            ) as worker:
                assert worker.stdin and worker.stdout
                reply = request
                while True:
                    worker.stdin.write(reply)
                    worker.stdin.flush()
                    kind, message = pickle.load(worker.stdout)
                    if kind == "error":
                        self.error = message
                        return
                    self.latest = message
                    if kind == "result":
                        return
                    reply = pickle.dumps(self._should_stop())
        except (OSError, EOFError):
            self.error = "The worker process ended unexpectedly."
        finally:
            self._ended.set()
            _places.release()
