"""FILE, and the flags that say how to read it."""

import argparse
import re
from collections.abc import Sequence
from typing import Any

from envyscope.formats.read_options import DECIMALS, LAYOUTS, NAMES

_FILE_HELP = (
    "a table (CSV, a workbook, JSON, LaTeX, Markdown, a literal), a PrefLib file, a trace, a sample's id, or - for "
    "standard input"
)


class _Assignments(argparse.Action):
    """Gathers NAME=VALUE into a dictionary. Commas join several, or several names that share a value."""

    def __call__(
        self, parser: argparse.ArgumentParser, namespace: argparse.Namespace, text: Any, flag: str | None = None
    ) -> None:
        parts: Sequence[str] = text.split(",")
        if not all("=" in part for part in parts):
            names, _, value = text.rpartition("=")
            numbers = all(re.fullmatch(r" *\d+( ?(-|–|\.\.) ?\d+)? *", name) for name in names.split(","))
            parts = [f"{name}={value}" for name in names.split(",")] if numbers else [text]
        given = dict(getattr(namespace, self.dest) or {})
        for part in parts:
            name, _, value = map(str.strip, part.rpartition("="))
            if not name or not value:
                raise argparse.ArgumentError(self, f"it should look like {self.metavar}")
            given[name] = value
        setattr(namespace, self.dest, given)


def add_file(parser: argparse.ArgumentParser, optional: bool = False) -> None:
    parser.add_argument("file", metavar="FILE", nargs="?" if optional else None, help=_FILE_HELP)
    flag = parser.add_argument_group("reading a file").add_argument
    flag("--layout", choices=LAYOUTS, help="rows of values; agent, good, value; edges; a size line on top; or choices")
    flag("--transpose", action="store_true", help="its rows are goods, and its columns agents")
    flag("--names", choices=NAMES, help="whether the first row, first column, both or none hold names")
    for side in ("row", "column"):
        text = f"the role of a {side}, by its name, its number or a range such as 2-4: names, values or skip"
        flag(f"--{side}", action=_Assignments, metavar="WHICH=ROLE", help=text)
    flag("--scores", help="values for ranks and bids: borda, borda-all, or by place or category, such as 3,1,0")
    flag("--set", action=_Assignments, metavar="SYMBOL=VALUE", help="for entries such as 1+ε: epsilon=1/100")
    flag("--sample", type=int, metavar="N", help="read N of the agents, drawn at random")
    flag("--sample-seed", type=int, metavar="S", help="the seed of that draw (default 0)")
    flag("--decimal", choices=DECIMALS, help="the decimal mark")
    flag("--encoding", help="the encoding of a file that is not Unicode, such as cp1251")
    flag("--sheet", help="the sheet of a workbook")
