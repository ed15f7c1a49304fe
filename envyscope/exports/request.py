"""What an export is asked to hold."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

from engine import Step
from envyscope.runs.scenario import Run


@dataclass(frozen=True)
class Request:
    """Its options are those of `envyscope.export`. A format ignores those that mean nothing to it."""

    run: Run
    step: int | None = None
    steps: tuple[int, int] | None = None
    before: bool = False
    proof: bool = False
    code: bool = False
    #: Told of each step as it is written, to show progress. It may raise, to stop the work.
    each: Callable[[Step], None] = lambda _: None

    @property
    def shown(self) -> range:
        return range(len(self.run.steps)) if self.steps is None else range(self.steps[0], self.steps[1] + 1)

    @property
    def drawn(self) -> Step:
        """The step for a figure."""
        return self.run.steps[-1 if self.step is None else self.step]

    @property
    def opens_at(self) -> int:
        return self.run.scenario.step if self.step is None else self.step

    def each_shown(self) -> Iterator[Step]:
        """The steps to write, with progress."""
        for index in self.shown:
            yield self.run.steps[index]
            self.each(self.run.steps[index])
