"""Edits of instances that are not valid yet."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from engine import InputError
from envyscope.runs.scenario import Scenario
from envyscope.ui.work.marked_runs import setting

_MOST_EDITS = 20


@dataclass(frozen=True, eq=False)
class HalfMade:
    """`on` is the last valid instance, and `draft` the Instance page's `Draft`, as JSON."""

    on: Scenario
    draft: dict[str, Any]

    @classmethod
    def checked(cls, on: Scenario, draft: dict[str, Any]) -> HalfMade:
        """For one from a file. The page can show any draft whose parts fit together."""
        agents, goods, cells = draft["agents"], draft["goods"], draft["cells"]
        texts = [draft["title"], draft["valuations"], *agents, *goods, *(cell for row in cells for cell in row)]
        rows = {*draft["holders"], *draft["left"]} - {None}
        if not (
            all(isinstance(text, str) for text in texts)
            and [len(row) for row in [*cells, draft["holders"]]] == [len(goods)] * (len(agents) + 1)
            and rows <= set(range(len(agents)))
            and isinstance(draft["has_start"], bool)
        ):
            raise InputError("An unfinished edit in it is damaged.")
        return cls(on, draft)

    def is_on(self, scenario: Scenario) -> bool:
        return setting(self.on, self.on.start) == setting(scenario, scenario.start)


class HalfMadeEdits:
    """Oldest first. An instance has more than one only after a ZIP was restored."""

    def __init__(self) -> None:
        self._edits: list[HalfMade] = []
        #: Whether this tab has ever had one.
        self.were_any = False

    def __iter__(self) -> Iterator[HalfMade]:
        return iter(self._edits)

    def on(self, scenario: Scenario) -> HalfMade | None:
        return next((edit for edit in reversed(self._edits) if edit.is_on(scenario)), None)

    def add(self, edit: HalfMade) -> list[Scenario]:
        """It becomes the newest. Returns the instances of those that had to make room."""
        edits = [*(old for old in self._edits if not (old.draft == edit.draft and old.is_on(edit.on))), edit]
        self._edits, self.were_any = edits[-_MOST_EDITS:], True
        return [old.on for old in edits[:-_MOST_EDITS]]

    def discard(self, edit: HalfMade | None) -> None:
        self._edits = [old for old in self._edits if old is not edit]
