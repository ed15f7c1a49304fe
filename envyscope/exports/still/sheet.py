"""The bars of one state through one agent's eyes, and under them the table of values."""

from collections.abc import Iterable, Sequence

from engine import Goods, State
from engine.for_app.numbers import short_text
from engine.for_app.wording import agent_name
from envyscope.exports.still.shapes import Box, Drawing, Line, Text, cut, short, width_of
from envyscope.player.protocol.stage import Bar, FocusData, LineKind
from envyscope.player.protocol.stage import Line as BarLine
from envyscope.player.stage import bars
from envyscope.player.stage.display import Display
from envyscope.player.stage.layout import marks
from envyscope.player.stage.value_table import whole_table
from envyscope.player.texts import POOL, ScreenText

WIDTH = 300.0
_ROW, _CELL, _NUMBER, _SPARE, _MOST_ROWS = 15.0, 11.5, 31.0, 44.0, 10
#: A bar this many times longer than her lines and her best good is cut off.
_LONGEST = 4


class SheetStill:
    def __init__(self, state: State, focus: FocusData, display: Display) -> None:
        self._state, self._focus, self._display, self._viewer = state, focus, display, focus["viewer"]
        agents = range(len(state.bundles))
        pairs = zip(marks(state.instance, agents), state.instance.agents, strict=True)
        self._names = [name if mark == name else f"{mark}. {name}" for mark, name in pairs]
        self._left = min(70.0, max(40.0, 4 + max(map(width_of, self._names))))
        self._right = WIDTH - _NUMBER * (3 if display.ranks else 1)
        self.drawing = Drawing(WIDTH, 0)
        self.drawing.height = self._draw_values(self._draw_bars() + 6)

    def _text(self, x: float, y: float, text: str, colour: str = "ink", size: float = 8, bold: bool = False) -> None:
        self.drawing.shapes.append(Text((x, y), text, size, colour, "start", bold))

    def _draw_bars(self) -> float:
        state, viewer, offer = self._state, self._viewer, self._focus.get("offer")
        view = bars.viewpoint(state, viewer, self._display, self._focus.get("agents", ()), most_rows=_MOST_ROWS)
        lines = [line | {"kinds": kinds} for line in view["lines"] if (kinds := self._kinds_shown(line))]
        every: list[Bar] = [*view["bars"].values(), *([offer] if offer else [])]
        needed = max([line["at"] for line in lines] + [block[2] for bar in every for block in bar["blocks"][:1]])
        reach = max(needed, min(_LONGEST * needed, max((bar["at"] for bar in every), default=0))) or 1
        scale = (self._right - self._left - _SPARE) / reach
        self._text(
            self._left,
            5,
            cut(f"As {agent_name(state.instance, viewer)} sees them", self._right - self._left),
            bold=True,
        )
        self._numbers(5, ["Own", "Rank", "Virtual"], "quiet")
        holders = view["rows"] or range(len(state.bundles))
        rows = [(self._names[holder], holder, view["bars"].get(holder), state.bundles[holder]) for holder in holders]
        rows.append(("Pool", POOL, view["bars"].get(POOL), state.pool))
        rows += [(offer["name"], POOL, offer, Goods(offer["goods"]))] if offer else []
        bottom = 11 + _ROW * len(rows)
        for place, (name, holder, bar, goods) in enumerate(rows):
            y = 11 + _ROW * (place + 0.5)
            self.drawing.shapes.append(Line((0, y - _ROW / 2), (WIDTH, y - _ROW / 2), "line", 0.4))
            self._text(0, y, cut(name, self._left - 2), "accent" if holder == viewer else "ink", bold=True)
            lit = self._focus.get("goods", ()) if not offer or bar is offer else ()
            self._draw_bar(y, bar, goods, scale, lit, holder == viewer)
            if holder != POOL:
                self._numbers(y, self._numbers_of(holder))
        self._draw_lines(lines, scale, bottom)
        if view["rows"]:
            self._text(0, bottom := bottom + 15, f"Only {len(holders)} of {len(state.bundles):,} agents.", "quiet", 7)
            return bottom + 4
        return bottom + 12

    def _kinds_shown(self, line: BarLine) -> list[tuple[LineKind, str]]:
        return [kind for kind in line["kinds"] if self._display.ranks or kind[0] != "virtual"]

    def _numbers_of(self, agent: int) -> list[str]:
        state, value = self._state, short_text(self._state.values[agent])
        if agent not in state.active or state.why_no_ranks:
            return [value, "–" if agent in state.active else "left", "–"]
        return [value, short_text(state.ranks.rank[agent]), short_text(state.ranks.virtual[agent])]

    def _numbers(self, y: float, texts: list[str], colour: str = "ink") -> None:
        for place, text in enumerate(texts if self._display.ranks else texts[:1], 1):
            size = min(8, 8 * (_NUMBER - 1) / width_of(text))
            self.drawing.shapes.append(Text((self._right + _NUMBER * place, y), text, size, colour, "end"))

    def _draw_bar(self, y: float, bar: Bar | None, goods: Goods, scale: float, lit: Iterable[int], own: bool) -> None:
        names, shapes, x = self._state.instance.goods, self.drawing.shapes, self._left
        end, tags, rest = self._right - _SPARE + 0.01, list[str](), goods
        for good, value, length in bar["blocks"] if bar else ():
            if good is None or x + (width := length * scale) > end:
                break
            fill, border = ("acted", "lit") if good in lit else ("picked", "accent") if own else ("card", "quiet")
            shapes.append(Box((x, y - 5.5), width, 11, fill, border))
            label = f"{cut(names[good], max(width - width_of(short(value), 7) - 6, 16), 7)} {short(value)}"
            if width_of(label, 7) <= width + 1:
                shapes.append(Text((x + 1.5, y), label, 7, anchor="start", backing=fill))
            else:
                tags.append(label)
            x, rest = x + width, rest - good
        if bar and (more := min(self._left + bar["at"] * scale, end + 8) - x) > 0.1:
            shapes.append(Box((x, y - 5.5), more, 11, "card", "quiet", dashed=True))
            x, tags = x + more, [f"and {len(rest):,} more"]
        elif rest:
            tags.append(", ".join(names[good] for good in list(rest)[:12]) + " at 0")
        total = [f"= {short(bar['total'])}"] if bar and (len(bar["blocks"]) > 1 or "rest" in bar) else []
        if trail := "; ".join(total + tags):
            shapes.append(
                Text((x + 2, y), cut(trail, self._right - x + 4, 6.5), 6.5, "quiet", "start", backing="paper")
            )
        if bar and "less" in bar and (at := self._left + bar["less"]["at"] * scale) <= end:
            shapes.append(Line((at, y - 9), (at, y - 3.5), arrow=True))

    def _draw_lines(self, lines: list[BarLine], scale: float, bottom: float) -> None:
        """Over the blocks, and under their words."""
        shapes, free = self.drawing.shapes, 0.0
        for line in lines:
            x, label = self._left + line["at"] * scale, " = ".join(name for _, name in line["kinds"])
            shapes.append(Line((x, 11), (x, bottom), "accent", 0.8, dashed=line["kinds"][0][0] != "value"))
            label += f" {short(line['text'])}"
            leaning = 0.9 if line is lines[0] and len(lines) > 1 else 0.5
            start = max(free, x - leaning * width_of(label, 7))
            self._text(start, bottom + 5, label, "accent", 7)
            free = start + width_of(label, 7) + 2
        shapes.sort(key=lambda shape: isinstance(shape, Text))

    def _draw_values(self, top: float) -> float:
        state, shapes, instance = self._state, self.drawing.shapes, self._state.instance
        table = self._focus.get("table") or whole_table(instance, self._display)
        assert table
        lit, goods = set(self._focus.get("cells", ())), table["goods"]
        widest = max(
            width_of(text, 7) for text in [*(instance.goods[good] for good in goods), *map(short, table["cells"][0])]
        )
        column = min((WIDTH - self._left) / max(1, len(goods)), max(22.0, widest + 5))
        self._text(0, top + _CELL / 2, "Values", bold=True)
        rows: list[Sequence[ScreenText]] = [
            [instance.goods[good] for good in goods],
            *table["cells"],
            *([table["types"]] if table["types"] else []),
        ]
        for place, (agent, row) in enumerate(zip([None, *table["agents"], None], rows, strict=False)):
            y = top + _CELL * (place + 0.5)
            if place:
                self._text(
                    0, y, "type" if agent is None else cut(self._names[agent], self._left - 2), bold=agent is not None
                )
            for at, (good, cell) in enumerate(zip(goods, map(short, row), strict=True)):
                x, held, read = (
                    self._left + column * at,
                    agent is not None and good in state.bundles[agent],
                    (agent, good) in lit,
                )
                if held or read:
                    look = "acted" if read else "picked", "accent" if held else "lit"
                    shapes.append(Box((x + 1, y - 5), column - 2, 10, *look, rounding=5 if held else 1.5))
                text = cut(cell, column, 7) if agent is None else "·" if cell == "0" else cell
                size = min(7.5, 7.5 * column / width_of(text, 7.5))
                shapes.append(Text((x + column / 2, y), text, size, "quiet" if agent is None else "ink"))
        bottom = top + _CELL * len(rows)
        if "table" in self._focus:
            counts = (
                f"{len(table['agents'])} of {len(instance.agents):,} agents and {len(goods)} of {len(instance.goods):,}"
            )
            self._text(0, (bottom := bottom + 10) - 5, f"Only {counts} goods.", "quiet", 7)
        return bottom
