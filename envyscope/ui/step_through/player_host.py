"""Puts the player on the page, and carries its messages to the responder and the replies back."""

from dataclasses import dataclass

import streamlit as st

from envyscope.player.playback import Playback
from envyscope.ui.answers.responder import Responder
from envyscope.ui.tasks.progress import wait_for
from envyscope.ui.tasks.runs import run_with_progress
from envyscope.ui.tasks.task import Loop, Report, Status
from envyscope.ui.widgets import components
from envyscope.ui.work.workspace import Workspace


@dataclass
class _Hosting:
    responder: Responder | None = None
    #: The visit to this page in which the player was last put on it.
    visit: int | None = None
    #: The run whose check of every step the user stopped.
    unchecked: str = ""


def responder(work: Workspace) -> Responder:
    hosting = work.part(_Hosting)
    hosting.responder = hosting.responder or Responder(work)
    return hosting.responder


def listen(work: Workspace) -> None:
    """Call it before anything that reads the step or opens another run: the player may have spoken just before."""
    if envelope := (st.session_state.get("player") or {}).get("envelope"):
        responder(work).hear(envelope)


def jump(work: Workspace, step: int) -> None:
    listen(work)
    responder(work).jump(step)


def prepare(work: Workspace) -> Playback:
    """Runs the scenario if it has not been, with progress."""
    hosting = work.part(_Hosting)
    if work.playback is None:
        work.playback = Playback(
            run_with_progress(work.scenario, "run", lambda run: setattr(work, "playback", Playback(run)))
        )
    playback = work.playback
    if playback.needs_audit and hosting.unchecked != work.run_id:

        def audit(report: Report) -> None:
            steps = len(playback.run.steps)
            playback.audit(lambda step: report(Status(f"Checking: step {step.index:,}", step.index / steps)))

        wait_for(Loop(audit), "audit", lambda: setattr(hosting, "unchecked", work.run_id))
    work.step = min(work.step, len(playback.run.steps) - 1)
    return playback


def show_player(work: Workspace) -> None:
    hosting = work.part(_Hosting)
    if hosting.visit != work.visit:
        responder(work).expect_a_new_player()
    hosting.visit, responder(work).page_is_stale = work.visit, False
    _player(work)


@st.fragment
def _player(work: Workspace) -> None:
    """A message reruns only this, unless the rest of the page must follow."""
    if responder(work).page_is_stale or work.playback is None:
        st.rerun()
    delivery = components.encode(responder(work).delivery())
    components.mount("player", "player", delivery, on_envelope_change=lambda: listen(work))
