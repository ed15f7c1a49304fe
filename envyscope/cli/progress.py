"""A line of progress in the terminal, for work that takes over a second."""

import sys
import time
from typing import Self

_QUIET_SECONDS = 1.0


class Progress:
    """Rewrites one line on a terminal. Anywhere else it stays silent, so logs and pipes stay clean."""

    def __enter__(self) -> Self:
        self._due, self._shown = time.monotonic() + _QUIET_SECONDS, False
        return self

    def __exit__(self, *_: object) -> None:
        self.clear()

    def show(self, text: str) -> None:
        if time.monotonic() > self._due and sys.stderr.isatty():
            self._due, self._shown = time.monotonic() + 0.2, True
            print(f"\r{text[:60]} (Ctrl+C stops)\033[K", end="", file=sys.stderr, flush=True)

    def clear(self) -> None:
        if self._shown:
            self._shown = False
            print("\r\033[K", end="", file=sys.stderr, flush=True)
