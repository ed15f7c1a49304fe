"""Finds the rows and columns that sum up the others."""

import re
from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from envyscope.readers.grid import padded
from envyscope.readers.proposal import Proposal, Roles, Skipped
from envyscope.readers.roles import words

#: A cell's number, or None if it has none.
Size = Callable[[str], float | None]
_MOST_TRIED = 6


class _Strip(NamedTuple):
    """A row or a column, with its name if it has one."""

    number: int
    name: str | None
    cells: Sequence[str]


def find_totals(proposal: Proposal, size: Size) -> None:
    """Skips a row or column that adds up the others and is marked as a total. One that does only either is doubted.

    The mark is a name such as "Sum", no name on the last one, or one name on both the last row and the last column.
    """
    if proposal.kinds.marks.scale:  # bids have no sum
        return
    # A line that the user has skipped may still be part of a total.
    body = [line for line in proposal.grid.lines if _counts(proposal.rows, line.number)]
    kept = [column for column in proposal.span if _counts(proposal.columns, column)]
    named, headings = bool(proposal.columns_of("names")), proposal.headings()
    cells = [[line.cells[column - 1] for column in kept] for line in (padded(x, kept[-1]) for x in body)]
    rows = [_Strip(x.number, proposal.label(x) if named else None, row) for x, row in zip(body, cells, strict=True)]
    columns = [_Strip(at, headings.get(at), each) for at, each in zip(kept, zip(*cells, strict=True), strict=True)]
    # A last row and a last column of one name that both add up are margins, in whatever language.
    margins = rows[-1].name == columns[-1].name and all(_is_margin(strips, size) for strips in (rows, columns))
    _judge(rows, proposal.rows, margins, size)
    _judge(columns, proposal.columns, margins, size)


def _counts(roles: Roles, number: int) -> bool:
    return roles[number].use == "values" or (roles[number].use == "skip" and number in roles.fixed)


def _is_margin(strips: list[_Strip], size: Size) -> bool:
    *others, last = strips
    apart = len(others) > 1 and bool(last.name) and not words.alike(last.name or "", others[-1].name or "")
    return apart and _adds_up(last, others, size, mean=False, rounded=False)


def _judge(strips: list[_Strip], roles: Roles, margins: bool, size: Size) -> None:
    def is_called_so(strip: _Strip) -> bool:
        return (strip is strips[-1] and (margins or strip.name == "")) or words.may_sum_up(strip.name or "")

    called = {strip.number: strip for strip in strips if is_called_so(strip)}
    others = [strip for strip in strips if strip.number not in called]
    kept = [strip for strip in others if roles[strip.number].use == "values"]
    # A total may leave out what the user skipped, or what is in doubt.
    ways = [kept, others, *([x for x in each if not roles[x.number].why] for each in (kept, others))]
    for strip in list(called.values())[-_MOST_TRIED:]:
        _judge_by_name(strip, ways, roles, size)
    _doubt_unnamed_sums(kept, roles, size)


def _judge_by_name(strip: _Strip, ways: list[list[_Strip]], roles: Roles, size: Size) -> None:
    name = strip.name or ""
    mean, rounded = words.of_averages(name), words.may_sum_up(name)
    fewest = 1 if rounded else 2
    if any(_adds_up(strip, parts, size, mean, rounded) for parts in ways if len(parts) >= fewest):
        roles.propose(strip.number, "skip", Skipped.AVERAGES if mean else Skipped.TOTALS)
    elif words.of_totals(name) or mean:
        roles.propose(strip.number, "values", f"is named as {'an average' if mean else 'a total'}, but is not one")


def _doubt_unnamed_sums(kept: list[_Strip], roles: Roles, size: Size) -> None:
    """The first and the last may be totals under any name."""
    if len(kept) > 2 and len(kept[0].cells) > 1:
        for strip, parts in ((kept[-1], kept[:-1]), (kept[0], kept[1:])):
            if (strip.name or len(strip.cells) > 2) and _adds_up(strip, parts, size, mean=False, rounded=False):
                roles.propose(strip.number, "values", "is the sum of the others")


def _adds_up(total: _Strip, parts: list[_Strip], size: Size, mean: bool, rounded: bool) -> bool:
    """Decimals may be off by their rounding, and whole numbers too if they may be `rounded`."""
    matched = False
    for at, cell in enumerate(total.cells):
        cells = [part.cells[at] for part in parts]
        stated, sizes = size(cell), list(map(size, cells))
        if not cell or stated is None or None in sizes:
            if not rounded:
                return False
        elif _agrees(stated, sum(filter(None, sizes)), cell, cells, mean, rounded):
            matched |= stated > 0
        else:
            return False
    return matched or (rounded and not any(size(cell) for strip in (total, *parts) for cell in strip.cells))


def _agrees(stated: float, exact: float, cell: str, cells: list[str], mean: bool, rounded: bool) -> bool:
    """Whether the `stated` number of `cell` is the sum or the mean of `cells`, whose `exact` sum is given."""
    slack = _slack(cells, rounded) + _slack([cell], rounded) * (len(cells) if mean else 1) + 1e-12 * exact
    if not mean:
        return abs(stated - exact) <= min(slack, exact / 10)
    return any(abs(stated * count - exact) <= slack for count in (len(cells), sum(map(bool, cells))))


def _slack(cells: Iterable[str], whole_too: bool) -> float:
    """How far rounding to the digits shown can have moved their sum."""
    slack = 0.0
    for cell in filter(None, cells):
        decimals = re.search(r"[.,](\d{1,30})\D*$", cell)
        unit = 10.0 ** -len(decimals[1]) if decimals else float(whole_too)
        slack += unit / (200 if cell.endswith("%") else 2)
    return slack
