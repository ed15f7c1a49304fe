"""The example that a slide is about: a sample or file, and one allocation of it."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import islice
from pathlib import Path

from engine import InputError, Move, State, Step, search
from engine.for_app.searches import Survey
from engine.for_app.wording import quoted
from envyscope.readers import ReadOptions, read
from envyscope.readers.reading import idle_options
from envyscope.runs.scenario import Scenario
from envyscope.sources.catalogue import samples

#: The options that say which run, and which allocation.
RUN_OPTIONS = ("algorithm", "start", "force")
STATE_OPTIONS = (*RUN_OPTIONS, "step", "beat", "give", "best")


@dataclass
class Example:
    """With `step`, the allocation is that step's. Otherwise it is the file's own start, or else the run's."""

    scenario: Scenario
    options: Mapping[str, str]
    #: What the author should know, such as how the file was read.
    remarks: list[str] = field(default_factory=list)
    _known: list[Step] = field(default_factory=list)

    @classmethod
    def named(cls, source: str, options: Mapping[str, str], folder: Path, reading: ReadOptions) -> "Example":
        is_sample = source in samples() and not (folder / source).is_file()
        if not is_sample and not (folder / source).is_file():
            raise InputError(f"{quoted(source)} is neither a sample nor a file beside the lecture")
        scenario = samples()[source] if is_sample else read(folder / source, reading)
        remarks = list(idle_options(reading) if is_sample else scenario.remarks)
        if options.get("start", "given") not in ("given", "standard"):
            raise InputError("start should be given or standard")
        changes = {
            "algorithm": options.get("algorithm"),
            "from_start": options.get("start") == "given" if "start" in options else None,
            "force": "force" in options or None,
        }
        if changes := {name: value for name, value in changes.items() if value is not None}:
            scenario = scenario.afresh(**changes)
        return cls(replace(scenario, watch=""), options, remarks)

    @cached_property
    def _coming(self) -> Iterator[Step]:
        return self.scenario.steps()

    def steps_to(self, last: int | None) -> list[Step]:
        """The run is worked out only as far as a slide needs it. None is its end."""
        self._known += islice(self._coming, None if last is None else max(0, last + 1 - len(self._known)))
        return self._known[: None if last is None else last + 1]

    def step_at(self, text: str) -> Step:
        index = int(text) if text.isascii() and text.isdigit() and len(text) < 9 else None
        step = self.steps_to(index)[-1]
        if text != "last" and step.index != index:
            raise InputError(f"there is no step {quoted(text)}: this run has steps 0 to {step.index}")
        if text == "last" and step.ending and step.ending.outcome == "limit":
            self.remarks.append(step.ending.reason)
        return step

    @cached_property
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
        return self.scenario.start or next(step.state for step in self.steps_to(1) if step.rule != "set-aside")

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
            if not good or not agent:
                raise InputError("give needs a good and an agent, as in give=house:Ann")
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
