"""What a search for a dead end reports."""

from dataclasses import dataclass
from typing import Literal

from engine.allocations.state import State
from engine.instances.families import Family, Table, as_instance
from engine.instances.wording import count_text
from engine.searching.dead_ends.formulas import Sizes, bundles_of
from engine.searching.exhaustive import bundles_text


@dataclass(frozen=True)
class DeadEndResult:
    family: Family
    agents: int
    #: The most goods that were allowed.
    goods: int
    seconds: float = 0.0
    #: The bundle sizes that are proved to have no dead end, and the rest. One more good lies in the pool.
    settled: tuple[Sizes, ...] = ()
    unsettled: tuple[Sizes, ...] = ()
    #: The values of a find, and the sizes of its bundles.
    values: Table | None = None
    sizes: Sizes = ()
    #: How many complete allocations Z3 has been told to defeat.
    allocations: int = 0
    #: A sentence on what cut the search short, if the user or a worker's failure did.
    stopped: str = ""

    @property
    def answer(self) -> Literal["found", "none", "unknown"]:
        return "found" if self.values else "unknown" if self.unsettled else "none"

    @property
    def state(self) -> State | None:
        """The dead end."""
        return State(as_instance(self.values), bundles_of(self.sizes)) if self.values else None

    @property
    def progress(self) -> str:
        return f"{len(self.settled)} of {len(self.settled) + len(self.unsettled)} cases settled"

    def __str__(self) -> str:
        if state := self.state:
            return (
                f"Found a dead end at {self.agents} × {len(state.instance.goods)} ({self.family}) in "
                f"{self.seconds:.1f} s. The allocation {bundles_text(state.instance, state.bundles)} is EFX, and every "
                "complete EFX allocation leaves someone worse off."
            )
        asked = f"exactly {count_text(self.agents, 'agent')} and at most {count_text(self.goods, 'good')}"
        if not self.unsettled:
            return (
                f"None. With {asked}, no real values ({self.family}) have a dead end. Proved in {self.seconds:.1f} s."
            )
        tried = "" if self.settled or self.allocations else " No turn came back: the workers were starting or busy."
        return (
            f"Unknown after {self.seconds:.1f} s, for {asked} ({self.family}): {self.progress}.{tried} "
            f"Still open are the bundle sizes {', '.join(map(sizes_text, self.unsettled))}. {self.stopped}"
        ).rstrip()


def sizes_text(sizes: Sizes) -> str:
    return f"({', '.join(map(str, sizes))})"
