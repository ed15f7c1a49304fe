"""The `envyscope` command."""

import gc
import io
import sys
from argparse import Namespace
from collections.abc import Sequence

from engine import InputError, load_plugin
from envyscope.cli.arguments import parse
from envyscope.cli.output import checked_stdout, refuse_to_overwrite

#: A large table or run is millions of objects that all stay. By default, Python would walk them again and again.
_OBJECTS_BETWEEN_COLLECTIONS = 100_000


def _carry_out(command: str, options: Namespace) -> int:
    from envyscope.cli import commands, lecture, searching, serve  # only now, so that --help does not wait for them

    actions = {
        "app": serve.serve,
        "run": commands.run,
        "check": commands.check,
        "export": commands.export,
        "generate": commands.generate,
        **searching.ACTIONS,
        "lecture": lecture.write,
        "samples": commands.list_samples,
    }
    if command != "app":
        gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    return actions[command](options)


def main(argv: Sequence[str] | None = None) -> int:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    try:
        with checked_stdout():
            command, options = parse(sys.argv[1:] if argv is None else argv)
            if output := getattr(options, "output", None):
                refuse_to_overwrite(output, filter(None, [getattr(options, "file", None), *options.plugin]))
            for path in options.plugin:
                load_plugin(path)
            return _carry_out(command, options)
    except InputError as error:
        print(f"envyscope: {error}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        print("envyscope: stopped.", file=sys.stderr)
        return 130
    except BrokenPipeError:  # the reader, such as `head`, has seen enough
        return 0
