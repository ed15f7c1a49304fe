"""The grids and the box that edit an instance."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any

import pandas as pd
import streamlit as st

from engine import InputError
from envyscope.readers.formulas import symbol_name
from envyscope.readers.tex import greek
from envyscope.ui.instance import block_paste
from envyscope.ui.instance.block_paste import Block
from envyscope.ui.instance.brought import Brought
from envyscope.ui.instance.draft import Draft, EditedRow
from envyscope.ui.instance.history import Editing
from envyscope.ui.widgets.tables import MOST_CELLS
from envyscope.ui.widgets.text import error, plain
from envyscope.ui.work.workspace import Workspace

_EXAMPLE = '{"Bo": {"kind": "weighted", "weights": [1, "1/2"]}}'
_MOST_SYMBOLS = 12


def values_grid(work: Workspace, editing: Editing, draft: Draft) -> None:
    if len(draft.agents) * len(draft.goods) > MOST_CELLS:
        st.info(f"The grid edits tables of up to {MOST_CELLS:,} cells. Edit this one in its file, and upload it again.")
        return
    key = f"values-{editing.version}"
    base = editing.began_from(key, draft)
    columns = [
        st.column_config.TextColumn("Agent", pinned=True),
        *(st.column_config.TextColumn(good, default="0") for good in base.goods),
    ]
    edited = replace(base.with_agents(_grid(key, base.agent_rows(), columns)), title=draft.title, symbols=draft.symbols)
    listening = st.container(key="listening")
    editing.edit(work, edited := _with_symbols(work, editing, edited))
    st.caption(
        "Type over a name or a value, such as 7, 0.5, 10/9 or 1+ε, or paste a block from a spreadsheet. Add an agent "
        "in the last row; tick a row and press Delete to remove her."
    )
    with listening:
        _take_block(work, editing, edited, block_paste.into_values)


def goods_grid(work: Workspace, editing: Editing, draft: Draft) -> None:
    key = f"goods-{editing.version}"
    base = editing.began_from(key, draft)
    columns = [
        st.column_config.TextColumn("Good"),
        st.column_config.SelectboxColumn("Held at the start by", options=base.holder_names),
    ]
    rows = [[name, holder or None] for name, holder in base.good_rows()]
    editing.edit(work, edited := replace(base.with_goods(_grid(key, rows, columns)), title=draft.title))
    with st.container(key="listening"):
        _take_block(work, editing, edited, block_paste.into_goods)
    st.caption("Rename, add or remove goods as rows. Holders make a given start; a good with none is in the pool.")


def valuations_box(work: Workspace, editing: Editing, draft: Draft) -> None:
    key = f"valuations-{editing.version}"
    base = editing.began_from(key, draft)
    text = st.text_area("Valuations, as in an instance file", base.valuations, 200, key=key, placeholder=_EXAMPLE)
    editing.edit(work, replace(base.with_valuations(text), title=draft.title))
    st.caption(
        "Agents not listed are additive. With `weighted`, her best good counts `weights[0]` times, her next "
        "`weights[1]` times, and the last weight repeats. A `table` gives every set of two or more of her relevant "
        'goods, as in `"bundles": [{"goods": ["g1", "g2"], "value": 5}, …]`.'
    )


def _grid(key: str, rows: Sequence[Sequence[str | None]], columns: Sequence[Any]) -> list[EditedRow]:
    """Columns go by position, as names may be repeated or empty while they are typed."""
    ids = [f"c{column}" for column in range(len(columns))]
    frame = pd.DataFrame(rows, columns=ids, dtype=object).assign(origin=range(len(rows)))
    config = dict(zip(ids, columns, strict=True)) | {"origin": None}
    edited = st.data_editor(frame, key=key, num_rows="dynamic", hide_index=True, column_config=config, placeholder="")
    origins = [None if pd.isna(origin) else int(origin) for origin in edited["origin"]]
    return list(zip(origins, edited[ids].fillna("").to_numpy().tolist(), strict=True))


def _with_symbols(work: Workspace, editing: Editing, draft: Draft) -> Draft:
    """A field for each symbol in the grid. It begins with the value that the symbol had when the table was read."""
    as_read = {symbol_name(name): str(value) for name, value in (work.part(Brought).attempt.options.set or {}).items()}
    known, typed = as_read | dict(draft.symbols), {}
    with st.container(horizontal=True, key="symbols"):
        for symbol in draft.symbols_used[:_MOST_SYMBOLS]:
            label, key = plain(f"Value of {greek(symbol) or symbol}"), f"symbol-{symbol}-{editing.version}"
            typed[symbol] = st.text_input(label, known.get(symbol, ""), key=key, placeholder="such as 1/100", width=130)
    return replace(draft, symbols=tuple((dict(draft.symbols) | typed).items()))


def _take_block(work: Workspace, editing: Editing, draft: Draft, into: Callable[[Draft, Block], Draft]) -> None:
    try:
        if block := block_paste.pasted_block():
            editing.edit(work, into(draft, block))
            editing.version += 1
            st.rerun()
    except InputError as refusal:
        error(f"Nothing was pasted. {refusal}")
