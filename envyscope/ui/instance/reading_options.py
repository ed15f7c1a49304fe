"""The options that apply to a whole file. Each widget shows the last attempt's value, and a change reads again."""

from collections.abc import Callable
from typing import Any

import streamlit as st

from engine.for_app.instances import MAX_AGENTS
from envyscope.readers import ReadOptions

_OPTIONS = ("transpose", "names", "scores", "decimal", "encoding", "sheet", "sample")
_NAMES = {None: "Detect", "both": "First row and column", "row": "First row", "column": "First column", "none": "None"}
_DECIMALS = {None: "Detect", "point": "Point: 1.5", "comma": "Comma: 1,5"}
_ABOUT_SCORES = (
    "Turns ranks, choices and bids into values: borda, among the goods she ranks; borda-all, among all goods; or "
    "values by place or category, such as 3,1,0."
)


def are_relevant(options: ReadOptions, message: str) -> bool:
    """Whether one of these is set, or the reader's message offers it."""
    return any(getattr(options, name) or f"(--{name}" in message for name in _OPTIONS)


def show(options: ReadOptions, read_again: Callable[..., None]) -> None:
    def bound(name: str, unset: Any = None) -> dict[str, Any]:
        key, value = f"read-{name}", getattr(options, name)
        st.session_state[key] = unset if value is None else value

        def changed() -> None:
            read_again(**{name: None if st.session_state[key] == "" else st.session_state[key]})

        return {"key": key, "on_change": changed}

    st.toggle("Transpose: its rows are goods", **bound("transpose"))
    with st.container(horizontal=True):
        st.selectbox("Names", _NAMES, format_func=_NAMES.__getitem__, placeholder="Detect", **bound("names"))
        st.text_input("Scores for ranks", placeholder="borda, or 3,1,0", help=_ABOUT_SCORES, **bound("scores", ""))
    with st.container(horizontal=True):
        st.selectbox(
            "Decimal mark", _DECIMALS, format_func=_DECIMALS.__getitem__, placeholder="Detect", **bound("decimal")
        )
        st.text_input("Encoding", placeholder="Detect", **bound("encoding", ""))
        st.text_input("Sheet", placeholder="The first table", **bound("sheet", ""))
    with st.container(horizontal=True):
        most = max(MAX_AGENTS, options.sample or 0)
        st.number_input("Sample of agents", 1, most, None, placeholder="All", **bound("sample"))
        st.number_input("Sample seed", value=None, step=1, placeholder="0", **bound("sample_seed"))
