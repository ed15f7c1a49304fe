"""Bring, type or generate an instance, and see what is promised for it."""

from dataclasses import replace

import streamlit as st

from engine import Instance, all_algorithms, classify
from engine.for_app.runs import distinct_names, refusal
from engine.for_app.wording import count_text
from envyscope.formats import jsontext
from envyscope.formats.instance_file import encode_file
from envyscope.learn.table1 import place_in_table
from envyscope.runs.scenario import Scenario
from envyscope.ui.instance import as_read, editors
from envyscope.ui.instance.brought import Attempt, Brought
from envyscope.ui.instance.history import Editing
from envyscope.ui.instance.loader import Loader
from envyscope.ui.instance.sources import bring, tell_what_came
from envyscope.ui.shell.pages import page, step_through
from envyscope.ui.widgets import components, tables
from envyscope.ui.widgets.changes import if_changed
from envyscope.ui.widgets.text import error, file_stem, note, plain
from envyscope.ui.widgets.wants_figure import show_figure, wants_figure
from envyscope.ui.work.workspace import Workspace

_VALUES_TAB, _FILE_TAB = "Agents and values", "As read"
_BLANK_AGENTS, _BLANK_GOODS = 3, 5


def show() -> None:
    with page("instance") as work:
        editing = work.part(Editing)
        left, right = st.columns([2, 3], gap="large")
        with left:
            choosing = st.container(horizontal=True, vertical_alignment="center", key="choosing")
            told = bring(work)
        with right:
            heading = st.container(horizontal=True, vertical_alignment="center", key="heading")
            draft = editing.current(work)
            with heading:
                key = f"title-{editing.version}"
                title = st.text_input("Title", draft.title, key=key, placeholder="Title", label_visibility="collapsed")
            editing.edit(work, draft := replace(draft, title=title))
            tabs = {
                _VALUES_TAB: editors.values_grid,
                "Goods and start": editors.goods_grid,
                "Beyond additive": editors.valuations_box,
                _FILE_TAB: lambda *_: as_read.show(work),
            }
            _turn_to_what_came(work)
            for tab, editor in zip(st.tabs(list(tabs), key="editor", on_change="rerun"), tabs.values(), strict=True):
                if tab.open:
                    with tab:
                        editor(work, editing, draft)
            with heading:
                _actions(work, editing)
            with st.container(key="notices"):  # below the grid, which must not move while the user works in it
                _notices(work, editing)
            _promises(work)
        with choosing:
            _choose(work, editing)
        with told:
            tell_what_came(work)
        with left:
            _picture(work, work.scenario.instance)


def _choose(work: Workspace, editing: Editing) -> None:
    def begin_blank() -> None:
        brought = work.part(Brought)
        brought.attempt, brought.is_new = Attempt(), True
        editing.replace_all(work, Scenario(Instance([[0] * _BLANK_GOODS] * _BLANK_AGENTS), title="New instance"))

    def remove(key: str) -> None:
        if key == work.chosen:  # a double click must not remove the next one too
            st.toast(plain(f"Removed “{work.scenario.title or 'untitled'}”. Undo brings it back."))
            editing.remove(work)

    instances, chosen = work.instances(), work.chosen
    key = f"sample-{hash((chosen, *(label for label, _ in instances.values())))}-{editing.version}"
    st.selectbox(
        "In use",
        list(instances),
        list(instances).index(chosen),
        format_func=lambda id: instances[id][0],
        key=key,
        on_change=if_changed(key, chosen, lambda id: work.return_to(work.instances()[id][1])),
        label_visibility="collapsed",
    )
    st.button("New blank", on_click=begin_blank)
    st.button("Remove", key=f"remove-{chosen}", on_click=remove, args=(chosen,), disabled=chosen not in work.own)


def _turn_to_what_came(work: Workspace) -> None:
    """A table that needs a look opens as it was read."""
    brought = work.part(Brought)
    if brought.is_new:
        if brought.attempt.table and (work.part(Loader).problem or work.scenario.remarks):
            st.session_state["editor"] = _FILE_TAB
        elif st.session_state.get("editor") == _FILE_TAB:
            st.session_state["editor"] = _VALUES_TAB
        brought.is_new = False


def _actions(work: Workspace, editing: Editing) -> None:
    st.button("Undo", on_click=editing.undo, args=(work,), disabled=not editing.earlier)
    components.download(
        "Download last valid" if editing.problem else "Download",
        "save-instance",
        lambda: jsontext.write(encode_file(work.scenario)) + "\n",
        f"{file_stem(work.scenario.title)}.json",
    )
    if st.button("Step through", type="primary"):
        step_through(work, work.scenario)


def _notices(work: Workspace, editing: Editing) -> None:
    if editing.problem:
        error(f"{editing.problem} Until this is mended, the last valid instance stays in use.")
    scenario = work.scenario
    why = work.remember("refusal", None, lambda: refusal(scenario.instance, scenario.chosen(), scenario.given_start()))
    if why and not scenario.force:
        verb = "no longer applies" if editing.is_edited else "does not apply"
        st.warning(plain(f"{scenario.chosen().name} {verb}. {why} Step through offers to run it anyway."))


def _promises(work: Workspace) -> None:
    scenario, algorithms = work.scenario, all_algorithms()
    instance = scenario.instance
    kind = work.remember("class", None, lambda: classify(instance))
    objections = work.remember(
        "objections", None, lambda: {id: each.objection(instance) for id, each in algorithms.items()}
    )
    st.markdown(
        f"**{count_text(len(instance.agents), 'agent')} and {count_text(len(instance.goods), 'good')}: {kind}.** "
        f"{place_in_table(kind)}"
    )
    for id, algorithm in algorithms.items():
        if not objections[id]:
            promise = (
                ", ".join(check.name for check in algorithm.promise) if algorithm.proved else "nothing is promised"
            )
            with st.container(horizontal=True, vertical_alignment="center"):
                st.markdown(
                    f"✓ **{plain(algorithm.name)}**: {plain(promise)}",
                    help=plain(algorithm.caveat) or None,
                    width="stretch",
                )
                if st.button("Run", key=f"run-{id}"):
                    step_through(work, scenario.afresh(algorithm=id, force=False))
    misfits = {id: objection for id, objection in objections.items() if objection}
    for id, (need, witness) in misfits.items():
        st.markdown(f"✗ **{plain(algorithms[id].name)}** {plain(f'needs {need.name}. {witness}')}")
    if misfits:
        blamed = st.selectbox(
            "Mark the cells to blame for", misfits, format_func=distinct_names(algorithms).__getitem__
        )
        tables.show_blame(instance, set(misfits[blamed][1].facts.get("cells", ())))


def _picture(work: Workspace, instance: Instance) -> None:
    st.markdown("**Who wants what**")
    figure, caption = work.remember("wants", None, lambda: wants_figure(instance))
    show_figure(figure)
    note(caption)
