"""What kind of thing a cell holds. Every guess about rows and columns rests on these."""

import re
from collections.abc import Collection, Iterable, Sequence, Set
from enum import Enum, auto
from typing import NamedTuple

from envyscope.readers.cells import TICKS, ZEROS, are_plain, looks_like_number, ordinal
from envyscope.readers.formulas import is_greek, parse_formula

_MISSING = frozenset({"na", "n/a", "n.a.", "#n/a", "<na>", "nan", "null", "none", "missing"})
_MONTH = r"(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]{0,6}\.?"
_DAY = rf"\d{{4}}([-/.])\d\d?\1\d\d?|\d\d?([-/.])\d\d?\2(?:\d{{4}}|\d\d)|\d\d?[- ]{_MONTH}(?:[- ]\d{{2,4}})?"
_DATE = re.compile(
    rf"(?:{_DAY}|{_MONTH}[- ]\d\d?(?:,? \d{{4}})?)(?:,?[ T]+\d\d?[:.]\d\d.{{0,30}})?|\d\d?:\d\d[\d:.]*(?: ?[ap]m)?",
    re.IGNORECASE,
)
#: E-mail, a link, a telephone number, or an IP address that cannot be a number in thousands.
_CONTACT = re.compile(
    r"[^@\s]++@[^@\s.]++\.\S+|https?://\S+|\+\d{1,3}[ -][\d ()-]{7,20}|(?=.*\.\d\d?(\.|$))(\d{1,3}\.){3}\d{1,3}"
)


class Kind(Enum):
    BLANK = auto()
    MISSING = auto()
    NUMBER = auto()
    FORMULA = auto()
    ORDINAL = auto()
    #: A tick, a cross, or a bid such as yes.
    MARK = auto()
    DATE = auto()
    CONTACT = auto()
    TEXT = auto()


VALUES = frozenset({Kind.NUMBER, Kind.FORMULA, Kind.ORDINAL, Kind.MARK})
WORDS = frozenset({Kind.DATE, Kind.CONTACT, Kind.TEXT})


def kind_of(cell: str, symbols: Collection[str] = ()) -> Kind:
    """Infinity and -3 are numbers, though bad ones. `symbols` are those that have been given values."""
    if cell.isascii() and cell.replace(".", "", 1).isdigit():
        return Kind.NUMBER
    if cell in ZEROS:
        return Kind.BLANK
    if cell in TICKS:
        return Kind.MARK
    if cell.lower() in _MISSING:
        return Kind.MISSING
    if _DATE.fullmatch(cell):
        return Kind.DATE
    if _CONTACT.fullmatch(cell):
        return Kind.CONTACT
    if looks_like_number(cell):
        return Kind.NUMBER
    if ordinal(cell):
        return Kind.ORDINAL
    return Kind.FORMULA if _is_formula(cell, symbols) else Kind.TEXT


def _is_formula(cell: str, given: Collection[str]) -> bool:
    """Names such as α, 2b, A-1 and x+y parse too, so this asks for more."""
    if not (given or re.search(r"[-+*/^\\]|[^\0-\u036f]|eps", cell)) or not (formula := parse_formula(cell)):
        return False
    if all(symbol in given for symbol in formula.symbols) or formula.symbols == ["epsilon"]:
        return True
    has_number = len(formula.terms) > sum(term in formula.symbols for term in formula.terms)
    if all(is_greek(symbol) or symbol in given for symbol in formula.symbols):
        return has_number or "epsilon" in formula.symbols
    return formula.has_short_symbols and has_number and bool(re.search(r"[+^*]|^\d+ ?[-/] ?\d*[a-z]", cell))


def is_value(cell: str) -> bool:
    return kind_of(cell) in VALUES


def is_word(cell: str) -> bool:
    return kind_of(cell) in WORDS


def count_numbers(text: str) -> int:
    """How many numbers a text holds, counting only its lines that have more numbers than words.

    >>> count_numbers("Ann [15, 40, 22]"), count_numbers("Room 12"), count_numbers("g1 g2")
    (3, 0, 0)
    """
    count = 0
    for line in text.split("\n"):
        numbers = len(re.findall(r"(?<![\w.])\d++(?:[./]\d++)?+(?!\w)", line))
        count += numbers if numbers > len(re.findall(r"(?<![\w\\])[^\W\d]\w*+", line)) else 0
    return count


class Marks(NamedTuple):
    """The words that stand for values in one table."""

    #: By spelling: a bid's place on the scale, from 1, or else the value itself.
    numbers: dict[str, int]
    #: The bids, best first. Empty if the words are no bids.
    scale: tuple[str, ...] = ()


class Kinds(dict[str, Kind]):
    """The kinds of one table's cells. "First" is a rank in a table of `ordinals`, and a name in any other."""

    def __init__(self, symbols: Collection[str], ordinals: bool, marks: Marks, maths: Set[str]) -> None:
        super().__init__(dict.fromkeys(marks.numbers, Kind.MARK))
        self.marks, self.maths = marks, maths
        self._symbols, self._ordinals = symbols, ordinals

    def __missing__(self, cell: str) -> Kind:
        kind = kind_of(cell, self._symbols)
        self[cell] = Kind.TEXT if kind is Kind.ORDINAL and not self._ordinals else kind
        return self[cell]

    def is_word(self, cell: str) -> bool:
        return self[cell] in WORDS

    def any_word(self, cells: Sequence[str]) -> bool:
        return not are_plain(cells) and any(self[cell] in WORDS for cell in cells)

    def any_value(self, cells: Iterable[str]) -> bool:
        return any(self[cell] in VALUES for cell in cells)

    def mostly_words(self, cells: Sequence[str]) -> bool:
        if are_plain(cells):
            return False
        kinds = [self[cell] for cell in cells]
        return sum(kind in WORDS for kind in kinds) > sum(kind in VALUES for kind in kinds)
