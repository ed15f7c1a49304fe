"""What the Instance page remembers, and the grids that edit it."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import pandas as pd
import streamlit as st

from engine import InputError
from engine.limits import MAX_CELLS
from engine.running.loop import refusal
from envyscope.scenario import Scenario
from envyscope.ui.instance.draft import Draft, EditedRow
from envyscope.ui.shared.tables import MOST_CELLS
from envyscope.ui.shared.workspace import Workspace

_MOST_UNDONE = 50
_EXAMPLE = '{"Bo": {"kind": "weighted", "weights": [1, "1/2"]}}'


@dataclass
class Editing:
    """The page edits the workspace's instance. A draft that is not valid stays here, and the last valid one there."""

    draft: Draft | None = None
    #: The instance and start that the draft was made from or last became.
    source: object = None
    problem: str = ""
    #: What Undo returns to: the instance in use, the draft, and its problem.
    earlier: list[tuple[Scenario, Draft | None, str]] = field(default_factory=list)
    #: A grid holds its edits as changes to the draft that it began from. A new version begins afresh.
    base: Draft | None = None
    version: int = 0

    def current(self, work: Workspace) -> Draft:
        if self.source != _source(work.scenario):  # another page has opened another instance
            self.earlier, self.draft, self.problem, self.source = [], None, "", _source(work.scenario)
        if self.draft is None:
            self.draft = Draft.of(work.scenario)
            self.version += 1
        return self.draft

    def replace_all(self, work: Workspace, scenario: Scenario, revised: bool = False) -> None:
        self._remember(work)
        self._use(work, scenario, None, revised)

    def undo(self, work: Workspace) -> None:
        scenario, draft, problem = self.earlier.pop()
        self._use(work, scenario, draft, revised=True)
        self.problem = problem
        self.version += 1

    def edit(self, work: Workspace, draft: Draft) -> None:
        was, old = self.draft, work.scenario
        if was is None or draft == was:
            return
        self._remember(work)
        try:
            if not self.problem and replace(was, title=draft.title) == draft:
                scenario = replace(old, title=draft.title, sample=None)
            else:
                new_start = (draft.agents, draft.goods) == (was.agents, was.goods) and draft.holders != was.holders
                scenario = _carrying_on(old, draft.scenario(), old.from_start or new_start)
            self._use(work, scenario, draft, revised=True)
        except InputError as error:
            self.draft, self.problem = draft, str(error)

    def _remember(self, work: Workspace) -> None:
        self.earlier = [*self.earlier[-_MOST_UNDONE:], (work.scenario, self.draft, self.problem)]
        while sum(old.cells for old, _, _ in self.earlier) > MAX_CELLS:
            del self.earlier[0]

    def _use(self, work: Workspace, scenario: Scenario, draft: Draft | None, revised: bool) -> None:
        work.open(scenario, revised=revised)
        self.draft, self.source, self.problem = draft, _source(scenario), ""

    def began_from(self, key: str, draft: Draft) -> Draft:
        if key not in st.session_state or self.base is None:
            self.base = draft
        return self.base


def _carrying_on(old: Scenario, new: Scenario, from_start: bool) -> Scenario:
    """An edit keeps the algorithm for as long as it applies."""
    new = replace(new, from_start=from_start and new.start is not None)
    kept = replace(new, algorithm=old.algorithm)
    return kept if old.stand_in is None and not refusal(new.instance, kept.chosen(), new.given_start()) else new


def _source(scenario: Scenario) -> object:
    return scenario.instance, scenario.start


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
