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
    """Names are better than ids, and those than e-mail addresses. A part of a name stands for the whole."""
    ordered = sorted(columns, key=lambda each: not each.is_words)
    parts = _parts_of_a_name(columns)
    agents = [each for each in ordered if words.of_people(each.title) or each in parts]
    agent = min(agents or filter(_holds_emails, ordered), key=_holds_emails, default=None)
    good = next((each for each in ordered if words.of_things(each.title)), None)
    return [agent, good] if agent and good else []


def _parts_of_a_name(columns: list[Column]) -> list[Column]:
    """A first and a last name, or "name" and "surname". Empty unless there are both."""
    texts = [each for each in columns if each.has_words]
    parts = [each for each in texts if words.of_part_of_a_name(each.title)]
    if len(parts) == 1:
        parts = [each for each in texts if each in parts or words.words(each.title) == ["name"]]
    return parts if len(parts) == 2 else []


def _holds_emails(column: Column) -> bool:
    return column.is_mostly(Kind.CONTACT) and "@" in max(column.distinct, key=len)


def name_columns(proposal: Proposal, pairs: Pairs, column: Column) -> list[Column]:
    """The columns that together name one of the pair: a first and a last name, or the column alone."""
    skipped = _set_by_the_user(proposal, pairs.columns, "skip")
    parts = _parts_of_a_name([each for each in pairs.columns if each not in skipped])
    return parts if column in parts and not set(pairs[:2]) <= set(parts) else [column]


def id_columns(pairs: Pairs, column: Column) -> list[Column]:
    """The other columns that are about the same agents or goods, and so can tell two of one name apart."""
    others = [each for each in pairs.columns if each not in (*pairs[:2], *pairs.values) and pairs.headed]
    if column is pairs.second:
        return [each for each in others if each.has_values and words.of_things(each.title)]
    ids = [each for each in others if (each.has_values or words.of_ids(each.title)) and words.of_people(each.title)]
    return ids + list(filter(_holds_emails, others))


def _first_two(columns: list[Column]) -> list[Column]:
    """A last name is passed over, as it goes with the first."""
    parts = _parts_of_a_name(columns)
    rest = [each for each in columns if each not in parts[1:]] if len(columns) > 3 else columns
    texts = [each for each in rest if each.is_words]
    return (texts if len(texts) > 1 else rest)[:2]


def _likely_values(columns: list[Column]) -> list[Column]:
    """Numbers under a heading such as "value", or else any numbers but ids, or else whatever has such a heading.

    A bid or a preference comes before a score, which a conference system adds by itself.
    """
    rest = [each for each in columns if not words.of_ids(each.title)]
    called = sorted(filter(_is_called_values, rest), key=lambda each: not words.of_bids(each.title))
    return [each for each in called if each.has_values] or [each for each in rest if each.has_values] or called


def _is_called_values(column: Column) -> bool:
    return words.of_values(column.title) or words.of_ranks(column.title)


def assign_pairs(proposal: Proposal, columns: list[Column], layout: str) -> Pairs:
    """Gives the pair the role of names, and skips every column that is neither the pair nor its values."""
    if not (pairs := find_pairs(proposal, columns, layout)):
        needs = "an edge's two ends" if layout == "edges" else "the agent and the good"
        raise InputError(f"This layout needs two columns of names, for {needs}.")
    if layout == "long" and _has_the_paper_first(pairs):
        pairs = pairs._replace(first=pairs.second, second=pairs.first)
    pairs = pairs._replace(values=_values_to_read(proposal, pairs.values, layout))
    for column in columns:
        proposal.columns.propose(column.number, "skip", _what_else(column))
    for column in [part for each in pairs[:2] for part in name_columns(proposal, pairs, each)]:
        proposal.columns.propose(column.number, "names")
    for column in pairs.values:
        proposal.columns.propose(column.number, "values")
    return pairs


def _has_the_paper_first(pairs: Pairs) -> bool:
    """As in "paper, chair, bid" and "title, reviewer, bid", where only one heading tells, or "title, first, last"."""
    first, second = pairs.first.title, pairs.second.title
    if words.of_people(first) or words.of_things(second) or pairs.first in _parts_of_a_name(pairs.columns):
        return False
    are_bids = any(words.of_bids(each.title) for each in pairs.values)
    is_a_person = pairs.second in _parts_of_a_name(pairs.columns)
    return is_a_person or (are_bids and (words.of_things(first) or words.of_people(second)))


def _what_else(column: Column) -> Skipped:
    if not any(column.cells):
        return Skipped.UNUSED
    if column.has_values and words.of_times(column.title):
        return Skipped.TIMES
    names_something = words.of_ids(column.title) or words.of_people(column.title) or words.of_things(column.title)
    return Skipped.IDS if column.has_values and (names_something or column.is_index) else Skipped.NOT_IN_THE_LIST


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
