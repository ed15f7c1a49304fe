"""Flags that several commands take."""

from argparse import ArgumentParser


def add_rules(parser: ArgumentParser) -> None:
    parser.add_argument("--rules", metavar="IDS", help="only these rules, in this order, such as repair,2,1")


def add_size(parser: ArgumentParser, agents: int, goods: int) -> None:
    parser.add_argument("--agents", type=int, default=agents, metavar="N", help=f"default {agents}")
    parser.add_argument("--goods", type=int, default=goods, metavar="M", help=f"default {goods}")
    parser.add_argument("--seed", type=int, default=0, metavar="S", help="default 0")
