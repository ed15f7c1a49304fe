"""The arguments of the commands that search."""

from argparse import ArgumentParser

from engine.instances.families import KINDS
from engine.searching.hunts.goals import GOALS
from envyscope.cli.common_flags import add_rules, add_size


def _hunt(parser: ArgumentParser) -> None:
    parser.add_argument("-a", "--algorithm", required=True, metavar="ID")
    parser.add_argument("--find", required=True, metavar="WHAT", help=f"{', '.join(GOALS)}, or rule-ID")
    parser.add_argument("--class", dest="kind", choices=KINDS, help="default: the algorithm's own")
    add_size(parser, 3, 7)
    parser.add_argument("--seconds", type=float, default=20, metavar="T", help="the time limit (default 20)")
    parser.add_argument("--jobs", type=int, metavar="J", help="processes to use (default: all cores)")
    parser.add_argument("--random-moves", action="store_true", help="take random legal moves, not the defaults")
    add_rules(parser)
    parser.add_argument("-o", "--output", required=True, metavar="OUT", help="the JSON file for the find")


COMMANDS = {"hunt": ("search a class for an instance on which something happens", _hunt)}
