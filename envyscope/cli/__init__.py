"""The `envyscope` command."""

import io
import os
import sys
from collections.abc import Sequence

from engine import InputError, load_plugin
from envyscope.cli import commands, serve
from envyscope.cli.arguments import parse

_COMMANDS = {
    "app": serve.serve,
    "run": commands.run,
    "check": commands.check,
    "export": commands.export,
    "generate": commands.generate,
    "hunt": commands.hunt,
    "samples": commands.list_samples,
}


def main(argv: Sequence[str] | None = None) -> int:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    try:
        command, options = parse(sys.argv[1:] if argv is None else argv)
        for path in options.plugin:
            load_plugin(path)
        return _COMMANDS[command](options)
    except InputError as error:
        print(f"envyscope: {error}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        print("envyscope: stopped.", file=sys.stderr)
        return 130
    except BrokenPipeError:  # the reader, such as `head`, has seen enough
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0
