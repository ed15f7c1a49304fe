"""`envyscope search`: the fair ones among all allocations of an instance."""

from argparse import ArgumentParser, Namespace

import engine
from engine import InputError, State
from engine.for_app.searches import FILTERS, Survey
from envyscope.cli import search_report
from envyscope.cli.common_flags import add_json
from envyscope.cli.loading import how_it_was_read, load, read_options
from envyscope.cli.output import Result, as_json
from envyscope.cli.progress import Progress, tell
from envyscope.cli.reading_flags import add_file


def add_flags(parser: ArgumentParser) -> None:
    add_file(parser)
    parser.add_argument("--partial", action="store_true", help="search the partial allocations too")
    parser.add_argument("--weak", action="store_true", help="the weaker EFX, in which she drops only goods she values")
    parser.add_argument("--alpha", default="1", metavar="A", help="count α-EFX in place of EFX: 0.9, 2/3 or 1/sqrt2")
    parser.add_argument("--ef2x", action="store_true", help="count EF2X in place of EFX: she drops any two goods")
    for name, meaning in FILTERS.items():
        parser.add_argument(f"--{name}", dest="only", action="append_const", const=name, help=f"only if {meaning}")
    add_json(parser)


def carry_out(options: Namespace) -> Result:
    scenario = load(options.file, read_options(options))
    tell(*how_it_was_read(scenario))
    only, start = options.only or (), scenario.start
    for name in {"nobody-worse-off", "dominating"}.intersection(only if start is None else ()):
        raise InputError(f'--{name} compares with the file\'s "start", but {options.file} has none.')
    latest: list[Survey] = []
    with Progress() as progress:

        def follow(so_far: Survey) -> None:
            latest[:] = [so_far]
            text, done = so_far.status
            progress.show(f"{done:.0%}: {text}")

        try:
            given = start or State(scenario.instance)
            notion = {name: getattr(options, name) for name in ("weak", "alpha", "ef2x")}
            latest[:] = [engine.search(given, not options.partial, follow, only=only, **notion)]
        except KeyboardInterrupt:
            if not latest:
                raise
        verdicts = search_report.questions(start) if start and latest[0].best_alpha_done == 1 else []
    report = search_report.Report(scenario.instance, start, latest[0], not options.partial, verdicts)
    return Result(as_json(report.as_json()) if options.json else list(report.lines()))
