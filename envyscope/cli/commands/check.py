"""`envyscope check`: an instance's class, the algorithms that apply, and the fairness of its start."""

from argparse import ArgumentParser, Namespace
from collections.abc import Iterator
from typing import Any

import engine
from engine.for_app.wording import count_text
from envyscope.cli.common_flags import add_json
from envyscope.cli.loading import how_it_was_read, load, read_options
from envyscope.cli.output import Result, as_json
from envyscope.cli.progress import Progress
from envyscope.cli.reading_flags import add_file
from envyscope.formats.report import check_report
from envyscope.runs.scenario import Scenario
from envyscope.text.summary import verdict_line


def add_flags(parser: ArgumentParser) -> None:
    add_file(parser)
    add_json(parser)


def carry_out(options: Namespace) -> Result:
    with Progress():
        scenario = load(options.file, read_options(options))
        report = check_report(scenario)
    return Result(as_json(report) if options.json else list(_lines(scenario, report)), told=how_it_was_read(scenario))


def _lines(scenario: Scenario, report: dict[str, Any]) -> Iterator[str]:
    size = f"{count_text(report['agents'], 'agent')} and {count_text(report['goods'], 'good')}"
    yield f"{size}: {engine.classify(scenario.instance)}."
    for id, algorithm in engine.all_algorithms().items():
        promise = f"{algorithm.name} promises: {', '.join(check.name for check in algorithm.promise)}."
        applies = f"{promise if algorithm.proved else 'No proof covers it.'} {algorithm.caveat}".strip()
        yield f"{'✗' if id in report['refusals'] else '✓'} {id}: {report['refusals'].get(id, applies)}"
    if scenario.start is not None:
        start = report["start"]
        yield f"The start is {'complete' if start['complete'] else 'partial'}, and {start['alpha']}-EFX."
        yield from map(verdict_line, engine.fairness(scenario.start).verdicts)
        yield f"It can start: {', '.join(start['algorithms']) or 'no algorithm, unless forced'}."
