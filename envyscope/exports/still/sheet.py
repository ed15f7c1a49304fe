"""The bars of one state through one agent's eyes, and under them the table of values."""

from collections.abc import Iterable, Sequence
from itertools import islice

from engine import Goods, State
from engine.for_app.wording import agent_name
from envyscope.exports.still.shapes import Box, Drawing, Line, Text, fitted, short, width_of
from envyscope.exports.still.values import draw_values
from envyscope.player.protocol.stage import Bar, FocusData, LineKind
from envyscope.player.protocol.stage import Line as BarLine
from envyscope.player.stage import bars
from envyscope.player.stage.conventions import CONVENTIONS, WORDS
from envyscope.player.stage.display import Display
from envyscope.player.stage.fitting import forms_of, narrow_number
from envyscope.player.stage.layout import has_numbered_rows
from envyscope.player.stage.value_table import whole_table
from envyscope.player.texts import POOL

WIDTH = 300.0
_ROW, _NUMBER, _SPARE, _MOST_ROWS = 15.0, 34.0, 44.0, 10
#: Bold letters are this much wider than `width_of` guesses.
_BOLD = 1.12
_MOST_TAGS = 12


class SheetStill:
    def __init__(self, state: State, focus: FocusData, display: Display) -> None:
        self._state, self._focus, self._display, self._viewer = state, focus, display, focus["viewer"]
        self._numbered = has_numbered_rows(state.instance, display.typed)
        longest = max(map(width_of, state.instance.agents)) + width_of(f"{len(state.bundles)} ") * self._numbered
        self._left = min(70.0, max(36.0, 4 + _BOLD * longest))
        self._right = WIDTH - _NUMBER * (3 if display.ranks else 1)
        self.drawing = Drawing(WIDTH, 0)
        self.drawing.height = self._draw_bars() + 6
        table = focus.get("table") or whole_table(state.instance)
        assert table
        names = [self._name(agent) for agent in table["agents"]]
        draw_values(self.drawing, state, focus, display, table, names, self._left)

    def _name(self, agent: int) -> Text:
        forms = [f"{agent + 1} " * self._numbered + form for form in forms_of(self._state.instance.agents, agent)]
        return self._heading(forms, "accent" if agent == self._viewer else "ink")

    def _heading(self, forms: Sequence[str], colour: str) -> Text:
        return Text((0, 0), *fitted(forms, (self._left - 2) / _BOLD), colour, "start", bold=True)

    def _text(self, x: float, y: float, text: str, colour: str = "ink", size: float = 8, bold: bool = False) -> None:
        self.drawing.shapes.append(Text((x, y), text, size, colour, "start", bold))

    def _draw_bars(self) -> float:
        state, viewer, offer = self._state, self._viewer, self._focus.get("offer")
        view = bars.viewpoint(state, viewer, self._display, self._focus.get("agents", ()), most_rows=_MOST_ROWS)
        lines = [line | {"kinds": kinds} for line in view["lines"] if (kinds := self._kinds_shown(line))]
        every: list[Bar] = [*view["bars"].values(), *([offer] if offer else [])]
        needed = max([line["at"] for line in lines] + [block[2] for bar in every for block in bar["blocks"][:1]])
        longest = max((bar["at"] for bar in every), default=0)
        reach = max(needed, min(CONVENTIONS["longestBar"] * needed, longest)) or 1
        scale = (self._right - self._left - _SPARE) / reach
        names = [agent_name(state.instance, viewer), *forms_of(state.instance.agents, viewer)[1:]]
        title, size = fitted([WORDS["seenBy"].format(name) for name in names], self._right / _BOLD)
        self._text(0, 5, title, size=size, bold=True)
        self._numbers(5, [WORDS["value"], WORDS["rank"], WORDS["virtual"]], "quiet", 6.5)
        holders = view["rows"] or range(len(state.bundles))
        rows = [(self._name(holder), holder, view["bars"].get(holder), state.bundles[holder]) for holder in holders]
        rows.append((self._heading([WORDS["pool"]], "ink"), POOL, view["bars"].get(POOL), state.pool))
        rows += [(self._heading([offer["name"]], "shift"), POOL, offer, Goods(offer["goods"]))] if offer else []
        bottom = 11 + _ROW * len(rows)
        for place, (name, holder, bar, goods) in enumerate(rows):
            y = 11 + _ROW * (place + 0.5)
            self.drawing.shapes.append(Line((0, y - _ROW / 2), (WIDTH, y - _ROW / 2), "line", 0.4))
            self.drawing.shapes.append(name._replace(at=(0, y)))
            lit = self._focus.get("goods", ()) if not offer or bar is offer else ()
            self._draw_bar(y, bar, goods, scale, lit, holder)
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
        state, value = self._state, short(narrow_number(self._state.values[agent]))
        if agent not in state.active or state.why_no_ranks:
            return [value, "–" if agent in state.active else WORDS["left"], "–"]
        return [value, *(short(narrow_number(each[agent])) for each in (state.ranks.rank, state.ranks.virtual))]

    def _numbers(self, y: float, texts: list[str], colour: str = "ink", size: float = 8) -> None:
        for place, text in enumerate(texts if self._display.ranks else texts[:1], 1):
            self.drawing.shapes.append(
                Text((self._right + _NUMBER * place, y), *fitted([text], _NUMBER - 3, size), colour, "end")
            )

    def _draw_bar(self, y: float, bar: Bar | None, goods: Goods, scale: float, lit: Iterable[int], holder: int) -> None:
        names, shapes, x = self._state.instance.goods, self.drawing.shapes, self._left
        end, tags, rest = self._right - _SPARE + 0.01, list[list[str]](), goods
        for good, value, length in bar["blocks"] if bar else ():
            if good is None or x + (width := length * scale) > end:
                break
            plain = ("picked", "accent") if holder == self._viewer else ("card", "faint")
            fill, border = ("acted", "shift") if good in lit else plain
            shapes.append(Box((x, y - 5.5), width, 11, fill, border))
            labels = _labels(names, good, short(value))
            label, size = fitted(labels, width - 2, 7)
            if size >= 6:
                shapes.append(Text((x + 1.5, y), label, size, anchor="start", backing=fill))
            else:
                tags.append(labels)
            x, rest = x + width, rest - good
        if bar and (more := min(self._left + bar["at"] * scale, end + 8) - x) > 0.1:
            shapes.append(Box((x, y - 5.5), more, 11, "card", "faint", dashed=True))
            x, tags = x + more, [[f"and {len(rest):,} more"]]
        else:
            tags += [_labels(names, good, "0") for good in islice(rest, _MOST_TAGS + 1)]
        total = [f"= {short(bar['total'])}"] if bar and (len(bar["blocks"]) > 1 or "rest" in bar) else []
        if total or tags:
            trail = fitted(_trails(total, tags), (WIDTH if holder == POOL else self._right) - x - 2, 6.5)
            shapes.append(Text((x + 2, y), *trail, "quiet", "start", backing="paper"))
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


def _labels(names: Sequence[str], good: int, value: str) -> list[str]:
    """A colon keeps the value apart from a name of several words."""
    return [f"{form}{':' * (' ' in names[good])} {value}" for form in forms_of(names, good)]


def _trails(total: list[str], tags: list[list[str]]) -> list[str]:
    """Ways to write what follows a bar, longest first: with shorter names, and then with tags left out whole."""
    whole = [[forms[min(level, len(forms) - 1)] for forms in tags] for level in range(3)] * (len(tags) <= _MOST_TAGS)
    parts = [[*(forms[-1] for forms in tags[:count]), "…"] for count in reversed(range(min(len(tags), _MOST_TAGS)))]
    return ["; ".join(total + shown) for shown in [*whole, *parts]]
