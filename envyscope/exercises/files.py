"""The files that a set of exercises can be written as."""

from collections.abc import Callable
from pathlib import Path

from engine import InputError
from engine.for_app.wording import quoted
from envyscope.exercises import paper, web
from envyscope.exercises.homework import Homework
from envyscope.formats import jsontext
from envyscope.formats.instance_file import encode_file

Writer = Callable[[Homework], str]


def instance_files(homework: Homework) -> list[dict[str, object]]:
    return [encode_file(exercise.scenario) for exercise in homework.exercises]


#: By ending: what writes the sheet, and what writes the solutions if there are any.
_WRITERS: dict[str, tuple[Writer, ...]] = {
    ".tex": (paper.sheet, paper.solutions),
    ".html": (web.sheet, web.solutions),
    ".json": (lambda homework: jsontext.write(instance_files(homework)) + "\n",),
}


def files_for(path: str) -> dict[str, Writer]:
    """The files that this name stands for, each with its writer.

    >>> list(files_for("week-3.tex"))
    ['week-3.tex', 'week-3-solutions.tex']
    """
    ending = Path(path).suffix
    if ending.lower() not in _WRITERS:
        raise InputError(f"{path}: the ending {quoted(ending)} should be one of {', '.join(_WRITERS)}.")
    return dict(zip([path, f"{path.removesuffix(ending)}-solutions{ending}"], _WRITERS[ending.lower()], strict=False))
