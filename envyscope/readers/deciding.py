"""How the reader guesses. Each guess is a table of rows `(test, verdict)`, and the first test that holds decides.

A test is a small function that is named for what it sees. To handle a new case, add a row.
"""

from collections.abc import Callable, Iterable
from typing import ParamSpec, TypeVar

_Facts = ParamSpec("_Facts")
_Verdict = TypeVar("_Verdict")


def decide(
    table: Iterable[tuple[Callable[_Facts, bool], _Verdict]], *facts: _Facts.args, **named: _Facts.kwargs
) -> _Verdict | None:
    """The verdict of the first test that holds for these facts, or None if none does.

    >>> table = [(str.isdigit, "a number"), (str.isalnum, "a name")]
    >>> decide(table, "12"), decide(table, "g1"), decide(table, "?")
    ('a number', 'a name', None)
    """
    return next((verdict for test, verdict in table if test(*facts, **named)), None)
