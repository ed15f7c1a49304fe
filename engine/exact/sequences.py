"""Lazy enumeration of moves that are made of many small choices."""

from collections.abc import Callable, Iterable, Iterator
from typing import TypeVar

from engine.errors import GaveUp

T = TypeVar("T")


def sequences(options: Callable[[list[T]], Iterable[T] | None], budget: int | None = None) -> Iterator[list[T]]:
    """Every sequence of choices, taking each first option first. It needs no recursion, however long they are.

    `options(so_far)` gives the possible next choices, or None when the sequence is complete. `budget` bounds the calls
    to it between one sequence and the next.

    >>> list(sequences(lambda so_far: None if len(so_far) == 2 else [c for c in "ab" if c not in so_far]))
    [['a', 'b'], ['b', 'a']]
    """
    so_far: list[T] = []
    open_choices: list[Iterator[T]] = []
    spent = 0
    while True:
        following = options(so_far)
        spent += 1
        if following is None:
            spent = 0
            yield so_far.copy()
        elif budget is not None and spent > budget:
            raise GaveUp("the search for a move ran out of budget")
        else:
            open_choices.append(iter(following))
        while open_choices:
            del so_far[len(open_choices) - 1 :]
            try:
                so_far.append(next(open_choices[-1]))
                break
            except StopIteration:
                open_choices.pop()
        else:
            return
