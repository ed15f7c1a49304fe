"""Explore any allocation: move goods, ask what if, see which algorithms can go on from it, and search."""

import pandas as pd
import streamlit as st

from engine import State, all_algorithms
from engine.for_app.explaining import alpha_of, strong_envies
from engine.for_app.numbers import short_text
from engine.for_app.runs import first_failure, next_rule, start_verdicts
from engine.for_app.wording import agents_names
from envyscope.player.stage.value_table import fits_whole
from envyscope.text.direction import isolated
from envyscope.ui.explore.gallery_panel import gallery_panel
from envyscope.ui.explore.questions_panel import questions_panel
from envyscope.ui.explore.search_panel import search_panel
from envyscope.ui.shell.pages import page, step_through, way_to_the_lecture
from envyscope.ui.widgets import components, tables
from envyscope.ui.widgets.changes import if_changed
from envyscope.ui.widgets.text import note, plain
from envyscope.ui.work.explorer import Explorer
from envyscope.ui.work.workspace import Workspace

_MOST_WHAT_IFS = 240


def show() -> None:
    with page("explore") as work:
        explorer = work.part(Explorer)
        _controls(work, explorer)
        gallery_panel(explorer)
        components.board(explorer.state, "board", on_move=explorer.move)
        names = ["What if she took it?", "More questions", "Algorithms", "Search all allocations"]
        large = not fits_whole(explorer.state.instance)  # else the board shows all the values
        tabs = st.tabs(names + ["Values"] * large, key="explore-tab", on_change="rerun")
        what_if, questions, algorithms, search, *values = tabs
        if what_if.open:
            with what_if:
                _what_if(explorer.state)
        if questions.open:
            with questions:
                questions_panel(explorer)
        if algorithms.open:
            with algorithms:
                _algorithms(work, explorer)
        if search.open:
            with search:
                search_panel(explorer)
        if large and values[0].open:
            with values[0]:
                tables.show_holdings(explorer.state)


def _controls(work: Workspace, explorer: Explorer) -> None:
    choices = work.instances()
    titles = {"": explorer.label} | {id: f"Load: {label}" for id, (label, _) in choices.items()}
    key, state = f"explored-{explorer.serial}", explorer.state
    with st.container(horizontal=True, vertical_alignment="center", key="choosing"):
        st.selectbox(
            "Allocation",
            list(titles),
            format_func=titles.__getitem__,
            key=key,
            on_change=if_changed(key, "", lambda id: explorer.load(choices[id][1])),
            label_visibility="collapsed",
        )
        st.button("Undo", on_click=explorer.undo, disabled=len(explorer.history) < 2, shortcut="Ctrl+Z")
        st.button("Reset", on_click=explorer.show, args=(explorer.history[0],), disabled=len(explorer.history) < 2)
        if len(state.active) < len(state.bundles):
            st.button("Bring back those who left", on_click=explorer.show, args=(State(state.instance, state.bundles),))
        way_to_the_lecture(work, "Why Example 1 is stuck", "example-1")


def _what_if(state: State) -> None:
    instance, pool = state.instance, list(state.pool)
    if not pool:
        st.caption("The pool is empty. Move a good there to see who could take it.")
        return
    if len(pool) * len(instance.agents) > _MOST_WHAT_IFS:
        pool = [st.selectbox("Pool good", pool, format_func=instance.goods.__getitem__)]
    rows, names = [], (*instance.agents, *instance.goods)
    for good in pool:
        for agent, name in enumerate(instance.agents):
            objections = list(strong_envies(state.after(state.give(agent, state.bundles[agent] + good))))
            worst = min(objections, key=alpha_of, default=None)
            objectors = agents_names(instance, sorted({each.facts["agent"] for each in objections}))
            verdict = f"✗ only {short_text(alpha_of(worst))}-EFX" if worst else "✓ EFX"
            said = (isolated(text, names) for text in (objectors, str(worst or "")))
            rows.append((instance.goods[good], name, verdict, *said))
    st.dataframe(
        pd.DataFrame(rows, columns=["Good", "Taken by", "Fairness", "Who objects", "The strongest objection"]),
        hide_index=True,
    )


def _algorithms(work: Workspace, explorer: Explorer) -> None:
    state = explorer.state
    for id, algorithm in all_algorithms().items():
        objection, failure = algorithm.objection(state.instance), first_failure(start_verdicts(algorithm, state))
        fits = not objection and failure is None
        rule = next_rule(algorithm, state)
        with st.container(horizontal=True, vertical_alignment="center", border=True):
            st.markdown(f"**{plain(algorithm.name)}**", width=200, help=plain(algorithm.caveat) or None)
            with st.container(gap=None):
                holds = "✓ Its invariants hold." if failure is None else f"✗ Fails “{failure.name}”. {failure.witness}"
                st.markdown(plain(f"{holds} {f'{rule.label} would fire.' if rule else 'It would be stuck.'}"))
                if objection:
                    note(f"✗ The instance is outside its class: it needs {objection[0].name}. {objection[1]}")
            label = "Run from here" if fits else "Run anyway"
            if st.button(label, key=f"run-{id}", type="primary" if fits else "secondary"):
                step_through(work, explorer.as_start(id, force=not fits))
