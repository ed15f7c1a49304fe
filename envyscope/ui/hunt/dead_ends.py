"""The form and the result of a search for a dead end."""

import streamlit as st

from engine.for_app.instances import KINDS, Family
from engine.for_app.searches import MOST_SEARCHED_AGENTS, MOST_SEARCHED_GOODS, DeadEndResult, sizes_text
from envyscope.formats import jsontext
from envyscope.formats.instance_file import encode_file
from envyscope.learn.gallery import found_dead_end
from envyscope.ui.hunt.memory import Memory
from envyscope.ui.tasks.searches import dead_end_task
from envyscope.ui.widgets import components, tables
from envyscope.ui.widgets.text import note, plain
from envyscope.ui.work.explorer import Explorer
from envyscope.ui.work.workspace import Workspace

_MOST_SECONDS = 3600


def form(_: Workspace, memory: Memory) -> None:
    kept = memory.kept
    st.markdown(
        "A **dead end** is a partial EFX allocation such that every complete EFX allocation leaves someone worse off. "
        "The solver finds one, or proves that no real values have one."
    )
    kind = st.selectbox(
        "Class", ("additive", "restricted"), format_func=KINDS.__getitem__, **kept("dead-kind", "additive")
    )
    with st.container(horizontal=True):
        p = st.number_input("p", 1, MOST_SEARCHED_AGENTS, None, placeholder="∞", width=130, **kept("dead-p", None))
        q = st.number_input("q", 0, MOST_SEARCHED_GOODS, None, placeholder="∞", width=130, **kept("dead-q", None))
    with st.container(horizontal=True):
        agents = st.number_input("Agents", 1, MOST_SEARCHED_AGENTS, width=110, **kept("dead-agents", 3))
        goods = st.number_input("Goods, at most", 1, MOST_SEARCHED_GOODS, width=110, **kept("dead-goods", 7))
        seconds = st.number_input("Seconds", 1, _MOST_SECONDS, width=110, **kept("dead-seconds", 120))
    if memory.clicked("Solve"):
        asked = f"A dead end. {str(Family.named(kind, p, q)).capitalize()}, up to {agents} × {goods}."
        memory.begin(
            asked, int(seconds), status, dead_end_task, kind, (agents, goods), {"p": p, "q": q, "seconds": seconds}
        )


def status(so_far: DeadEndResult) -> tuple[float, str, str]:
    if so_far.values:
        return so_far.seconds, "Found. Making its numbers small…", ""
    return so_far.seconds, f"{so_far.progress}; {so_far.allocations:,} allocations tried", ""


def result(work: Workspace, outcome: DeadEndResult) -> None:
    state = outcome.state
    if state is None:
        (st.success if outcome.answer == "none" else st.info)(plain(outcome))
        if outcome.settled:
            note(f"Settled, each with one good in the pool: {', '.join(map(sizes_text, outcome.settled))}.")
        return
    scenario = found_dead_end(outcome)

    def explore() -> None:
        work.open(scenario, "explore")
        work.part(Explorer).load(scenario)

    st.success(plain(outcome))
    tables.show_holdings(state)
    with st.container(horizontal=True):
        st.button("Open in Explore", type="primary", on_click=explore)
        components.download(
            "Save the find", "save-find", lambda: jsontext.write(encode_file(scenario)), "dead-end.json"
        )
