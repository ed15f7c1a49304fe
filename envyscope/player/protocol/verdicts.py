"""Checks as the player and a board receive them."""

from typing import TypedDict

from envyscope.player.texts import ScreenText


class VerdictData(TypedDict):
    name: str
    holds: bool
    faulty: bool  # the check itself raised
    waiting: bool  # it is not due until a repair has been made
    note: ScreenText  # its witness


class Notion(VerdictData):
    """One notion of fairness, such as EFX."""

    meaning: str


class Reached(TypedDict):
    """How fair an allocation is."""

    reached: list[Notion]
    alpha: ScreenText
    tightest: ScreenText
