"""The user's own table with the reader's proposal on it, and the controls that overrule the proposal."""

from functools import cache
from pathlib import Path

import streamlit as st

from envyscope.readers.formulas import symbol_name
from envyscope.readers.tex import greek
from envyscope.ui.instance.brought import Brought
from envyscope.ui.instance.loader import Loader
from envyscope.ui.instance.sources import read_again, tell_the_problem
from envyscope.ui.widgets.text import note, plain
from envyscope.ui.work.workspace import Workspace

_LAYOUTS = {"table": "Table", "long": "Long list", "edges": "Edge list", "sized": "Size line", "choices": "Choices"}
_ABOUT_LAYOUTS = (
    "**Table**: a row for each agent and a column for each good. **Long list**: agent, good and value in each row. "
    "**Edge list**: two agents, and the value of the good that they share. **Size line**: the numbers of agents and "
    "goods, and then a table. **Choices**: each agent's goods, best first."
)
_MOST_SYMBOLS = 12


@cache
def _source(ending: str) -> str:
    return Path(__file__).with_suffix(ending).read_text("utf-8")


def show(work: Workspace) -> None:
    brought = work.part(Brought)
    attempt = brought.attempt
    if attempt.table is None:
        st.caption("Upload or paste a table to see here what each of its rows and columns was taken for.")
        return
    options = attempt.options
    with st.container(horizontal=True, vertical_alignment="bottom"):
        st.session_state["read-layout"] = attempt.table["layout"]
        st.segmented_control(
            "Layout",
            _LAYOUTS,
            format_func=_LAYOUTS.__getitem__,
            required=True,
            key="read-layout",
            help=_ABOUT_LAYOUTS,
            on_change=lambda: read_again(work, in_table=True, layout=st.session_state["read-layout"]),
        )
        _symbol_fields(work)
        if options.layout or options.row or options.column:
            forget: dict[str, object] = {"layout": None, "row": None, "column": None}
            st.button(
                "Detect again", type="tertiary", on_click=read_again, args=(work,), kwargs=forget | {"in_table": True}
            )
    table = st.components.v2.component("envyscope_as_read", js=_source(".js"), css=_source(".css"))
    table(key="as-read", data=attempt.table, on_role_change=lambda: _set_role(work))
    if work.part(Loader).asked_in_table:
        tell_the_problem(work)
    in_use = work.part(Loader).problem or brought.origins.get(work.scenario.instance) is attempt
    note(
        f"{attempt.name or 'The pasted text'}{'' if attempt.table['whole'] else ', in part'}. Click the role of a row "
        f"or a column to change it. {'' if in_use else 'That reads it anew; the instance in use is kept.'}"
    )


def _set_role(work: Workspace) -> None:
    if change := st.session_state["as-read"].get("role"):
        side = "row" if change["side"] == "row" else "column"
        roles = dict(getattr(work.part(Brought).attempt.options, side) or {})
        roles.pop(number := str(change["number"]), None)  # the last that is set wins
        read_again(work, in_table=True, **{side: roles | {number: change["use"]}})


def _symbol_fields(work: Workspace) -> None:
    attempt = work.part(Brought).attempt
    given = {symbol_name(name): str(value) for name, value in (attempt.options.set or {}).items()}
    keys = {symbol: f"read-set-{symbol}" for symbol in [*attempt.symbols, *given][:_MOST_SYMBOLS]}

    def changed() -> None:
        typed = given | {symbol: st.session_state[key].strip() for symbol, key in keys.items()}
        read_again(work, in_table=True, set={symbol: value for symbol, value in typed.items() if value})

    for symbol, key in keys.items():
        st.session_state[key] = given.get(symbol, "")
        label = plain(f"Value of {greek(symbol) or symbol}")
        st.text_input(label, key=key, placeholder="such as 1/100", width=130, on_change=changed)
