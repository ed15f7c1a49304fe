"""The largest input that is accepted."""

from engine.errors import InputError

MAX_AGENTS = 1_000
MAX_GOODS = 20_000
MAX_CELLS = 2_000_000
MAX_DIGITS = 100
MAX_BYTES = 20_000_000


def check_size(agents: int, goods: int) -> None:
    if agents > MAX_AGENTS:
        raise InputError(f"There are {agents:,} agents; the limit is {MAX_AGENTS:,}.")
    if goods > MAX_GOODS:
        raise InputError(f"There are {goods:,} goods; the limit is {MAX_GOODS:,}.")
    if agents * goods > MAX_CELLS:
        raise InputError(
            f"{agents:,} agents × {goods:,} goods is {agents * goods:,} cells; the limit is {MAX_CELLS:,}."
        )
