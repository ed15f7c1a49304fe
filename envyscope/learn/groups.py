"""Which algorithms are the paper's own, so that lists can put them first."""

from collections.abc import Mapping
from typing import TypeVar

T = TypeVar("T")
#: In the paper's order.
_PAPERS = ("cxxra", "c2xra", "c2xpq", "pqrax")


def papers_first(items: Mapping[str, T], algorithm_of: Mapping[str, str | None] | None = None) -> dict[str, T]:
    """Algorithms by their own ids, or samples by the algorithms that they open with. The first sample leads, and then
    the paper's examples."""

    def place(id: str) -> int:
        if algorithm_of and id == next(iter(items)):
            return -2
        algorithm = algorithm_of[id] if algorithm_of else id
        return -1 if id.startswith("example-") else _PAPERS.index(algorithm) if algorithm in _PAPERS else len(_PAPERS)

    return {id: items[id] for id in sorted(items, key=place)}
