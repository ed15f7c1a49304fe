"""FILE, and the flags that say how to read it."""

import argparse

from envyscope.read_options import DECIMALS, NAMES

_FILE_HELP = "an instance or trace (JSON, CSV, TSV, .txt, .xlsx, PrefLib), a sample's id, or - for standard input"


def add_file(parser: argparse.ArgumentParser, optional: bool = False) -> None:
    parser.add_argument("file", metavar="FILE", nargs="?" if optional else None, help=_FILE_HELP)
    group = parser.add_argument_group("reading a file")
    group.add_argument("--transpose", action="store_true", help="its rows are goods, and its columns agents")
    group.add_argument("--names", choices=NAMES, help="whether the first row, first column, both or none hold names")
    group.add_argument("--decimal", choices=DECIMALS, help="the decimal mark")
    group.add_argument("--encoding", help="the encoding of a file that is not Unicode, such as cp1251")
    group.add_argument("--sheet", help="the sheet of a workbook")
    group.add_argument("--scores", help="PrefLib: borda, borda-all, or values by category or place, such as 3,1,0")
