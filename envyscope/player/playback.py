"""A run as the player receives it: an outline of every step, and windows of frames."""

import math
import time
from collections.abc import Callable

from engine import Step
from engine.for_app.explaining import failed_claims
from engine.for_app.runs import breaks, is_built_in
from envyscope.player.board import setup
from envyscope.player.frames import frame
from envyscope.player.proofs import MOST_PAIRS, fate_of_the_promise, proof_lines
from envyscope.player.stage import bars
from envyscope.player.stage.display import Display
from envyscope.player.stage.scenes import Scenes, lightest_sent
from envyscope.player.texts import Json
from envyscope.runs.scenario import Run

#: A guaranteed run is checked from end to end at once only up to this many steps × agents. Each frame checks itself.
_CHECKED_AT_ONCE = 2_000
_LEAST_FRAMES, _MOST_FRAMES = 2, 200
#: Up to this many bars in a whole run, every agent's view is sent. Past it, the player asks for one that it lacks.
_MOST_BARS = 40_000
_MOST_PROVED_UNASKED = 12


class Playback:
    def __init__(self, run: Run, proofs: bool = False) -> None:
        """With `proofs`, every frame has its proof. Otherwise only a small run's do, and the player asks for others."""
        self.run = run
        states = [step.state for step in run.steps[:: max(1, len(run.steps) // 4)]]
        self._lightest = lightest_sent([*states, run.steps[-1].state])
        self._display, agents = Display.of(run.algorithm, run.steps), len(run.scenario.instance.agents)
        self._seen_by_all = agents <= bars.MOST_ROWS and agents**2 * len(run.steps) <= _MOST_BARS
        self._scenes = Scenes(self._lightest, self._display, with_viewpoints=self._seen_by_all)
        self._with_proofs = proofs or (self._seen_by_all and agents <= _MOST_PROVED_UNASKED)
        self.checked, self._failures = 0, list[int]()
        # Where no proof covers the run, or its moves are recorded, the audit looks for the first claim that fails.
        doubted = not run.steps[0].guaranteed or bool(run.scenario.moves)
        self._proved_up_to = min(len(run.steps), MOST_PAIRS // agents**2) if doubted else 0
        self._failed_claim: int | None = None
        #: The first step that differs from an earlier version of the run, or from the rules.
        self.changed_at: int | None = None

    @property
    def needs_audit(self) -> bool:
        steps = self.run.steps
        small = len(steps) * len(steps[0].state.bundles) <= _CHECKED_AT_ONCE
        return self.broken is None and (small or not steps[0].guaranteed or bool(self.run.scenario.moves))

    def audit(self, each: Callable[[Step], None] | None = None, seconds: float = math.inf) -> None:
        """Checks the invariants at every step, going on from where it last stopped."""
        deadline = time.monotonic() + seconds
        for step in self.run.steps[self.checked :]:
            self._failures += [step.index] if any(breaks([step])) else []
            if self._failed_claim is None and step.index < self._proved_up_to and any(failed_claims([step])):
                self._failed_claim = step.index
            self.checked += 1
            if each:
                each(step)
            if time.monotonic() > deadline:
                return

    @property
    def broken(self) -> list[int] | None:
        """The steps at which an invariant fails. None until all are checked."""
        return self._failures if self.checked == len(self.run.steps) else None

    def outline(self, shown: range | None = None) -> Json:
        """All that does not depend on the step, and what the timeline and Find need to know of every step."""
        scenario, algorithm = self.run.scenario, self.run.algorithm
        shown = shown or range(len(self.run.steps))
        steps = self.run.steps[shown.start : shown.stop]
        return setup(scenario.instance, self._display, self._lightest) | {
            "watch": scenario.watch,
            "remarks": " ".join(scenario.remarks),
            "algorithm": {"name": algorithm.name, "source": algorithm.source, "caveat": algorithm.caveat},
            "isPlugin": not is_built_in(algorithm.id),
            "hasClaims": bool(algorithm.claims),
            "warning": self.run.warning,
            "rules": [{"id": rule.id, "label": rule.label, "summary": rule.summary} for rule in algorithm.agenda],
            "first": shown.start,
            "last": shown.stop - 1,
            "total": len(self.run.steps) - 1,
            "fired": [step.rule for step in steps],
            "moved": [[good for transfer in step.transfers for good in transfer.goods] for step in steps],
            "fell": [[agent for agent in step.move.gives if _fell(step, agent)] for step in steps],
            "broken": self.broken,
            "audit": self._audit_of_the_proof(),
            "changed": self.changed_at,
            "fork": self.run.forked_at,
            "notes": dict(scenario.notes),
        }

    def _audit_of_the_proof(self) -> Json | None:
        checked, last = min(self.checked, self._proved_up_to), self.run.steps[-1]
        if not checked or (self._failed_claim is None and last.guaranteed):
            return None
        fate = fate_of_the_promise(last, self._failed_claim is not None)
        return {"failsAt": self._failed_claim, "checked": checked, "fate": fate}

    def proof(self, index: int) -> Json:
        return {"index": index, "lines": proof_lines(self.run.steps[index], self._display, not self._seen_by_all)}

    def window(
        self, start: int, stop: int, seconds: float = math.inf, each: Callable[[Step], None] | None = None
    ) -> Json:
        """The scene before `start`, and as many frames before `stop` as can be made in the time."""
        return {"base": self._scenes.whole(self.run.steps[start].before)} | self._frames(start, stop, seconds, each)

    def window_at(self, index: int, seconds: float, goes_on: bool = False) -> Json:
        """One that `goes_on` from a window that the player has needs no scene of its own."""
        start = max(0, min(index, len(self.run.steps) - 1))
        return (self._frames if goes_on else self.window)(start, start + _MOST_FRAMES, seconds, None)

    def viewpoints(self, index: int, viewer: int) -> Json:
        """One agent's bars before and after a step."""
        step = self.run.steps[index]
        before, after = (
            bars.viewpoint(state, viewer, self._display, list(step.move.gives)) for state in (step.before, step.state)
        )
        return {"index": index, "viewer": viewer, "before": before, "after": after}

    def _frames(self, start: int, stop: int, seconds: float, each: Callable[[Step], None] | None) -> Json:
        frames, deadline = list[Json](), time.monotonic() + seconds
        for step in self.run.steps[start:stop]:
            frames.append(
                frame(step, self._display, not self._seen_by_all)
                | {"change": self._scenes.change(step.before, step.state)}
            )
            if self._with_proofs:
                frames[-1]["proof"] = self.proof(step.index)["lines"]
            if each:
                each(step)
            if len(frames) >= _LEAST_FRAMES and time.monotonic() > deadline:
                break
        return {"start": start, "frames": frames}


def _fell(step: Step, agent: int) -> bool:
    return step.state.values[agent] < step.before.values[agent]
