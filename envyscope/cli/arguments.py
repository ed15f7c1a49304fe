"""The command line's arguments."""

import argparse
import re
from collections.abc import Callable, Sequence
from typing import NoReturn

from engine import InputError
from engine.for_app.instances import KINDS
from envyscope.cli import search_flags
from envyscope.cli.common_flags import add_rules, add_size
from envyscope.cli.reading_flags import add_file


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise InputError(f"{message}. See {self.prog} --help.")


def _step_range(text: str) -> tuple[int, int]:
    if not (match := re.fullmatch(r"(\d{1,9})[-:](\d{1,9})", text, re.ASCII)):
        raise argparse.ArgumentTypeError("it should look like 0-40")
    return int(match[1]), int(match[2])


def _running(parser: _Parser) -> None:
    add_file(parser)
    parser.add_argument("-a", "--algorithm", metavar="ID", help="by default a trace's own, else the first that applies")
    parser.add_argument("--from-start", action="store_true", help="begin at the file's start")
    parser.add_argument("--force", action="store_true", help="run outside the algorithm's class or invariants")
    parser.add_argument("--max-steps", type=int, metavar="N", help="the step limit (default 100,000)")
    parser.add_argument("--rerun", action="store_true", help="ignore a trace's moves, and run it under today's rules")
    add_rules(parser)


def _app(parser: _Parser) -> None:
    add_file(parser, optional=True)
    parser.add_argument("--port", type=int, metavar="N", help="default 8501, or the next that is free")
    parser.add_argument("--host", default="127.0.0.1", metavar="H", help="the address to listen on (default 127.0.0.1)")
    parser.add_argument("--no-browser", action="store_true", help="do not open a browser")


def _run(parser: _Parser) -> None:
    _running(parser)
    parser.add_argument("--proof", action="store_true", help="check the proof's claims at each step")
    parser.add_argument("--final", action="store_true", help="print the last step only")
    parser.add_argument("--json", action="store_true", help="print JSON")


def _check(parser: _Parser) -> None:
    add_file(parser)
    parser.add_argument("--json", action="store_true", help="print JSON")


def _export(parser: _Parser) -> None:
    _running(parser)
    parser.add_argument(
        "-o", "--output", required=True, metavar="OUT", help="ends in .html, .tex, .svg, .json, .csv or .xlsx"
    )
    parser.add_argument("--step", type=int, metavar="K", help="the step to draw (.svg, or .tex as TikZ) or to open at")
    parser.add_argument("--steps", type=_step_range, metavar="A-B", help="only these steps (.html, .tex, .csv, .xlsx)")
    parser.add_argument("--proof", action="store_true", help="add each step's proof to slides, or to a large page")
    parser.add_argument("--code", action="store_true", help="put a plug-in's code, or a large run's, in the page")
    parser.add_argument("--before", action="store_true", help="draw the state before the step")


def _generate(parser: _Parser) -> None:
    parser.add_argument("--class", dest="kind", choices=KINDS, default="additive", help="default additive")
    add_size(parser, 4, 8)
    parser.add_argument("--density", type=float, metavar="D", help="from 0 to 1: how many cells are not 0")
    parser.add_argument("--max-value", type=int, default=20, metavar="V", help="default 20")
    parser.add_argument("-p", type=int, help="the most agents to whom a good is relevant")
    parser.add_argument("-q", type=int, help="the most goods that two agents share")
    parser.add_argument("-o", "--output", metavar="OUT", help="default: standard output")


def _lecture(parser: _Parser) -> None:
    parser.add_argument("file", metavar="FILE.md", nargs="?", help="a lecture in Markdown (default: ours)")
    parser.add_argument("-o", "--output", metavar="OUT", help="ends in .html, or in .md for a copy of ours to edit")


_COMMANDS: dict[str, tuple[str, Callable[[_Parser], None]]] = {
    "run": ("print the steps of a run", _run),
    "check": ("the class, the algorithms that apply, and the fairness of the start", _check),
    "export": ("write a run as a page, slides, a figure, a table or a trace", _export),
    "generate": ("write a seeded random instance", _generate),
    **search_flags.COMMANDS,
    "lecture": ("write the lecture as one web page", _lecture),
    "samples": ("list the samples", lambda _: None),
}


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


def _spelled_out(command: str, word: str) -> str:
    flag, equals, value = word.partition("=")
    known = [*_FIRST_FLAGS.get(command, "").split(), "--plugin", "--help"]
    meant = [each for each in known if each.startswith(flag)]
    return meant[0] + equals + value if len(meant) == 1 and len(flag) > 2 else word


def parse(argv: Sequence[str]) -> tuple[str, argparse.Namespace]:
    """The command's name, which is "app" if none is given, and its options."""
    words, at = list(argv), 0
    while words[at : at + 1] == ["--plugin"]:
        at += 2
    if words[at : at + 1] and words[at] in _COMMANDS:
        command = words.pop(at)
        summary, add_arguments = _COMMANDS[command]
        parser = _Parser(prog=f"envyscope {command}", description=f"{summary.capitalize()}.")
    else:
        command, add_arguments = "app", _app
        listed = "\n".join(f"  envyscope {name:9} {summary}" for name, (summary, _) in _COMMANDS.items())
        parser = _Parser(
            prog="envyscope",
            description=f"Opens the app, to step through fair-division algorithms.\n\nother commands:\n{listed}",
            formatter_class=argparse.RawDescriptionHelpFormatter,
        )
    add_arguments(parser)
    parser.add_argument("--plugin", action="append", default=[], metavar="FILE", help="load an algorithm from Python")
    end = words.index("--") if "--" in words else len(words)
    return command, parser.parse_args([*(_spelled_out(command, word) for word in words[:end]), *words[end:]])
