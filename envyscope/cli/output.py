"""Where results go: standard output, and the file that -o names."""

import json
import os
import re
import stat
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, redirect_stdout, suppress
from os import PathLike
from typing import Any, TextIO

from engine import InputError
from envyscope.formats import jsontext

_NOT_ASCII = re.compile(r"[^\x00-\x7f]+")


def print_json(data: Any) -> None:
    """In ASCII, which survives a shell that decodes what it redirects, as Windows PowerShell 5 does."""
    print(_NOT_ASCII.sub(lambda found: json.dumps(found[0])[1:-1], jsontext.write(data)))


def refuse_to_overwrite(output: str | PathLike[str], sources: Iterable[str | PathLike[str]]) -> None:
    """Under any name or link. The source `-` is standard input."""
    for source in sources:
        with suppress(OSError):  # one of them is no file
            read = os.stat(0 if source == "-" else source)
            if stat.S_ISREG(read.st_mode) and os.path.samestat(read, os.stat(output)):
                raise InputError(f"{output}: this would overwrite the file being read. Choose another name.")


@contextmanager
def checked_stdout() -> Iterator[None]:
    """Output that cannot be written raises an InputError, or a BrokenPipeError, and does so before Python exits."""
    if sys.stdout is None:  # it was closed
        yield
        return
    with redirect_stdout(_Checked(sys.stdout)) as out:
        try:
            yield
        finally:
            out.flush()


class _Checked:
    def __init__(self, stream: TextIO) -> None:
        self._stream = stream

    def __getattr__(self, name: str) -> Any:
        return getattr(self._stream, name)

    def write(self, text: str) -> int:
        with self._checked():
            return self._stream.write(text)

    def flush(self) -> None:
        with self._checked():
            self._stream.flush()

    @contextmanager
    def _checked(self) -> Iterator[None]:
        try:
            yield
        except OSError as error:
            os.dup2(os.open(os.devnull, os.O_WRONLY), self._stream.fileno())  # or Python tries again as it exits
            if isinstance(error, BrokenPipeError):
                raise
            raise InputError(f"Standard output cannot be written ({error.strerror}).") from None
