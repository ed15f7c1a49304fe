"""Tells a user's change of a widget from an echo."""

from collections.abc import Callable
from typing import Any

import streamlit as st


def if_changed(key: str, shown: object, action: Callable[[Any], object]) -> Callable[[], None]:
    """For `on_change`. Streamlit also calls that when a late request repeats the value of a widget since replaced."""

    def changed() -> None:
        if (value := st.session_state.get(key, shown)) != shown:
            action(value)

    return changed
