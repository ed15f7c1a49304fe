"""Keeps the app at the last good save of each plug-in, and keeps a plug-in that hangs from freezing a page."""

from threading import Thread

import streamlit as st

from engine.for_app.debugging import watch_for_hangs
from engine.for_app.runs import loaded_plugins, reload_saved_plugins
from envyscope.ui.widgets.text import plain

_POLL_SECONDS = 0.4
#: How long a page waits for one call of a plug-in. A run waits until the user stops it.
_PATIENCE = 5.0


def latest_saves() -> list[tuple[int, str]]:
    """Reloads what was saved. The result changes whenever a plug-in, or its error, does."""
    reload_saved_plugins()
    return [(loaded.version, loaded.error) for loaded in loaded_plugins()]


def watch_plugins() -> None:
    """Reruns the page on a save, and shows why one could not be loaded."""
    if not loaded_plugins():
        return
    _start_the_watchdog()
    saves = latest_saves()
    with st.container(key="plugin-watch"):
        _poll(saves)
    if errors := " ".join(error.rstrip(".") + "." for _, error in saves if error):
        st.container(key="plugin-errors").error(plain(f"{errors} The last good version is still in use."))


@st.fragment(run_every=_POLL_SECONDS)
def _poll(shown: list[tuple[int, str]]) -> None:
    if latest_saves() != shown:
        st.rerun()


@st.cache_resource(show_spinner=False)
def _start_the_watchdog() -> None:
    arguments = (lambda thread: thread.name.startswith("ScriptRunner"), _PATIENCE)
    Thread(target=watch_for_hangs, args=arguments, daemon=True).start()
