"""One agent's relevant goods in her order of preference."""

from collections.abc import Iterator

from engine.exact import Number
from engine.goods import Goods, members


class Preferences:
    """Lists the goods of a large set best first, in time that depends on how the set changed since the last call."""

    def __init__(self, row: tuple[Number, ...], relevant: Goods) -> None:
        self._order = sorted(relevant, key=row.__getitem__, reverse=True)
        self._place = {good: place for place, good in enumerate(self._order)}
        # The last set asked for, with one flag a place. Replaced whole, so threads may share it.
        self._last = (relevant.bits, b"\1" * len(self._order))

    def best_first(self, bits: int) -> Iterator[int]:
        known, flags = self._last
        if known != bits:
            changed, places = bytearray(flags), self._place
            for good in members(known ^ bits):
                changed[places[good]] ^= 1
            flags = bytes(changed)
            self._last = (bits, flags)
        place = flags.find(1)
        while place >= 0:
            yield self._order[place]
            place = flags.find(1, place + 1)
