"""Long searches run in a process of their own, at low priority, so that nobody's stepping waits for them."""

import os
import pickle
import subprocess
import sys
import threading
from collections.abc import Callable
from pathlib import Path
from typing import Any, Generic, TypeVar

import cloudpickle

import envyscope
from engine import InputError

T = TypeVar("T")

#: A hunt starts a process for each core, so this also bounds the server's memory.
MOST_AT_ONCE = 2
_places = threading.BoundedSemaphore(MOST_AT_ONCE)


class Job(Generic[T]):
    """Calls `task(*arguments, progress=…)` in a worker. `latest` is its last progress, and at the end its result."""

    def __init__(self, task: Callable[..., T], *arguments: Any) -> None:
        request = cloudpickle.dumps((task, arguments))
        if not _places.acquire(blocking=False):
            raise InputError(f"This server is already running {MOST_AT_ONCE} hunts or searches. Try again in a moment.")
        self.latest: T | None = None
        self.error = ""
        self.running = True
        self._stopping = threading.Event()
        threading.Thread(target=self._follow, args=(request,), daemon=True).start()

    def stop(self) -> None:
        """The worker ends at its next report, with the best so far."""
        self._stopping.set()

    def _follow(self, request: bytes) -> None:
        command, home = [sys.executable, "-m", "envyscope.ui.jobs.process"], Path(envyscope.__file__).parent.parent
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
                    reply = pickle.dumps(self._stopping.is_set())
        except (OSError, EOFError):
            self.error = "The worker process ended unexpectedly."
        finally:
            self.running = False
            _places.release()
