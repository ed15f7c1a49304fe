"""The table of values in a still, with holdings ringed and the cells that the focus reads lit."""

from engine import State
from engine.for_app.explaining import own_marks
from envyscope.exports.still.shapes import Box, Drawing, Text, fitted, short, width_of
from envyscope.player.protocol.stage import FocusData, Table
from envyscope.player.stage.conventions import WORDS
from envyscope.player.stage.display import Display
from envyscope.player.stage.fitting import forms_of

_CELL, _NARROWEST = 11.5, 22.0


def draw_values(
    drawing: Drawing, state: State, focus: FocusData, display: Display, table: Table, names: list[Text], left: float
) -> None:
    """Adds it under what is drawn. `names` head the rows, and the columns begin at `left`."""
    instance, shapes, goods, lit = state.instance, drawing.shapes, table["goods"], set(focus.get("cells", ()))
    marks = own_marks(display.algorithm, state, goods).parts
    texts = [
        *marks.values(),
        *(instance.goods[good] for good in goods),
        *(short(cell) for row in table["cells"] for cell in row),
    ]
    wanted = max(_NARROWEST, max((width_of(text, 7) for text in texts), default=0) + 5)
    column = min((drawing.width - left - 6) / max(1, len(goods)), wanted)
    centres = [left + column * (at + 0.5) for at in range(len(goods))]
    # Headings that are wider than their columns stand in two lines by turns.
    staggered = any(width_of(instance.goods[good], 7) > column for good in goods)
    y = drawing.height + _CELL / 2
    shapes.append(Text((0, y), WORDS["singles" if instance.valuations else "values"], anchor="start", bold=True))
    y += 8 * (staggered + bool(instance.valuations))
    for at, (good, x) in enumerate(zip(goods, centres, strict=True)):
        room = min(2 * column - 3, 2 * (drawing.width - x)) if staggered else column
        text, size = fitted(forms_of(instance.goods, good), room, 6 if staggered else 7)
        shapes.append(Text((x, y - 8 * (staggered and at % 2)), text, size, "quiet"))
    for agent, name, row in zip(table["agents"], names, table["cells"], strict=True):
        y += _CELL
        shapes.append(name._replace(at=(0, y)))
        for good, x, cell in zip(goods, centres, map(short, row), strict=True):
            held, read = good in state.bundles[agent], (agent, good) in lit
            if held or read:
                look = "acted" if read else "picked", "accent" if held else "shift"
                shapes.append(Box((x - column / 2 + 1, y - 5), column - 2, 10, *look, rounding=5 if held else 1.5))
            shapes.append(Text((x, y), *fitted([cell], column - 3, 7.5), "quiet" if cell == "0" else "ink"))
    if display.marks_name:
        y += _CELL
        shapes.append(Text((0, y), display.marks_name, colour="quiet", anchor="start"))
        kinds = ((x, marks[good]) for good, x in zip(goods, centres, strict=True) if good in marks)
        shapes += [Text((x, y), *fitted([kind], column, 7), "quiet") for x, kind in kinds]
    if "table" in focus:
        y += _CELL
        counts = f"{len(names)} of {len(instance.agents):,} agents and {len(goods)} of {len(instance.goods):,}"
        shapes.append(Text((0, y), f"Only {counts} goods.", 7, "quiet", "start"))
    drawing.height = y + _CELL / 2
