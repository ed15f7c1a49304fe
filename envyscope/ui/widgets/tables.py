"""The pandas tables of values and steps."""

from collections.abc import Collection, Sequence

import pandas as pd
import streamlit as st

from engine import Instance, State, Step
from engine.for_app.numbers import full_text
from engine.for_app.runs import describe, potential_text
from engine.for_app.wording import path_text
from envyscope.text.direction import isolated

#: Colouring is slow, so larger tables have only the marks.
_MOST_COLOURED = 3_000
MOST_CELLS = 250_000


def _show_values(
    instance: Instance, marked: Collection[tuple[int, int]], mark: str, colour: str, most_cells: int = MOST_CELLS
) -> None:
    """The table of values, with `mark` and a colour on some cells. A large one has only the goods with a mark."""
    goods = list(range(len(instance.goods)))
    if len(instance.agents) * len(goods) > most_cells:
        kept = sorted({good for _, good in marked}) or goods
        goods = kept[: MOST_CELLS // len(instance.agents)]
        st.caption(f"The table is large, so it shows only {len(goods):,} of its {len(instance.goods):,} goods.")
    texts = {value: full_text(value) for value in {row[good] for row in instance.singles for good in goods}}
    cells = [[texts[row[good]] for good in goods] for row in instance.singles]
    columns = {good: column for column, good in enumerate(goods)}
    for agent, good in marked:
        if good in columns:
            cells[agent][columns[good]] = f"{mark} {cells[agent][columns[good]]}"
    frame = pd.DataFrame(cells, pd.Index(instance.agents, name="Agent"), [instance.goods[good] for good in goods])
    style = f"background-color: {colour}; font-weight: bold"
    coloured = frame.size <= _MOST_COLOURED
    st.dataframe(frame.style.map(lambda cell: style * str(cell).startswith(mark)) if coloured else frame)


def show_blame(instance: Instance, cells: Collection[tuple[int, int]]) -> None:
    _show_values(instance, cells, "✗", "rgba(230, 70, 70, 0.25)", _MOST_COLOURED)


def show_holdings(state: State) -> None:
    held = {(agent, good) for agent, bundle in enumerate(state.bundles) for good in bundle}
    _show_values(state.instance, held, "●", "rgba(76, 141, 240, 0.25)")
    alone = " Each value is that of the good alone; some valuations are not additive." * bool(state.instance.valuations)
    st.caption(f"● marks who holds each good.{alone}")


def steps_frame(steps: Sequence[Step], current: int) -> pd.DataFrame:
    names = [name for step in steps[:1] for name in (*step.state.instance.agents, *step.state.instance.goods)]
    rows = [
        {
            "Step": f"▶ {step.index}" if step.index == current else str(step.index),
            "Rule": step.applied.label,
            "Path": isolated(path_text(step.state.instance, step.path), names),
            "What moved": isolated(describe(step.before, step.move), names),
            "Pool": len(step.state.pool),
            "Potential": "" if step.rule in ("set-aside", "final") else potential_text(step.potential),
        }
        for step in steps
    ]
    return pd.DataFrame(rows)


def around(index: int, count: int, most: int = 200) -> slice:
    """The page of a long table that holds `index`."""
    first = index // most * most
    return slice(first, min(count, first + most))
