"""Finds the rows and columns that sum up the others."""

import re
from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from envyscope.readers.proposal import Proposal, Roles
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
    """One that is called a total, and is one, is skipped. One that is only called so, or only adds up, is doubted."""
    body, kept, headings = proposal.lines("values"), proposal.columns_of("values"), proposal.headings()
    named = bool(proposal.columns_of("names"))
    cells = [[line.cells[column - 1] for column in kept] for line in body]
    rows = [_Strip(x.number, proposal.label(x) if named else None, row) for x, row in zip(body, cells, strict=True)]
    columns = [_Strip(at, headings.get(at), each) for at, each in zip(kept, zip(*cells, strict=True), strict=True)]
    # A last row and a last column of one name are margins, in whatever language.
    margin = rows[-1].name if rows[-1].name == columns[-1].name else None
    _judge(rows, proposal.rows, margin, size)
    _judge(columns, proposal.columns, margin, size)


def _judge(strips: list[_Strip], roles: Roles, margin: str | None, size: Size) -> None:
    def is_called_so(strip: _Strip) -> bool:
        unnamed_or_margin = strip is strips[-1] and strip.name is not None and strip.name in ("", margin)
        return unnamed_or_margin or words.may_sum_up(strip.name or "")

    called = {strip.number: strip for strip in strips if is_called_so(strip)}
    others = [strip for strip in strips if strip.number not in called]
    undoubted = [strip for strip in others if not roles[strip.number].why]
    for strip in list(called.values())[-_MOST_TRIED:]:
        name = strip.name or ""
        mean, rounded = words.of_averages(name), words.may_sum_up(name)
        if any(
            _adds_up(strip, parts, size, mean, rounded) for parts in (others, undoubted) if len(parts) > 1 - rounded
        ):
            roles.propose(strip.number, "skip", "averages" if mean else "totals")
        elif words.of_totals(name) or mean:
            roles.propose(strip.number, "values", f"is named as {'an average' if mean else 'a total'}, but is not one")
    if len(others) > 2 and len(others[0].cells) > 1:
        for strip, parts in ((others[-1], others[:-1]), (others[0], others[1:])):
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
            continue
        exact = sum(filter(None, sizes))
        slack = _slack(cells, rounded) + _slack([cell], rounded) * (len(cells) if mean else 1) + 1e-12 * exact
        counts = {len(cells), sum(map(bool, cells))} if mean else {1}
        if all(abs(stated * count - exact) > (slack if mean else min(slack, exact / 10)) for count in counts):
            return False
        matched |= stated > 0
    return matched or (rounded and not any(size(cell) for strip in (total, *parts) for cell in strip.cells))


def _slack(cells: Iterable[str], whole_too: bool) -> float:
    """How far rounding to the digits shown can have moved their sum."""
    slack = 0.0
    for cell in filter(None, cells):
        decimals = re.search(r"[.,](\d{1,30})\D*$", cell)
        unit = 10.0 ** -len(decimals[1]) if decimals else float(whole_too)
        slack += unit / (200 if cell.endswith("%") else 2)
    return slack
