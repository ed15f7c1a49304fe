"""The tests that tell a column of ids from a column of values. `columns` says in which order they are tried."""

import re
from itertools import pairwise

from envyscope.readers.cells import counts_up
from envyscope.readers.roles import words
from envyscope.readers.roles.survey import Column, Place

#: Ids are this many times the values beside them, or a tenth of that if they lie close together.
_DWARFS = 100
_WIDEST_RANKING = 60


def is_an_index(column: Column, place: Place) -> bool:
    """It counts up from 0 or 1, under a heading such as "id", or under an empty one before the values."""
    return are_headed_numbers(column, place) and column.is_index and (place.before_values or bool(column.title))


def is_headed_as_ids(column: Column, place: Place) -> bool:
    """As "student_id" is."""
    return are_headed_numbers(column, place) and words.of_ids(column.title)


def are_long_codes(column: Column, place: Place) -> bool:
    """A heading such as "phone" may be a good's, so the numbers must look like ids too."""
    return _could_be_ids(column, place) and words.of_codes(column.title) and look_like_ids(column, place)


def repeats_the_index(column: Column, place: Place) -> bool:
    """An index that was saved, read back, and saved again. R heads it "X"."""
    again = not place.is_first and _only_indexes_precede(place) and column.cells == place.columns[0].cells
    return _could_lead_as_ids(column, place) and again and (column.title == "X" or len(column.cells) > 4)


def is_headed_as_a_numbering(column: Column, place: Place) -> bool:
    """As "Student No" is, or "Respondent" at the table's left edge."""
    of_people = _only_indexes_precede(place) and words.of_people(column.title)
    return _could_lead_as_ids(column, place) and (words.of_numbering(column.title) or of_people)


def are_long_numbers_before_the_values(column: Column, place: Place) -> bool:
    return _could_lead_as_ids(column, place) and look_like_ids(column, place)


def numbers_the_rows(column: Column, place: Place) -> bool:
    """It goes up by one: before names, before goods such as g1 and g2, or for longer than values would by chance."""
    if not _could_lead_as_ids(column, place):
        return False
    counts = counts_up(column.cells) and (_names_follow(place) or _a_series_follows(column, place))
    return (counts or (place.is_first and _is_a_long_run(column, place))) and not _could_be_ranks(place.columns)


def might_number_the_rows(column: Column, place: Place) -> bool:
    """It counts up, but too briefly to be sure."""
    if column.heading is None:
        long_enough = place.is_first and len(column.cells) > 2
    else:
        long_enough = len(column.cells) > (1 if place.is_first else 3)
    return long_enough and counts_up(column.cells) and not _could_be_ranks(place.columns)


def might_be_ids(column: Column, place: Place) -> bool:
    """They look like ids or are headed as a numbering, but stand where a good may."""
    if column.heading is None:
        return place.is_first and look_like_ids(column, place)
    hinted = words.of_numbering(column.title) and len(words.words(column.title)) > 1
    return hinted or look_like_ids(column, place, digits=3)


def are_headed_numbers(column: Column, place: Place) -> bool:
    """What every test for ids requires: numbers under a header, and not the table's only column."""
    return column.has_values and column.heading is not None and not place.is_alone


def look_like_ids(column: Column, place: Place, digits: int = 4) -> bool:
    """Distinct, long and of one length; and either padded with zeros, or far above the values and unlike prices."""
    lengths = {len(cell.partition(".")[0]) for cell in column.distinct}
    if column.repeats or len(lengths) > 1 or min(lengths) < 3 or len(column.integers) < 2:
        return False
    if any(re.match("0[0-9]", cell) for cell in column.distinct):
        return True
    return min(lengths) >= digits and not _are_like_prices(column.integers) and _dwarfs_its_neighbours(column, place)


def _could_be_ids(column: Column, place: Place) -> bool:
    distinct_and_whole = not column.repeats and bool(column.integers)
    return are_headed_numbers(column, place) and distinct_and_whole and not place.in_a_series


def _could_lead_as_ids(column: Column, place: Place) -> bool:
    return place.before_values and _could_be_ids(column, place)


def _only_indexes_precede(place: Place) -> bool:
    return place.at < 3 and all(each.is_index for each in place.columns[: place.at])


def _names_follow(place: Place) -> bool:
    return any(each.is_words and words.of_names(each.title) for each in place.columns[place.at + 1 : place.at + 2])


def _a_series_follows(column: Column, place: Place) -> bool:
    return place.is_first and len(place.columns) > 2 and len(column.cells) > 1 and place._replace(at=1).in_a_series


def _is_a_long_run(column: Column, place: Place) -> bool:
    numbers = column.integers
    long = len(numbers) > (2 if numbers[0] < 2 else 5) or look_like_ids(column, place, digits=3)
    return long and all(after == before + 1 for before, after in pairwise(numbers))


def _could_be_ranks(columns: list[Column]) -> bool:
    """Whether every row holds the same numbers, in some order."""
    if len(columns) > _WIDEST_RANKING:
        return False
    return len({tuple(sorted(row)) for row in zip(*(column.cells for column in columns), strict=True)}) == 1


def _are_like_prices(numbers: list[int]) -> bool:
    return all(number % 10 == 0 or number % 100 in (95, 99) for number in numbers)


def _dwarfs_its_neighbours(column: Column, place: Place) -> bool:
    def holds_goods(each: Column) -> bool:
        counts_rows = each is place.columns[0] and counts_up(each.cells)
        return each is not column and each.has_values and not each.is_label and not counts_rows

    near = filter(holds_goods, place.columns[max(0, place.at - 10) : place.at + 10])
    sizes, numbers = [_size(cell) for each in near for cell in each.cells[:50]], column.integers
    close = 10 * max(numbers) < 11 * min(numbers)
    return bool(sizes) and min(numbers) > max(*sizes, 1) * (_DWARFS // 10 if close else _DWARFS)


def _size(cell: str) -> int:
    whole = cell.replace(",", ".").partition(".")[0]
    return int(whole) if whole.isascii() and whole.isdigit() and len(whole) < 30 else 0
