"""The first page: choose a run, and step through it."""

from pathlib import Path

import streamlit as st

from engine import InputError
from envyscope.player.playback import Playback
from envyscope.ui.shell.pages import page
from envyscope.ui.step_through import controls, following, player_host
from envyscope.ui.step_through.lower_tabs import show_panels
from envyscope.ui.step_through.parameters import refused_values
from envyscope.ui.step_through.share import share
from envyscope.ui.tasks.plugins import watch_plugins
from envyscope.ui.widgets.text import error
from envyscope.ui.work.workspace import Workspace


def show() -> None:
    with page("step_through") as work:
        st.html(Path(__file__).with_suffix(".css"))
        player_host.listen(work)
        row = st.container(horizontal=True, vertical_alignment="center", key="controls")
        # Reserved, as an element that came and went above the player would mount it afresh.
        notices = st.container(key="notices")
        with notices:
            watch_plugins()
        following.follow_saves(work)
        with row:
            controls.choose_run(work)
        with notices:
            refused_values(work)
            playback = _playback(work)
        if playback is None:
            player_host.responder(work).expect_a_new_player()
            return
        player_host.show_player(work)
        with row:
            st.space("stretch")
            if (sharing := st.popover("Share", key="share-menu", on_change="rerun")).open:
                with sharing, st.container(width=600):
                    share(work, playback)
        show_panels(work, playback.run)


def _playback(work: Workspace) -> Playback | None:
    """None if there is no run to show. Then it says why, and offers a way on."""
    if work.problem:
        error(work.problem)
        st.button("Open a sample instead", on_click=work.open, args=(work.scenario,))
        return None
    if controls.objection(work):
        return None
    try:
        playback = player_host.prepare(work)
    except InputError as impossible:
        error(impossible)
        if work.scenario.moves:
            following.offer_to_run_afresh(work)
        return None
    following.tell_what_changed(work, playback)
    return playback
