"""What each command does, apart from opening the app."""

import os
from argparse import Namespace
from collections.abc import Iterator

import engine
from engine import InputError, NotApplicable, Step, fairness
from engine.for_app.explaining import failed_claims
from engine.for_app.numbers import full_text
from engine.for_app.runs import breaks, describe
from engine.for_app.wording import count_text, goods_text
from envyscope import exports
from envyscope.cli.loading import load, read_options, scenario_to_run, tell_how_it_was_read
from envyscope.cli.output import print_json
from envyscope.cli.progress import Progress, tell
from envyscope.formats import jsontext
from envyscope.formats.instance_file import encode_file
from envyscope.formats.report import check_report, run_report, step_report
from envyscope.player.proofs import failure_line
from envyscope.runs.outdated import Outdated, first_outdated
from envyscope.runs.scenario import Run, Scenario
from envyscope.sources.catalogue import samples
from envyscope.text.summary import ending_lines, mistake_lines, potential_line, verdict_line

_OFFER = "Use --rerun to run it afresh under today's rules."


def _scenario(options: Namespace) -> Scenario:
    scenario = scenario_to_run(options)
    if options.rerun and scenario.stand_in:
        raise InputError(f"{options.file}: --rerun needs the plug-in that made this trace. Load it with --plugin.")
    return scenario.afresh() if options.rerun and scenario.moves else scenario


def _whole_run(scenario: Scenario, progress: Progress, may_be_cut: bool = True) -> Run:
    """If it `may_be_cut`, Ctrl+C keeps the steps so far."""
    steps: list[Step] = []
    try:
        for step in scenario.steps():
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


def _close(run: Run, outdated: Outdated | None) -> None:
    tell_how_it_was_read(run.scenario)
    if outdated:
        tell(f"This trace is out of date at step {outdated.step:,}. {outdated.reason} {_OFFER}")
    if (ending := run.steps[-1].ending) and ending.reason:
        tell(f"The run ended with the outcome “{ending.outcome}”. {ending.reason}")


def run(options: Namespace) -> int:
    with Progress() as progress:
        whole = _whole_run(_scenario(options), progress)
        outdated = first_outdated(whole)

        def counted(steps: list[Step], work: str) -> Iterator[Step]:
            for step in steps:
                progress.show(f"{work}: step {step.index:,} of {len(whole.steps) - 1:,}")
                yield step

        audited = whole.steps if whole.warning or whole.scenario.moves else []
        broken = next(breaks(counted(audited, "Checking")), None)
        mistakes = mistake_lines(counted(whole.steps, "Checking"))
        failed = next(failed_claims(counted(whole.steps, "Proving")), None) if options.proof else None
        shown = counted(whole.steps[-1:] if options.final else whole.steps, "Writing")
        if options.json:
            reports = (step_report(step, options.proof) for step in shown)
            report = run_report(whole, reports, broken[0].index if broken else None)
        else:
            lines = [
                whole.heading,
                whole.caveats,
                *(_step_text(step, options.proof) for step in shown),
                *_allocation_lines(whole.steps[-1]),
            ]
            lines += (
                [f"An invariant first breaks at step {broken[0].index}: {verdict_line(broken[1])}"] if broken else []
            )
            lines += [failure_line(*failed, whole.steps[-1])] if failed else []
    if options.json:
        print_json(report)
    else:
        print("\n".join(filter(None, lines)))
    tell(*mistakes)
    _close(whole, outdated)
    return 0


def _step_text(step: Step, with_proof: bool) -> str:
    details = " ".join(filter(None, [describe(step.before, step.move), potential_line(step)]))
    claims = [f"{'✓' if line.holds else '✗'} {line.text}" for line in engine.proof(step)] if with_proof else []
    return "\n   ".join([str(step), details, *claims])


def _allocation_lines(last: Step) -> list[str]:
    state, instance = last.state, last.state.instance
    bundles = [
        f"   {name}: {goods_text(instance, bundle, whole=True)}, worth {full_text(value)}"
        for name, bundle, value in zip(instance.agents, state.bundles, state.values, strict=True)
    ]
    return ["Allocation:", *bundles, f"   Pool: {goods_text(instance, state.pool, whole=True)}", *ending_lines(last)]


def check(options: Namespace) -> int:
    with Progress():
        scenario = load(options.file, read_options(options))
        report = check_report(scenario)
    if options.json:
        print_json(report)
    else:
        size = f"{count_text(report['agents'], 'agent')} and {count_text(report['goods'], 'good')}"
        print(f"{size}: {engine.classify(scenario.instance)}.")
        for id, algorithm in engine.all_algorithms().items():
            promise = f"{algorithm.name} promises: {', '.join(check.name for check in algorithm.promise)}."
            applies = f"{promise if algorithm.proved else 'No proof covers it.'} {algorithm.caveat}".strip()
            print(f"{'✗' if id in report['refusals'] else '✓'} {id}: {report['refusals'].get(id, applies)}")
        if scenario.start is not None:
            print(
                f"The start is {'complete' if report['start']['complete'] else 'partial'}, and "
                f"{report['start']['alpha']}-EFX."
            )
            print("\n".join(map(verdict_line, fairness(scenario.start).verdicts)))
            print(f"It can start: {', '.join(report['start']['algorithms']) or 'no algorithm, unless forced'}.")
    tell_how_it_was_read(scenario)
    return 0


def export(options: Namespace) -> int:
    ending = exports.ending_of(options.output)
    with Progress() as progress:
        whole = _whole_run(_scenario(options), progress, may_be_cut=not os.path.isfile(options.output))
        outdated = first_outdated(whole)
        content = exports.content(
            whole,
            ending,
            options.step,
            options.steps,
            options.before,
            lambda step: progress.show(f"Writing: step {step.index:,}"),
            options.proof,
            options.code,
        )
    exports.save(options.output, content)
    _close(whole, outdated)
    return 0


def generate(options: Namespace) -> int:
    settings = {name: getattr(options, name) for name in ("seed", "density", "max_value", "p", "q")}
    with Progress():
        instance = engine.generate(options.kind, options.agents, options.goods, **settings)
        text = jsontext.write(encode_file(Scenario(instance, title=f"Random {options.kind}, seed {options.seed}")))
    if options.output:
        exports.save(options.output, text + "\n")
    else:
        print(text)
    return 0


def list_samples(_: Namespace) -> int:
    for id, sample in samples().items():
        print(f"{id:28} {sample.title}")
    return 0
