"""The example that a slide is about: a sample or file, and one allocation of it."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path

from engine import InputError, Move, State, Step, search
from engine.for_app.searches import Survey
from engine.for_app.wording import quoted
from envyscope.readers import read
from envyscope.runs.scenario import Run, Scenario
from envyscope.sources.catalogue import samples

#: The options that say which run, and which allocation.
RUN_OPTIONS = ("algorithm", "start", "force")
STATE_OPTIONS = (*RUN_OPTIONS, "step", "beat", "give", "best")
_MOST_STEPS = 500


@dataclass
class Example:
    """With `step`, the allocation is that step's. Otherwise it is the file's own start, or else the run's."""

    scenario: Scenario
    options: Mapping[str, str]

    @classmethod
    def named(cls, source: str, options: Mapping[str, str], folder: Path) -> "Example":
        is_sample = source in samples() and not (folder / source).is_file()
        if not is_sample and not (folder / source).is_file():
            raise InputError(f"{quoted(source)} is neither a sample nor a file beside the lecture")
        scenario = samples()[source] if is_sample else read(folder / source)
        if options.get("start", "given") not in ("given", "standard"):
            raise InputError("start should be given or standard")
        changes = {
            "algorithm": options.get("algorithm"),
            "from_start": options.get("start") == "given" if "start" in options else None,
            "force": "force" in options or None,
        }
        if changes := {name: value for name, value in changes.items() if value is not None}:
            scenario = scenario.afresh(**changes)
        return cls(replace(scenario, watch="").capped(_MOST_STEPS), options)

    @cached_property
    def run(self) -> Run:
        return Run.of(self.scenario)

    def step_at(self, text: str) -> Step:
        last = len(self.run.steps) - 1
        if text != "last" and not (text.isascii() and text.isdigit() and len(text) < 9 and int(text) <= last):
            raise InputError(f"there is no step {quoted(text)}: this run has steps 0 to {last}")
        return self.run.steps[last if text == "last" else int(text)]

    @property
    def step(self) -> Step | None:
        return self.step_at(self.options["step"]) if "step" in self.options else None

    @property
    def is_before(self) -> bool:
        if self.options.get("beat", "result") not in ("why", "result"):
            raise InputError("beat should be why or result")
        return self.options.get("beat") == "why"

    @cached_property
    def base(self) -> State:
        """The allocation before `give` or `best` changes it."""
        if step := self.step:
            return step.before if self.is_before else step.state
        return self.scenario.start or next(step.state for step in self.run.steps if step.rule != "set-aside")

    @cached_property
    def survey(self) -> Survey:
        return search(self.base)

    @cached_property
    def state(self) -> State:
        if "best" in self.options:
            if self.survey.best_for_poorest is None:
                raise InputError("no complete allocation is EFX")
            return State(self.base.instance, self.survey.best_for_poorest)
        if "give" in self.options:
            good, _, agent = self.options["give"].rpartition(":")
            return given(self.base, self.good(good), self.agent(agent))
        return self.base

    def agent(self, name: str) -> int:
        return _index(self.scenario.instance.agents, name, "agent")

    def good(self, name: str) -> int:
        return _index(self.scenario.instance.goods, name, "good")


def given(state: State, good: int, taker: int) -> State:
    gives = {agent: bundle - good for agent, bundle in enumerate(state.bundles) if good in bundle}
    return state.after(Move(gives | {taker: state.bundles[taker] + good}))


def _index(names: tuple[str, ...], name: str, kind: str) -> int:
    if name not in names:
        raise InputError(f"the example has no {kind} {quoted(name)}")
    return names.index(name)
