"""Keeps an instance within the limits, by a seeded sample of its agents if one is asked for."""

import random
from collections.abc import Sequence

from engine import InputError
from engine.for_app.instances import MAX_AGENTS, MAX_CELLS, MAX_GOODS, check_size
from envyscope.readers.reading import Reading


def agents_to_keep(agents: int, goods: int, reading: Reading) -> Sequence[int]:
    """Their indices, in order. Call it before the table is spread out."""
    size, seed = reading.options.sample, reading.options.sample_seed or 0
    try:
        check_size(min(agents, size or agents), goods)
    except InputError as error:
        if goods > MAX_GOODS:
            raise
        reading.largest_sample = most = min(MAX_AGENTS, MAX_CELLS // max(goods, 1))
        cause = f"A sample of {size:,} of the {agents:,} agents is too large." if size and size < agents else error
        raise InputError(f"{cause} Take a seeded sample of up to {most:,} (--sample {most}).") from None
    if size is None or size >= agents:
        return range(agents)
    reading.used |= {"sample", "sample_seed"}
    reading.remarks.append(f"This is a random sample of {size:,} of the {agents:,} agents, with the seed {seed}.")
    return sorted(random.Random(int(seed)).sample(range(agents), size))
