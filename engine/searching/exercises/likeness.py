"""Tells when two tables are the same but for the names of agents and goods."""

from itertools import permutations

from engine.instances.families import Table

Form = tuple[tuple[int, ...], ...]


def form_of(table: Table) -> Form:
    """Equal for two tables just when reordering rows and columns turns one into the other.

    >>> form_of([[1, 2], [0, 3]]) == form_of([[3, 0], [2, 1]]) != form_of([[1, 2], [3, 0]])
    True
    """
    return min(tuple(sorted(zip(*rows, strict=True))) for rows in permutations(table))


def pattern_of(table: Table) -> Form:
    """The same, for who wants what."""
    return form_of([[int(value > 0) for value in row] for row in table])
