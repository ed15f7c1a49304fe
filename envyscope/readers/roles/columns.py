"""Gives each column of a table its role: names, values or skip. It is decided in this order.

1. A role that the user has set stays: `--column`, and then `--names` for the first column.
2. If there are known to be no names, as in [[8, 5], [4, 9]], every other column keeps the default role, values.
3. From left to right, the first of `_REASONS_TO_SKIP` that holds decides whether a column is skipped, and as what.
4. A column that is not skipped holds values, and gets the first of `_DOUBTS` that holds as a remark.
5. Unless the user has said where the names are, `_choose_names` takes them from the columns that step 3 skipped.
6. Afterwards, `totals.find_totals` skips a column of values that is a total of the others, and is marked as one.
"""

import re
from collections.abc import Callable

from envyscope.readers.cells import counts_up
from envyscope.readers.deciding import decide
from envyscope.readers.kinds import Kind
from envyscope.readers.proposal import Proposal, Skipped
from envyscope.readers.reading import Reading
from envyscope.readers.roles import ids, words
from envyscope.readers.roles.sharing import names_in
from envyscope.readers.roles.survey import Column, Place

_Test = Callable[[Column, Place], bool]
#: A spreadsheet's days since 1900, or 20261001, or seconds since 1970.
_TIME_AS_A_NUMBER = re.compile(r"([34]\d{4}|\d{8,})([.,]\d+)?")


def _is_unused(column: Column, _: Place) -> bool:
    """It has no cells and no heading, or only the one that pandas makes up."""
    unheaded = column.heading == "" or column.title.startswith("Unnamed: ")
    return unheaded and not any(column.cells)


def _holds_real_dates(column: Column, place: Place) -> bool:
    """False for fractions that a spreadsheet turned into dates, as it does 3/2: they stay, and are then refused."""
    if not column.is_mostly(Kind.DATE):
        return False
    years_tell = len(column.cells) > 1 and bool(column.title)
    in_full = any(":" in cell or (years_tell and re.search(r"\d{4}", cell)) for cell in column.distinct)
    return place.before_values or words.of_times(column.title) or (in_full and not place.in_a_series)


def _holds_addresses(column: Column, _: Place) -> bool:
    return column.is_mostly(Kind.CONTACT)


def _is_headed_as_notes(column: Column, _: Place) -> bool:
    """With numbers alone, "notes" is a good."""
    return words.of_notes(column.title) and (column.has_words or column.is_blank)


def _is_blank_where_names_belong(column: Column, place: Place) -> bool:
    return column.is_blank and column.is_label and not place.is_first


def _holds_text(column: Column, place: Place) -> bool:
    """In a table of one row, a word among the values is more likely a mistake, unless its heading explains it."""
    if not column.is_words or place.is_alone or column.is_mostly(Kind.DATE) or _holds_unread_values(column, place):
        return False
    explained = words.of_names(column.title) or words.of_ids(column.title) or bool(words.doubt_about(column.title))
    return len(column.cells) > 1 or place.before_values or explained


def _holds_unread_values(column: Column, place: Place) -> bool:
    """Such as M or 10 pts, under a heading like its neighbour's. They should be refused, and not skipped."""
    near_values = all(len(cell) < 3 or cell[0].isdigit() or "\\" in cell for cell in column.distinct)
    return not place.is_first and place.in_a_series and near_values


def _holds_symbols(column: Column, place: Place) -> bool:
    """Such as $M$. They need a value, so they should be refused, and not skipped. On the left they may be names."""
    may_be_names = place.is_first and (not column.repeats or column.is_label or place.proposal.grid.labels)
    return column.is_symbols and not may_be_names


def _numbers_agents_who_share_rows(column: Column, place: Place) -> bool:
    """As a first column of "1, 2" and "3" does."""
    return place.is_first and column.is_ticked_boxes and counts_up([x for cell in column.cells for x in names_in(cell)])


def _holds_lists_of_ticked_boxes(column: Column, place: Place) -> bool:
    return column.is_ticked_boxes and not (place.is_first and column.is_label)


def _holds_ticks_beside_numbers(column: Column, place: Place) -> bool:
    """As a column "Paid" does."""
    if column.held.keys() - {Kind.BLANK} != {Kind.MARK} or place.in_a_series or column.kinds.marks.scale:
        return False
    others = [each for each in place.columns[1:] if each is not column and not words.of_codes(each.title)]
    return bool(column.title) and not any(Kind.MARK in x.held for x in others) and any(x.has_values for x in others)


def _holds_times_as_numbers(column: Column, place: Place) -> bool:
    headed_so = ids.are_headed_numbers(column, place) and words.of_times(column.title)
    return headed_so and all(map(_TIME_AS_A_NUMBER.fullmatch, column.distinct))


def _labels_the_rows(column: Column, place: Place) -> bool:
    """The first column, if the notation says so, or its heading does, or words among its numbers do."""
    if not place.is_first or place.is_alone:
        return False
    if place.proposal.grid.labels is not None:
        return place.proposal.grid.labels
    if column.heading is not None:
        return column.is_label or column.has_words
    kinds = column.kinds
    return kinds.mostly_words(column.cells) or (kinds.is_word(column.cells[0]) and column.held[Kind.TEXT] > 1)


def _labels_the_rows_with_words(column: Column, place: Place) -> bool:
    return column.has_words and _labels_the_rows(column, place)


#: The verdict is the remark, as in: Skipped: column 1 "id" (ids). None ends the search, and keeps the column.
_REASONS_TO_SKIP: list[tuple[_Test, Skipped | None]] = [
    (_is_unused, Skipped.UNUSED),
    (_holds_real_dates, Skipped.TIMES),
    (_holds_addresses, Skipped.ADDRESSES),
    (_is_headed_as_notes, Skipped.NOTES),
    (_is_blank_where_names_belong, Skipped.EMPTY),
    (_numbers_agents_who_share_rows, Skipped.IDS),
    (_holds_lists_of_ticked_boxes, Skipped.BOXES),
    (_holds_ticks_beside_numbers, Skipped.BOXES),
    (_holds_symbols, None),
    (_holds_text, Skipped.TEXT),
    (_holds_times_as_numbers, Skipped.TIMES),
    (ids.is_an_index, Skipped.INDEX),
    (ids.is_headed_as_ids, Skipped.IDS),
    (ids.are_long_codes, Skipped.IDS),
    (ids.repeats_the_index, Skipped.IDS),
    (ids.is_headed_as_a_numbering, Skipped.IDS),
    (ids.are_long_numbers_before_the_values, Skipped.IDS),
    (ids.numbers_the_rows, Skipped.IDS),
    (_labels_the_rows_with_words, Skipped.TEXT),
    (_labels_the_rows, Skipped.IDS),
]


def _is_a_heading_over_nothing(column: Column, place: Place) -> bool:
    return column.heading is not None and not any(column.cells) and not place.proposal.grid.structured


def _is_one_of_a_series_of_goods(column: Column, place: Place) -> bool:
    return column.heading is not None and place.in_a_series


def _headed_with(doubt: str) -> _Test:
    return lambda column, _: words.doubt_about(column.title) == doubt


#: The verdict is the remark, as in: Kept among the goods: column 3 "tea", which is empty. "" makes no remark.
_DOUBTS: list[tuple[_Test, str]] = [
    (_is_a_heading_over_nothing, "is empty"),
    (_is_one_of_a_series_of_goods, ""),
    (ids.might_number_the_rows, "may hold ids"),
    (ids.might_be_ids, "may hold ids"),
    (_headed_with(words.ENTITLEMENTS), words.ENTITLEMENTS),
    (_headed_with(words.CAPACITIES), words.CAPACITIES),
    (_headed_with(words.DESCRIPTIONS), words.DESCRIPTIONS),
]
#: The skipped columns that can give the rows their names, best first.
_BEST_NAMES = [Skipped.TEXT, Skipped.ADDRESSES, Skipped.IDS, Skipped.INDEX, Skipped.TIMES]


def assign_columns(proposal: Proposal, columns: list[Column], reading: Reading) -> None:
    """Steps 1 to 5. The roles that `--column` sets are in the proposal already."""
    roles, names = proposal.columns, reading.options.names
    if names and columns[0].number not in roles.fixed:
        roles.fix(columns[0].number, "names" if names in ("both", "column") else "values")
    if proposal.grid.labels is False:
        return
    candidates = _skip_or_keep(proposal, columns, reading.options.transpose)
    if names is None and not proposal.columns_of("names"):
        _choose_names(proposal, candidates, columns[0])


def _skip_or_keep(proposal: Proposal, columns: list[Column], transposed: bool) -> dict[Column, Skipped]:
    """Steps 3 and 4. Returns the skipped columns that may name the rows, each with what it holds."""
    roles, candidates, before_values = proposal.columns, {}, True
    for at, column in enumerate(columns):
        if column.number not in roles.fixed:
            place = Place(proposal, columns, at, before_values)
            if (held := decide(_REASONS_TO_SKIP, column, place)) is None:
                roles.propose(column.number, "values", decide(_DOUBTS, column, place) or "")
            else:
                roles.propose(column.number, "skip", held)
                if _may_name(column, place, held, transposed):
                    candidates[column] = held
        before_values &= roles[column.number].use != "values"
    return candidates


def _may_name(column: Column, place: Place, held: Skipped, transposed: bool) -> bool:
    """After the values, a heading must say that it holds names. A time of day may name a good, but never an agent."""
    if held is Skipped.TIMES and not transposed and any(":" in cell for cell in column.distinct):
        return False
    headed_so = words.of_names(column.title) or words.of_ids(column.title)
    return held in _BEST_NAMES and (place.before_values or column.heading is None or headed_so or held is Skipped.IDS)


def _choose_names(proposal: Proposal, held: dict[Column, Skipped], first: Column) -> None:
    """A first and a last name are joined. Otherwise the best column that `_fit_to_name` allows is taken."""
    best_first = sorted(
        held, key=lambda x: (_BEST_NAMES.index(held[x]), not words.of_names(x.title), words.of_ids(x.title))
    )
    parts = [each for each in best_first if each.is_words and words.of_part_of_a_name(each.title)]
    if len(parts) == 2:
        for part in parts:
            proposal.columns.propose(part.number, "names")
        return
    for chosen in _fit_to_name(best_first, held, first)[:1]:
        announced = chosen.heading == "" or (chosen is first and proposal.grid.labels)
        surprise = "" if announced else _surprise_in_names(chosen, held[chosen], first)
        proposal.columns.propose(chosen.number, "names", surprise)


def _fit_to_name(columns: list[Column], held: dict[Column, Skipped], first: Column) -> list[Column]:
    """Those with a different name in every row. Failing that, names that repeat are taken, to be refused later."""
    return (
        [each for each in columns if each.can_name]
        or [each for each in columns if held[each] is Skipped.TEXT]
        or [each for each in columns if each is first and words.heads_labels(first.title)]
    )


def _surprise_in_names(column: Column, held: Skipped, first: Column) -> str:
    """It ends the remark "The names come from column 1, which holds …". Plain text where names belong needs none."""
    if held is not Skipped.TEXT or (column.heading is None and column is not first):
        return held
    return "both text and numbers" if column.has_values and not words.heads_labels(column.title) else ""
