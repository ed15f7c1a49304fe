"""Orders and places the points of a layered graph, so that its lines are straight and seldom cross."""

from collections.abc import Callable, Hashable, Iterable, Sequence
from itertools import pairwise
from statistics import fmean
from typing import Generic, TypeVar

Point = TypeVar("Point", bound=Hashable)
_ORDERING_SWEEPS, _PLACING_SWEEPS = 4, 6


class Layers(Generic[Point]):
    """`links` join a point to one in the next layer. Each layer is given in a first order, which settles ties."""

    def __init__(self, layers: Sequence[Sequence[Point]], links: Iterable[tuple[Point, Point]]) -> None:
        self.layers = [list(layer) for layer in layers]
        self._before: dict[Point, list[Point]] = {point: [] for layer in layers for point in layer}
        self._after: dict[Point, list[Point]] = {point: [] for point in self._before}
        for left, right in dict.fromkeys(links):
            self._after[left].append(right)
            self._before[right].append(left)

    def untangle(self) -> None:
        """Sorts each layer by the mean place of its neighbours, to and fro, and keeps the best order seen."""
        best, fewest = [layer[:] for layer in self.layers], self.crossings()
        for sweep in range(2 * _ORDERING_SWEEPS):
            if not fewest:
                break
            layers, neighbours = (self.layers, self._before) if sweep % 2 else (self.layers[::-1], self._after)
            for fixed, free in pairwise(layers):
                places = {point: (place + 0.5) / len(fixed) for place, point in enumerate(fixed)}
                means = {
                    point: fmean([places[each] for each in neighbours[point]] or [(place + 0.5) / len(free)])
                    for place, point in enumerate(free)
                }
                free.sort(key=means.__getitem__)
            if (count := self.crossings()) < fewest:
                best, fewest = [layer[:] for layer in self.layers], count
        self.layers = best

    def crossings(self) -> int:
        count = 0
        for left, right in pairwise(self.layers):
            places, reached = {point: place for place, point in enumerate(right)}, [0] * len(right)
            for point in left:
                targets = [places[each] for each in self._after[point]]
                count += sum(sum(reached[target + 1 :]) for target in targets)
                for target in targets:
                    reached[target] += 1
        return count

    def heights(self, room: Callable[[Point], float]) -> dict[Point, float]:
        """Each point near the mean of its neighbours, with its own `room` around it. The top is at 0."""
        y: dict[Point, float] = {}
        for layer in self.layers:
            y |= _spread(layer, [0] * len(layer), room)
        for sweep in range(2 * _PLACING_SWEEPS + 1):
            layers, neighbours = (self.layers[::-1], self._after) if sweep % 2 else (self.layers, self._before)
            for layer in layers:
                y |= _spread(
                    layer, [fmean([y[each] for each in neighbours[point]] or [y[point]]) for point in layer], room
                )
        top = min(height - room(point) / 2 for point, height in y.items())
        return {point: height - top for point, height in y.items()}


def _spread(layer: Sequence[Point], wanted: Sequence[float], room: Callable[[Point], float]) -> dict[Point, float]:
    """The places nearest to those wanted that keep the order and the room. Points that collide move as a block."""
    offsets = [0.0]
    for upper, lower in pairwise(layer):
        offsets.append(offsets[-1] + (room(upper) + room(lower)) / 2)
    blocks: list[tuple[float, int]] = []
    for place, offset in zip(wanted, offsets, strict=False):
        mean, size = place - offset, 1
        while blocks and blocks[-1][0] > mean:
            earlier, count = blocks.pop()
            mean, size = (earlier * count + mean * size) / (count + size), count + size
        blocks.append((mean, size))
    bases = [mean for mean, size in blocks for _ in range(size)]
    return {point: base + offset for point, base, offset in zip(layer, bases, offsets, strict=False)}
