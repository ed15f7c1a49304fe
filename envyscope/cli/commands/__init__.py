"""The table of commands. To add one, write a module here that is a `Command`, and give it a line in `SUMMARIES`."""

from argparse import ArgumentParser, Namespace
from importlib import import_module
from typing import Protocol, cast

from envyscope.cli.output import Result

#: What `envyscope` does when no command is named.
DEFAULT = "app"
SUMMARIES = {
    "run": "print the steps of a run",
    "map": "map every legal run, and check them all",
    "sweep": "see how the run changes as one value goes through a range",
    "check": "the class, the algorithms that apply, and the fairness of the start",
    "export": "write a run as a page, slides, a figure, a table or a trace",
    "generate": "write a seeded random instance",
    "search": "search all allocations of an instance for the fair ones",
    "hunt": "search a class for an instance on which something happens",
    "dead-end": "find a dead end like the paper's first example, or prove that a size has none",
    "lecture": "write the lecture as one web page",
    "exercises": "write homework for an algorithm, with its solutions",
    "samples": "list the samples",
}


class Command(Protocol):
    def add_flags(self, parser: ArgumentParser) -> None: ...

    def carry_out(self, options: Namespace) -> Result:
        """Does the work, and returns what is to be saved and printed."""


def command(name: str) -> Command:
    """Imported on demand, so that one command does not wait for the libraries of the others."""
    return cast(Command, import_module(f"{__name__}.{name.replace('-', '_')}"))
