"""Flags that several commands take."""

from argparse import ArgumentParser

from envyscope.cli.reading_flags import add_file


def add_run(parser: ArgumentParser) -> None:
    """FILE, and the flags that choose its run. `running.chosen_run` reads them."""
    add_file(parser)
    parser.add_argument("-a", "--algorithm", metavar="ID", help="by default a trace's own, else the first that applies")
    parser.add_argument("--from-start", action="store_true", help="begin at the file's start")
    parser.add_argument("--force", action="store_true", help="run outside the algorithm's class or invariants")
    parser.add_argument("--max-steps", type=int, metavar="N", help="the step limit (default 100,000)")
    parser.add_argument("--rerun", action="store_true", help="ignore a trace's moves, and run it under today's rules")
    add_rules(parser)


def add_rules(parser: ArgumentParser) -> None:
    """The flags that change an algorithm."""
    parser.add_argument("--rules", metavar="IDS", help="only these rules, in this order, such as repair,2,1")
    parser.add_argument(
        "--param", action="append", default=[], metavar="NAME=VALUE", help="set a parameter of a plug-in's algorithm"
    )


def add_json(parser: ArgumentParser) -> None:
    parser.add_argument("--json", action="store_true", help="print JSON")


def add_size(parser: ArgumentParser, agents: int, goods: int) -> None:
    parser.add_argument("--agents", type=int, default=agents, metavar="N", help=f"default {agents}")
    parser.add_argument("--goods", type=int, default=goods, metavar="M", help=f"default {goods}")
    add_seed(parser)


def add_seed(parser: ArgumentParser) -> None:
    parser.add_argument("--seed", type=int, default=0, metavar="S", help="default 0")


def add_bounds(parser: ArgumentParser) -> None:
    parser.add_argument("-p", type=int, help="the most agents to whom a good is relevant")
    parser.add_argument("-q", type=int, help="the most goods that two agents share")


def add_budget(parser: ArgumentParser, seconds: int) -> None:
    parser.add_argument(
        "--seconds", type=float, default=seconds, metavar="T", help=f"the time limit (default {seconds})"
    )
    parser.add_argument("--jobs", type=int, metavar="J", help="processes to use (default: all cores)")
