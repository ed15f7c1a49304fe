"""From the command line's FILE and flags to a scenario."""

import sys
from argparse import Namespace
from dataclasses import fields, replace
from pathlib import Path

from engine import Algorithm, InputError
from engine.for_app.instances import MAX_BYTES
from engine.for_app.runs import find_algorithm
from envyscope.readers import ReadOptions, read
from envyscope.readers.reading import idle_options
from envyscope.runs.scenario import Scenario
from envyscope.sources.catalogue import samples


def read_options(options: Namespace) -> ReadOptions:
    return ReadOptions(**{field.name: getattr(options, field.name) for field in fields(ReadOptions)})


def load(file: str, options: ReadOptions) -> Scenario:
    if file == "-":
        return read(sys.stdin.buffer.read(MAX_BYTES + 1), options)
    if is_sample(file):
        return replace(samples()[file], remarks=tuple(idle_options(options)))
    return read(file, options)


def is_sample(file: str) -> bool:
    return not Path(file).suffix and file in samples() and not Path(file).is_file()


def how_it_was_read(scenario: Scenario) -> list[str]:
    """Always to a person at a terminal. A log or a pipe gets it only if there is something to remark on."""
    if scenario.remarks or (sys.stderr.isatty() and not scenario.sample):
        return [scenario.read_as, " ".join(each for each in scenario.remarks if each != scenario.read_as)]
    return []


def rule_order(options: Namespace) -> tuple[str, ...] | None:
    return None if options.rules is None else tuple(id.strip() for id in options.rules.split(",") if id.strip())


def parameters_set(options: Namespace) -> dict[str, str]:
    """A name with no value gets an empty one, which is refused with the list of parameters."""
    return {name.strip(): value for name, _, value in (each.partition("=") for each in options.param)}


def chosen_algorithm(options: Namespace) -> Algorithm:
    """For a command that reads no file: from -a, and the flags of `common_flags.add_rules`."""
    algorithm, rules = find_algorithm(options.algorithm).with_parameters(**parameters_set(options)), rule_order(options)
    return algorithm if rules is None else algorithm.with_rules(rules)


def scenario_to_run(options: Namespace) -> Scenario:
    """A trace or a sample's id gives its own run, unless flags ask for another. A file's `open` is for the app."""
    scenario, rules = load(options.file, read_options(options)), rule_order(options)
    same_run = (
        options.algorithm in (None, scenario.algorithm) and rules is None and options.from_start <= scenario.from_start
    )
    is_a_run = (
        scenario.moves
        or scenario.notes
        or scenario.parameters
        or scenario.rules is not None
        or (scenario.sample and not options.algorithm)
    )
    if is_a_run and same_run:
        scenario = replace(scenario, force=scenario.force or options.force)
    elif options.rerun and scenario.moves and not options.algorithm:
        flags = {name: getattr(scenario, name) or getattr(options, name) for name in ("from_start", "force")}
        scenario = scenario.afresh(rules=scenario.rules if rules is None else rules, **flags)
    else:
        parameters = scenario.parameters if options.algorithm == scenario.algorithm else {}
        scenario = scenario.afresh(
            algorithm=options.algorithm,
            from_start=options.from_start,
            force=options.force,
            rules=rules,
            parameters=parameters,
        )
    if options.param and scenario.stand_in is not None:
        raise InputError(f"{options.file}: --param needs the plug-in that made this trace. Load it with --plugin.")
    if (changed := scenario.with_parameters(parameters_set(options))).parameters != scenario.parameters:
        scenario = changed.afresh()
    if options.max_steps is not None:
        if options.max_steps < 1:
            raise InputError("--max-steps should be at least 1.")
        cut = options.max_steps < len(scenario.moves)
        scenario = replace(
            scenario, max_steps=options.max_steps, limit_asked=True, ending=None if cut else scenario.ending
        )
    return scenario
