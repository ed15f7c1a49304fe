"""The run that FILE and the flags choose, with progress, and what is said about it afterwards."""

from argparse import Namespace
from collections.abc import Callable

from engine import InputError, NotApplicable, Step
from envyscope.cli.loading import how_it_was_read, scenario_to_run
from envyscope.cli.progress import Progress
from envyscope.runs.outdated import Outdated
from envyscope.runs.scenario import Run, Scenario

_OFFER = "Use --rerun to run it afresh under today's rules."


def chosen_run(options: Namespace) -> Scenario:
    """From the flags of `common_flags.add_run`."""
    scenario = scenario_to_run(options)
    if options.rerun and scenario.stand_in:
        raise InputError(f"{options.file}: --rerun needs the plug-in that made this trace. Load it with --plugin.")
    return scenario.afresh() if options.rerun and scenario.moves else scenario


def whole_run(
    scenario: Scenario, progress: Progress, may_be_cut: bool = True, each: Callable[[Step], None] = lambda _: None
) -> Run:
    """If it `may_be_cut`, Ctrl+C keeps the steps so far: those with which `each` has finished."""
    steps: list[Step] = []
    try:
        for step in scenario.steps():
            each(step)
            steps.append(step)
            progress.show(f"Running: step {step.index:,}")
    except NotApplicable as error:
        raise InputError(f"{error} Use --force to run it anyway.") from None
    except InputError as error:
        if len(steps) < len(scenario.moves) and not scenario.stand_in:
            raise InputError(f"{error} {_OFFER}") from None
        raise
    except KeyboardInterrupt:
        if not steps or not may_be_cut:
            raise
        return Run.stopped(scenario, steps)
    return Run(scenario, steps)


def remarks_on(run: Run, outdated: Outdated | None) -> list[str]:
    remarks = how_it_was_read(run.scenario)
    if outdated:
        remarks.append(f"This trace is out of date at step {outdated.step:,}. {outdated.reason} {_OFFER}")
    if (ending := run.steps[-1].ending) and ending.reason:
        remarks.append(f"The run ended with the outcome “{ending.outcome}”. {ending.reason}")
    return remarks
