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
#: Each release's flags. A later flag must not take an abbreviation away from one of these.
_FIRST_RELEASE = {
    "app": f"{_READING} --port --host --no-browser",
    "run": f"{_RUNNING} --final --json",
    "check": f"{_READING} --json",
    "export": f"{_RUNNING} --output --step --steps --before",
    "generate": "--class --agents --goods --seed --density --max-value --output",
    "hunt": "--algorithm --find --class --agents --goods --seed --seconds --jobs --random-moves --rules --output",
}
_MORE_READING = "--layout --row --column --set --sample --sample-seed"
_NEW_IN_THE_SECOND = {
    "app": _MORE_READING,
    "run": f"{_MORE_READING} --rerun --proof",
    "check": _MORE_READING,
    "export": f"{_MORE_READING} --rerun --proof --code",
    "search": f"{_READING} {_MORE_READING} --partial --weak --pareto-optimal --orientation --nobody-worse-off "
    "--dominating --json",
    "hunt": "--from",
    "dead-end": "--class --agents --goods --seconds --jobs --json --output",
    "lecture": "--output",
}


def _spelled_out(name: str, word: str) -> str:
    flag, equals, value = word.partition("=")
    known = ["--plugin", "--help"]
    for release in (_FIRST_RELEASE, _NEW_IN_THE_SECOND):
        if flags := release.get(name, "").split():
            known += flags
            meant = [each for each in known if each.startswith(flag)]
            if len(meant) == 1 and len(flag) > 2:
                return meant[0] + equals + value
    return word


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
