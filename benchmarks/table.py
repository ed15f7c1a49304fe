"""A row of the table of results."""

from typing import NamedTuple


class Row(NamedTuple):
    work: str
    measured: str
    target: str
    met: bool

    def __str__(self) -> str:
        return f"| {self.work} | {self.measured} | {self.target} | {'yes' if self.met else '**no**'} |"


HEADING = "| Work | Measured | Target | Met |\n|---|---|---|---|"


def timed(work: str, seconds: float, most: float) -> Row:
    def text(value: float) -> str:
        return f"{value:.2f} s" if most >= 1 else f"{1000 * value:.0f} ms"

    return Row(work, text(seconds), text(most), seconds <= most)
