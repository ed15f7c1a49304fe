"""The `envyscope` command."""

import gc
import io
import sys
from collections.abc import Sequence

from engine import InputError, load_plugin
from envyscope.cli.arguments import parse
from envyscope.cli.commands import DEFAULT, command
from envyscope.cli.output import checked_paths, checked_stdout, deliver

#: A large table or run is millions of objects that all stay. By default, Python would walk them again and again.
_OBJECTS_BETWEEN_COLLECTIONS = 100_000


def _carry_out(argv: Sequence[str]) -> int:
    name, options = parse(argv)
    paths = checked_paths(options)
    for plugin in options.plugin:
        load_plugin(plugin)
    if name != DEFAULT:
        gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    result = command(name).carry_out(options)
    deliver(result, paths)
    return result.status


def main(argv: Sequence[str] | None = None) -> int:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    try:
        with checked_stdout():
            return _carry_out(sys.argv[1:] if argv is None else argv)
    except InputError as error:
        print(f"envyscope: {error}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        print("envyscope: stopped.", file=sys.stderr)
        return 130
    except BrokenPipeError:  # the reader, such as `head`, has seen enough
        return 0
