"""What the Code tab is sent."""

from typing import TypedDict

#: A name, its value, and the index that the code sees where the value is shown by name.
Variable = tuple[str, str, str]


class Source(TypedDict):
    """The text of one function."""

    file: str
    first: int  # the number of its first line
    lines: list[list[list[str]]]  # each line as pieces of [colour, text]


class Passage(TypedDict):
    source: str  # a key of `sources`
    counts: dict[int, int]  # how often each line ran
    lit: int | None


class FailedTestData(TypedDict):
    heading: str
    text: str
    operands: list[Variable]


class Listing(TypedDict):
    """What one rule's code did at one step."""

    headline: str
    isFault: bool
    test: FailedTestData | None
    passages: list[Passage]
    variables: list[Variable]
    stack: list[tuple[str, str]]  # each call's place, and its line


class CodeOfAStep(TypedDict):
    index: int
    rules: list[tuple[str, str]]  # the key and the label of each rule that was tried
    usual: str  # the key to show first
    listings: dict[str, Listing]
    sources: dict[str, Source]


class CodeOfARun(TypedDict):
    """Each source is here once, and the steps have none."""

    steps: dict[int, CodeOfAStep]
    sources: dict[str, Source]
