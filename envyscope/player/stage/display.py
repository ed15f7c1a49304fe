"""What the stage shows for an algorithm, read off the algorithm itself so that a plug-in needs to say nothing."""

from collections.abc import Sequence
from dataclasses import dataclass

from engine import Algorithm, Step
from engine.for_app.explaining import uses_ranks
from engine.for_app.numbers import Surd, Threshold


@dataclass(frozen=True)
class Display:
    """The defaults suit an allocation on its own."""

    beta: Threshold = 0
    ranks: bool = True
    rank_mark: Surd | None = None
    weighs_pool: bool = False
    typed: bool = False
    memo_label: str = ""

    @classmethod
    def of(cls, algorithm: Algorithm, steps: Sequence[Step] = ()) -> "Display":
        """The run's `steps` tell whether a plug-in that does not say so reads ranks."""
        return cls(
            algorithm.beta,
            uses_ranks(algorithm, steps),
            algorithm.rank_mark,
            algorithm.weighs_pool,
            algorithm.typed,
            algorithm.memo_label,
        )
