"""What a hunt remembers: the best trial of each kind, and how much work each kind has had."""

from __future__ import annotations

from collections import Counter
from collections.abc import Hashable
from dataclasses import dataclass, field
from random import Random

from engine.searching.hunts.measures import Kind
from engine.searching.hunts.trial import Trial

#: Scores within one band are much the same, so a kind that only creeps up gets no fresh attention.
_BAND = 0.01


@dataclass
class Archive:
    best: dict[Kind, Trial] = field(default_factory=dict)
    #: How many runs were of each kind.
    met: Counter[Kind] = field(default_factory=Counter)
    #: How often each kind was picked, by the band of its score then.
    picked: Counter[Hashable] = field(default_factory=Counter)

    def offer(self, trial: Trial) -> bool:
        """Whether it beats the best of a kind. An equal one takes its place too, so that level ground is crossed."""
        gained = False
        for kind in trial.kinds:
            self.met[kind] += 1
            old = self.best.get(kind)
            if old is None or trial.score >= old.score:
                self.best[kind] = trial
                gained = gained or old is None or trial.score > old.score
        return gained

    def joined(self, other: Archive) -> Archive:
        mine = self.best
        better = {kind: new for kind, new in other.best.items() if kind not in mine or new.score >= mine[kind].score}
        return Archive(mine | better, self.met + other.met, self.picked + other.picked)

    def since(self, earlier: Archive) -> Archive:
        new = {kind: trial for kind, trial in self.best.items() if trial is not earlier.best.get(kind)}
        return Archive(new, self.met - earlier.met, self.picked - earlier.picked)

    def pick(self, rng: Random, each: int) -> list[Kind]:
        """Kinds to work on: rare courses, rare endgames, and pairs whose score is high or has lately risen."""
        kinds: list[Kind] = []
        for aspect in ("course", "endgame"):
            if some := [kind for kind in self.best if kind[0] == aspect]:
                kinds += rng.choices(some, [self.met[kind] ** -0.75 for kind in some], k=each)
        pairs = sorted((kind for kind in self.best if kind[0] == "pair"), key=lambda kind: -self.best[kind].score)
        stages = [(kind, round(max(self.best[kind].score, -2) / _BAND)) for kind in pairs]
        weights = [1 / ((5 + place) * (2 + self.picked[stage])) for place, stage in enumerate(stages)]
        chosen = rng.choices(stages, weights, k=2 * each)
        self.picked.update(chosen)
        return kinds + [kind for kind, _ in chosen]
