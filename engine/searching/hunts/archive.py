"""What a hunt remembers: the best trial of each kind, and how much work each kind has had."""

from __future__ import annotations

from collections import Counter
from collections.abc import Hashable
from dataclasses import dataclass, field
from random import Random

from engine.searching.hunts.measures import Kind
from engine.searching.hunts.trial import Trial

#: Scores within one band are much the same, so a kind that only creeps up gets no fresh attention.
_BAND, _HIGHEST = 0.01, 10**15
#: How many kinds of each aspect are picked at a time.
_PAIRS, _COURSES, _ENDGAMES = 4, 1, 3
_FRESH_PICKS = 8


@dataclass
class Archive:
    #: Each with its score in that kind.
    best: dict[Kind, Trial] = field(default_factory=dict)
    #: How many runs were of each kind.
    met: Counter[Kind] = field(default_factory=Counter)
    #: How often each kind was picked, by the band of its score then.
    picked: Counter[Hashable] = field(default_factory=Counter)

    def offer(self, trial: Trial) -> bool:
        """Whether it beats the best of a kind."""
        gained = False
        for kind, score in trial.kinds:
            self.met[kind] += 1
            old = self.best.get(kind)
            if _replaces(kind, score, old):
                self.best[kind] = trial if score == trial.score else trial._replace(score=score)
                gained = gained or old is None or (score > old.score and kind[0] != "endgame")
        return gained

    def joined(self, other: Archive) -> Archive:
        better = {kind: new for kind, new in other.best.items() if _replaces(kind, new.score, self.best.get(kind))}
        return Archive(self.best | better, self.met + other.met, self.picked + other.picked)

    def since(self, earlier: Archive) -> Archive:
        new = {kind: trial for kind, trial in self.best.items() if trial is not earlier.best.get(kind)}
        return Archive(new, self.met - earlier.met, self.picked - earlier.picked)

    def pick(self, rng: Random) -> list[Kind]:
        """Kinds to work on: pairs whose score is high or has lately risen, and rare courses and endgames.

        Pairs that have stopped rising give up some of their turns to endgames.
        """
        pairs = sorted(self._of("pair"), key=lambda kind: -self.best[kind].score)
        if not pairs:  # no instance so far was in the algorithm's own class
            return []
        stages = [(kind, round(min(max(self.best[kind].score, -2), _HIGHEST) / _BAND)) for kind in pairs]
        weights = [1 / ((5 + place) * (2 + self.picked[stage])) for place, stage in enumerate(stages)]
        chosen = rng.choices(stages, weights, k=_PAIRS)
        chosen = chosen[:1] + [stage for stage in chosen[1:] if rng.random() * self.picked[stage] < _FRESH_PICKS]
        self.picked.update(chosen)
        endgames = _ENDGAMES + _PAIRS - len(chosen)
        return [kind for kind, _ in chosen] + self._rare(rng, "course", _COURSES) + self._rare(rng, "endgame", endgames)

    def _of(self, aspect: str) -> list[Kind]:
        return [kind for kind in self.best if kind[0] == aspect]

    def _rare(self, rng: Random, aspect: str, count: int) -> list[Kind]:
        kinds = self._of(aspect)
        return rng.choices(kinds, [1 / self.met[kind] for kind in kinds], k=count)


def _replaces(kind: Kind, score: float, old: Trial | None) -> bool:
    """An equal score is enough, so that level ground is crossed. Endgames wander freely, in search of new ones."""
    return old is None or score >= old.score or kind[0] == "endgame"
