"""`envyscope export`: a run as a file, in any of the export formats."""

import os
import re
from argparse import ArgumentParser, ArgumentTypeError, Namespace

from envyscope.cli.common_flags import add_run
from envyscope.cli.output import Result, add_output
from envyscope.cli.progress import Progress
from envyscope.cli.running import chosen_run, remarks_on, whole_run
from envyscope.exports.request import Request
from envyscope.exports.table import FORMATS, endings, format_of
from envyscope.runs.outdated import first_outdated


def add_flags(parser: ArgumentParser) -> None:
    figures, ranged = (endings(each for each in FORMATS if each.holds == holds) for holds in ("step", "range"))
    add_run(parser)
    add_output(parser, f"ends in one of {endings(FORMATS)}", required=True)
    parser.add_argument("--step", type=int, metavar="K", help=f"the step to draw ({figures}) or to open at")
    parser.add_argument("--steps", type=_step_range, metavar="A-B", help=f"only these steps ({ranged})")
    parser.add_argument("--proof", action="store_true", help="add each step's proof to slides, or to a large page")
    parser.add_argument("--code", action="store_true", help="put a plug-in's code, or a large run's, in the page")
    parser.add_argument("--before", action="store_true", help="draw the state before the step")


def _step_range(text: str) -> tuple[int, int]:
    if not (match := re.fullmatch(r"(\d{1,9})[-:](\d{1,9})", text, re.ASCII)):
        raise ArgumentTypeError("it should look like 0-40")
    return int(match[1]), int(match[2])


def carry_out(options: Namespace) -> Result:
    format = format_of(options.output, options.step)
    with Progress() as progress:
        run = whole_run(chosen_run(options), progress, may_be_cut=not os.path.isfile(options.output))
        outdated = first_outdated(run)
        request = Request(
            run,
            each=lambda step: progress.show(f"Writing: step {step.index:,}"),
            **{name: getattr(options, name) for name in ("step", "steps", "before", "proof", "code")},
        )
        content = format.write(request)
    return Result(saved=[content], told=remarks_on(run, outdated))
