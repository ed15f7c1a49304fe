"""Keeps the open run true to today's rules: it follows a plug-in's saves, and says when recorded moves do not."""

from dataclasses import dataclass, replace

import streamlit as st

from engine import Algorithm
from engine.for_app.runs import first_difference, loaded_plugins
from envyscope.player.playback import Playback
from envyscope.runs.outdated import first_outdated
from envyscope.runs.scenario import Run, Scenario
from envyscope.ui.step_through import player_host
from envyscope.ui.widgets.text import plain
from envyscope.ui.work.workspace import Workspace


@dataclass
class _Following:
    #: The version of the algorithm that the open run was made with.
    algorithm: Algorithm | None = None
    run_id: str = ""
    #: The run that the open one replaced, and why.
    earlier: Run | None = None
    cause: str = ""
    #: The step that the user was at. A run that a faulty save cut short returns there.
    step: int = 0


def follow_saves(work: Workspace) -> None:
    following = work.part(_Following)
    if following.run_id != work.run_id:
        following.earlier = None
    for loaded in loaded_plugins():
        if work.scenario.algorithm in loaded.ids:
            if following.run_id == work.run_id and following.algorithm is not loaded.algorithm:
                _reopen(work, _under(work.scenario, loaded.algorithm), f"{loaded.file.path.name} was saved.")
            following.algorithm = loaded.algorithm
    following.run_id = work.run_id


def _under(scenario: Scenario, algorithm: Algorithm) -> Scenario:
    order, ids = scenario.rules, {rule.id for rule in algorithm.rules}
    rules = order and tuple(id for id in order if id in ids)
    parameters = {name: value for name, value in scenario.parameters.items() if name in algorithm.parameters}
    return replace(scenario, algorithm=algorithm.id, rules=rules, parameters=parameters)


def _reopen(work: Workspace, scenario: Scenario, cause: str) -> None:
    following, run = work.part(_Following), work.playback and work.playback.run
    if not (following.earlier and run and following.step > work.step == len(run.steps) - 1):
        following.step = work.step
    earlier = run or following.earlier
    work.open(replace(scenario, step=following.step))
    following.run_id, following.earlier, following.cause = work.run_id, earlier, cause


def offer_to_run_afresh(work: Workspace) -> None:
    """A trace keeps its moves under Compare."""

    def run_afresh() -> None:
        recorded = replace(work.scenario, step=work.step)
        _reopen(
            work,
            work.scenario.afresh(watch="", max_steps=Scenario.max_steps, limit_asked=False),
            "This is a fresh run.",
        )
        work.kept = recorded if work.part(_Following).earlier else None

    st.button(
        "Run afresh", type="primary", on_click=run_afresh, help="The same instance and start, under today's rules"
    )


def tell_what_changed(work: Workspace, playback: Playback) -> None:
    following, run = work.part(_Following), playback.run
    earlier = following.earlier
    outdated = work.remember("outdated", None, lambda: first_outdated(run))
    if outdated:
        playback.changed_at = outdated.step
        text = f"Step {outdated.step} was recorded under other rules. {outdated.reason}"
    elif earlier:
        at = playback.changed_at = work.remember("changed", None, lambda: _first_changed(earlier, run))
        text = f"{following.cause} " + (
            "No step changed." if at is None else f"The first step that changed is {at}, marked Δ."
        )
    else:
        return
    with st.container(horizontal=True, vertical_alignment="center", key="changed"):
        (st.warning if outdated else st.info)(plain(text))
        if outdated:
            offer_to_run_afresh(work)
        if playback.changed_at is not None:
            st.button(f"Go to step {playback.changed_at}", on_click=player_host.jump, args=(work, playback.changed_at))


def _first_changed(old: Run, new: Run) -> int | None:
    """As a step of the new run. Where that ends sooner, it is its last."""
    index = first_difference(old.steps, new.steps)
    return None if index is None else min(index, len(new.steps) - 1)
