"""`envyscope generate`: a seeded random instance."""

from argparse import ArgumentParser, Namespace

import engine
from engine.for_app.instances import KINDS
from envyscope.cli.common_flags import add_bounds, add_size
from envyscope.cli.output import Result, add_output
from envyscope.cli.progress import Progress
from envyscope.formats.instance_file import file_text
from envyscope.runs.scenario import Scenario


def add_flags(parser: ArgumentParser) -> None:
    parser.add_argument("--class", dest="kind", choices=KINDS, default="additive", help="default additive")
    add_size(parser, 4, 8)
    parser.add_argument("--density", type=float, metavar="D", help="from 0 to 1: how many cells are not 0")
    parser.add_argument("--max-value", type=int, default=20, metavar="V", help="default 20")
    add_bounds(parser)
    add_output(parser, "default: standard output")


def carry_out(options: Namespace) -> Result:
    settings = {name: getattr(options, name) for name in ("seed", "density", "max_value", "p", "q")}
    with Progress():
        instance = engine.generate(options.kind, options.agents, options.goods, **settings)
        text = file_text(Scenario(instance, title=f"Random {options.kind}, seed {options.seed}"))
    return Result(saved=[text]) if options.output else Result([text.rstrip()])
