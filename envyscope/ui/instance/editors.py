"""The grids and the box that edit an instance."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any

import pandas as pd
import streamlit as st

from envyscope.ui.instance.draft import Draft, EditedRow
from envyscope.ui.instance.history import Editing
from envyscope.ui.widgets.tables import MOST_CELLS
from envyscope.ui.work.workspace import Workspace

_EXAMPLE = '{"Bo": {"kind": "weighted", "weights": [1, "1/2"]}}'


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
    rows = [[name, *cells] for name, cells in zip(base.agents, base.cells, strict=True)]
    _grid(key, rows, columns, lambda edited: editing.edit(work, replace(base.with_agents(edited), title=draft.title)))
    st.caption(
        "Type over a name or a value, such as 7, 0.5 or 10/9. Add an agent in the last row; tick a row and press "
        "Delete to remove her."
    )


def goods_grid(work: Workspace, editing: Editing, draft: Draft) -> None:
    key = f"goods-{editing.version}"
    base = editing.began_from(key, draft)
    columns = [
        st.column_config.TextColumn("Good"),
        st.column_config.SelectboxColumn("Held at the start by", options=list(dict.fromkeys(base.agents))),
    ]
    rows = [
        [name, None if holder is None else base.agents[holder]]
        for name, holder in zip(base.goods, base.holders, strict=True)
    ]
    _grid(key, rows, columns, lambda edited: editing.edit(work, replace(base.with_goods(edited), title=draft.title)))
    st.caption("Rename, add or remove goods as rows. Holders make a given start; a good with none is in the pool.")


def valuations_box(work: Workspace, editing: Editing, draft: Draft) -> None:
    key = f"valuations-{editing.version}"
    text = st.text_area(
        "Valuations, as in an instance file",
        editing.began_from(key, draft).valuations,
        200,
        key=key,
        placeholder=_EXAMPLE,
    )
    editing.edit(work, replace(draft, valuations=text))
    st.caption(
        "Agents not listed are additive. With `weighted`, her best good counts `weights[0]` times, her next "
        "`weights[1]` times, and the last weight repeats. A `table` gives every set of two or more of her relevant "
        'goods, as in `"bundles": [{"goods": ["g1", "g2"], "value": 5}, …]`.'
    )


def _grid(
    key: str, rows: Sequence[Sequence[str | None]], columns: Sequence[Any], apply: Callable[[list[EditedRow]], None]
) -> None:
    """Columns go by position, as names may be repeated or empty while they are typed."""
    ids = [f"c{column}" for column in range(len(columns))]
    frame = pd.DataFrame(rows, columns=ids, dtype=object).assign(origin=range(len(rows)))
    config = dict(zip(ids, columns, strict=True)) | {"origin": None}
    edited = st.data_editor(frame, key=key, num_rows="dynamic", hide_index=True, column_config=config, placeholder="")
    origins = [None if pd.isna(origin) else int(origin) for origin in edited["origin"]]
    apply(list(zip(origins, edited[ids].fillna("").to_numpy().tolist(), strict=True)))
