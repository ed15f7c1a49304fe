"""The arguments of the commands that search."""

from argparse import ArgumentParser

from engine.for_app.instances import ADDITIVE_KINDS, KINDS
from engine.for_app.searches import FILTERS, GOALS
from envyscope.cli.common_flags import add_rules, add_size
from envyscope.cli.reading_flags import add_file


def _add_bounds(parser: ArgumentParser) -> None:
    parser.add_argument("-p", type=int, help="the most agents to whom a good is relevant")
    parser.add_argument("-q", type=int, help="the most goods that two agents share")


def _add_budget(parser: ArgumentParser, seconds: int) -> None:
    parser.add_argument(
        "--seconds", type=float, default=seconds, metavar="T", help=f"the time limit (default {seconds})"
    )
    parser.add_argument("--jobs", type=int, metavar="J", help="processes to use (default: all cores)")


def _search(parser: ArgumentParser) -> None:
    add_file(parser)
    parser.add_argument("--partial", action="store_true", help="search the partial allocations too")
    parser.add_argument("--weak", action="store_true", help="the weaker EFX, in which she drops only goods she values")
    for name, meaning in FILTERS.items():
        parser.add_argument(f"--{name}", dest="only", action="append_const", const=name, help=f"only if {meaning}")
    parser.add_argument("--json", action="store_true", help="print JSON")


def _hunt(parser: ArgumentParser) -> None:
    parser.add_argument("-a", "--algorithm", required=True, metavar="ID")
    parser.add_argument("--find", metavar="WHAT", help=f"{', '.join(GOALS)}, or rule-ID (default: any fault)")
    parser.add_argument("--class", dest="kind", choices=KINDS, help="default: the algorithm's own")
    _add_bounds(parser)
    add_size(parser, 3, 7)
    parser.add_argument(
        "--from", dest="begin_at", metavar="FILE", help="begin at this instance or sample, and its size"
    )
    _add_budget(parser, 20)
    parser.add_argument("--random-moves", action="store_true", help="take random legal moves, not the defaults")
    add_rules(parser)
    parser.add_argument("-o", "--output", metavar="OUT", help="the JSON file for the find")


def _dead_end(parser: ArgumentParser) -> None:
    parser.add_argument("--class", dest="kind", choices=ADDITIVE_KINDS, default="additive", help="default additive")
    _add_bounds(parser)
    parser.add_argument("--agents", type=int, default=3, metavar="N", help="exactly this many (default 3)")
    parser.add_argument("--goods", type=int, default=7, metavar="M", help="at most this many (default 7)")
    _add_budget(parser, 120)
    parser.add_argument("--json", action="store_true", help="print JSON")
    parser.add_argument("-o", "--output", metavar="OUT", help="a JSON instance file whose start is the dead end")


COMMANDS = {
    "search": ("search all allocations of an instance for the fair ones", _search),
    "hunt": ("search a class for an instance on which something happens", _hunt),
    "dead-end": ("find a dead end like the paper's first example, or prove that a size has none", _dead_end),
}
