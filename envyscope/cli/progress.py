"""What goes to standard error: messages, and a line of progress for work that takes over a second."""

import sys
import threading
import time
from typing import Self

_QUIET_SECONDS = 1.0


class Progress:
    """Rewrites one line on a terminal. Anywhere else it stays silent, so logs and pipes stay clean."""

    def __enter__(self) -> Self:
        self._due, self._shown = time.monotonic() + _QUIET_SECONDS, False
        # Reading a file, for one, reports nothing as it goes.
        self._silence = threading.Timer(_QUIET_SECONDS + 0.1, lambda: self._shown or self.show("Working…"))
        self._silence.start()
        return self

    def __exit__(self, *_: object) -> None:
        self._silence.cancel()
        self._silence.join()
        if self._shown:
            print("\r\033[K", end="", file=sys.stderr, flush=True)

    def show(self, text: str) -> None:
        if time.monotonic() > self._due and sys.stderr.isatty():
            self._due, self._shown = time.monotonic() + 0.2, True
            print(f"\r{text[:60]} (Ctrl+C stops)\033[K", end="", file=sys.stderr, flush=True)


def tell(*messages: str) -> None:
    for message in filter(None, messages):
        print(f"envyscope: {message}", file=sys.stderr)
