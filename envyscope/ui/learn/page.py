"""The lecture, and the ways to take it home."""

from functools import cache

import streamlit as st

from envyscope.learn.deck import OURS, as_page, our_deck
from envyscope.ui.learn.exercises import exercises_panel
from envyscope.ui.shell.pages import page
from envyscope.ui.widgets import components


def show() -> None:
    with page("learn") as work:
        ids = [slide["id"] for slide in our_deck()["slides"]]
        asked, work.slide = work.slide or st.query_params.get("lesson"), None
        components.mount("deck", "deck", _data(asked if asked in ids else None))
        with st.container(horizontal=True, vertical_alignment="center"):
            st.caption(
                "Take it home as one file that works offline and prints, or edit it: `envyscope lecture mine.md`."
            )
            components.download("Download the lecture", "save-lecture", lambda: as_page(our_deck()), "lecture.html")
            components.download("Its Markdown", "save-markdown", lambda: OURS.read_text("utf-8"), "lecture.md")
        exercises_panel(work)


def _data(slide: str | None) -> bytes:
    return b'{"deck":%b,"slide":%b}' % (_encoded_deck(), components.encode(slide))


@cache
def _encoded_deck() -> bytes:
    return components.encode(our_deck())
