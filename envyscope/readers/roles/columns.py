"""What each column holds, and from that its role in a table."""

import re
from collections import Counter
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

from envyscope.readers.cells import are_plain
from envyscope.readers.kinds import VALUES, WORDS, Kind, Kinds
from envyscope.readers.proposal import Proposal
from envyscope.readers.reading import Reading
from envyscope.readers.roles import words
from envyscope.readers.roles.header import counts_up

#: Ids are this many times the values beside them, or a tenth of that if they lie close together.
_DWARFS = 100
_WHOLE = re.compile(r"[0-9]{1,30}(\.0?)?")
#: A spreadsheet's days since 1900, or 20261001, or seconds since 1970.
_TIME_AS_A_NUMBER = re.compile(r"([34]\d{4}|\d{8,})([.,]\d+)?")
_WIDEST_RANKING = 60


@dataclass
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
        """How many distinct cells it has of each kind."""
        if are_plain(self.cells):
            return Counter({Kind.NUMBER: len(self.distinct)})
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

    def is_mostly(self, kind: Kind) -> bool:
        return self.is_words and 2 * self.held[kind] > sum(self.held[each] for each in WORDS)

    @property
    def repeats(self) -> bool:
        return len(self.distinct) < len(self.cells)

    @property
    def can_name(self) -> bool:
        return not self.repeats and "" not in self.distinct

    @cached_property
    def integers(self) -> list[int]:
        """Empty unless every cell is a whole number."""
        whole = all(map(_WHOLE.fullmatch, self.distinct))
        return [int(cell.partition(".")[0]) for cell in self.cells] if whole else []

    @property
    def is_label(self) -> bool:
        return self.heading is not None and (not self.heading or words.heads_labels(self.heading))

    @property
    def is_index(self) -> bool:
        """Whether a program put it there to number the rows."""
        return self.heading is not None and (not self.heading or words.of_ids(self.heading)) and counts_up(self.cells)


def survey(proposal: Proposal) -> list[Column]:
    """The columns of the rows that hold values, leaving out a total at the foot, which would blur them."""
    body, headings, span = proposal.lines("values"), proposal.headings(), proposal.span
    while len(body) > 1 and words.may_sum_up(proposal.label(body[-1])):
        body.pop()
    cells = zip(*(line.cells[span.start - 1 : span.stop - 1] for line in body), strict=True)
    return [Column(at, headings.get(at), each, proposal.kinds) for at, each in zip(span, cells, strict=True)]


def assign_columns(proposal: Proposal, columns: list[Column], reading: Reading) -> None:
    """Skips those that are not goods, takes the names from the best of them, and points at the doubtful."""
    roles, first = proposal.columns, columns[0]
    if (choice := reading.options.names) and first.number not in roles.fixed:
        roles.fix(first.number, "names" if choice in ("both", "column") else "values")
    labels: list[Column] = []
    leading = True
    for column in columns:
        if column.number in roles.fixed or proposal.grid.labels is False:
            leading &= roles[column.number].use != "values"
            continue
        what = _not_values(column, columns, leading)
        if what is None and column is first and len(columns) > 1 and _holds_labels(proposal, column, columns):
            what = "text" if column.has_words else "ids"
        if what is None:
            leading = False
            roles.propose(column.number, "values", _doubt(column, columns, proposal.grid.structured))
            continue
        roles.propose(column.number, "skip", what)
        called_so = words.of_names(column.title) or words.of_ids(column.title)
        if what and (leading or column.heading is None or called_so or what == "ids"):
            labels.append(column)
    if not proposal.columns_of("names") and choice is None:
        _choose_names(proposal, labels, first, reading.options.transpose)


def _not_values(column: Column, columns: list[Column], leading: bool) -> str | None:
    """What it holds, if not values. `leading` columns have no values on their left."""
    heading, several = column.title, len(column.cells) > 1
    if not column.has_values and not column.has_words:
        if column.heading is not None and (not heading or heading.startswith("Unnamed: ")) and not any(column.cells):
            return ""
        return "notes" if words.of_notes(heading) else "empty" if column.is_label and column is not columns[0] else None
    if column.is_mostly(Kind.DATE):
        # A spreadsheet turns 3/2 into a date, and that should be refused, not skipped.
        full = any(":" in cell or (several and heading and re.search(r"\d{4}", cell)) for cell in column.distinct)
        meant = leading or words.of_times(heading) or (full and not _in_a_series(column, columns))
        return "dates or times" if meant else None
    if column.is_mostly(Kind.CONTACT):
        return "addresses"
    if column.has_words and words.of_notes(heading):
        return "notes"
    if column.is_words:
        if column is not columns[0] and _in_a_series(column, columns) and all(map(_is_near_value, column.distinct)):
            return None
        known = words.of_names(heading) or words.of_ids(heading) or bool(words.doubt_about(heading))
        return "text" if len(columns) > 1 and (several or leading or known) else None
    if column.heading is None or len(columns) == 1:
        return None
    if words.of_times(heading) and all(_TIME_AS_A_NUMBER.fullmatch(cell) for cell in column.distinct):
        return "dates or times"
    if column.is_index and (leading or heading):
        return "an index"
    return "ids" if words.of_ids(heading) or _holds_ids(column, columns, leading) else None


def _is_near_value(cell: str) -> bool:
    """Such as M or 10 pts, which should be refused where a good's value belongs."""
    return len(cell) < 3 or cell[0].isdigit() or "\\" in cell


def _holds_ids(column: Column, columns: list[Column], leading: bool) -> bool:
    """Whether numbers under a heading are ids, going by their place and their look."""
    if column.repeats or not column.integers or _in_a_series(column, columns):
        return False
    if words.of_codes(column.title) and _looks_like_ids(column, columns):
        return True
    if not leading:
        return False
    at = column.number - columns[0].number
    first = at < 3 and all(each.is_index for each in columns[:at])
    if first and at and column.cells == columns[0].cells and (column.title == "X" or len(column.cells) > 4):
        return True  # an index that was saved, read back, and saved again
    if words.of_numbering(column.title) or (first and words.of_people(column.title)):
        return True
    following = columns[at + 1 : at + 3]
    before_names = any(each.is_words and words.of_names(each.title) for each in following[:1])
    before_a_series = at == 0 and len(following) == 2 and _in_a_series(following[0], columns) and len(column.cells) > 1
    numbers_rows = counts_up(column.cells) and (before_names or before_a_series)
    numbers_rows = numbers_rows or (at == 0 and _is_a_run(column, columns))
    return _looks_like_ids(column, columns) or (numbers_rows and not _could_be_ranks(columns))


def _in_a_series(column: Column, columns: list[Column]) -> bool:
    at = column.number - columns[0].number
    neighbours = columns[max(0, at - 1) : at] + columns[at + 1 : at + 2]
    return any(words.follow_on(column.title, each.title) and each.has_values for each in neighbours)


def _is_a_run(column: Column, columns: list[Column]) -> bool:
    """Whether it goes up by one for longer than values would by chance."""
    numbers = column.integers
    long = len(numbers) > (2 if numbers[0] < 2 else 5) or _looks_like_ids(column, columns, digits=3)
    return long and all(after == before + 1 for before, after in pairwise(numbers))


def _could_be_ranks(columns: list[Column]) -> bool:
    if len(columns) > _WIDEST_RANKING:
        return False
    return len({tuple(sorted(row)) for row in zip(*(column.cells for column in columns), strict=True)}) == 1


def _looks_like_ids(column: Column, columns: list[Column], digits: int = 4) -> bool:
    """Distinct, long, of one length and not round as prices are; and padded with zeros or far above the values."""
    lengths = {len(cell.partition(".")[0]) for cell in column.distinct}
    if column.repeats or len(lengths) > 1 or min(lengths) < 3 or len(numbers := column.integers) < 2:
        return False
    if any(re.match("0[0-9]", cell) for cell in column.distinct):
        return True
    if min(lengths) < digits or all(number % 10 == 0 or number % 100 in (95, 99) for number in numbers):
        return False
    at = column.number - columns[0].number
    near = [each for each in columns[max(0, at - 10) : at + 10] if each is not column and each.has_values]
    near = [each for each in near if not each.is_label and not (each is columns[0] and counts_up(each.cells))]
    sizes = [_size(cell) for each in near for cell in each.cells[:50]]
    close = 10 * max(numbers) < 11 * min(numbers)
    return bool(sizes) and min(numbers) > max(*sizes, 1) * (_DWARFS // 10 if close else _DWARFS)


def _size(cell: str) -> int:
    whole = cell.replace(",", ".").partition(".")[0]
    return int(whole) if whole.isascii() and whole.isdigit() and len(whole) < 30 else 0


def _holds_labels(proposal: Proposal, first: Column, columns: list[Column]) -> bool:
    """Whether a first column with numbers in it holds names."""
    if proposal.grid.labels is not None:
        return proposal.grid.labels
    if first.heading is not None:
        return first.is_label or first.has_words
    return first.kinds.mostly_words(first.cells) or (first.kinds.is_word(first.cells[0]) and first.held[Kind.TEXT] > 1)


def _doubt(column: Column, columns: list[Column], structured: bool) -> str:
    if column.heading is None:
        numbers_rows = column is columns[0] and len(column.cells) > 2 and counts_up(column.cells)
        numbers_rows = numbers_rows and not _could_be_ranks(columns)
        return "may hold ids" if numbers_rows or (column is columns[0] and _looks_like_ids(column, columns)) else ""
    if not any(column.cells) and not structured:
        return "is empty"
    if _in_a_series(column, columns):
        return ""
    numbers_rows = counts_up(column.cells) and len(column.cells) > (1 if column is columns[0] else 3)
    hinted = words.of_numbering(column.heading) and len(words.words(column.heading)) > 1
    if (numbers_rows and not _could_be_ranks(columns)) or hinted or _looks_like_ids(column, columns, digits=3):
        return "may hold ids"
    return words.doubt_about(column.heading)


def _choose_names(proposal: Proposal, labels: list[Column], first: Column, transposed: bool) -> None:
    roles = proposal.columns
    preference = ["text", "addresses", "ids", "an index", "dates or times"]

    def may_name(column: Column) -> bool:
        what = roles[column.number].why
        stamped = what == "dates or times" and not transposed and any(":" in cell for cell in column.distinct)
        return what in preference and not stamped

    labels = sorted(
        filter(may_name, labels),
        key=lambda each: (
            preference.index(roles[each.number].why),
            not words.of_names(each.title),
            words.of_ids(each.title),
        ),
    )
    parts = [
        each
        for each in labels
        if each.is_words and {"first", "last", "given", "family", "surname"} & set(words.words(each.title))
    ]
    if len(parts) == 2:
        for part in parts:
            roles.propose(part.number, "names")
        return
    # Names that repeat are refused later, unless another column can stand in.
    usable = [each for each in labels if each.can_name] or [each for each in labels if roles[each.number].why == "text"]
    if not usable and first in labels and words.heads_labels(first.title):
        usable = [first]
    for chosen in usable[:1]:
        what = roles[chosen.number].why
        announced = chosen.heading == "" or (chosen is first and proposal.grid.labels)
        mixed = "both text and numbers" if chosen.has_values and not words.heads_labels(chosen.title) else ""
        if chosen.heading is None and chosen is not first and not announced:
            mixed = "text"
        roles.propose(chosen.number, "names", "" if announced else mixed if what == "text" else what)
