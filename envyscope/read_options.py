"""Choices that settle how an unclear file is read."""

from dataclasses import dataclass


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
    #: How PrefLib's bids become values: "borda", "borda-all", or values by category or place, such as "3,1,0".
    scores: str | None = None


NAMES = ("both", "row", "column", "none")
DECIMALS = ("point", "comma")
