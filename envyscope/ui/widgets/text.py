"""Streamlit reads labels and messages as Markdown. Everything that may hold a user's text goes through here."""

import re

import streamlit as st

from envyscope.text.direction import isolated

_PUNCTUATION = re.compile(r"([!-/:-@\[-`{-~])")
# Escaping is not enough for :emoji:, bare addresses, or arrows such as ->. An invisible joiner breaks those up.
_STILL_ACTIVE = re.compile(r"(:(?=[\w+/-])|@|www(?=\.)|-(?=[->])|<(?=[-=])|[>~](?==))", re.IGNORECASE)


def plain(text: object) -> str:
    """Markdown that shows as exactly this text."""
    return _PUNCTUATION.sub(r"\\\1", _STILL_ACTIVE.sub("\\1\u2060", isolated(" ".join(str(text).split()))))


def error(text: object) -> None:
    st.error(plain(text))


def note(text: object) -> None:
    st.caption(plain(text))


def file_stem(title: str) -> str:
    return re.sub(r"[\W_]+", "-", title.replace("√", "").lower()).strip("-")[:60] or "instance"
