"""Lists of choices: each row names goods, best first."""

import re
from collections import Counter
from collections.abc import Callable
from typing import NamedTuple

from engine import Instance
from engine.for_app.wording import count_text, quoted
from envyscope.readers.cells import counts_up, ordinal
from envyscope.readers.deciding import decide
from envyscope.readers.grid import Line
from envyscope.readers.kinds import Kind
from envyscope.readers.layouts import rankings
from envyscope.readers.layouts.values import near_twins, row_names
from envyscope.readers.proposal import Proposal, Skipped
from envyscope.readers.reading import Reading
from envyscope.readers.roles import words
from envyscope.readers.roles.columns import assign_columns
from envyscope.readers.roles.survey import Column
from envyscope.readers.sampling import agents_to_keep
from envyscope.readers.scores import Order, Scores

_ANSWERS = frozenset({"yes", "no", "y", "n", "true", "false", "maybe"})


def _place(heading: str) -> int | None:
    """The place that a heading such as "Choice 2" or "Second choice" gives."""
    found = (int(word) if word.isascii() and word.isdigit() else ordinal(word) for word in words.words(heading))
    return next((place for place in found if place is not None), None)


def _heads_a_place(heading: str) -> bool:
    return bool(ordinal(heading)) or words.of_ranks(heading)


def _known_as_choices(columns: list[Column]) -> list[Column]:
    """A column of whole rankings, or those whose headings say so, or words whose headings count up or end alike."""
    called = [x for x in columns if words.of_choices(x.title) or (x.is_words and _heads_a_place(x.title))]
    if len(called) < 2 and (whole := next(filter(rankings.holds_whole_rankings, called + columns), None)):
        return [whole]
    if called or columns[0].heading is None:
        return called
    texts = list(filter(_may_name_goods, columns[1:]))
    counted = [each for each in texts if _place(each.title) is not None]
    alike = len({each.title[-4:] for each in texts}) == 1
    return next((each for each in (counted, texts * alike) if len(each) > 1), [])


def _may_name_goods(column: Column) -> bool:
    return column.is_mostly(Kind.TEXT) and not words.of_names(column.title) and not words.of_notes(column.title)


def _listed(column: Column) -> set[str]:
    return {cell for cell in column.distinct if column.kinds[cell] not in (Kind.BLANK, Kind.MISSING)}


class _Candidate(NamedTuple):
    """A table's columns, and those among them that would be the choices."""

    columns: list[Column]
    chosen: list[Column]
    scores_were_asked_for: bool

    @property
    def headed(self) -> bool:
        return self.columns[0].heading is not None

    @property
    def goods(self) -> set[str]:
        return set().union(*map(_listed, self.chosen))

    @property
    def are_words(self) -> bool:
        return not any(each.has_values for each in self.chosen)


def _has_whole_rankings(table: _Candidate) -> bool:
    one = len(table.chosen) == 1 and rankings.holds_whole_rankings(table.chosen[0])
    return one and not _has_values_beside_the_choices(table)


def _has_numbers_and_no_header(table: _Candidate) -> bool:
    return not table.headed and any(each.has_values for each in table.columns[1:])


def _lists_nothing_but_yes_and_no(table: _Candidate) -> bool:
    return {cell.lower() for cell in table.goods} <= _ANSWERS


def _has_values_beside_the_choices(table: _Candidate) -> bool:
    others = [each for each in table.columns[1:] if each not in table.chosen and each.has_values]
    return not all(words.of_codes(x.title) or words.doubt_about(x.title) or x.is_ticked_boxes for x in others)


def _has_words_under_headings_of_choices(table: _Candidate) -> bool:
    return table.headed and table.are_words


def _repeats_a_word_in_many_rows(table: _Candidate) -> bool:
    """As grades such as H, H, L do."""
    return _often_repeat(table.chosen)


def _has_the_same_words_in_several_columns(table: _Candidate) -> bool:
    shared = sum(len(_listed(each)) for each in table.chosen) > len(table.goods)
    first = table.columns[0]
    return table.are_words and shared and (not first.repeats or first.distinct <= table.goods)


def _has_numbered_goods_under_ordinals(table: _Candidate) -> bool:
    """Goods that go by number need a heading such as "First choice", or scores, since "Choice 1" may be a good."""
    plain = any(map(ordinal, re.findall(r"\w+", table.chosen[0].title))) or table.scores_were_asked_for
    return table.headed and plain and could_be_choices(table.columns)


_IS_CHOICES: list[tuple[Callable[[_Candidate], bool], bool]] = [
    (_has_whole_rankings, True),
    (_has_numbers_and_no_header, False),
    (_lists_nothing_but_yes_and_no, False),
    (_has_values_beside_the_choices, False),
    (_has_words_under_headings_of_choices, True),
    (_repeats_a_word_in_many_rows, False),
    (_has_the_same_words_in_several_columns, True),
    (_has_numbered_goods_under_ordinals, True),
]


def is_choices(_: Proposal, columns: list[Column], reading: Reading) -> bool:
    headed = columns[0].heading is not None
    chosen = _known_as_choices(columns) or [each for each in columns[1:] if not headed and not each.is_blank]
    return bool(decide(_IS_CHOICES, _Candidate(columns, chosen, bool(reading.options.scores))))


def could_be_choices(columns: list[Column]) -> bool:
    """Whether columns headed as choices hold whole numbers, and few rows have one of them twice."""
    chosen = [each for each in columns if words.of_choices(each.title) and _place(each.title) is not None]
    whole = all(cell.isalnum() for each in chosen for cell in each.distinct if cell)
    return len(chosen) > 1 and whole and not _often_repeat(chosen)


def _often_repeat(columns: list[Column]) -> bool:
    """Whether over half of the rows name a good twice."""
    listed = set().union(*map(_listed, columns))
    rows = [[cell for cell in row if cell in listed] for row in zip(*(each.cells for each in columns), strict=True)]
    return 2 * sum(len(set(row)) < len(row) for row in rows) > sum(map(bool, rows))


def read_choices(proposal: Proposal, columns: list[Column], reading: Reading) -> Instance:
    chosen = _assign(proposal, columns, reading)
    lines = proposal.lines("values")
    goods: dict[str, int] = {}
    listed = _places_by_row(proposal, lines, chosen)
    orders = [_order(places, goods) for places in listed]
    reading.remarks += _repeats(lines, listed)
    kept = agents_to_keep(len(lines), len(goods), reading)
    names = row_names(lines, "agent", proposal.columns_of("names"))
    scores = Scores(reading)
    reading.remarks += near_twins(goods)
    reading.remarks.append(scores.remark("Choices"))
    rows = [scores.row(orders[agent], len(goods)) for agent in kept]
    numbers = all(good.isascii() and good.isdigit() and len(good) < 30 for good in goods)
    shown = sorted(goods, key=int) if numbers else list(goods)
    agents = [names[agent] if names else str(agent + 1) for agent in kept]
    return Instance([[row[goods[good]] for good in shown] for row in rows], agents, shown)


def _assign(proposal: Proposal, columns: list[Column], reading: Reading) -> list[Column]:
    """The columns of choices, best first."""
    chosen = _known_as_choices(columns) or _after_the_names(proposal, columns, reading)
    if others := [each for each in columns if each not in chosen]:
        assign_columns(proposal, others, reading)
        _set_other_numbers_aside(proposal, others, columns[0])
    kept = [each for each in columns if proposal.columns[each.number].use == "values"]
    if all(_place(each.title) is not None for each in kept):
        kept.sort(key=lambda each: _place(each.title) or 0)
    return kept


def _after_the_names(proposal: Proposal, columns: list[Column], reading: Reading) -> list[Column]:
    """Times and addresses are never choices, and neither are numbers before goods that go by name."""
    rest = [each for each in columns if not each.is_mostly(Kind.DATE) and not each.is_mostly(Kind.CONTACT)] or columns
    numbered = not rest[0].has_words and rest[-1].is_words and rest[1].is_words
    return rest[numbered or _begins_with_names(proposal, rest, reading) :]


def _begins_with_names(proposal: Proposal, columns: list[Column], reading: Reading) -> bool:
    """Where nothing says so, names are all different and name no good. Agents and goods may both go by number."""
    first, rest = columns[0], columns[1:]
    if reading.options.names:
        return reading.options.names in ("both", "column")
    if proposal.grid.labels is not None:
        return proposal.grid.labels
    if first.is_label or (counts_up(first.cells) and any(map(_repeats_in_its_row(first), rest))):
        return bool(rest)
    later = {name for each in rest for cell in each.distinct for name in rankings.tied(cell, spaced=False)}
    names = {name for cell in first.distinct for name in rankings.tied(cell, spaced=False)}
    return bool(rest) and later.isdisjoint(names) and not first.repeats


def _repeats_in_its_row(first: Column) -> Callable[[Column], bool]:
    return lambda other: any(map(str.__eq__, first.cells, other.cells))


def _set_other_numbers_aside(proposal: Proposal, others: list[Column], first: Column) -> None:
    """What would be a good in a table is the agents' names here, or else it is skipped."""
    for column in others:
        if proposal.columns[column.number].use == "values":
            likely = column is first or words.of_names(column.title)
            if likely and column.can_name and not proposal.columns_of("names"):
                proposal.columns.propose(column.number, "names")
            else:
                proposal.columns.propose(column.number, "skip", Skipped.NOT_A_CHOICE)


def _places_by_row(proposal: Proposal, lines: list[Line], columns: list[Column]) -> list[list[list[str]]]:
    """For each row, the names of the goods at each place. A column that is left empty stays a place."""
    rows = [[line.cells[column.number - 1] for column in columns] for line in lines]
    if len(columns) == 1 and (not _place(columns[0].title) or rankings.holds_whole_rankings(columns[0])):
        between = rankings.separator(columns[0].distinct)
        listed = [rankings.places_in(cell, between) for (cell,) in rows]
    else:
        spaced = bool(proposal.lines("names"))
        listed = [[rankings.tied(cell, spaced) for cell in row] for row in rows]
    nothing = (Kind.BLANK, Kind.MISSING)
    return [[[name for name in place if proposal.kinds[name] not in nothing] for place in row] for row in listed]


def _order(places: list[list[str]], goods: dict[str, int]) -> Order:
    """New goods are added to `goods`. One that is listed again keeps its first place."""
    first_places: dict[str, int] = {}
    for at, place in enumerate(places):
        for name in place:
            first_places.setdefault(name, at)
    order: Order = [[] for _ in places]
    for name, at in first_places.items():
        order[at].append(goods.setdefault(name, len(goods)))
    return order


def _repeats(lines: list[Line], listed: list[list[list[str]]]) -> list[str]:
    counted = (Counter(name for place in places for name in place).most_common(1) for places in listed)
    found = [(line, most[0][0]) for line, most in zip(lines, counted, strict=True) if most and most[0][1] > 1]
    if not found:
        return []
    others = f" The same goes for {count_text(len(found) - 1, 'other row')}." * (len(found) > 1)
    return [f"Row {found[0][0].number} repeats {quoted(found[0][1])}, which counts at its first place.{others}"]
