"""An executor for a single job."""

from collections.abc import Callable
from concurrent.futures import Executor, Future
from threading import Thread
from typing import Any, TypeVar

T = TypeVar("T")


class OwnThread(Executor):
    """Python waits for a pool's threads before it exits, but not for these, so a rule that never returns is no trap."""

    def submit(self, task: Callable[..., T], /, *arguments: Any, **named: Any) -> Future[T]:
        future: Future[T] = Future()
        future.set_running_or_notify_cancel()

        def carry_out() -> None:
            try:
                future.set_result(task(*arguments, **named))
            except BaseException as error:
                future.set_exception(error)

        Thread(target=carry_out, daemon=True).start()
        return future
