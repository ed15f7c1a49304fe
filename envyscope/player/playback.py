"""A run as the player receives it: an outline of every step, and windows of frames."""

import math
import time
from collections.abc import Callable

from engine import Algorithm, Rule, State, Step
from engine.for_app.explaining import Focus, failed_claims
from engine.for_app.runs import MATCHED_START, SET_ASIDE, breaks, is_built_in
from envyscope.player import plain_words
from envyscope.player.board import setup
from envyscope.player.frames import frame
from envyscope.player.proofs import MOST_PAIRS, fate_of_the_promise, proof_lines
from envyscope.player.protocol.frames import Frame, Outline, ProofAudit, ProofLineData, RuleData, RuleSwitch, Window
from envyscope.player.protocol.replies import Viewpoints
from envyscope.player.protocol.touching import Evidence
from envyscope.player.stage import bars
from envyscope.player.stage.display import Display
from envyscope.player.stage.focus import encode_focus
from envyscope.player.stage.scenes import Scenes, lightest_sent
from envyscope.runs.rule_order import listed_rules
from envyscope.runs.scenario import Run

#: The app keeps every state of a run, for each open tab, so it stops sooner than the command line.
APP_STEP_LIMIT = 25_000
#: A guaranteed run is checked from end to end at once only up to this many steps × agents. Each frame checks itself.
_CHECKED_AT_ONCE = 2_000
_LEAST_FRAMES, _MOST_FRAMES = 2, 200
#: Up to this many bars in a whole run, every agent's viewpoint is sent. Past it, the player asks for one that it lacks.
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
        self.failed_claim: int | None = None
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
            if self.failed_claim is None and step.index < self._proved_up_to and any(failed_claims([step])):
                self.failed_claim = step.index
            self.checked += 1
            if each:
                each(step)
            if time.monotonic() > deadline:
                return

    @property
    def broken(self) -> list[int] | None:
        """The steps at which an invariant fails. None until all are checked."""
        return self._failures if self.checked == len(self.run.steps) else None

    def outline(self, part: range | None = None) -> Outline:
        """Of the whole run, or of a `part` of its steps."""
        scenario, algorithm = self.run.scenario, self.run.algorithm
        part = part or range(len(self.run.steps))
        steps = self.run.steps[part.start : part.stop]
        return {
            **setup(scenario.instance, self._display, self._lightest),
            "problem": plain_words.problem(scenario.instance),
            "watch": scenario.watch,
            "remarks": " ".join(scenario.remarks),
            "algorithm": {
                "name": algorithm.title,
                "source": algorithm.source,
                "caveat": algorithm.caveat,
                "promises": plain_words.promises(algorithm),
            },
            "isPlugin": not is_built_in(algorithm.id),
            "hasClaims": bool(algorithm.claims),
            "warning": self.run.warning,
            "rules": [_rule_data(rule) for rule in algorithm.agenda],
            "opening": []
            if scenario.from_start or algorithm.starts_empty
            else [_rule_data(SET_ASIDE), _rule_data(MATCHED_START)],
            "switches": self._switches(),
            "isAltered": algorithm.altered,
            "potentialName": algorithm.potential.name if algorithm.potential else "",
            "first": part.start,
            "last": part.stop - 1,
            "total": len(self.run.steps) - 1,
            "fired": [step.rule for step in steps],
            "phases": [step.state.phase for step in steps] if _has_phases(algorithm) else [],
            "moved": [[good for transfer in step.transfers for good in transfer.goods] for step in steps],
            "fell": [values_that_fall(step) for step in steps],
            "broken": self.broken,
            "audit": self._audit_of_the_proof(),
            "changed": self.changed_at,
            "forks": list(self.run.forks),
            "notes": dict(scenario.notes),
            "code": None,
            "nextSample": None,
            "changeable": [],
            "variant": None,
        }

    def _switches(self) -> list[RuleSwitch]:
        on = [rule.id for rule in self.run.algorithm.rules]
        return [
            {
                **_rule_data(rule),
                "isOn": rule.id in on,
                "canRise": rule.id in on[1:],
            }
            for rule in listed_rules(self.run.scenario)
        ]

    def _audit_of_the_proof(self) -> ProofAudit | None:
        checked, last = min(self.checked, self._proved_up_to), self.run.steps[-1]
        if not checked or (self.failed_claim is None and last.guaranteed):
            return None
        fate = fate_of_the_promise(last, self.failed_claim is not None)
        return {"failsAt": self.failed_claim, "checked": checked, "fate": fate}

    def proof(self, index: int) -> list[ProofLineData]:
        return proof_lines(self.run.steps[index], self._display, not self._seen_by_all)

    def window(
        self, start: int, stop: int, seconds: float = math.inf, each: Callable[[Step], None] | None = None
    ) -> Window:
        """The scene before `start`, and as many frames before `stop` as can be made in the time."""
        base = self._scenes.whole(self.run.steps[start].before)
        return {"start": start, "base": base, "frames": self._frames(start, stop, seconds, each)}

    def window_at(self, index: int, seconds: float, goes_on: bool = False) -> Window:
        """One that `goes_on` from a window that the player has needs no scene of its own."""
        start = max(0, min(index, len(self.run.steps) - 1))
        if goes_on:
            return {"start": start, "frames": self._frames(start, start + _MOST_FRAMES, seconds, None)}
        return self.window(start, start + _MOST_FRAMES, seconds)

    def viewpoints(self, index: int, viewer: int) -> Viewpoints:
        step = self.run.steps[index]
        before, after = (
            bars.viewpoint(state, viewer, self._display, list(step.move.gives)) for state in (step.before, step.state)
        )
        return {"kind": "viewpoint", "index": index, "viewer": viewer, "before": before, "after": after}

    def frame(self, step: Step) -> Frame:
        """The step may be of any run with this instance and algorithm."""
        made = frame(step, self._scenes.change(step.before, step.state), self._display, not self._seen_by_all)
        if self._with_proofs:
            made["proof"] = proof_lines(step, self._display, not self._seen_by_all)
        return made

    def evidence(self, state: State, focus: Focus) -> Evidence:
        """A state that no run need reach."""
        return {
            "scene": self._scenes.whole(state),
            "focus": encode_focus(state, focus, self._display, not self._seen_by_all),
        }

    def _frames(self, start: int, stop: int, seconds: float, each: Callable[[Step], None] | None) -> list[Frame]:
        frames, deadline = list[Frame](), time.monotonic() + seconds
        for step in self.run.steps[start:stop]:
            frames.append(self.frame(step))
            if each:
                each(step)
            if len(frames) >= _LEAST_FRAMES and time.monotonic() > deadline:
                break
        return frames


def values_that_fall(step: Step) -> list[int]:
    return [agent for agent in step.move.gives if step.state.values[agent] < step.before.values[agent]]


def _rule_data(rule: Rule) -> RuleData:
    return {"id": rule.id, "label": rule.label, "summary": rule.summary, "phase": rule.phase}


def _has_phases(algorithm: Algorithm) -> bool:
    return any((rule.phase or 1) > 1 for rule in algorithm.rules)
