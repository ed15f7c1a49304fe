"""`envyscope run`: the steps of a run, as text or JSON."""

from argparse import ArgumentParser, Namespace
from contextlib import suppress
from typing import Any

import engine
from engine import Step, Verdict
from engine.for_app.explaining import ProofLine, failed_claims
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
from envyscope.runs.scenario import Run
from envyscope.text.summary import ending_lines, mistake_lines, potential_line, verdict_line


def add_flags(parser: ArgumentParser) -> None:
    add_run(parser)
    parser.add_argument("--proof", action="store_true", help="check the proof's claims at each step")
    parser.add_argument("--final", action="store_true", help="print the last step only")
    add_json(parser)


def carry_out(options: Namespace) -> Result:
    with Progress() as progress:
        scenario = chosen_run(options)
        account = _Account(options, is_replay=bool(scenario.moves))
        run = whole_run(scenario, progress, each=account.add)
        printed, told, outdated = account.printed(run), [], None
        with suppress(KeyboardInterrupt):  # the steps are still worth printing
            outdated = first_outdated(run)
            told = mistake_lines(run.steps)
    return Result(printed, told=[*told, *remarks_on(run, outdated)])


class _Account:
    """Checks and words each step as it arrives, so that Ctrl+C finds the steps so far ready to print."""

    def __init__(self, options: Namespace, is_replay: bool) -> None:
        self._options, self._is_replay = options, is_replay
        self._entries: list[Any] = []
        self._broken: tuple[Step, Verdict] | None = None
        self._failed: tuple[Step, ProofLine] | None = None

    def add(self, step: Step) -> None:
        if self._is_replay or not step.guaranteed:
            self._broken = self._broken or next(breaks([step]), None)
        if self._options.proof:
            self._failed = self._failed or next(failed_claims([step]), None)
        if not self._options.final:
            self._entries.append(self._entry(step))

    def printed(self, run: Run) -> list[str]:
        last, broken, failed = run.steps[-1], self._broken, self._failed
        entries = [self._entry(last)] if self._options.final else self._entries[: len(run.steps)]
        if self._options.json:
            return as_json(run_report(run, entries, broken[0].index if broken else None))
        lines = [run.heading, run.caveats, *entries, *_allocation_lines(last)]
        if broken:
            lines.append(f"An invariant first breaks at step {broken[0].index}: {verdict_line(broken[1])}")
        if failed:
            lines.append(failure_line(*failed, last))
        return list(filter(None, lines))

    def _entry(self, step: Step) -> Any:
        return (step_report if self._options.json else _step_text)(step, self._options.proof)


def _step_text(step: Step, with_proof: bool) -> str:
    phase = f"Phase {step.state.phase} begins." * (step.state.phase > step.before.phase)
    details = " ".join(filter(None, [phase, describe(step.before, step.move), potential_line(step)]))
    claims = [f"{'✓' if line.holds else '✗'} {line.text}" for line in engine.proof(step)] if with_proof else []
    return "\n   ".join([str(step), details, *claims])


def _allocation_lines(last: Step) -> list[str]:
    state, instance = last.state, last.state.instance
    bundles = [
        f"   {name}: {goods_text(instance, bundle, whole=True)}, worth {full_text(value)}"
        for name, bundle, value in zip(instance.agents, state.bundles, state.values, strict=True)
    ]
    return ["Allocation:", *bundles, f"   Pool: {goods_text(instance, state.pool, whole=True)}", *ending_lines(last)]
