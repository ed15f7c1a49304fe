"""`envyscope dead-end`: a dead end, or the proof that a size has none."""

from argparse import ArgumentParser, Namespace

import engine
from engine.for_app.instances import ADDITIVE_KINDS
from engine.for_app.searches import sizes_text
from envyscope.cli.common_flags import add_bounds, add_budget, add_json
from envyscope.cli.output import Result, add_output, as_json
from envyscope.cli.progress import Progress
from envyscope.formats.instance_file import file_text
from envyscope.learn.gallery import found_dead_end


def add_flags(parser: ArgumentParser) -> None:
    parser.add_argument("--class", dest="kind", choices=ADDITIVE_KINDS, default="additive", help="default additive")
    add_bounds(parser)
    parser.add_argument("--agents", type=int, default=3, metavar="N", help="exactly this many (default 3)")
    parser.add_argument("--goods", type=int, default=7, metavar="M", help="at most this many (default 7)")
    add_budget(parser, 120)
    add_json(parser)
    add_output(parser, "a JSON instance file whose start is the dead end")


def carry_out(options: Namespace) -> Result:
    with Progress() as progress:
        result = engine.dead_end(
            options.kind,
            (options.agents, options.goods),
            progress=lambda so_far: progress.show(f"{so_far.seconds:.0f} s, {so_far.progress}"),
            **{name: getattr(options, name) for name in ("p", "q", "seconds", "jobs")},
        )
    state = result.state
    if options.json:
        fields = ("answer", "agents", "goods", "seconds", "settled", "unsettled", "values")
        facts = {name: getattr(result, name) for name in fields}
        lines = as_json(facts | {"class": str(result.family), "start": state and state.named()})
    else:
        lines = [str(result)]
        if state:
            lines.append(f"Values: {result.values}")
        elif result.unsettled and result.settled:
            lines.append(f"Settled: {', '.join(map(sizes_text, result.settled))}.")
    return Result(lines, [file_text(found_dead_end(result))] if state else [], status=int(result.answer == "unknown"))
