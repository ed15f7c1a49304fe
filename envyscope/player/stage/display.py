"""What the stage shows for an algorithm, read off the algorithm itself so that a plug-in needs to say nothing."""

import re
from dataclasses import dataclass

from engine import Algorithm, Rule
from engine.for_app.explaining import RANKS_EXIST
from engine.for_app.numbers import Surd, Threshold

_RANK_WORDS = {"ranks", "roots", "coveters", "virtual_bars"}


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
    def of(cls, algorithm: Algorithm) -> "Display":
        staging = algorithm.staging
        ranks = RANKS_EXIST in algorithm.invariants or any(map(_speaks_of_ranks, algorithm.agenda))
        return cls(
            algorithm.beta,
            ranks or staging.rank_mark is not None,
            staging.rank_mark,
            staging.weighs_pool,
            staging.typed,
            algorithm.memo_label,
        )


def _speaks_of_ranks(rule: Rule) -> bool:
    code = getattr(rule.moves, "__code__", None)
    return bool(re.search(r":(rank|virtual)\}", rule.because) or (code and _RANK_WORDS.intersection(code.co_names)))
