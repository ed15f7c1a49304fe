"""`envyscope map`: every legal run, and whether any of them breaks something."""

from argparse import ArgumentParser, Namespace
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from engine import InputError, NotApplicable
from engine.for_app.exploring import MAX_STATES, RunMap, fairness_text
from engine.for_app.wording import goods_text
from envyscope.cli.common_flags import add_json, add_run
from envyscope.cli.loading import how_it_was_read
from envyscope.cli.output import Result, add_output, as_json
from envyscope.cli.progress import Progress
from envyscope.cli.running import chosen_run, whole_run
from envyscope.formats.instance_file import file_text
from envyscope.formats.report import map_report
from envyscope.player.map.picture import map_picture
from envyscope.player.map.svg import map_svg
from envyscope.runs.all_runs import along, most_telling, search_of
from envyscope.runs.scenario import Run

_MOST_ENDS_PRINTED = 20
#: A trace goes on by the default choices for at most this many steps after the one that matters.
_STEPS_AFTER = 1_000


def add_flags(parser: ArgumentParser) -> None:
    add_run(parser)
    parser.add_argument("--max-states", type=int, default=MAX_STATES, metavar="N", help=f"default {MAX_STATES:,}")
    parser.add_argument("--proof", action="store_true", help="check the proof's claims on every step too")
    add_json(parser)
    add_output(parser, ".svg: the picture; .json: a run that breaks something, or else the worst", paths=_paths)


def _paths(options: Namespace) -> list[str]:
    if options.output is not None and Path(options.output).suffix.lower() not in (".svg", ".json"):
        raise InputError(f"{options.output}: a map is written as .svg (the picture) or .json (one run).")
    return [] if options.output is None else [options.output]


def carry_out(options: Namespace) -> Result:
    if options.max_states < 1:
        raise InputError("--max-states should be at least 1.")
    with Progress() as progress:
        scenario = chosen_run(options)
        try:
            search = search_of(scenario, options.max_states, options.proof)
        except NotApplicable as error:
            raise InputError(f"{error} Use --force to map it anyway.") from None
        with suppress(KeyboardInterrupt):  # what was found is still a map, and says that it is incomplete
            while not search.advance(0.1):
                progress.show(f"Mapping: {len(search.nodes):,} states")
        found = search.so_far()
        told = [*how_it_was_read(scenario), *(f"A mistake in {text}" for text in found.faulty)]
        if options.json and options.output is None:
            return Result(as_json(map_report(found)), told=told)
        run, saved = whole_run(scenario, progress), []
        if options.output is not None and Path(options.output).suffix.lower() == ".svg":
            search.follow(run.steps)
            saved = [map_svg(map_picture(search.so_far(), run.steps), run.heading, run.caveats)]
        elif options.output is not None:
            saved = [_trace(found, run)]
    return Result(as_json(map_report(found)) if options.json else _lines(found, run), saved, told)


def _trace(found: RunMap, run: Run) -> str:
    """If the search reached no end and no fault, the run that was asked for is the worst that is known."""
    if (route := most_telling(found)) is None:
        return file_text(run.as_trace())
    watch = f"Step {route.step}. {found.broken[0].text}" if found.broken else "A legal run with the worst α found."
    scenario = replace(along(run, route), watch=watch, max_steps=len(route.moves) + _STEPS_AFTER)
    if found.broken and found.broken[0].kind == "loop":
        scenario = replace(scenario, max_steps=len(route.moves))
    return file_text(Run.of(scenario).as_trace())


def _lines(found: RunMap, run: Run) -> list[str]:
    instance = found.setting.instance
    lines = [
        run.heading,
        run.caveats,
        *found.headline(run.steps, "This run" if run.scenario.moves else "The default run"),
    ]
    for broken in found.broken:
        rules = ", ".join(rule for rule, _ in broken.moves)
        lines.append(f"✗ Step {broken.step:,}: {broken.text}\n   A shortest run to it fires: {rules}.")
    lines.append("Ends, the worst first:" if found.ends else "")
    for end in found.ends[:_MOST_ENDS_PRINTED]:
        bundles = zip(instance.agents, end.state.bundles, strict=True)
        held = ", ".join(f"{name}: {goods_text(instance, goods)}" for name, goods in bundles)
        lines.append(f"   {fairness_text(end.alpha)}. {held}")
    if (more := len(found.ends) - _MOST_ENDS_PRINTED) > 0:
        lines.append(f"   And {more:,} more, which --json lists.")
    return list(filter(None, lines))
