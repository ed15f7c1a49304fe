"""The row above the player: the sample, the algorithm, the start, and the rules that are on."""

from dataclasses import replace
from functools import partial

import streamlit as st

from engine import Algorithm, all_algorithms
from engine.for_app.runs import refusal
from envyscope.learn import groups
from envyscope.ui.widgets.changes import if_changed
from envyscope.ui.widgets.text import plain
from envyscope.ui.work.workspace import Workspace


def choose_run(work: Workspace) -> None:
    """Each widget's key holds the run's id, so it always starts out showing the scenario."""
    scenario, algorithm = work.scenario, work.scenario.unaltered()
    keys = {name: f"{name}-{work.run_id}" for name in ("sample", "algorithm", "start")}
    instances = work.instances()
    st.selectbox(
        "Sample",
        list(instances),
        list(instances).index(work.chosen),
        format_func=lambda id: instances[id][0],
        key=keys["sample"],
        on_change=if_changed(keys["sample"], work.chosen, lambda id: work.return_to(instances[id][1])),
        label_visibility="collapsed",
    )
    algorithms = groups.papers_first(all_algorithms() | {algorithm.id: algorithm})
    misfits = work.remember(
        "misfits", None, lambda: {id for id, each in algorithms.items() if each.objection(scenario.instance)}
    )
    st.selectbox(
        "Algorithm",
        list(algorithms),
        list(algorithms).index(algorithm.id),
        format_func=lambda id: groups.label(algorithms[id].name, id) + (" – does not apply" if id in misfits else ""),
        key=keys["algorithm"],
        on_change=if_changed(
            keys["algorithm"], algorithm.id, lambda id: work.return_to(work.scenario.afresh(algorithm=id, force=False))
        ),
        label_visibility="collapsed",
    )

    start = "Given start" if scenario.from_start else "Standard start"

    def change_start(chosen: str) -> None:
        from_start = chosen == "Given start"
        work.return_to(replace(work.scenario.afresh(from_start=from_start, force=False), algorithm=algorithm.id))

    st.segmented_control(
        "Start",
        ["Standard start", "Given start"],
        default=start,
        required=True,
        key=keys["start"],
        on_change=if_changed(keys["start"], start, change_start),
        disabled=scenario.start is None,
        label_visibility="collapsed",
    )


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


def change_rules(work: Workspace) -> None:
    algorithm = work.scenario.unaltered()
    order = [rule.id for rule in work.scenario.chosen().rules]
    rules = {rule.id: rule for rule in algorithm.rules}
    st.caption("Switch a rule off or move it up, and see what breaks. The run from before is kept under Compare.")
    listed = order
    for id in rules.keys() - order:
        listed = _restored(algorithm, listed, id)
    for id in listed:
        at = order.index(id) if id in order else -1
        switched = [other for other in order if other != id] if id in order else _restored(algorithm, order, id)
        raised = [*order[: at - 1], id, order[at - 1], *order[at + 1 :]] if at > 0 else order
        with st.container(horizontal=True, vertical_alignment="center"):
            key = f"rule-{id}-{work.run_id}"
            label, summary = plain(rules[id].label), plain(rules[id].summary)
            switch = if_changed(key, id in order, partial(_switch, work, switched))
            st.toggle(label, id in order, key=key, help=summary, on_change=switch, width="stretch")
            st.button("Move up", key=f"up-{key}", disabled=at < 1, on_click=_reorder, args=(work, raised))
    st.button("Restore the rules", disabled=order == list(rules), on_click=_reorder, args=(work, list(rules)))


def _restored(algorithm: Algorithm, order: list[str], id: str) -> list[str]:
    """A rule that is switched on again goes before the first that follows it in the original."""
    original = [rule.id for rule in algorithm.rules]
    at = next((at for at, other in enumerate(order) if original.index(other) > original.index(id)), len(order))
    return [*order[:at], id, *order[at:]]


def _switch(work: Workspace, order: list[str], _: bool) -> None:
    _reorder(work, order)


def _reorder(work: Workspace, order: list[str]) -> None:
    unchanged = order == [rule.id for rule in work.scenario.unaltered().rules]
    work.branch(work.scenario.afresh(rules=None if unchanged else tuple(order), step=work.step))
