"""`envyscope sweep`: how the run changes as one number goes through a range."""

from argparse import ArgumentParser, Namespace
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from itertools import groupby

from engine import InputError, NotApplicable
from engine.for_app.exploring import Point, Stretch, dial, evenly
from engine.for_app.numbers import Number, full_text, parse_signed, short_text
from engine.for_app.wording import quoted
from envyscope.cli.common_flags import add_json, add_run
from envyscope.cli.loading import how_it_was_read
from envyscope.cli.output import Result, as_json
from envyscope.cli.progress import Progress
from envyscope.cli.running import chosen_run
from envyscope.formats.report import sweep_report
from envyscope.runs.what_if import sweep_of


def add_flags(parser: ArgumentParser) -> None:
    add_run(parser)
    parser.add_argument("--range", required=True, metavar="A..B", help="the first and last value to try")
    parser.add_argument("--by", default="1", metavar="STEP", help="the gap between two values (default 1)")
    parser.add_argument("--agent", metavar="NAME", help="whose value for --good to change")
    parser.add_argument("--good", metavar="NAME", help="without --agent, its worth changes for all who want it")
    add_json(parser)
    parser.epilog = "To sweep a parameter of a plug-in, name it with no value: --param NAME."


def carry_out(options: Namespace) -> Result:
    values = _values(options)
    swept = [each.strip() for each in options.param if "=" not in each]
    if len(swept) > 1:
        raise InputError("Only one parameter can be swept. Give the others values, as in --param NAME=VALUE.")
    options.param = [each for each in options.param if "=" in each]
    with Progress() as progress:
        scenario = chosen_run(options)
        if scenario.stand_in is not None:
            raise InputError(f"{options.file}: a sweep needs the plug-in that made this trace. Load it with --plugin.")
        try:
            setting = scenario.setting()
        except NotApplicable as error:
            raise InputError(f"{error} Use --force to sweep it anyway.") from None
        sweep = sweep_of(scenario, dial(setting, options.agent, options.good, next(iter(swept), None)), values)
        with suppress(KeyboardInterrupt):  # the values so far are still worth printing
            for _ in sweep:
                progress.show(f"Sweeping: {sweep.done:,} of {len(values):,} values")
    if not sweep.done:
        raise KeyboardInterrupt
    stretches, complete = sweep.stretches(), sweep.done == len(values)
    told = [*how_it_was_read(scenario), "" if complete else f"Stopped after {sweep.done:,} of {len(values):,} values."]
    if options.json:
        return Result(as_json(sweep_report(setting.algorithm, stretches, complete)), told=told)
    name = setting.algorithm.name if swept else setting.algorithm.title
    heading = f"{name}, at {sweep.done:,} values. Only these were tried."
    return Result([heading, *(line for each in stretches for line in _lines(each))], told=told)


def _values(options: Namespace) -> list[Number]:
    first, dots, last = options.range.partition("..")
    if not dots or last.startswith("."):
        raise InputError(f"--range should be two numbers, as in 0..20, and not {quoted(options.range)}.")
    return evenly(_number("--range", first), _number("--range", last), _number("--by", options.by))


def _number(flag: str, text: str) -> Number:
    try:
        return parse_signed(text)
    except InputError as error:
        raise InputError(f"{flag}: {error}.") from None


def _lines(stretch: Stretch) -> Iterator[str]:
    least, greatest = short_text(stretch.least_alpha), short_text(stretch.greatest_alpha)
    alpha = f"α = {least}" if stretch.least_alpha == stretch.greatest_alpha else f"α from {least} to {greatest}"
    yield f"{_span(stretch.points)}: {stretch.label}. {alpha}."
    if forced := _spans(stretch.points, lambda point: point.forced):
        yield f"   The algorithm does not apply, and was forced, at {forced}."
    if broken := _spans(stretch.points, lambda point: point.broken):
        yield f"   ✗ The promise is not kept at {broken}."


def _span(points: Sequence[Point]) -> str:
    return full_text(points[0].value) + f" to {full_text(points[-1].value)}" * (len(points) > 1)


def _spans(points: Sequence[Point], test: Callable[[Point], bool]) -> str:
    return ", ".join(_span(list(group)) for passes, group in groupby(points, test) if passes)
