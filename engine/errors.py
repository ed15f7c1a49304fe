"""The errors that the engine raises on purpose."""

import sysconfig
import traceback
from pathlib import Path

_ENGINE = Path(__file__).parent
_LIBRARIES = [Path(sysconfig.get_path(name)) for name in ("stdlib", "purelib", "platlib")]


class InputError(ValueError):
    """Bad input. The message names the place and the cause."""


class NotApplicable(InputError):
    """The instance is outside the algorithm's class, or the start breaks its invariants."""


class NegativeValue(InputError):
    """A value is below 0, which would make the good a chore."""


class IllegalMove(Exception):
    """A move hands out a good that is not free, or names an agent who is not in the run."""


class RanksUndefined(Exception):
    """Ranks do not exist. To blame is an `agent` whose value is 0, or a `cycle` whose product exceeds 1."""

    def __init__(self, agent: int | None = None, cycle: tuple[int, ...] = ()) -> None:
        super().__init__(agent, cycle)
        self.agent = agent
        self.cycle = cycle


class GaveUp(Exception):
    """A rule's search ran out of budget. The run goes on to the next rule, and the step says so."""


def quoted(text: object, most: int = 40) -> str:
    """A user's text as it appears in a message: in quotes, on one line, and cut if long."""
    line = "".join(char if char.isprintable() else " " if char.isspace() else "?" for char in str(text)[: most + 1])
    return f'"{line[:most]}…"' if len(line) > most else f'"{line}"'


def mistake(error: BaseException, otherwise: object = "") -> str:
    """A plug-in's error, with the innermost line of its own. If it has none, the place is `otherwise`."""
    frames = [frame for frame in traceback.extract_tb(error.__traceback__) if not _is_under(frame.filename, _ENGINE)]
    frames = [frame for frame in frames if not _is_under(frame.filename, *_LIBRARIES)] or frames
    place = f"{Path(frames[-1].filename).name}, line {frames[-1].lineno}" if frames else otherwise
    return f"{type(error).__name__}{f' at {place}' if place else ''}: {error}"


def _is_under(file: str, *folders: Path) -> bool:
    return any(folder in Path(file).parents for folder in folders)
