"""What a hunt reports."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from engine.instances.families import Table, Weights
from engine.running.step import Step


@dataclass(frozen=True)
class HuntResult:
    runs: int = 0
    #: How many of the runs got stuck or reached the hunt's step limit.
    unfinished: int = 0
    seconds: float = 0.0
    #: The values of the best find, and what it shows. None and empty while there is none.
    values: Table | None = None
    finding: str = ""
    #: The step that matters, and the find's whole run. `steps` is filled when the hunt ends.
    step: int = 0
    steps: tuple[Step, ...] = ()
    #: Each agent's weights, if the find is weighted.
    weights: Weights = ()
    #: How many steps each rule made, by its id, in the algorithm's order.
    fired: Mapping[str, int] = field(default_factory=dict)
    #: How near the hunt came, when it ends with no find.
    nearest_miss: str = ""
    #: A sentence for each check or claim that itself raised, with the place.
    faulty: tuple[str, ...] = ()
    #: A sentence on what cut the hunt short, if the user or a worker's failure did.
    stopped: str = ""
    #: How many instances were drawn but not run, as they failed a test among the algorithm's `needs`.
    skipped: int = 0

    @property
    def coverage(self) -> list[str]:
        """What a hunt with no find can say of what it tried."""
        counts = ", ".join(
            f"{'Repair' if id == 'repair' else f'Rule {id}'}: {count:,}" for id, count in self.fired.items()
        )
        fired = [f"How often each rule fired. {counts}."] if counts and self.runs else []
        return fired + [f"Nearest miss. {self.nearest_miss}"] * bool(self.nearest_miss)

    def __str__(self) -> str:
        if self.skipped and not self.runs:
            return f"{self.stopped} None of the {self.skipped:,} instances drawn was in the algorithm's class.".lstrip()
        if not self.runs:
            return (
                f"{self.stopped} No run came back in {self.seconds:.1f} s, so nothing was tried. "
                "The workers were starting or busy, or a rule does not return."
            ).lstrip()
        tried = f"{self.runs:,} runs in {self.seconds:.1f} s"
        if self.unfinished:
            tried += f", of which {self.unfinished:,} did not finish"
        if self.skipped:
            tried += f", and {self.skipped:,} instances outside the algorithm's class"
        if self.values is None:
            return (
                f"{self.stopped} It had no find yet, after {tried}." if self.stopped else f"Nothing found in {tried}."
            )
        size = f"{len(self.values)} × {len(self.values[0])}"
        return f"Found at {size}, step {self.step}, after {tried}. {self.finding} {self.stopped}".rstrip()
