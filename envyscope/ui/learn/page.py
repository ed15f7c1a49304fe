"""The lecture in its two lengths, and the ways to take it home."""

from dataclasses import dataclass
from functools import cache

import streamlit as st

from envyscope.learn.deck import OURS, as_page, our_deck
from envyscope.ui.learn.exercises import exercises_panel
from envyscope.ui.shell.pages import page
from envyscope.ui.widgets import components

_LENGTHS = {"full": "Full lecture", "short": "Short: 50 minutes"}


@dataclass
class _Chosen:
    """Streamlit forgets a widget's value while another page is open."""

    route: str | None = None


def show() -> None:
    with page("learn") as work:
        chosen = work.part(_Chosen)
        if work.slide or "length" not in st.session_state:
            is_short = st.query_params.get("route", chosen.route) == "short" and not work.slide
            st.session_state["length"] = "short" if is_short else "full"
        route = chosen.route = "short" if st.session_state["length"] == "short" else None
        asked, work.slide = work.slide or st.query_params.get("lesson"), None
        components.mount("deck", "deck", _data(route, asked))
        with st.container(horizontal=True, vertical_alignment="center"):
            st.segmented_control(
                "Length",
                _LENGTHS,
                format_func=_LENGTHS.__getitem__,
                key="length",
                required=True,
                label_visibility="collapsed",
            )
            st.caption("The download works offline and prints. To edit it: `envyscope lecture mine.md`.")
            components.download(
                "Download the lecture", "save-lecture", lambda: as_page(our_deck(route)), "lecture.html"
            )
            components.download("Its Markdown", "save-markdown", lambda: OURS.read_text("utf-8"), "lecture.md")
        exercises_panel(work)


def _data(route: str | None, slide: str | None) -> bytes:
    return b'{"deck":%b,"route":%b,"slide":%b}' % (_encoded_deck(route), *map(components.encode, (route, slide)))


@cache
def _encoded_deck(route: str | None) -> bytes:
    return components.encode(our_deck(route))
