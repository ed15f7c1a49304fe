"""Lists of choices: each row names goods, best first."""

import re
from collections import Counter

from engine import InputError, Instance
from engine.for_app.wording import quoted
from envyscope.readers.cells import ordinal
from envyscope.readers.grid import Line
from envyscope.readers.kinds import Kind
from envyscope.readers.layouts.values import near_twins, row_names
from envyscope.readers.proposal import Proposal, joined
from envyscope.readers.reading import Reading
from envyscope.readers.roles import words
from envyscope.readers.roles.columns import Column, assign_columns
from envyscope.readers.sampling import agents_to_keep
from envyscope.readers.scores import Order, Scores

_ANSWERS = frozenset({"yes", "no", "y", "n", "true", "false", "maybe"})


def _place(heading: str) -> int | None:
    """The place that a heading such as "Choice 2" or "Second choice" gives."""
    found = (int(word) if word.isascii() and word.isdigit() else ordinal(word) for word in words.words(heading))
    return next((place for place in found if place is not None), None)


def _heads_a_place(heading: str) -> bool:
    return bool(ordinal(heading)) or words.of_ranks(heading)


def _headed_as_choices(columns: list[Column]) -> list[Column]:
    """Those whose headings say so, or else the columns of words whose headings count up or end alike."""
    if called := [x for x in columns if words.of_choices(x.title) or (x.is_words and _heads_a_place(x.title))]:
        return called
    texts = [each for each in columns[1:] if each.is_mostly(Kind.TEXT)]
    texts = [each for each in texts if not words.of_names(each.title) and not words.of_notes(each.title)]
    counted = [each for each in texts if _place(each.title) is not None]
    alike = len({each.title[-4:] for each in texts}) == 1
    return next((each for each in (counted, texts * alike) if len(each) > 1), [])


def _listed(column: Column) -> set[str]:
    return {cell for cell in column.distinct if column.kinds[cell] not in (Kind.BLANK, Kind.MISSING)}


def is_choices(columns: list[Column], reading: Reading) -> bool:
    headed = columns[0].heading is not None
    if not headed and any(each.has_values for each in columns[1:]):
        return False
    chosen = _headed_as_choices(columns) if headed else [each for each in columns[1:] if _listed(each)]
    goods = [_listed(each) for each in chosen]
    if not any(goods) or {cell.lower() for cell in set().union(*goods)} <= _ANSWERS:
        return False
    taken = {each.number for each in chosen}
    others = [each for each in columns[1:] if each.number not in taken and each.has_values]
    if not all(words.of_codes(each.title) or words.doubt_about(each.title) for each in others):
        return False
    if all(each.is_words or not _listed(each) for each in chosen):
        shared = sum(map(len, goods)) > len(set().union(*goods))
        return headed or (shared and not columns[0].repeats)
    # Goods that go by number need a heading such as "First choice", or scores, since "Choice 1" may be a good.
    plain = any(ordinal(word) for word in re.findall(r"\w+", chosen[0].title)) or bool(reading.options.scores)
    return headed and plain and could_be_choices(columns)


def could_be_choices(columns: list[Column]) -> bool:
    """Whether columns headed as choices hold whole numbers, none of them twice in a row."""
    chosen = [each for each in columns if words.of_choices(each.title) and _place(each.title) is not None]
    rows = ([cell for cell in row if cell] for row in zip(*(each.cells for each in chosen), strict=True))
    return len(chosen) > 1 and all(len(set(row)) == len(row) and "".join(row).isalnum() for row in rows if row)


def read_choices(proposal: Proposal, columns: list[Column], reading: Reading) -> Instance:
    chosen = _assign(proposal, columns, reading)
    lines = proposal.lines("values")
    goods: dict[str, int] = {}
    orders = [_order(proposal, line, chosen, goods) for line in lines]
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


def _assign(proposal: Proposal, columns: list[Column], reading: Reading) -> list[int]:
    """The columns of choices, best first."""
    roles = proposal.columns
    named = not any(columns[0].distinct & each.distinct for each in columns[1:]) and not columns[0].repeats
    named = reading.options.names in ("both", "column") if reading.options.names else named
    chosen = _headed_as_choices(columns) or columns[int(named) :]
    taken = {each.number for each in chosen}
    if others := [each for each in columns if each.number not in taken]:
        assign_columns(proposal, others, reading)
    for column in others:
        if roles[column.number].use == "values":
            likely = column is columns[0] or words.of_names(column.title)
            is_label = likely and column.can_name and not proposal.columns_of("names")
            roles.propose(column.number, *(("names", "") if is_label else ("skip", "not a choice")))
    kept = [each for each in columns if roles[each.number].use == "values"]
    if all(_place(each.title) is not None for each in kept):
        kept.sort(key=lambda each: _place(each.title) or 0)
    return [each.number for each in kept]


def _order(proposal: Proposal, line: Line, columns: list[int], goods: dict[str, int]) -> Order:
    """New goods are added to `goods`. A place that is left empty stays a place."""
    places = [[joined([line.cells[column - 1]])] for column in columns]
    if len(places) == 1 and not _place(proposal.headings().get(columns[0], "")):  # all in one cell: tea > jam = bun
        cell = places[0][0]
        between = "[>≻]" if re.search("[>≻]", cell) else ";" if ";" in cell else ","
        places = [[name.strip() for name in re.split(" [=~] ", place)] for place in re.split(between, cell)]
    places = [[x for x in place if proposal.kinds[x] not in (Kind.BLANK, Kind.MISSING)] for place in places]
    for name, times in Counter(name for place in places for name in place).items():
        if times > 1:
            raise InputError(f"Row {line.number} lists {quoted(name)} twice.")
    return [[goods.setdefault(name, len(goods)) for name in place] for place in places]
