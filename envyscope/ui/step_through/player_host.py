"""Hosts the player: sends it the run and windows of frames, and takes in what the user does there."""

from dataclasses import dataclass
from typing import Any

import streamlit as st

from envyscope.player.choice import legal_at
from envyscope.player.code import code_at
from envyscope.player.playback import Playback
from envyscope.sources.link import TOO_LARGE, encode_link
from envyscope.ui.tasks.progress import wait_for
from envyscope.ui.tasks.runs import run_with_progress
from envyscope.ui.tasks.task import Loop, Report, Status
from envyscope.ui.widgets import components
from envyscope.ui.work.workspace import Workspace

#: Seconds spent on a window of frames: the first, one that the user is waiting for, and one fetched ahead.
_FIRST, _URGENT, _AHEAD = 0.06, 0.005, 0.04
_AUDIT_SLICE = 0.3


@dataclass
class _Hosting:
    #: The last jump that the page asked of the player, and the player that it was meant for.
    jump: dict[str, Any] | None = None
    jump_for: str = ""
    #: The run whose check of every step the user stopped.
    unchecked: str = ""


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


def jump(work: Workspace, step: int) -> None:
    hosting = work.part(_Hosting)
    hosting.jump = {"step": step, "serial": hosting.jump["serial"] + 1 if hosting.jump else 1}
    hosting.jump_for, work.step = _player_id(work), step


def link(work: Workspace, playback: Playback) -> str | None:
    scenario = playback.run.scenario
    return work.remember("link", scenario, lambda: encode_link(scenario))


def show_player(work: Workspace, playback: Playback) -> None:
    id = _player_id(work)

    def first_data() -> bytes:
        window = playback.window_at(work.step if len(playback.run.steps) > 30 else 0, _FIRST)
        address = link(work, playback) or TOO_LARGE
        return components.encode(
            {"id": id, "outline": playback.outline(), "window": window, "step": work.step, "link": address}
        )

    def follow(name: str) -> dict[str, Any] | None:
        if message := _message(work, "player", name):
            work.step, work.predicting = message["step"], message["predicting"]
            work.set_notes({int(step): note for step, note in message["notes"].items()})
        return message

    def fork() -> None:
        if message := follow("fork"):
            work.branch(playback.run.fork(work.step, legal_at(playback.run.steps[work.step]).moves[message["move"]]))

    data = work.remember("player", id, first_data)
    components.mount("player", "player", data, on_view_change=lambda: follow("view"), on_fork_change=fork)
    with st.container(key="feed-slot"):
        _feed(work, playback)


def _player_id(work: Workspace) -> str:
    return f"{work.run_id}-{work.visit}"


def _message(work: Workspace, component: str, name: str) -> dict[str, Any] | None:
    """The component's last message of this name, unless it came from an earlier player."""
    message: dict[str, Any] | None = (st.session_state.get(component) or {}).get(name)
    return message if message and message["id"] == _player_id(work) else None


@st.fragment
def _feed(work: Workspace, playback: Playback) -> None:
    hosting, want = work.part(_Hosting), _message(work, "feed", "want")
    if audit := _message(work, "feed", "audit"):
        work.remember("audit", audit["time"], lambda: playback.audit(seconds=_AUDIT_SLICE))
    data = {
        "id": _player_id(work),
        "link": link(work, playback) or TOO_LARGE,
        "jump": hosting.jump if hosting.jump_for == _player_id(work) else None,
        "audited": audit and {"time": audit["time"], "checked": playback.checked, "broken": playback.broken},
    }
    if look := _message(work, "feed", "look"):
        data["viewpoints"] = work.remember(
            "viewpoints", look["time"], lambda: playback.viewpoints(look["index"], look["viewer"])
        )
    if asked := _message(work, "feed", "prove"):
        data["proof"] = work.remember("proof", asked["index"], lambda: playback.proof(asked["index"]))
    if traced := _message(work, "feed", "trace"):
        step = playback.run.steps[traced["index"]]
        data["code"] = work.remember("code", (step.index, traced["rule"]), lambda: code_at(step, [traced["rule"]]))
    if want:
        seconds = _URGENT if want["urgent"] else _AHEAD
        window = work.remember(
            "window", want["time"], lambda: playback.window_at(want["index"], seconds, want["goesOn"])
        )
        data |= {"window": window, "answers": want["time"]}
    listening = {f"on_{name}_change": lambda: None for name in ("want", "audit", "look", "prove", "trace")}
    components.mount("feed", "feed", components.encode(data), **listening)
