"""The Explore page's gallery of counterexamples."""

from functools import cache

import streamlit as st

from envyscope.learn.gallery import EXHIBITS
from envyscope.sources.catalogue import find_sample
from envyscope.ui.widgets.text import note
from envyscope.ui.work.explorer import Explorer


def gallery_panel(explorer: Explorer) -> None:
    """An exhibit is lit while its own allocation is on the board."""
    sample, start = explorer.scenario.sample, explorer.scenario.start
    shown = sample if sample in EXHIBITS and start and start.bundles == explorer.state.bundles else None
    st.session_state["gallery"] = shown

    def load() -> None:
        if chosen := st.session_state["gallery"]:
            explorer.load(find_sample(chosen))

    with st.container(horizontal=True, vertical_alignment="center"):
        st.markdown("Gallery", width="content")
        st.pills(
            "Gallery",
            list(EXHIBITS),
            format_func=lambda id: EXHIBITS[id].title,
            key="gallery",
            on_change=load,
            label_visibility="collapsed",
        )
    # It stays while goods are moved, or the board would jump under the pointer.
    with st.container():
        if sample in EXHIBITS:
            note(_description(sample))


@cache
def _description(id: str) -> str:
    start = find_sample(id).start
    assert start is not None
    return " ".join([*EXHIBITS[id].claims(start), EXHIBITS[id].credit])
