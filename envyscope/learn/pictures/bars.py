"""A pane of bars on one scale, with lines across them; and a table whose cells fill up to a bound."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

from engine import Goods
from engine.for_app.numbers import Number, Surd, Threshold, short_text
from envyscope.learn.pictures.picture import Item, Pane, Picture
from envyscope.player.stage.bars import length
from envyscope.player.texts import Json

_NOTHING = Goods()


def equals(value: Threshold) -> str:
    """`= 12` or `≈ 12.02`."""
    return f"≈ {length(value):.2f}" if isinstance(value, Surd) else f"= {short_text(value)}"


@dataclass
class Row:
    place: int
    label: Item
    bar: Item

    def light(self, *presses: int) -> "Row":
        self.label.light(*presses)
        self.bar.light(*presses)
        return self

    def hide(self, at: int) -> "Row":
        self.label.hide(at)
        self.bar.hide(at)
        return self


class Bars(Pane):
    kind = "bars"

    def __init__(self, picture: Picture, title: str = "", share: float = 1, spare: float = 0.15) -> None:
        """`spare` is the room beyond the longest bar or line, as a share of it."""
        super().__init__(picture, share)
        self._spare, self._rows, self._longest = spare, 0, 0.0
        self.title = self.add("title", 0, text=title)

    def row(self, label: str, at: int, looks: Json, tone: str = "", place: int | None = None) -> Row:
        """`looks` come from `goods` or `amount`. It takes the next place, unless it is given one."""
        place = self._rows if place is None else place
        self._rows = max(self._rows, place + 1)
        return Row(
            place, self.add("label", at, row=place, text=label), self.add("bar", at, row=place, tone=tone, **looks)
        )

    def goods(self, viewer: int, goods: Goods, dropped: Goods = _NOTHING, summed: bool = True) -> Json:
        """A block for each good that she wants, best first, and then the dropped ones struck out."""
        instance, kept = self.state.instance, goods - dropped
        worth = instance.singles[viewer]
        order = [*instance.best_first(viewer, kept), *instance.best_first(viewer, dropped)]
        blocks = [self._block(instance.goods[good], worth[good]) | {"dropped": good in dropped} for good in order]
        self._reach(instance.value(viewer, goods))
        has_sum = summed and not dropped and len(blocks) > 1
        return {"blocks": blocks, "total": has_sum and short_text(instance.value(viewer, kept))}

    def amount(self, value: Number, name: str = "", remark: str = "") -> Json:
        self._reach(value)
        return {"blocks": [self._block(name, value)], "total": remark}

    def line(
        self, value: Threshold, text: str, at: int, rows: Sequence[Row], side: str = "over", tone: str = "own"
    ) -> Item:
        """Across these rows. Its text stands "over", "below" or "after" it."""
        self._reach(value)
        ends = {"first": rows[0].place, "last": rows[-1].place}
        return self.add("line", at, length=length(value), text=text, side=side, tone=tone, **ends)

    def _block(self, name: str, value: Number) -> Json:
        return {"name": name, "text": short_text(value), "length": length(value)}

    def _reach(self, value: Threshold) -> None:
        self._longest = max(self._longest, length(value))

    def encoded(self) -> Json:
        return super().encoded() | {"rows": self._rows, "reach": self._longest * (1 + self._spare)}


class Table(Pane):
    """Row 0 and column 0 are for headings."""

    kind = "table"

    def heading(self, row: int, column: int, text: str, at: int = 0, price: str = "") -> Item:
        return self.add("cell", at, row=row, column=column, text=text, price=price)

    def quotient(self, row: int, column: int, worth: Number, price: Number, bound: Number, at: int) -> Item:
        """A cell that is full when `worth / price` reaches the bound."""
        value, divisor = Fraction(worth) / price, short_text(price)
        text = f"{short_text(worth)} ÷ {f'({divisor})' if '/' in divisor else divisor} = {short_text(value)}"
        return self.add("cell", at, row=row, column=column, text=text, filled=length(value / bound), tone="own")

    def encoded(self) -> Json:
        return super().encoded() | {"rows": len(self.state.bundles)}
