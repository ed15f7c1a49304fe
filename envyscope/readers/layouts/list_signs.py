"""The signs by which an edge list or a long list is told from a table."""

from collections.abc import Callable

from envyscope.readers.deciding import decide
from envyscope.readers.kinds import Kind
from envyscope.readers.layouts.pairs import Pairs, find_pairs, headed_agent_and_good
from envyscope.readers.proposal import Proposal
from envyscope.readers.reading import Reading
from envyscope.readers.roles import words
from envyscope.readers.roles.survey import Column

_Test = Callable[[Pairs], bool]
#: A list with more columns than this is not looked for.
_WIDEST = 30


def _has_over_two_columns_of_values(pairs: Pairs) -> bool:
    return len(pairs.values) > 2


def _has_symbols_under_other_headings(pairs: Pairs) -> bool:
    """As a table of $H$ and $L$ has."""
    return not pairs.headed and pairs.first.heading is not None and pairs.first.is_symbols


def _has_a_third_column_of_the_same_names(pairs: Pairs) -> bool:
    """As lists of choices have."""
    others = (each for each in pairs.columns if each.is_words and each not in pairs[:2])
    return not pairs.headed and any(each.distinct & pairs.second.distinct - {""} for each in others)


def _draws_twice_on_the_same_names(pairs: Pairs) -> bool:
    """As in A B 5, B C 4, where no heading says that they are agents and goods."""
    one, other = pairs.first, pairs.second
    if pairs.headed or not pairs.are_words or len(pairs.columns) > 4 or headed_agent_and_good(pairs.columns):
        return False
    shared = 3 * len(one.distinct & other.distinct) >= len(one.distinct | other.distinct)
    return shared and (bool(pairs.values) or one.heading is None) and not _has_loops(pairs)


def _has_no_telling_headings(pairs: Pairs) -> bool:
    return not pairs.headed


def _has_words_under_telling_headings(pairs: Pairs) -> bool:
    return pairs.headed and pairs.are_words


def _may_have_a_column_for_each_agent(pairs: Pairs) -> bool:
    """Headings such as "Agent 1" and "Agent 2" are an edge's only if they come first, and values follow them."""
    heading = words.words(pairs.first.title)
    if not words.of_people(" ".join(heading[:-1])) and heading[0] != "v":
        return False
    come_first = all(each.is_index for each in pairs.columns if each.number < pairs.first.number)
    return not (come_first and _other_numbers(pairs) and _other_numbers_are_called_values(pairs))


def _has_headings_in_full(pairs: Pairs) -> bool:
    """As "source" is. Letters such as u and v may be goods."""
    return len(pairs.first.title) > 2


def _joins_numbered_vertices(pairs: Pairs) -> bool:
    numbered = bool(pairs.first.integers and pairs.second.integers)
    return numbered and _other_numbers_are_called_values(pairs) and not _has_loops(pairs)


_IS_AN_EDGE_LIST: list[tuple[_Test, bool]] = [
    (_has_over_two_columns_of_values, False),
    (_has_symbols_under_other_headings, False),
    (_has_a_third_column_of_the_same_names, False),
    (_draws_twice_on_the_same_names, True),
    (_has_no_telling_headings, False),
    (_has_words_under_telling_headings, True),
    (_may_have_a_column_for_each_agent, False),
    (_has_headings_in_full, True),
    (_joins_numbered_vertices, True),
]


def _is_two_columns_of_names(pairs: Pairs) -> bool:
    alone = not pairs.values and len(pairs.columns) == 2
    return alone and pairs.are_words and (pairs.first.repeats or pairs.headed)


def _has_no_values(pairs: Pairs) -> bool:
    return not pairs.values


def _has_values_for_several_goods(pairs: Pairs) -> bool:
    """Several columns of numbers make a table, unless every other sign points to a list."""
    repeat = pairs.first.repeats or (pairs.second.repeats and words.of_bids(pairs.values[0].title))
    return len(pairs.values) > 1 and not (pairs.has_called_values and pairs.headed and repeat)


def _is_headed_as_agent_and_good(pairs: Pairs) -> bool:
    """Under "name" and "paper" there may be a table of one good, so one more sign is needed."""
    return pairs.headed and (pairs.has_called_values or pairs.first.repeats or pairs.second.is_words)


def _has_a_column_of_symbols(pairs: Pairs) -> bool:
    """As a table with $M$ for one good has."""
    after_the_names = pairs.first.is_symbols and pairs.first is not pairs.columns[0]
    return pairs.second.is_symbols and (after_the_names or not pairs.first.repeats)


def _is_two_names_and_a_number(pairs: Pairs) -> bool:
    """With no header, as in Ann tea 8."""
    bare = pairs.first.heading is None and len(pairs.columns) == 3
    return bare and pairs.are_words and not pairs.second.is_mostly(Kind.CONTACT)


def _is_a_pair_and_a_bid(pairs: Pairs) -> bool:
    """As in 4 11 yes. The numbers before a bid can be no values."""
    return Kind.MARK in pairs.values[0].held and Kind.MARK not in pairs.second.held and pairs.first.repeats


def _has_one_person_in_two_columns(pairs: Pairs) -> bool:
    """A first and a last name, or a team and its members."""
    parts_of_a_name = words.of_names(pairs.first.title) and words.of_names(pairs.second.title)
    grouped = words.of_people(pairs.second.title) and not pairs.second.repeats
    return pairs.are_words and (parts_of_a_name or grouped)


def _has_names_that_repeat(pairs: Pairs) -> bool:
    return pairs.are_words and (pairs.first.repeats or (pairs.second.repeats and pairs.has_called_values))


def _has_ids_that_repeat(pairs: Pairs) -> bool:
    if not _is_labelled(pairs.first) or not pairs.first.repeats:
        return False
    return pairs.has_called_values or (_is_labelled(pairs.second) and pairs.second.repeats)


def _is_a_table_written_cell_by_cell(pairs: Pairs) -> bool:
    hinted = _is_labelled(pairs.first) or _is_labelled(pairs.second) or pairs.has_called_values
    return hinted and _fills_a_grid(pairs)


_IS_A_LONG_LIST: list[tuple[_Test, bool]] = [
    (_is_two_columns_of_names, True),
    (_has_no_values, False),
    (_has_values_for_several_goods, False),
    (_is_headed_as_agent_and_good, True),
    (_has_a_column_of_symbols, False),
    (_is_two_names_and_a_number, True),
    (_is_a_pair_and_a_bid, True),
    (_has_one_person_in_two_columns, False),
    (_has_names_that_repeat, True),
    (_has_ids_that_repeat, True),
    (_is_a_table_written_cell_by_cell, True),
]


def _could_be_cells_in_order(pairs: Pairs) -> bool:
    one, other = pairs.first.integers, pairs.second.integers
    return _fills_a_grid(pairs) and (one == sorted(one) or other == sorted(other) or len(one) > 20)


def _could_be_edges(pairs: Pairs) -> bool:
    """The vertices are numbered from 0 or 1 with no gap, and each row has the smaller first."""
    one, other = pairs.first.integers, pairs.second.integers
    vertices = {*one, *other}
    dense = len(one) > 2 and bool(other) and min(vertices) < 2 and max(vertices) - min(vertices) + 1 == len(vertices)
    return dense and len(vertices) <= len(one) + 1 and all(map(int.__lt__, one, other))


#: Remarks on a table of three columns.
_COULD_BE_A_LIST: list[tuple[_Test, str]] = [
    (_could_be_cells_in_order, "If its rows are agent, good and value, set the layout (--layout long)."),
    (_could_be_edges, "If its rows are edges with a value, set the layout (--layout edges)."),
]


def is_edge_list(proposal: Proposal, columns: list[Column], _: Reading) -> bool:
    pairs = find_pairs(proposal, columns, "edges") if len(columns) <= _WIDEST else None
    return bool(pairs and decide(_IS_AN_EDGE_LIST, pairs))


def is_long_list(proposal: Proposal, columns: list[Column], _: Reading) -> bool:
    pairs = find_pairs(proposal, columns, "long") if len(columns) <= _WIDEST else None
    return bool(pairs and decide(_IS_A_LONG_LIST, pairs))


def other_layouts(proposal: Proposal, columns: list[Column]) -> list[str]:
    """A remark on a table that could be a list as well."""
    pairs = find_pairs(proposal, columns, "long") if len(columns) == 3 else None
    advice = pairs and decide(_COULD_BE_A_LIST, pairs)
    return [f"This was read as a table. {advice}"] if advice else []


def _has_loops(pairs: Pairs) -> bool:
    return any(map(str.__eq__, pairs.first.cells, pairs.second.cells))


def _other_numbers(pairs: Pairs) -> list[Column]:
    return [each for each in pairs.columns if each.has_values and each not in pairs[:2] and not each.is_index]


def _other_numbers_are_called_values(pairs: Pairs) -> bool:
    return all(words.of_values(each.title) for each in _other_numbers(pairs))


def _is_labelled(column: Column) -> bool:
    return column.is_words or words.of_ids(column.title) or words.of_people(column.title)


def _fills_a_grid(pairs: Pairs) -> bool:
    """Whether each of the first is paired once with most of the second."""
    rows, sizes = len(pairs.first.cells), [len(each.distinct) for each in pairs[:2]]
    if rows < 4 or min(sizes) < 2 or 3 * max(sizes) > 2 * rows:
        return False
    keys = all(each.is_words or each.integers for each in pairs[:2])
    return keys and len(set(zip(pairs.first.cells, pairs.second.cells, strict=True))) == rows
