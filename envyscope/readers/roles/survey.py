"""What each column holds, and where it stands. These are the facts that the guesses about columns go by."""

import re
from collections import Counter
from dataclasses import dataclass
from functools import cached_property
from operator import attrgetter, itemgetter
from typing import NamedTuple

from envyscope.readers.cells import are_plain, counts_up
from envyscope.readers.formulas import parse_formula
from envyscope.readers.kinds import VALUES, WORDS, Kind, Kinds
from envyscope.readers.proposal import Proposal
from envyscope.readers.roles import words

_WHOLE = re.compile(r"[0-9]{1,30}(\.0?)?")
_TICKED_BOXES = re.compile(r"(?:\d\d?(?:[,;] ?\d\d?)*+;?)?")
#: The letters that papers use for a large or a small value.
_USUAL_SYMBOLS = frozenset("MKWHL")


@dataclass(eq=False)
class Column:
    number: int
    #: None if the table has no header.
    heading: str | None
    cells: tuple[str, ...]
    kinds: Kinds

    @property
    def title(self) -> str:
        return self.heading or ""

    @cached_property
    def distinct(self) -> set[str]:
        return set(self.cells)

    @cached_property
    def held(self) -> Counter[Kind]:
        """How many distinct cells it has of each kind. Plain numbers count as one, which spares comparing them."""
        if are_plain(self.cells):
            return Counter([Kind.NUMBER])
        return Counter(map(self.kinds.__getitem__, self.distinct))

    @property
    def has_values(self) -> bool:
        return not VALUES.isdisjoint(self.held)

    @property
    def has_words(self) -> bool:
        return not WORDS.isdisjoint(self.held)

    @property
    def is_words(self) -> bool:
        return self.has_words and not self.has_values

    @property
    def is_blank(self) -> bool:
        """Whether it has only empty cells, dashes and marks such as NA."""
        return not self.has_values and not self.has_words

    def is_mostly(self, kind: Kind) -> bool:
        """Whether it holds no values, and most of its words are of this kind."""
        return self.is_words and 2 * self.held[kind] > sum(self.held[each] for each in WORDS)

    @property
    def is_symbols(self) -> bool:
        """Whether it holds only symbols that await a value: written as mathematics, or a plain M in every row."""
        if not self.is_words or words.of_traits(self.title):
            return False
        cells = {cell for cell in self.distinct if self.kinds[cell] is not Kind.BLANK}
        usual = len(cells) == 1 and (cells <= _USUAL_SYMBOLS or re.fullmatch("[Α-ω]", min(cells)) is not None)
        return usual or (cells <= self.kinds.maths and all(map(_is_a_symbol, cells)))

    @property
    def is_ticked_boxes(self) -> bool:
        """A survey writes the numbers of the ticked boxes as 1,2,4. At least one cell must be no decimal."""
        text = "\n".join(self.cells)
        if ("," not in text and ";" not in text) or not re.search(r";|, |,\d++,", text):
            return False
        return all(_TICKED_BOXES.fullmatch(cell) for cell in self.distinct if self.kinds[cell] is not Kind.MISSING)

    @property
    def repeats(self) -> bool:
        return len(self.distinct) < len(self.cells)

    @property
    def can_name(self) -> bool:
        return not self.repeats and "" not in self.distinct

    @cached_property
    def integers(self) -> list[int]:
        """Empty unless every cell is a whole number."""
        if not all(map(_WHOLE.fullmatch, self.distinct)):
            return []
        return list(map({cell: int(cell.partition(".")[0]) for cell in self.distinct}.__getitem__, self.cells))

    @property
    def is_label(self) -> bool:
        """Whether its heading is one that stands above names: an empty one, or one such as "name" or "id"."""
        return self.heading is not None and (not self.heading or words.heads_labels(self.heading))

    @property
    def is_index(self) -> bool:
        """Whether a program put it there to number the rows."""
        return self.heading is not None and (not self.heading or words.of_ids(self.heading)) and counts_up(self.cells)


def _is_a_symbol(cell: str) -> bool:
    formula = parse_formula(cell.rstrip("0123456789"))
    return "\\" in cell or (formula is not None and formula.has_short_symbols)


class Place(NamedTuple):
    """Where a column stands among the columns of its table."""

    proposal: Proposal
    columns: list[Column]
    #: Its index in `columns`.
    at: int
    #: Whether no column on its left holds values. Names and ids usually stand there.
    before_values: bool

    @property
    def is_first(self) -> bool:
        return self.at == 0

    @property
    def is_alone(self) -> bool:
        return len(self.columns) == 1

    @property
    def in_a_series(self) -> bool:
        """Whether it is headed like a neighbour that holds values, as g2 is beside g1, or b beside a."""
        at, title = self.at, self.columns[self.at].title
        neighbours = self.columns[max(0, at - 1) : at] + self.columns[at + 1 : at + 2]
        return any(words.follow_on(title, each.title) and each.has_values for each in neighbours)


def survey(proposal: Proposal) -> list[Column]:
    """The columns of the rows that hold values, leaving out a total at the foot, which would blur them."""
    body, headings = proposal.lines("values"), proposal.headings()
    while len(body) > 1 and words.may_sum_up(proposal.label(body[-1])):
        body.pop()
    rows = list(map(attrgetter("cells"), body))
    return [Column(at, headings.get(at), tuple(map(itemgetter(at - 1), rows)), proposal.kinds) for at in proposal.span]
