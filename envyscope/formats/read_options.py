"""Choices that settle how an unclear file is read."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any


@dataclass(frozen=True, kw_only=True)
class ReadOptions:
    """None leaves a choice to the reader, which says what it chose, or asks when it cannot tell."""

    #: The file has goods as rows and agents as columns.
    transpose: bool = False
    #: Which of the first row and first column hold names: "both", "row", "column" or "none".
    names: str | None = None
    #: The decimal mark: "point" or "comma".
    decimal: str | None = None
    #: The encoding of a file that is not Unicode, such as "cp1251".
    encoding: str | None = None
    #: The name of a workbook's sheet.
    sheet: str | None = None
    #: How ranks and bids become values: "borda", "borda-all", or values by category or place, such as "3,1,0".
    scores: str | None = None
    #: "table", "long", "edges", "sized" or "choices".
    layout: str | None = None
    #: The role, "names", "values" or "skip", of some rows and columns. Each goes by its name or its number from 1.
    row: Mapping[Any, str] | None = None
    column: Mapping[Any, str] | None = None
    #: The values of symbols in entries such as 1+ε: {"epsilon": "1/100"}.
    set: Mapping[str, Any] | None = None
    #: How many agents to draw at random, and the seed of the draw, by default 0.
    sample: int | None = None
    sample_seed: int | None = None


NAMES = ("both", "row", "column", "none")
DECIMALS = ("point", "comma")
LAYOUTS = ("table", "long", "edges", "sized", "choices")
ROLES = ("names", "values", "skip")
