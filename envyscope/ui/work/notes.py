"""The notes on one run, and how two copies of them become one.

Copies are everywhere: in another tab, in the address, in the run kept for Compare. So the notes remember when each
text was last written or removed, and a text that was removed after a copy was made does not come back with the copy.
"""

from __future__ import annotations

import time
from collections.abc import Mapping
from dataclasses import dataclass, field
from hashlib import sha256

_MOST_CHANGES = 1000


@dataclass(frozen=True)
class Notes:
    #: By step.
    texts: Mapping[int, str] = field(default_factory=dict)
    #: In milliseconds, by the text's `_fingerprint`. A text that is not listed is older than every change.
    changes: Mapping[str, int] = field(default_factory=dict)

    @property
    def last_change(self) -> int:
        return max(self.changes.values(), default=0)

    def now(self) -> int:
        """Later than every change, even if the clock was put back."""
        return max(time.time_ns() // 10**6, self.last_change + 1)

    def rewritten(self, texts: Mapping[int, str], at: int | None = None) -> Notes:
        """After the user has changed them to `texts`, now or at the given time."""
        at = at or self.now()
        changed = {_fingerprint(*note): at for note in sorted(self.texts.items() ^ texts.items())}
        return Notes(dict(texts), _latest({**self.changes, **changed}))

    def merged(self, other: Notes) -> Notes:
        """Where both have a text of their own on one step, the note has both."""
        changes = {**self.changes, **{key: max(at, self.changes.get(key, 0)) for key, at in other.changes.items()}}
        mine, theirs = self._not_removed_in(other), other._not_removed_in(self)
        texts = mine | theirs
        for step in sorted(mine.keys() & theirs.keys()):
            if mine[step] != theirs[step]:
                texts[step] = _both(mine[step], theirs[step])
                keys = [_fingerprint(step, each[step]) for each in (mine, theirs, texts)]
                changes |= dict.fromkeys(keys, max(changes.get(key, 0) for key in keys) + 1)
        return Notes(texts, _latest(changes))

    def _not_removed_in(self, other: Notes) -> dict[int, str]:
        def is_removed(step: int, text: str) -> bool:
            key = _fingerprint(step, text)
            return other.texts.get(step) != text and other.changes.get(key, 0) > self.changes.get(key, 0)

        return {step: text for step, text in self.texts.items() if not is_removed(step, text)}


def _fingerprint(step: int, text: str) -> str:
    return sha256(f"{step} {text}".encode(errors="replace")).hexdigest()[:10]


def _latest(changes: dict[str, int]) -> dict[str, int]:
    if len(changes) <= _MOST_CHANGES:
        return changes
    return dict(sorted(changes.items(), key=lambda change: change[1])[-_MOST_CHANGES:])


def _both(first: str, second: str) -> str:
    if first in second:
        return second
    return "\n".join([first, *(line for line in second.splitlines() if line not in first)])
