"""Turns rankings into values."""

from collections.abc import Mapping, Sequence

from engine import InputError
from engine.for_app.numbers import Number, full_text, parse_number
from engine.for_app.wording import quoted
from envyscope.readers.reading import Reading

#: Groups of tied goods, best first. Goods go by index, from 0.
Order = list[list[int]]
Rows = Sequence[Sequence[Number]]


class Scores:
    """The scores that were asked for, or else `default`."""

    def __init__(self, reading: Reading, default: str = "borda") -> None:
        reading.used.add("scores")
        self._text = (reading.options.scores or "").strip().lower() or default
        try:
            self._fixed = None if self._text in ("borda", "borda-all") else [*map(parse_number, self._text.split(","))]
        except InputError as error:
            raise InputError(
                f'The scores should be "borda", "borda-all" or a list such as "3,1,0", but {error}.'
            ) from None

    def row(self, order: Order, goods: int) -> list[Number]:
        row: list[Number] = [0] * goods
        fixed, below = self._fixed, goods if self._text == "borda-all" else sum(map(len, order))
        for place, group in enumerate(order):
            below -= len(group)
            for good in group:
                row[good] = below + 1 if fixed is None else fixed[place] if place < len(fixed) else 0
        return row

    def remark(self, what: str, noun: str = "place", names: Mapping[int, str] | None = None) -> str:
        """`names` are those of the places, from 0."""
        if self._fixed is None:
            among = "below it, ranked or not" if self._text == "borda-all" else "that she ranks below it"
            return (
                f"{what} became Borda scores: a ranked good is worth 1 plus the number of goods {among}, and any "
                "other 0."
            )
        worths = [
            f"{quoted(names[at]) if names and names.get(at) else f'{noun} {at + 1}'} is worth {full_text(score)}"
            for at, score in enumerate(self._fixed)
        ]
        return f"{what} became values: {', '.join(worths)}, and anything else 0."


def as_order(ranks: Sequence[Number]) -> Order | None:
    """None unless the ranks run from 1 with no gap but those that ties leave. 0 is unranked.

    >>> as_order([3, 1, 1, 0]), as_order([1, 3])
    ([[1, 2], [0]], None)
    """
    groups: dict[Number, list[int]] = {}
    for good, rank in enumerate(ranks):
        if rank:
            groups.setdefault(rank, []).append(good)
    order, above = list[list[int]](), 0
    for rank in sorted(groups):
        if rank not in (len(order) + 1, above + 1):
            return None
        order.append(groups[rank])
        above += len(groups[rank])
    return order


def look_like_ranks(rows: Rows) -> bool:
    """Whether every row ranks the same number of goods, three or more, without ties."""
    ranks = sorted(filter(None, rows[0]))
    strict = len(rows) > 1 and len(ranks) > 2 and ranks == list(range(1, len(ranks) + 1))
    return strict and all(sorted(filter(None, row)) == ranks for row in rows)


def scored(rows: Rows, agents: Sequence[str], reading: Reading, are_ranks: bool = False) -> Rows:
    """The rows as values. They are ranks if the file says that they `are_ranks`, or if scores were asked for."""
    if not are_ranks and not reading.options.scores:
        if look_like_ranks(rows):
            reading.remarks.append(
                "The numbers were read as values, so more is better. If they are ranks, score them (--scores borda)."
            )
        return rows
    scores, orders = Scores(reading), []
    for agent, row in zip(agents, rows, strict=True):
        if (order := as_order(row)) is None:
            fault = f"the numbers of agent {quoted(agent)} are not a ranking 1, 2, 3, …"
            if are_ranks:
                raise InputError(f"The table holds ranks, but {fault}")
            reading.remarks.append(f"--scores did nothing, as {fault}")
            return rows
        orders.append(order)
    if not are_ranks and any(0 in row for row in rows):
        reading.remarks.append("A rank of 0 or none was read as unranked.")
    reading.remarks.append(scores.remark("Ranks"))
    return [scores.row(order, len(rows[0])) for order in orders]


def scored_bids(rows: Rows, scale: Sequence[str], reading: Reading) -> Rows:
    """The rows as values. They hold each bid's place on the scale, from 1, or 0 for no bid."""
    scores = Scores(reading, "1")
    reading.remarks.append(scores.remark("Bids", "category", dict(enumerate(scale))))
    orders: list[Order] = [[[] for _ in scale] for _ in rows]
    for order, row in zip(orders, rows, strict=True):
        for good, place in enumerate(row):
            if place:
                order[int(place) - 1].append(good)
    return [scores.row(order, len(rows[0])) for order in orders]
