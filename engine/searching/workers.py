"""Where the tasks of a long search run, and the clock that it keeps while it waits for them."""

from __future__ import annotations

import os
import pickle
import signal
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from time import monotonic, sleep
from typing import TYPE_CHECKING, Any, TypeVar

from engine.errors import InputError, mistake

if TYPE_CHECKING:
    from concurrent.futures import Executor, Future

T = TypeVar("T")

#: A task that was cut short by the time limit still needs a moment to come back.
GRACE_SECONDS = 1.0
_REPORT_SECONDS = 0.2
_MOST_ON_WINDOWS = 61
#: How long a first answer may take: from processes of our own, and at least from somebody else's.
_OWN_PATIENCE, _LEAST_PATIENCE = 60.0, 5.0


class OutOfTime(Exception):
    """The time limit has passed."""


class Stopped(Exception):
    """The user asked, through the report of progress."""


class WorkerFailed(InputError):
    """A worker died, or lacks a module."""


class Workers:
    """The time limit counts from the first answer, so a cold start takes nothing from it."""

    def __init__(self, executor: Executor, jobs: int, seconds: float, is_own: bool) -> None:
        self.jobs, self.seconds = jobs, seconds
        #: Reports progress, and returns True to stop.
        self.report: Callable[[], bool | None] = lambda: False
        self._executor, self._is_own = executor, is_own
        self._limit = _OWN_PATIENCE if is_own else max(seconds, _LEAST_PATIENCE)
        self._began = self._reported = monotonic()
        self._flying: set[Future[Any]] = set()

    @property
    def elapsed(self) -> float:
        return monotonic() - self._began

    def warm_up(self, task: Callable[[], object]) -> None:
        """`task` should import what the real ones need."""
        self.result(self.first_done([self.submit(task) for _ in range(self.jobs)]))
        self._began, self._limit = monotonic(), self.seconds

    def submit(self, task: Callable[..., T], *arguments: Any) -> Future[T]:
        """Pickled here, as an executor's own pickling may not carry a plug-in."""
        from engine.searching.pickling import pickled

        work = pickled((task, arguments))
        try:
            future = self._executor.submit(_carry_out, work)
        except RuntimeError as error:  # the executor has broken
            raise _failure(error) from error
        self._flying.add(future)
        return future

    def first_done(self, futures: list[Future[T]], grace: float = 0.0) -> Future[T]:
        from concurrent.futures import FIRST_COMPLETED, wait

        while not (done := wait(futures, _REPORT_SECONDS, FIRST_COMPLETED).done):
            self.check(grace=grace)
        return next(future for future in futures if future in done)

    def result(self, future: Future[T], grace: float = 0.0) -> T:
        """Waits for it until `grace` seconds past the limit."""
        self._flying.discard(self.first_done([future], grace))
        try:
            return future.result()
        except InputError:
            raise
        except Exception as error:
            raise _failure(error) from error

    def check(self, now: bool = False, grace: float = 0.0) -> None:
        """Reports progress if that is due, or `now`. Raises `OutOfTime` or `Stopped`."""
        if self.elapsed > self._limit + grace:
            raise OutOfTime
        if now or monotonic() - self._reported >= _REPORT_SECONDS:
            self._reported = monotonic()
            if self.report():
                raise Stopped

    def work_through(self, work: Callable[[], None], has_result: Callable[[], bool]) -> str:
        """Does `work` until it ends or time is up. If something else cuts it short, returns a sentence that says what.

        A worker's failure is an error only while there is no result to keep.
        """
        try:
            work()
        except OutOfTime:
            pass
        except (Stopped, KeyboardInterrupt):
            return "The search was stopped."
        except WorkerFailed as failure:
            if not has_result():
                raise
            return f"The search ended early. {failure}"
        return ""

    def cancel(self) -> None:
        """Withdraws the tasks that wait on somebody else's executor. Our own has none waiting."""
        while self._flying and not self._is_own:
            self._flying.pop().cancel()


@contextmanager
def open_workers(
    executor: Executor | None, jobs: int | None, seconds: float, thread_will_do: bool = False
) -> Iterator[Workers]:
    """The given executor, or processes that end with the block. One job needs no process if its tasks are brief."""
    import loky

    from engine.searching.own_thread import OwnThread

    if not seconds > 0:
        raise InputError("The time limit must be above 0.")
    if jobs is not None and jobs < 1:
        raise InputError("There must be at least one job.")
    jobs = jobs or loky.cpu_count()  # which heeds affinity and containers' quotas
    with ExitStack() as stack:
        if executor is not None:
            pool = executor
        elif jobs == 1 and thread_will_do:
            pool = OwnThread()
        else:
            jobs, quiet = own_processes(jobs), {"OPENBLAS_NUM_THREADS": "1"}
            processes = loky.ProcessPoolExecutor(jobs, initializer=_serve, initargs=(os.getpid(),), env=quiet)
            stack.callback(_shut_down, processes)
            pool = processes
        workers = Workers(pool, jobs, seconds, is_own=executor is None)
        stack.callback(workers.cancel)
        yield workers


def own_processes(jobs: int) -> int:
    return min(jobs, _MOST_ON_WINDOWS) if sys.platform == "win32" else jobs


def _failure(error: Exception) -> WorkerFailed:
    return WorkerFailed(f"A worker failed: {mistake(error).splitlines()[0]}")


def _shut_down(processes: Any) -> None:
    """loky leaves running the thread that feeds its workers. If Python exits while that thread frees its semaphores,
    they are reported as leaked. So wait for it, and first close the pipe on which it may be blocked."""
    queue = getattr(processes, "_call_queue", None)
    processes.shutdown(kill_workers=True)
    if queue is not None and queue._thread is not None:
        queue._reader.close()
        queue._thread.join(GRACE_SECONDS)


def _carry_out(work: bytes) -> Any:
    task, arguments = pickle.loads(work)
    return task(*arguments)


def _serve(parent: int) -> None:
    """Leaves Ctrl+C to the parent, and ends when the parent does, however that comes about."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=_end_with, args=(parent,), daemon=True).start()


def _end_with(parent: int) -> None:
    import psutil

    try:
        process = psutil.Process(parent)
        while process.is_running() and process.status() != psutil.STATUS_ZOMBIE:
            sleep(0.5)
    except psutil.NoSuchProcess:
        pass
    os._exit(1)
