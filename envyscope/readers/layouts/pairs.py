"""The columns of a list whose rows begin with a pair: an agent and a good, or the two ends of an edge."""

from itertools import pairwise
from typing import NamedTuple

from engine import InputError
from envyscope.readers.kinds import Kind
from envyscope.readers.proposal import Proposal, Skipped
from envyscope.readers.roles import words
from envyscope.readers.roles.survey import Column


class Pairs(NamedTuple):
    first: Column
    second: Column
    #: The other columns that could hold the values, best first.
    values: list[Column]
    #: Whether the headings say what the two are.
    headed: bool
    #: All the table's columns.
    columns: list[Column]

    @property
    def are_words(self) -> bool:
        return self.first.is_words and self.second.is_words

    @property
    def has_called_values(self) -> bool:
        """Whether the values have a heading such as "value" or "rank"."""
        return bool(self.values) and _is_called_values(self.values[0])


def find_pairs(proposal: Proposal, columns: list[Column], layout: str) -> Pairs | None:
    """The columns that would make a list of this layout.

    The pair is the two columns that the user calls names, or else the two whose headings say so, or else the first
    two of words, or else the first two.
    """
    names = _set_by_the_user(proposal, columns, "names")
    free = [each for each in columns if each.number not in proposal.columns.fixed and not _is_aside(each, len(columns))]
    candidates = names if len(names) > 1 else sorted(names + free, key=lambda each: each.number)
    headed = _headed_ends(candidates) if layout == "edges" else headed_agent_and_good(candidates)
    pair = headed or _first_two(candidates)
    if len(pair) < 2:
        return None
    values = _set_by_the_user(proposal, columns, "values") or _likely_values([x for x in free if x not in pair])
    return Pairs(pair[0], pair[1], values, bool(headed), columns)


def _set_by_the_user(proposal: Proposal, columns: list[Column], use: str) -> list[Column]:
    roles = proposal.columns
    return [each for each in columns if each.number in roles.fixed and roles[each.number].use == use]


def _is_aside(column: Column, width: int) -> bool:
    heading = words.words(column.title)
    index = column.is_index and width > 3 and (len(heading) < 2 or "Unnamed" in column.title)
    return column.is_blank or index or column.is_mostly(Kind.DATE) or heading[:1] in (["note"], ["comment"])


def _headed_ends(columns: list[Column]) -> list[Column]:
    return next(([one, other] for one, other in pairwise(columns) if words.are_ends(one.title, other.title)), [])


def headed_agent_and_good(columns: list[Column]) -> list[Column]:
    """Of two columns about the agents, names are better than ids."""
    ordered = sorted(columns, key=lambda each: not each.is_words)
    agent = next((each for each in ordered if words.of_people(each.title)), None)
    good = next((each for each in ordered if words.of_things(each.title)), None)
    return [agent, good] if agent and good else []


def _first_two(columns: list[Column]) -> list[Column]:
    texts = [each for each in columns if each.is_words]
    return (texts if len(texts) > 1 else columns)[:2]


def _likely_values(columns: list[Column]) -> list[Column]:
    """Numbers under a heading such as "value", or else any numbers but ids, or else whatever has such a heading."""
    rest = [each for each in columns if not words.of_ids(each.title)]
    called = list(filter(_is_called_values, rest))
    return [each for each in called if each.has_values] or [each for each in rest if each.has_values] or called


def _is_called_values(column: Column) -> bool:
    return words.of_values(column.title) or words.of_ranks(column.title)


def assign_pairs(proposal: Proposal, columns: list[Column], layout: str) -> Pairs:
    """Gives the pair the role of names, and skips every column that is neither the pair nor its values."""
    if not (pairs := find_pairs(proposal, columns, layout)):
        needs = "an edge's two ends" if layout == "edges" else "the agent and the good"
        raise InputError(f"This layout needs two columns of names, for {needs}.")
    pairs = pairs._replace(values=_values_to_read(proposal, pairs.values, layout))
    for column in columns:
        proposal.columns.propose(column.number, "skip", Skipped.NOT_IN_THE_LIST * any(column.cells))
    for column in pairs[:2]:
        proposal.columns.propose(column.number, "names")
    for column in pairs.values:
        proposal.columns.propose(column.number, "values")
    return pairs


def _values_to_read(proposal: Proposal, values: list[Column], layout: str) -> list[Column]:
    """An edge may have a value for each end, and any other row has one."""
    most = 2 if layout == "edges" else 1
    if values and values[0].number in proposal.columns.fixed:
        if len(values) > most:
            raise InputError(f"In this layout, at most {most} of the columns can hold values. Skip the others.")
        return values
    return values[: most if len(values) > 1 and _one_for_each_end(*values[:2]) else 1]


def _one_for_each_end(one: Column, other: Column) -> bool:
    return one.heading is None or not set(words.words(one.title)).isdisjoint(words.words(other.title))
