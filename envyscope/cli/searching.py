"""What the commands that search do."""

from argparse import Namespace
from pathlib import Path

import engine
from engine import InputError
from engine.running.registry import find_algorithm
from envyscope import exports
from envyscope.cli.loading import rule_order
from envyscope.cli.progress import Progress
from envyscope.formats import jsontext
from envyscope.formats.instance_file import encode_file
from envyscope.scenario import hunted


def hunt(options: Namespace) -> int:
    algorithm, rules = find_algorithm(options.algorithm), rule_order(options)
    if Path(options.output).is_dir() or not Path(options.output).absolute().parent.is_dir():
        raise InputError(f"{options.output}: the find could not be written there.")
    with Progress() as progress:
        result = engine.hunt(
            algorithm if rules is None else algorithm.with_rules(rules),
            options.find,
            size=(options.agents, options.goods),
            progress=lambda so_far: progress.show(
                f"{so_far.runs:,} runs, {'a find' if so_far.values else 'no find'} so far"
            ),
            **{name: getattr(options, name) for name in ("kind", "seed", "seconds", "jobs", "random_moves")},
        )
    print(result)
    if result.values is None:
        return 1
    print(f"Values: {result.values}")
    exports.save(options.output, jsontext.write(encode_file(hunted(result))) + "\n")
    return 0


ACTIONS = {"hunt": hunt}
