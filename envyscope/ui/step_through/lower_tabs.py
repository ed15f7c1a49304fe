"""The tabs below the player. They follow its step, and only the open one is worked out."""

import streamlit as st

from envyscope.player.stage.value_table import fits_whole
from envyscope.runs.scenario import Run
from envyscope.ui.step_through import charts, player_host
from envyscope.ui.step_through.compare import compare
from envyscope.ui.widgets import tables
from envyscope.ui.widgets.plotting import COLOURS
from envyscope.ui.widgets.text import note
from envyscope.ui.work.workspace import Workspace


def show_panels(work: Workspace, run: Run) -> None:
    panels = {"Charts": _charts, "Values": _values, "Steps": _steps, "Compare": _hidden if work.predicting else compare}
    if fits_whole(run.scenario.instance):  # the stage shows it
        del panels["Values"]
    if work.predicting:
        run = Run(run.scenario, run.steps[: work.step + 1])
    for tab, panel in zip(st.tabs(list(panels), key="panel", on_change="rerun"), panels.values(), strict=True):
        if tab.open:
            with tab:
                panel(work, run)


def _hidden(work: Workspace, run: Run) -> None:
    note("Comparing would give the next steps away, so it waits until By hand is off.")


def _charts(work: Workspace, run: Run) -> None:
    if player_host.responder(work).charted != work.run_id:  # drawing them unseen would hold up the keys
        st.container(height=460, border=False).caption("Drawing the charts…")
        return
    steps, names = charts.sampled(run.steps), run.scenario.instance.agents

    def chart(traces: list[charts.Trace], title: str, tall: int) -> None:
        key = f"chart-{title}"

        def clicked() -> None:
            for point in st.session_state[key].selection.points[:1]:
                player_host.jump(work, int(point["x"]))

        figure = charts.figure(traces, title, work.step, len(run.steps) - 1, tall)
        st.plotly_chart(figure, key=key, on_select=clicked, selection_mode="points", config={"displayModeBar": False})

    left, right = st.columns([2, 3], gap="medium")
    with left:
        parts = work.remember("potential", len(run.steps), lambda: charts.potential_charts(steps))
        for title, lines in parts.items():
            chart(lines, title, 420 // len(parts) - 8 * (len(parts) - 1))
        if not parts:
            st.caption("This run has no potential to chart.")
    with right:
        agents = list(range(min(len(names), len(COLOURS))))
        if len(names) > len(agents):
            options, key = range(len(names)), f"charted-{work.run_id}"
            agents = st.multiselect(
                "Agents", options, agents[:3], names.__getitem__, key=key, max_selections=len(agents)
            )
        traces = work.remember("values", (len(run.steps), *agents), lambda: charts.value_traces(steps, agents))
        chart(traces, "Values (solid) and virtual values (dotted)", 420)
    thinned = f" {len(steps)} of the {len(run.steps):,} steps are drawn." * (len(steps) < len(run.steps))
    note(f"Click a point to go to its step.{thinned}")


def _values(work: Workspace, run: Run) -> None:
    tables.show_holdings(run.steps[work.step].state)
    for remark in run.scenario.remarks:
        note(remark)


def _steps(work: Workspace, run: Run) -> None:
    page = tables.around(work.step, len(run.steps))
    key = f"steps-{work.run_id}-{page.start}"

    def clicked() -> None:
        for row, _ in st.session_state[key].selection.cells[:1]:
            player_host.jump(work, page.start + row)

    frame = tables.steps_frame(run.steps[page], work.step)
    st.dataframe(frame, hide_index=True, key=key, on_select=clicked, selection_mode="single-cell")
    hidden = " By hand hides the rest." * work.predicting
    note(f"Steps {page.start:,} to {page.stop - 1:,}. Click one to go there.{hidden}")
