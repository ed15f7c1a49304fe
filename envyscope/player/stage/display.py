"""What the stage shows for an algorithm, read off the algorithm itself so that a plug-in needs to say nothing."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from engine import Algorithm, Step
from engine.for_app.explaining import types_of_goods, uses_ranks
from engine.for_app.numbers import Surd, Threshold
from envyscope.player.stage.conventions import WORDS

_PLAIN = Algorithm(id="", name="", rules=())


@dataclass(frozen=True)
class Display:
    """The defaults suit an allocation on its own."""

    beta: Threshold = 0
    ranks: bool = True
    rank_mark: Surd | None = None
    memo_label: str = ""
    #: Whose `graph`, `lines` and `marks` are drawn.
    algorithm: Algorithm = field(default=_PLAIN, hash=False)

    @classmethod
    def of(cls, algorithm: Algorithm, steps: Sequence[Step] = ()) -> "Display":
        """The run's `steps` tell whether a plug-in that does not say so reads ranks."""
        return cls(algorithm.beta, uses_ranks(algorithm, steps), algorithm.rank_mark, algorithm.memo_label, algorithm)

    @property
    def typed(self) -> bool:
        """Whether the marks on goods are their types, which name agents."""
        return self.algorithm.marks is types_of_goods

    @property
    def marks_name(self) -> str:
        """The heading of the table's row of marks. Empty if it has none."""
        return "" if self.algorithm.marks is None else WORDS["type" if self.typed else "mark"]
