"""A block of cells that is pasted into a grid. The grid grows to hold it."""

import csv
import io
from pathlib import Path
from typing import NamedTuple

import streamlit as st

from engine import InputError
from engine.for_app.instances import MAX_AGENTS, MAX_GOODS
from engine.for_app.wording import quoted
from envyscope.ui.instance.draft import Draft, EditedRow
from envyscope.ui.widgets.tables import MOST_CELLS

_SCRIPT = Path(__file__).with_suffix(".js").read_text("utf-8")


class Block(NamedTuple):
    cells: list[list[str]]
    #: Where its first cell goes. Column 0 has the names.
    row: int
    column: int

    @property
    def reach(self) -> tuple[int, int]:
        return self.row + len(self.cells), self.column + max(map(len, self.cells))

    def over(self, rows: list[list[str]], blank: list[str]) -> list[EditedRow]:
        edited: list[EditedRow] = [(at, cells[:]) for at, cells in enumerate(rows)]
        edited += [(None, blank[:]) for _ in range(self.reach[0] - len(rows))]
        for (_, cells), pasted in zip(edited[self.row :], self.cells, strict=False):
            cells[self.column : self.column + len(pasted)] = pasted
        return edited


def pasted_block() -> Block | None:
    """The block that has just been pasted into the open grid."""
    listener = st.components.v2.component("envyscope_block_paste", js=_SCRIPT)
    if not (pasted := listener(key="block-paste", on_block_change=lambda: None).get("block")):
        return None
    if not pasted["at"]:
        raise InputError("Click the cell at which the block should begin, and paste it again.")
    try:
        rows = [[cell.strip() for cell in row] for row in csv.reader(io.StringIO(pasted["text"], None), "excel-tab")]
    except csv.Error:
        raise InputError("One of its cells is far too long. Is a quotation mark left open?") from None
    return Block(rows, pasted["at"]["row"], pasted["at"]["column"])


def into_values(draft: Draft, block: Block) -> Draft:
    goods = max(len(draft.goods), block.reach[1] - 1)
    _check_size(max(len(draft.agents), block.reach[0]), goods)
    added: list[EditedRow] = [(None, ["", ""])] * (goods - len(draft.goods))
    draft = draft.with_goods([*enumerate(draft.good_rows()), *added])
    return draft.with_agents(block.over(draft.agent_rows(), ["", *["0"] * goods]))


def into_goods(draft: Draft, block: Block) -> Draft:
    if block.reach[1] > 2:
        raise InputError("This grid has only two columns. Paste values under “Agents and values”.")
    _check_size(len(draft.agents), max(len(draft.goods), block.reach[0]))
    rows = block.over(draft.good_rows(), ["", ""])
    if strangers := {cells[1] for _, cells in rows} - {"", *draft.holder_names}:
        raise InputError(f"No agent is called {quoted(min(strangers))}.")
    return draft.with_goods(rows)


def _check_size(agents: int, goods: int) -> None:
    if agents > MAX_AGENTS or goods > MAX_GOODS or agents * goods > MOST_CELLS:
        raise InputError(f"The table would be {agents:,} × {goods:,}, which is too large for the grid. Use Paste.")
