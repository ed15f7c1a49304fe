"""A box for each parameter of the algorithm. A new value starts another run, at the same step."""

from functools import partial

import streamlit as st

from engine import InputError
from engine.for_app.numbers import exact_text
from envyscope.ui.step_through import player_host
from envyscope.ui.widgets.changes import if_changed
from envyscope.ui.widgets.text import error, plain
from envyscope.ui.work.workspace import Workspace


def parameter_boxes(work: Workspace) -> None:
    if work.scenario.stand_in is not None:
        return
    for name, value in work.scenario.unaltered().parameters.items():
        key, shown = _key(work, name), exact_text(value)
        st.markdown(f"{plain(name)} =", width="content")
        change = if_changed(key, shown, partial(_set, work, name))
        st.text_input(plain(name), shown, key=key, on_change=change, label_visibility="collapsed", width=80)


def refused_values(work: Workspace) -> None:
    """Says what is wrong with a box's text, for as long as it stands there. The run stays as it was."""
    algorithm = work.scenario.chosen()
    for name, value in algorithm.parameters.items():
        try:
            algorithm.with_parameters(**{name: st.session_state.get(_key(work, name), value)})
        except InputError as refusal:
            error(refusal)


def _key(work: Workspace, name: str) -> str:
    """It holds the run's id, so that the box always starts out showing the scenario."""
    return f"parameter-{name}-{work.run_id}"


def _set(work: Workspace, name: str, typed: str) -> None:
    player_host.listen(work)
    try:
        changed = work.scenario.with_parameters({name: typed})
        changed.chosen()
    except InputError:  # `refused_values` shows it
        return
    if changed.parameters != work.scenario.parameters:
        work.branch(changed.afresh(step=work.step, watch=""))
