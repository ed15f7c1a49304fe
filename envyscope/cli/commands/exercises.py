"""`envyscope exercises`: homework for one algorithm, with its solutions."""

from argparse import ArgumentParser, Namespace
from collections.abc import Iterator

from engine.for_app.searches import find_exercises
from envyscope.cli.common_flags import add_budget, add_json, add_rules, add_seed
from envyscope.cli.loading import chosen_algorithm
from envyscope.cli.output import Result, add_output, as_json
from envyscope.cli.progress import Progress
from envyscope.exercises.files import files_for, instance_files
from envyscope.exercises.homework import Homework


def add_flags(parser: ArgumentParser) -> None:
    parser.add_argument("-a", "--algorithm", required=True, metavar="ID")
    parser.add_argument("--count", type=int, default=10, metavar="N", help="how many exercises (default 10)")
    parser.add_argument("--rule", metavar="ID", help="a rule that every run must use (default: the key idea)")
    add_rules(parser)
    add_seed(parser)
    add_budget(parser, 120)
    add_json(parser)
    add_output(parser, "x.tex or x.html, which also write x-solutions; or x.json", paths=_paths)


def _paths(options: Namespace) -> list[str]:
    return [] if options.output is None else list(files_for(options.output))


def carry_out(options: Namespace) -> Result:
    algorithm = chosen_algorithm(options)
    with Progress() as progress:
        found = find_exercises(
            algorithm,
            options.count,
            progress=lambda so_far: progress.show(so_far.progress),
            **{name: getattr(options, name) for name in ("rule", "seed", "seconds", "jobs")},
        )
        homework = Homework.of(algorithm, found, options.seed)
        files = files_for(options.output) if options.output and found.tables else {}
        progress.show("Writing")
        saved = [write(homework) for write in files.values()]
    printed = as_json(instance_files(homework)) if options.json else [] if options.output else list(_tables(homework))
    told = [str(found), f"Wrote {' and '.join(files)}." * bool(files)]
    return Result(printed, saved, told, status=int(found.missing > 0))


def _tables(homework: Homework) -> Iterator[str]:
    for exercise in homework.exercises:
        instance = exercise.scenario.instance
        yield exercise.scenario.title
        for name, row in [("", instance.goods), *zip(instance.agents, instance.values, strict=True)]:
            yield f"  {name:5}" + "".join(f"{cell!s:>7}" for cell in row)
        yield ""
