"""The row above the player: the sample, the algorithm, its parameters and the start."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

import streamlit as st

from engine import Algorithm, all_algorithms
from engine.for_app.runs import refusal
from envyscope.learn import groups
from envyscope.player.plain_words import promises
from envyscope.runs.scenario import Scenario
from envyscope.ui.step_through import player_host
from envyscope.ui.step_through.parameters import parameter_boxes
from envyscope.ui.widgets.changes import if_changed
from envyscope.ui.widgets.text import plain
from envyscope.ui.work.workspace import Workspace


def choose_run(work: Workspace) -> None:
    scenario, algorithm, instances = work.scenario, work.scenario.unaltered(), work.instances()

    def choice(name: str, shown: object, make: Callable[[Any], Scenario]) -> dict[str, Any]:
        """The key holds the run's id, so that the widget always starts out showing the scenario."""

        def choose(value: Any) -> None:
            player_host.listen(work)
            work.return_to(make(value))

        key = f"{name}-{work.run_id}"
        return {"key": key, "on_change": if_changed(key, shown, choose)}

    st.selectbox(
        "Sample",
        list(instances),
        list(instances).index(work.chosen),
        format_func=lambda id: instances[id][0],
        label_visibility="collapsed",
        **choice("sample", work.chosen, lambda id: instances[id][1]),
    )
    algorithms = groups.papers_first(all_algorithms() | {algorithm.id: algorithm})
    misfits = work.remember(
        "misfits", None, lambda: {id for id, each in algorithms.items() if each.objection(scenario.instance)}
    )
    st.selectbox(
        "Algorithm",
        list(algorithms),
        list(algorithms).index(algorithm.id),
        format_func=lambda id: _entry(algorithms[id], algorithms) + " – does not apply" * (id in misfits),
        label_visibility="collapsed",
        **choice("algorithm", algorithm.id, lambda id: work.scenario.afresh(algorithm=id, force=False)),
    )
    parameter_boxes(work)
    if scenario.start is None:
        return

    def from_start(chosen: str) -> Scenario:
        return replace(work.scenario.afresh(from_start=chosen == "Given start", force=False), algorithm=algorithm.id)

    start = "Given start" if scenario.from_start else "Standard start"
    st.segmented_control(
        "Start",
        ["Standard start", "Given start"],
        default=start,
        required=True,
        label_visibility="collapsed",
        **choice("start", start, from_start),
    )


def _entry(algorithm: Algorithm, algorithms: dict[str, Algorithm]) -> str:
    """Its name, with its id if another has that name, and what it promises."""
    is_twin = sum(other.name == algorithm.name for other in algorithms.values()) > 1
    return f"{algorithm.name}{f' ({algorithm.id})' * is_twin} promises {promises(algorithm)}"


def objection(work: Workspace) -> bool:
    """Says why the algorithm does not apply, and offers to run it anyway. True if the run must wait for that."""
    scenario = work.scenario
    why = work.remember("refusal", None, lambda: refusal(scenario.instance, scenario.chosen(), scenario.given_start()))
    if not why or scenario.force:
        return False
    st.warning(plain(why))
    with st.container(horizontal=True):
        st.button("Run anyway", type="primary", on_click=work.open, args=(replace(scenario, force=True),))
        if not scenario.chosen().objection(scenario.instance):
            st.button("Use the standard start", on_click=work.open, args=(scenario.afresh(from_start=False),))
        fitting = scenario.afresh(algorithm=None)
        if not refusal(scenario.instance, fitting.chosen(), fitting.given_start()):
            st.button(f"Run {plain(fitting.chosen().name)} instead", on_click=work.open, args=(fitting,))
    st.caption("A forced run is marked as unguaranteed, and shows the first step at which an invariant breaks.")
    return True
