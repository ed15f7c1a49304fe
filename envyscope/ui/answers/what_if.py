"""Values that are changed on the stage: the run that each edit gives, and the strip of runs at other values."""

from dataclasses import replace

from engine import InputError
from engine.for_app.exploring import Stretch, Sweep
from engine.for_app.numbers import short_text
from envyscope.player.playback import APP_STEP_LIMIT, Playback
from envyscope.player.protocol.messages import ChangeValue, WantStrip
from envyscope.player.protocol.touching import CellRemark, Strip, Variant
from envyscope.player.strip import encode_stretch
from envyscope.runs import what_if
from envyscope.runs.scenario import Run, Scenario
from envyscope.ui.answers.coming_run import ComingRun
from envyscope.ui.tasks.task import InThread
from envyscope.ui.work.workspace import Workspace

#: The strip of an instance with more cells waits to be asked for.
_MOST_CELLS_SWEPT_UNASKED = 200
_SUFFIX = ", what if"


class WhatIf:
    def __init__(self, work: Workspace) -> None:
        self._work = work
        #: An edit is all that is typed into one cell in one go. Each of its texts applies to the run that it began on.
        self._edit, self._base = "", work.scenario
        self._original_run: Run | None = None
        self._told: tuple[Playback, str] | None = None
        self._sweep: tuple[Sweep, InThread[list[Stretch]]] | None = None

    def remark(self, message: ChangeValue) -> CellRemark:
        """Why the text is no value, or why the cell will show another number than was typed."""
        text, is_error = "", False
        try:
            text = what_if.remark_on(self._began(message.edit), message.agent, message.good, message.text)
        except InputError as refusal:
            text, is_error = str(refusal), True
        return {"kind": "cell", "edit": message.edit, "typed": message.text, "text": text, "isError": is_error}

    def changed(self, message: ChangeValue, is_error: bool) -> ComingRun | None:
        """A text that is no value leaves the run as it was before this edit."""
        work, base, (agent, good) = self._work, self._began(message.edit), (message.agent, message.good)
        original = work.original or base
        if is_error and work.scenario.instance is base.instance:
            return None
        if work.original is None and work.playback:
            self._original_run = work.playback.run

        def make() -> Scenario:
            made = base if is_error else what_if.variant(base, agent, good, message.text)
            if made.instance.values == original.instance.values and _choices(made) == _choices(original):
                return replace(original, step=message.step)
            return replace(made, title=(base.title or "Untitled").removesuffix(_SUFFIX) + _SUFFIX, step=message.step)

        def tell(playback: Playback) -> None:
            changed = playback.run
            if not is_error and changed.scenario.instance is not original.instance:
                others = any(cell[1] != good for cell in _changed_cells(original, base))
                change = what_if.what_changed(self._like(original, changed), changed, agent, good, others)
                self._told = playback, change.sentence

        def adopt(scenario: Scenario) -> None:
            """The notes on a variant move on to the next."""
            is_variant = scenario.instance is not original.instance
            if notes := dict(work.scenario.notes) if work.original and is_variant else {}:
                work.set_notes({})
            work.open(scenario, original=original if is_variant else None)
            work.set_notes({**work.scenario.notes, **notes})

        return ComingRun(make, adopt, tell)

    def undone(self, step: int) -> ComingRun:
        original = self._work.original or self._work.scenario
        return ComingRun(lambda: replace(original, step=step), self._work.open)

    def kept(self, step: int) -> ComingRun:
        work, scenario = self._work, self._work.scenario

        def adopt(scenario: Scenario) -> None:
            work.original = None
            work.open(scenario)

        return ComingRun(lambda: replace(scenario, step=step), adopt)

    def variant(self, playback: Playback) -> Variant | None:
        if (original := self._work.original) is None:
            return None
        cells = _changed_cells(original, playback.run.scenario)
        was = [(agent, good, short_text(original.instance.values[agent][good])) for agent, good in cells]
        failing = [] if playback.failed_claim is None else [playback.run.steps[playback.failed_claim]]
        assumption, claim = what_if.what_fails(playback.run.scenario, failing)
        sentence = self._told[1] if self._told and self._told[0] is playback else ""
        return {"was": was, "sentence": sentence, "assumption": assumption, "claim": claim}

    def strip(self, message: WantStrip, seconds: float) -> Strip:
        """Waits this long for the sweep, which goes on by itself."""
        base, cell = self._began(message.edit).capped(APP_STEP_LIMIT), (message.agent, message.good)
        if message.how == "stop":
            self.stop_sweeping()
        elif self._sweep is None and (message.how == "now" or base.cells <= _MOST_CELLS_SWEPT_UNASKED):
            sweep = what_if.strip(base, *cell)
            self._sweep = sweep, InThread(sweep.finish, "Trying other values")
        title = what_if.strip_title(base, *cell)
        strip = Strip(kind="strip", edit=message.edit, title=title, status="waits", tried=0, count=0, stretches=[])
        if self._sweep:
            sweep, task = self._sweep
            strip["status"] = "done" if task.ends_within(seconds) else "working"
            strip["stretches"] = [encode_stretch(each) for each in task.result()] if strip["status"] == "done" else []
            strip["tried"], strip["count"] = sweep.done, len(sweep.values)
        return strip

    def stop_sweeping(self) -> None:
        if self._sweep:
            self._sweep[1].stop()
        self._sweep = None

    def _began(self, edit: str) -> Scenario:
        if edit != self._edit:
            self._edit, self._base = edit, self._work.scenario
            self.stop_sweeping()
        return self._base

    def _like(self, original: Scenario, changed: Run) -> Run:
        """The original's run, under the algorithm, rules and start that the variant now has."""
        run, wanted = self._original_run, _choices(changed.scenario)
        if run is None or run.scenario.instance is not original.instance or _choices(run.scenario) != wanted:
            like = original.afresh(**wanted, force=True)
            run = self._original_run = Run.of(like.capped(APP_STEP_LIMIT))
        return run


def _changed_cells(one: Scenario, other: Scenario) -> list[tuple[int, int]]:
    rows = enumerate(zip(one.instance.values, other.instance.values, strict=True))
    return [
        (agent, good) for agent, (old, new) in rows if old != new for good in range(len(old)) if old[good] != new[good]
    ]


def _choices(scenario: Scenario) -> dict[str, object]:
    names = "parameters", "rules", "from_start"
    return {"algorithm": scenario.unaltered().id} | {name: getattr(scenario, name) for name in names}
