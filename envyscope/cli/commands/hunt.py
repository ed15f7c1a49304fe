"""`envyscope hunt`: an instance on which something happens."""

from argparse import ArgumentParser, Namespace

import engine
from engine.for_app.instances import KINDS
from engine.for_app.searches import GOALS
from envyscope.cli.common_flags import add_bounds, add_budget, add_rules, add_size
from envyscope.cli.loading import chosen_algorithm, how_it_was_read, load
from envyscope.cli.output import Result, add_output
from envyscope.cli.progress import Progress, tell
from envyscope.formats.instance_file import file_text
from envyscope.formats.read_options import ReadOptions
from envyscope.runs.scenario import hunted


def add_flags(parser: ArgumentParser) -> None:
    parser.add_argument("-a", "--algorithm", required=True, metavar="ID")
    parser.add_argument(
        "--find",
        metavar="WHAT",
        help=f"{', '.join(GOALS)}, rule-ID, or a name in a plug-in's GOALS (default: any fault)",
    )
    parser.add_argument("--class", dest="kind", choices=KINDS, help="default: the algorithm's own")
    add_bounds(parser)
    add_size(parser, 3, 7)
    parser.add_argument("--from", dest="file", metavar="FILE", help="begin at this instance or sample, and its size")
    add_budget(parser, 20)
    parser.add_argument("--random-moves", action="store_true", help="take random legal moves, not the defaults")
    add_rules(parser)
    add_output(parser, "the JSON file for the find")


def carry_out(options: Namespace) -> Result:
    algorithm = chosen_algorithm(options)
    origin = None if options.file is None else load(options.file, ReadOptions())
    if origin:
        tell(*how_it_was_read(origin))
    with Progress() as progress:
        result = engine.hunt(
            algorithm,
            options.find,
            size=(options.agents, options.goods),
            begin_at=origin and origin.instance,
            progress=lambda so_far: progress.show(
                f"{so_far.runs:,} runs, {'a find' if so_far.values else 'no find'} so far"
            ),
            **{name: getattr(options, name) for name in ("kind", "p", "q", "seed", "seconds", "jobs", "random_moves")},
        )
    if result.values is None:
        return Result([str(result), *result.coverage], told=result.faulty, status=1)
    lines = [str(result), f"Values: {result.values}"]
    if any(hers != (1,) for hers in result.weights):
        lines.append(f"Weights: {'; '.join(', '.join(map(str, hers)) for hers in result.weights)}")
    return Result(lines, [file_text(hunted(result))], result.faulty)
