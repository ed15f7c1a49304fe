"""The time and the memory that a whole command takes to read a long list of a million rows."""

import os
import random
import subprocess
import sys
from collections.abc import Callable, Iterator
from pathlib import Path

from benchmarks.harness import command
from benchmarks.table import Row

MOST_SECONDS, MOST_MEGABYTES = 10, 400
#: How each kind of value is drawn.
VALUES: dict[str, Callable[[random.Random], object]] = {
    "whole numbers": lambda rng: rng.randint(0, 1000),
    "money": lambda rng: rng.randint(0, 10_000) / 100,
}


def _cost(*arguments: str | Path) -> tuple[float, float]:
    """The CPU seconds and the peak resident megabytes of one `envyscope` process."""
    with subprocess.Popen([*command(), *arguments], stdout=subprocess.DEVNULL) as process:
        _, status, usage = os.wait4(process.pid, 0)
    if status:
        raise RuntimeError(f"envyscope {arguments[0]} failed.")
    unit = 1 if sys.platform == "darwin" else 1024
    return usage.ru_utime + usage.ru_stime, usage.ru_maxrss * unit / 10**6


def rows(folder: Path) -> Iterator[Row]:
    for kind, draw in VALUES.items():
        rng, file = random.Random(1), folder / "long.csv"
        with file.open("w") as out:
            out.write("agent,good,value\n")
            out.writelines(f"a{agent},g{good},{draw(rng)}\n" for agent in range(1000) for good in range(1000))
        seconds, megabytes = _cost("check", file)
        yield Row(
            f"`check` on a long list of 1,000,000 rows of {kind}",
            f"{seconds:.1f} s, {megabytes:.0f} MB",
            f"{MOST_SECONDS} s, {MOST_MEGABYTES} MB",
            seconds <= MOST_SECONDS and megabytes <= MOST_MEGABYTES,
        )
