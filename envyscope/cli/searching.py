"""What the commands that search do."""

from argparse import Namespace
from pathlib import Path

import engine
from engine import InputError, State
from engine.for_app.runs import find_algorithm
from engine.for_app.searches import Survey, sizes_text
from envyscope import exports
from envyscope.cli import search_report
from envyscope.cli.loading import load, read_options, rule_order, tell_how_it_was_read
from envyscope.cli.output import print_json
from envyscope.cli.progress import Progress, tell
from envyscope.formats import jsontext
from envyscope.formats.instance_file import encode_file
from envyscope.formats.read_options import ReadOptions
from envyscope.learn.gallery import found_dead_end
from envyscope.runs.scenario import Scenario, hunted


def search(options: Namespace) -> int:
    scenario = load(options.file, read_options(options))
    tell_how_it_was_read(scenario)
    only, start = options.only or (), scenario.start
    for name in {"nobody-worse-off", "dominating"}.intersection(only if start is None else ()):
        raise InputError(f'--{name} compares with the file\'s "start", but {options.file} has none.')
    latest: list[Survey] = []
    with Progress() as progress:

        def follow(so_far: Survey) -> None:
            latest[:] = [so_far]
            progress.show(f"{so_far.done:.0%} searched, {so_far.efx:,} so far")

        try:
            given = start or State(scenario.instance)
            latest[:] = [engine.search(given, not options.partial, follow, only=only, weak=options.weak)]
        except KeyboardInterrupt:
            if not latest:
                raise
        verdicts = search_report.questions(start) if start and latest[0].done == 1 else []
    report = search_report.Report(scenario.instance, start, latest[0], not options.partial, verdicts)
    if options.json:
        print_json(report.as_json())
    else:
        print("\n".join(report.lines()))
    return 0


def hunt(options: Namespace) -> int:
    algorithm, rules = find_algorithm(options.algorithm), rule_order(options)
    _check_output(options.output)
    lead = None if options.begin_at is None else load(options.begin_at, ReadOptions())
    if lead:
        tell_how_it_was_read(lead)
    with Progress() as progress:
        result = engine.hunt(
            algorithm if rules is None else algorithm.with_rules(rules),
            options.find,
            size=(options.agents, options.goods),
            begin_at=lead and lead.instance,
            progress=lambda so_far: progress.show(
                f"{so_far.runs:,} runs, {'a find' if so_far.values else 'no find'} so far"
            ),
            **{name: getattr(options, name) for name in ("kind", "p", "q", "seed", "seconds", "jobs", "random_moves")},
        )
    print(result)
    tell(*result.faulty)
    if result.values is None:
        for line in result.coverage:
            print(line)
        return 1
    print(f"Values: {result.values}")
    if any(hers != (1,) for hers in result.weights):
        print(f"Weights: {'; '.join(', '.join(map(str, hers)) for hers in result.weights)}")
    _keep(options.output, hunted(result))
    return 0


def dead_end(options: Namespace) -> int:
    _check_output(options.output)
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
        print_json(facts | {"class": str(result.family), "start": state and state.named()})
    else:
        print(result)
        if state:
            print(f"Values: {result.values}")
        elif result.unsettled and result.settled:
            print(f"Settled: {', '.join(map(sizes_text, result.settled))}.")
    if state:
        _keep(options.output, found_dead_end(result))
    return 1 if result.answer == "unknown" else 0


def _check_output(path: str | None) -> None:
    """Before the search, so that a find is not lost to a slip."""
    if path is not None and (Path(path).is_dir() or not Path(path).absolute().parent.is_dir()):
        raise InputError(f"{path}: the find could not be written there.")


def _keep(path: str | None, find: Scenario) -> None:
    if path is not None:
        exports.save(path, jsontext.write(encode_file(find)) + "\n")


ACTIONS = {"search": search, "hunt": hunt, "dead-end": dead_end}
