"""`envyscope run`: the steps of a run, as text or JSON."""

from argparse import ArgumentParser, Namespace
from collections.abc import Iterator

import engine
from engine import Step
from engine.for_app.explaining import failed_claims
from engine.for_app.numbers import full_text
from engine.for_app.runs import breaks, describe
from engine.for_app.wording import goods_text
from envyscope.cli.common_flags import add_json, add_run
from envyscope.cli.output import Result, as_json
from envyscope.cli.progress import Progress
from envyscope.cli.running import chosen_run, remarks_on, whole_run
from envyscope.formats.report import run_report, step_report
from envyscope.player.proofs import failure_line
from envyscope.runs.outdated import first_outdated
from envyscope.text.summary import ending_lines, mistake_lines, potential_line, verdict_line


def add_flags(parser: ArgumentParser) -> None:
    add_run(parser)
    parser.add_argument("--proof", action="store_true", help="check the proof's claims at each step")
    parser.add_argument("--final", action="store_true", help="print the last step only")
    add_json(parser)


def carry_out(options: Namespace) -> Result:
    with Progress() as progress:
        whole = whole_run(chosen_run(options), progress)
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
    printed = as_json(report) if options.json else list(filter(None, lines))
    return Result(printed, told=[*mistakes, *remarks_on(whole, outdated)])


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
