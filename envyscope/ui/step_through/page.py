"""The first page: choose a run, and step through it."""

from pathlib import Path

import streamlit as st

from engine import InputError
from envyscope.ui.shell.pages import page, way_to_the_lecture
from envyscope.ui.step_through import controls, following, player_host
from envyscope.ui.step_through.lower_tabs import show_panels
from envyscope.ui.step_through.share import share
from envyscope.ui.tasks.plugins import watch_plugins
from envyscope.ui.widgets.text import error
from envyscope.ui.work.explorer import Explorer
from envyscope.ui.work.workspace import Workspace


def show() -> None:
    with page("step_through") as work:
        st.html(Path(__file__).with_suffix(".css"))
        row = st.container(horizontal=True, vertical_alignment="center", key="controls")
        # Reserved, as an element that came and went above the player would mount it afresh.
        notices = st.container(key="notices")
        with notices:
            watch_plugins()
        following.follow_saves(work)
        with row:
            controls.choose_run(work)
        with notices:
            if work.problem:
                error(work.problem)
                st.button("Open a sample instead", on_click=work.open, args=(work.scenario,))
                return
            if controls.objection(work):
                return
            try:
                playback = player_host.prepare(work)
            except InputError as impossible:
                error(impossible)
                if work.scenario.moves:
                    following.offer_to_run_afresh(work)
                return
            following.tell_what_changed(work, playback)
        player_host.show_player(work, playback)
        with row:
            if (rules := st.popover("Change rules", key="rules-menu", on_change="rerun")).open:
                with rules, st.container(width=340):
                    controls.change_rules(work)
            st.button("Explore this step", on_click=_explore, args=(work,))
            if (sharing := st.popover("Share", key="share-menu", on_change="rerun")).open:
                with sharing, st.container(width=600):
                    share(work, playback)
            way_to_the_lecture(work, "Start the lecture", "title")
        show_panels(work, playback.run)


def _explore(work: Workspace) -> None:
    if work.playback:
        run = work.playback.run
        work.part(Explorer).load(run.scenario, run.steps[work.step].state, f"Step {work.step} of {run.heading}")
        work.destination = "explore"
