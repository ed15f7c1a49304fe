"""Two runs on one instance, side by side."""

from dataclasses import dataclass, replace
from itertools import zip_longest

import pandas as pd
import streamlit as st

from engine import Step, all_algorithms, fairness
from engine.for_app.explaining import tightest_pair
from engine.for_app.numbers import short_text
from engine.for_app.runs import describe, distinct_names, first_difference, refusal
from envyscope.player.stage.display import Display
from envyscope.runs.scenario import Run, Scenario
from envyscope.text.direction import isolated
from envyscope.ui.step_through import player_host
from envyscope.ui.tasks.runs import run_with_progress
from envyscope.ui.widgets import components, tables
from envyscope.ui.widgets.text import note, plain
from envyscope.ui.work.workspace import Workspace

_KEPT = "kept run"


@dataclass
class _Stopped:
    """The other run, as far as it got before Stop."""

    key: object = None
    run: Run | None = None


def compare(work: Workspace, run: Run) -> None:
    others = _others(work)
    with st.container(horizontal=True, vertical_alignment="bottom"):
        choice = st.selectbox(
            "Compare with",
            list(others),
            format_func=lambda id: others[id][0],
            key=f"other-{work.run_id}-{id(work.kept)}",
        )
        st.button(
            "Keep this run", help="To compare a later run with", on_click=setattr, args=(work, "kept", work.scenario)
        )
        st.button("Open the other run", on_click=_swap, args=(work, others[choice][1]))
    key, stopped = (work.run_id, choice, id(work.kept)), work.part(_Stopped)

    def other_run() -> Run:
        if stopped.key == key and stopped.run:
            return stopped.run
        return run_with_progress(others[choice][1], "other", lambda so_far: vars(stopped).update(key=key, run=so_far))

    other = work.remember("other", key, other_run)
    difference = first_difference(run.steps, other.steps)
    if difference is None:
        st.success("The two runs hold the same bundles at every step.")
    else:
        target = min(difference, len(run.steps) - 1)
        st.button(
            f"≠ They first differ at step {difference:,}: go there", on_click=player_host.jump, args=(work, target)
        )
    page = tables.around(work.step, max(len(run.steps), len(other.steps)))
    rows = [
        (
            f"{'▶ ' * (index == work.step)}{index}{' ≠ first difference' * (index == difference)}",
            _told(mine),
            _told(theirs),
        )
        for index, (mine, theirs) in enumerate(zip_longest(run.steps[page], other.steps[page]), page.start)
    ]
    frame = pd.DataFrame(rows, columns=["Step", "This run", "The other run"])
    marked = frame.style.apply(
        lambda row: ["background-color: rgba(224, 122, 31, 0.25)" * ("≠" in row.iloc[0])] * 3, axis=1
    )
    st.dataframe(marked, hide_index=True, height=min(38 + 35 * len(rows), 280))
    tightest = tightest_pair(run.steps[min(work.step, len(run.steps) - 1)].state)
    eyes = tightest.facts["agent"] if tightest else 0
    for column, name, each in zip(st.columns(2), ("This run", "The other run"), (run, other), strict=True):
        with column:
            _side(name, each, each.steps[min(work.step, len(each.steps) - 1)], eyes)


def _others(work: Workspace) -> dict[str, tuple[str, Scenario]]:
    scenario, others = work.scenario, {}
    if work.kept:
        others[_KEPT] = f"The kept run of {work.kept.chosen().title}", work.kept
    plain_run = not scenario.moves and scenario.rules is None and not scenario.parameters
    forced: dict[str, tuple[str, Scenario]] = {}
    algorithms, start = all_algorithms(), scenario.given_start()
    misfits = work.remember(
        "refused", None, lambda: {id for id, each in algorithms.items() if refusal(scenario.instance, each, start)}
    )
    for id, name in distinct_names(algorithms).items():
        if id != scenario.unaltered().id or not plain_run:
            misfit = id in misfits
            (forced if misfit else others)[id] = (
                name + ", forced" * misfit,
                scenario.afresh(algorithm=id, force=misfit),
            )
    return others | forced


def _swap(work: Workspace, other: Scenario) -> None:
    leaving = work.scenario
    work.open(replace(other, step=work.step))
    work.kept = leaving


def _told(step: Step | None) -> str:
    if step is None:
        return ""
    names = (*step.state.instance.agents, *step.state.instance.goods)
    return isolated(f"{step.applied.label}: {describe(step.before, step.move)}", names)


def _side(name: str, run: Run, step: Step, eyes: int) -> None:
    last = run.steps[-1]
    forked = "" if run.forked_at is None else f", forked at step {run.forked_at:,}"
    st.markdown(f"**{name}: {plain(run.algorithm.title)}{forked}**, after step {step.index:,}")
    outcome = last.ending.outcome if last.ending else ""
    note(
        f"Its outcome is “{outcome}” at step {last.index:,}, with α = {short_text(fairness(last.state).alpha)}. "
        f"{run.caveats}"
    )
    components.board(
        step.state,
        f"compare-{name}",
        display=Display.of(run.algorithm, run.steps),
        judged=False,
        eyes=eyes,
        stacked=True,
    )
