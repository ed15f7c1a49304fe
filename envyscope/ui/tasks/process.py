"""The process behind a `Job`. It reads a task, and answers each report by whether to stop. It has no Streamlit."""

import os
import pickle
import sys
from contextlib import suppress

from engine import InputError


def main() -> None:
    # A plug-in may print, so the reports get a descriptor of their own.
    reports = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)
    if hasattr(os, "nice"):
        os.nice(15)

    def report(kind: str, message: object) -> None:
        pickle.dump((kind, message), reports)
        reports.flush()

    def progress(message: object) -> bool:
        report("progress", message)
        return bool(pickle.load(sys.stdin.buffer))

    with suppress(EOFError, BrokenPipeError, KeyboardInterrupt):  # the server has gone
        task, arguments = pickle.load(sys.stdin.buffer)
        try:
            report("result", task(*arguments, progress=progress))
        except InputError as error:
            report("error", str(error))


if __name__ == "__main__":
    main()
