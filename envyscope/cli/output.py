"""Where results go: the files that -o names, and then standard output.

A command declares `add_output(parser, …)` and returns `Result(saved=[content])`. `main` does the rest: it checks the
paths before the work begins, and afterwards saves before it prints.
"""

import errno
import json
import os
import re
import stat
import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager, redirect_stdout, suppress
from dataclasses import dataclass
from typing import Any, TextIO

from engine import InputError
from envyscope.cli.progress import tell
from envyscope.formats import jsontext
from envyscope.formats.saving import check_writable, save_all

_NOT_ASCII = re.compile(r"[^\x00-\x7f]+")
#: What writing to a pipe raises on Windows once its reader has gone.
_CLOSED_PIPE = {errno.EINVAL} if sys.platform == "win32" else set[int]()


@dataclass(frozen=True)
class Result:
    """What a command leaves behind."""

    #: The lines for standard output.
    printed: Sequence[str] = ()
    #: The content of each file that -o stands for. It is ignored without -o. If it is empty, nothing is written.
    saved: Sequence[str | bytes] = ()
    #: Messages for standard error.
    told: Sequence[str] = ()
    #: The exit code.
    status: int = 0


def _named(options: Namespace) -> list[str]:
    return [] if options.output is None else [options.output]


def add_output(
    parser: ArgumentParser, help: str, *, required: bool = False, paths: Callable[[Namespace], list[str]] = _named
) -> None:
    """`paths` lists the files to write, where that is more than the one named. It may refuse a wrong ending."""
    parser.add_argument("-o", "--output", metavar="OUT", required=required, help=help)
    parser.set_defaults(output_paths=paths)


def checked_paths(options: Namespace) -> list[str]:
    """The files that the command will write. Each can be written, and is none of those that it reads."""
    paths: list[str] = options.output_paths(options) if "output_paths" in options else []
    for path in paths:
        _refuse_to_overwrite(path, filter(None, [getattr(options, "file", None), *options.plugin]))
        check_writable(path)
    return paths


def deliver(result: Result, paths: Sequence[str]) -> None:
    """A closed pipe cannot cost the files, as they come first. If they cannot be saved, the result is still printed."""
    try:
        if paths and result.saved:
            save_all(dict(zip(paths, result.saved, strict=True)))
    except InputError:
        with suppress(BrokenPipeError):
            _print(result.printed)
        raise
    _print(result.printed)
    tell(*result.told)


def _print(lines: Sequence[str]) -> None:
    if lines:
        print("\n".join(lines), flush=True)


def as_json(data: Any) -> list[str]:
    """For `Result.printed`. It is ASCII, which survives a shell that decodes what it redirects (Windows PowerShell)."""
    return [_NOT_ASCII.sub(lambda found: json.dumps(found[0])[1:-1], jsontext.write(data))]


def _refuse_to_overwrite(output: str, sources: Iterable[str]) -> None:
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
            if isinstance(error, BrokenPipeError) or error.errno in _CLOSED_PIPE:
                raise BrokenPipeError from None
            raise InputError(f"Standard output cannot be written ({error.strerror}).") from None
