"""Recognises lists whose rows begin with a pair: an agent and a good, or the two ends of an edge."""

from itertools import pairwise
from typing import NamedTuple

from engine import InputError
from envyscope.readers.kinds import Kind
from envyscope.readers.proposal import Proposal
from envyscope.readers.roles import words
from envyscope.readers.roles.columns import Column

#: A list with more columns than this is not looked for.
_WIDEST = 30


class Pairs(NamedTuple):
    first: Column
    second: Column
    #: The other columns that could hold the values.
    values: list[Column]
    #: Whether the headings say what the two are.
    headed: bool


def find_pairs(proposal: Proposal, columns: list[Column], layout: str) -> Pairs | None:
    """The columns that would make a list of this layout."""
    roles = proposal.columns
    fixed = {
        use: [x for x in columns if x.number in roles.fixed and roles[x.number].use == use]
        for use in ("names", "values")
    }
    free = [x for x in columns if x.number not in roles.fixed and not _is_aside(x, len(columns))]
    candidates = (
        sorted(fixed["names"] + free, key=lambda each: each.number) if len(fixed["names"]) < 2 else fixed["names"]
    )
    headed = _headed_ends(candidates) if layout == "edges" else _headed_agent_and_good(candidates)
    texts = [each for each in candidates if each.is_words]
    keys = headed or (texts if len(texts) > 1 else candidates)[:2]
    if len(keys) < 2:
        return None
    taken = {each.number for each in keys}
    rest = [each for each in free if each.number not in taken and not words.of_ids(each.title)]
    called = [each for each in rest if words.of_values(each.title) or words.of_ranks(each.title)]
    values = fixed["values"] or [x for x in called if x.has_values] or [x for x in rest if x.has_values] or called
    return Pairs(keys[0], keys[1], values, bool(headed))


def _is_aside(column: Column, width: int) -> bool:
    empty = not column.has_values and not column.has_words
    index = column.is_index and width > 3 and (len(words.words(column.title)) < 2 or "Unnamed" in column.title)
    return empty or index or column.is_mostly(Kind.DATE) or words.words(column.title)[:1] in (["note"], ["comment"])


def _headed_ends(columns: list[Column]) -> list[Column]:
    return next(([one, other] for one, other in pairwise(columns) if words.are_ends(one.title, other.title)), [])


def _headed_agent_and_good(columns: list[Column]) -> list[Column]:
    """Of two columns about the agents, names are better than ids."""
    ordered = sorted(columns, key=lambda each: not each.is_words)
    agent = next((each for each in ordered if words.of_people(each.title)), None)
    good = next((each for each in ordered if words.of_things(each.title)), None)
    return [agent, good] if agent and good else []


def is_edge_list(proposal: Proposal, columns: list[Column]) -> bool:
    if len(columns) > _WIDEST or not (pairs := find_pairs(proposal, columns, "edges")) or len(pairs.values) > 2:
        return False
    one, other = pairs.first, pairs.second
    texts, loops = one.is_words and other.is_words, any(map(str.__eq__, one.cells, other.cells))
    if not pairs.headed:
        shared = len(one.distinct & other.distinct)
        unexplained = not _headed_agent_and_good(columns) and (bool(pairs.values) or one.heading is None)
        return (
            texts
            and unexplained
            and not loops
            and 3 * shared >= len(one.distinct | other.distinct)
            and len(columns) < 5
        )
    if texts:
        return True
    # "Agent 1, Agent 2" may head a table's columns, so the rest must be headed as an edge's values.
    rest = [each for each in columns if each.has_values and each is not one and each is not other and not each.is_index]
    valued = all(words.of_values(each.title) for each in rest)
    as_agents = words.of_people(" ".join(words.words(one.title)[:-1])) or words.words(one.title)[0] == "v"
    if as_agents and not (rest and valued and all(each.is_index for each in columns if each.number < one.number)):
        return False
    return len(one.title) > 2 or (bool(one.integers and other.integers) and valued and not loops)


def is_long_list(proposal: Proposal, columns: list[Column]) -> bool:
    if len(columns) > _WIDEST or not (pairs := find_pairs(proposal, columns, "long")):
        return False
    agents, goods = pairs.first, pairs.second
    texts = agents.is_words and goods.is_words
    if not pairs.values:
        return texts and len(columns) == 2 and (agents.repeats or pairs.headed)
    called = words.of_values(pairs.values[0].title) or words.of_ranks(pairs.values[0].title)
    if len(pairs.values) > 1 and not (called and pairs.headed and agents.repeats):
        return False
    if pairs.headed:
        return called or agents.repeats or goods.is_words
    if texts:
        parts_of_a_name = words.of_names(agents.title) and words.of_names(goods.title)
        unheaded = agents.heading is None and len(columns) == 3 and not goods.is_mostly(Kind.CONTACT)
        grouped = words.of_people(goods.title) and not goods.repeats
        return unheaded or (not parts_of_a_name and not grouped and (agents.repeats or (goods.repeats and called)))
    labelled = [each.is_words or words.of_ids(each.title) or words.of_people(each.title) for each in (agents, goods)]
    if all(labelled):
        return agents.repeats and (goods.repeats or called)
    by_cell = len(agents.cells) > 3 and (any(labelled) or called) and _fills_a_grid(pairs)
    return by_cell or (called and agents.repeats and labelled[0])


def _fills_a_grid(pairs: Pairs) -> bool:
    """Whether each of the first is paired once with most of the second, as in a table written out cell by cell."""
    rows, sizes = len(pairs.first.cells), [len(each.distinct) for each in (pairs.first, pairs.second)]
    once = len(set(zip(pairs.first.cells, pairs.second.cells, strict=True))) == rows
    keys = all(each.is_words or each.integers for each in (pairs.first, pairs.second))
    return keys and once and min(sizes) > 1 and 3 * max(sizes) <= 2 * rows


def other_layouts(proposal: Proposal, columns: list[Column]) -> list[str]:
    """A remark on a table that could be a list as well."""
    if len(columns) != 3 or not (pairs := find_pairs(proposal, columns, "long")):
        return []
    one, other = pairs.first.integers, pairs.second.integers
    if (
        len(pairs.first.cells) > 3
        and _fills_a_grid(pairs)
        and (one == sorted(one) or other == sorted(other) or len(one) > 20)
    ):
        return ["This was read as a table. If its rows are agent, good and value, set the layout (--layout long)."]
    vertices = set(one) | set(other)
    dense = len(one) > 2 and bool(other) and min(vertices) < 2 and max(vertices) - min(vertices) + 1 == len(vertices)
    if dense and len(vertices) <= len(one) + 1 and all(map(int.__lt__, one, other)):
        return ["This was read as a table. If its rows are edges with a value, set the layout (--layout edges)."]
    return []


def assign_pairs(proposal: Proposal, columns: list[Column], layout: str) -> Pairs:
    """An edge may have a value for each end, and any other row has one."""
    if not (pairs := find_pairs(proposal, columns, layout)):
        needs = "an edge's two ends" if layout == "edges" else "the agent and the good"
        raise InputError(f"This layout needs two columns of names, for {needs}.")
    most = 2 if layout == "edges" else 1
    if len(pairs.values) > most and pairs.values[0].number in proposal.columns.fixed:
        raise InputError(f"In this layout, at most {most} of the columns can hold values. Skip the others.")
    if layout == "edges" and len(pairs.values) > 1 and not _one_for_each_end(*pairs.values[:2]):
        most = 1 + (pairs.values[0].number in proposal.columns.fixed)
    pairs = pairs._replace(values=pairs.values[:most])
    for column in columns:
        proposal.columns.propose(column.number, "skip", "not part of the list" * any(column.cells))
    for column in pairs[:2]:
        proposal.columns.propose(column.number, "names")
    for column in pairs.values:
        proposal.columns.propose(column.number, "values")
    return pairs


def _one_for_each_end(one: Column, other: Column) -> bool:
    return one.heading is None or not set(words.words(one.title)).isdisjoint(words.words(other.title))
