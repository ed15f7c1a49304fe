"""Tells whether a table's first row holds names."""

from collections.abc import Sequence

from envyscope.readers.kinds import Kinds
from envyscope.readers.proposal import Proposal
from envyscope.readers.reading import Reading
from envyscope.readers.roles import words

_ROWS_LOOKED_AT = 50


def counts_up(cells: Sequence[str]) -> bool:
    return any(all(cell == str(first + at) for at, cell in enumerate(cells)) for first in (0, 1))


def lacks_corner(proposal: Proposal) -> bool:
    """Whether the first row is a header one cell short, as R and pandas print it."""
    (first, *rest), kinds = proposal.lines("names", "values"), proposal.kinds
    if {len(line.cells) for line in rest} != {len(first.cells) + 1} or not any(line.cells[-1] for line in rest):
        return False
    side = [line.cells[0] for line in rest]
    numbered = not kinds.any_word(first.cells) and (kinds.mostly_words(side) or counts_up(side))
    return kinds.mostly_words(first.cells) or (numbered and (counts_up(first.cells) or kinds.mostly_words(side)))


def find_header(proposal: Proposal, reading: Reading) -> None:
    lines, choice = proposal.lines("names", "values"), reading.options.names
    if chosen := proposal.lines("names"):
        for line in lines[: lines.index(chosen[0])]:
            proposal.rows.propose(line.number, "skip", "above the names")
    if chosen or lines[0].number in proposal.rows.fixed:
        return
    if choice is not None:
        found = choice in ("both", "row")
    elif proposal.grid.header is not None:
        found = proposal.grid.header
    else:
        rows = [line.cells[proposal.span.start - 1 : proposal.span.stop - 1] for line in lines[:_ROWS_LOOKED_AT]]
        found = _is_header(rows, proposal.kinds)
        if not found and _numbers_the_goods(rows, proposal.kinds):
            found = proposal.grid.labels = True
            reading.remarks.append(
                f"The first row and column were read as names, though row {lines[0].number} holds numbers. If they "
                "are values, say where the names are (--names column, row or none)."
            )
    if found:
        proposal.rows.propose(lines[0].number, "names")
        _skip_more_headings(proposal)


def _is_header(rows: list[list[str]], kinds: Kinds) -> bool:
    (corner, *top), side = rows[0], [row[0] for row in rows[1:]]
    if not top or not side:
        return kinds.is_word(corner) if side else kinds.mostly_words(top) and kinds.mostly_words(rows[0])
    # Above a column of words, a word says nothing.
    below = list(zip(*rows[1:], strict=True))[1:]
    telling = [cell for cell, cells in zip(top, below, strict=True) if not kinds.mostly_words(cells)]
    if any(map(kinds.any_word, below)) and not any(map(kinds.any_value, below)):
        return (
            {cell for row in rows[1:] for cell in row[1:] if cell}.isdisjoint(top)
            and (kinds.mostly_words(top) or counts_up(top))
            and not kinds.any_value([corner])
        )
    if kinds.any_value([corner]):
        # A number in the corner counts against names, so that one bad value is not taken for a name.
        return kinds.mostly_words([corner, *telling])
    if kinds.mostly_words(telling) or words.heads_labels(corner):
        return True
    if not corner:
        return kinds.any_word(side) or (counts_up(top) and counts_up(side))
    return not kinds.any_word(side) and kinds.mostly_words(rows[0])


def _numbers_the_goods(rows: list[list[str]], kinds: Kinds) -> bool:
    """Whether a first row of numbers is a header all the same, since its corner is unlike the cells below it."""
    (corner, *top), side = rows[0], [row[0] for row in rows[1:]]
    if len(top) < 2 or len(side) < 2:
        return False
    if not corner:
        return counts_up(top) or counts_up(side)
    series = all(words.alike(side[0], name) for name in side) and not words.alike(corner, side[0])
    ranks = all(sorted(row[1:]) == sorted(top) for row in rows)
    return kinds.is_word(corner) and counts_up(top) and (series or not kinds.any_word(side)) and not ranks


def _skip_more_headings(proposal: Proposal) -> None:
    """Surveys and printed frames put questions, units or types between the header and the values."""
    kinds, body, header = proposal.kinds, proposal.lines("values"), proposal.headings().values()
    first = next((at for at, line in enumerate(body[:4]) if kinds.any_value(line.cells)), 0)
    for line in body[:first]:
        pairs = list(zip(line.cells, body[first].cells, strict=False))
        above_values = [cell for cell, below in pairs if kinds.any_value([below])]
        above_names = [cell for cell, below in pairs if kinds.is_word(below)]
        nameless = not kinds.any_word(above_names) and (bool(above_names) or words.are_ends(*[*header, ""][:2]))
        if nameless or (sum(map(kinds.is_word, above_values)) > 1 and not kinds.any_value(above_values)):
            proposal.rows.propose(line.number, "skip", "more headings")
