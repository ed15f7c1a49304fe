"""From the words of the command line to a command and its options."""

import argparse
from collections.abc import Sequence
from typing import NoReturn

from engine import InputError
from envyscope.cli.commands import DEFAULT, SUMMARIES, command


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise InputError(f"{message}. See {self.prog} --help.")


_READING = "--transpose --names --decimal --encoding --sheet --scores"
_RUNNING = f"{_READING} --algorithm --from-start --force --max-steps --rules"
#: The flags of the first release. A later flag must not take an abbreviation away from one of these.
_FIRST_FLAGS = {
    "app": f"{_READING} --port --host --no-browser",
    "run": f"{_RUNNING} --final --json",
    "check": f"{_READING} --json",
    "export": f"{_RUNNING} --output --step --steps --before",
    "generate": "--class --agents --goods --seed --density --max-value --output",
    "hunt": "--algorithm --find --class --agents --goods --seed --seconds --jobs --random-moves --rules --output",
}


def _spelled_out(name: str, word: str) -> str:
    flag, equals, value = word.partition("=")
    known = [*_FIRST_FLAGS.get(name, "").split(), "--plugin", "--help"]
    meant = [each for each in known if each.startswith(flag)]
    return meant[0] + equals + value if len(meant) == 1 and len(flag) > 2 else word


def parse(argv: Sequence[str]) -> tuple[str, argparse.Namespace]:
    """The command's name, which is "app" if none is given, and its options."""
    words, at = list(argv), 0
    while words[at : at + 1] == ["--plugin"]:
        at += 2
    if words[at : at + 1] and words[at] in SUMMARIES:
        name = words.pop(at)
        parser = _Parser(prog=f"envyscope {name}", description=f"{SUMMARIES[name].capitalize()}.")
    else:
        name = DEFAULT
        listed = "\n".join(f"  envyscope {each:9} {summary}" for each, summary in SUMMARIES.items())
        parser = _Parser(
            prog="envyscope",
            description=f"Opens the app, to step through fair-division algorithms.\n\nother commands:\n{listed}",
            formatter_class=argparse.RawDescriptionHelpFormatter,
        )
    command(name).add_flags(parser)
    parser.add_argument("--plugin", action="append", default=[], metavar="FILE", help="load an algorithm from Python")
    end = words.index("--") if "--" in words else len(words)
    return name, parser.parse_args([*(_spelled_out(name, word) for word in words[:end]), *words[end:]])
