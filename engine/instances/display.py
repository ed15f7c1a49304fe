"""How the engine's objects appear in a notebook. The engine draws nothing itself."""

from collections.abc import Sequence
from importlib import import_module
from typing import Literal

from engine.exact.numbers import Number, short_text

_DRAWER = "envyscope.player.notebook"
_MOST_LISTED = 8


def in_a_notebook(picture: Literal["player", "stage", "table", "run_map"], subject: object) -> str | None:
    """HTML, by a module that is imported only when a notebook asks. None leaves the notebook to show the repr."""
    try:
        drawer = import_module(_DRAWER)
    except ImportError:
        return None
    return str(getattr(drawer, picture)(subject))


def by_agent(numbers: Sequence[Number], agents: Sequence[int]) -> str:
    """`{0: 1, 1: 3/2}`, cut short if long."""
    listed = [f"{agent}: {short_text(numbers[agent])}" for agent in agents[:_MOST_LISTED]]
    return "{" + ", ".join(listed + ["…"] * (len(agents) > _MOST_LISTED)) + "}"
