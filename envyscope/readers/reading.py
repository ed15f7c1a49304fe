"""One attempt to read a file: what was asked for, and what the reader made of it."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, field, fields
from functools import cached_property

from engine import InputError
from engine.for_app.numbers import Number, plain
from engine.for_app.wording import quoted
from envyscope.formats.read_options import DECIMALS, LAYOUTS, NAMES, ROLES, ReadOptions
from envyscope.readers.cells import number
from envyscope.readers.formulas import parse_formula, symbol_name
from envyscope.readers.proposal import Proposal


@dataclass
class Reading:
    """It is filled in as reading goes on, so that even a refused file has a proposal to show and to correct."""

    options: ReadOptions
    remarks: list[str] = field(default_factory=list)
    #: The options that had a bearing on this file.
    used: set[str] = field(default_factory=set)
    #: What the file is, such as "a long list".
    form: str = ""
    proposal: Proposal | None = None
    #: The symbols that its values hold.
    symbols: list[str] = field(default_factory=list)
    #: How many numbers the file has outside the table that was read.
    unread_numbers: int = 0
    #: With too many agents, the size of the largest sample that fits.
    largest_sample: int | None = None

    def __post_init__(self) -> None:
        options = self.options
        for name, choices in (("names", NAMES), ("decimal", DECIMALS), ("layout", LAYOUTS)):
            if getattr(options, name) not in (None, *choices):
                raise InputError(f"{name} should be one of {', '.join(choices)}.")
        for name in ("row", "column", "set"):
            if not isinstance(getattr(options, name), Mapping | None):
                raise InputError(f"{name} should be a dictionary.")
        for role in [*(options.row or {}).values(), *(options.column or {}).values()]:
            if role not in ROLES:
                raise InputError(f"{quoted(role)} is not a role. Choose from {', '.join(ROLES)}.")
        if options.sample is not None and (not isinstance(plain(options.sample), int) or options.sample < 1):
            raise InputError("The sample should be a whole number of agents, at least 1.")

    @cached_property
    def given(self) -> dict[str, Number]:
        """The values of symbols."""
        given = {}
        for name, value in (self.options.set or {}).items():
            try:
                formula = parse_formula(text := str(value).strip())
                plain = formula.value({}) if formula and not formula.symbols else number(text or "?", ".")
            except InputError as error:
                raise InputError(f"The value of {quoted(name)}: {error}.") from None
            given[symbol_name(str(name))] = plain
        return given


def idle_options(options: ReadOptions, used: Collection[str] = ()) -> list[str]:
    """A remark on the options that were given and did nothing, if there are any."""
    values = {each.name: getattr(options, each.name) for each in fields(options) if each.name not in used}
    idle = [f"--{name.replace('_', '-')}" for name, value in values.items() if value or type(value) is int]
    return [f"{' and '.join(idle)} did nothing for this file."] if idle else []
