"""Hunt a class for an instance on which something happens."""

from dataclasses import dataclass, field
from typing import Any

import streamlit as st

from engine import Algorithm, all_algorithms
from engine.instances.families import KINDS, Family
from engine.searching.hunts.goals import goals_for
from envyscope.formats import jsontext
from envyscope.formats.instance_file import decode_file
from envyscope.ui.jobs.job import Job
from envyscope.ui.jobs.tasks import Hunted, hunt_task
from envyscope.ui.shared import components, tables
from envyscope.ui.shared.shell import page
from envyscope.ui.shared.text import error, note, plain
from envyscope.ui.shared.workspace import Workspace

_MOST_AGENTS, _MOST_GOODS, _MOST_SECONDS = 30, 100, 600


@dataclass
class _Hunt:
    job: Job[Hunted] | None = None
    #: What the job was asked, in words, and its time limit.
    asked: str = ""
    seconds: int = 0
    #: The form's last values, from which it is rebuilt after a visit to another page.
    form: dict[str, Any] = field(default_factory=dict)


def show() -> None:
    with page("hunt") as work:
        hunt = work.part(_Hunt)
        st.markdown("Search a class of instances, at random and by local changes. A find is then shrunk.")
        form, outcome = st.columns([2, 3], gap="large")
        with form:
            _form(hunt)
        with outcome:
            if hunt.job is None:
                st.info("Nothing has been hunted yet. To see a find, choose a class wider than the algorithm's own.")
            elif hunt.job.running:
                _follow(hunt, hunt.job)
            else:
                _result(work, hunt, hunt.job)


def _form(hunt: _Hunt) -> None:
    def kept(name: str, default: object, options: Any = None) -> dict[str, Any]:
        """The widget's key, with its last value put back."""
        key = f"hunt-{name}"
        value = st.session_state.get(key, hunt.form.get(name, default))
        hunt.form[name] = st.session_state[key] = value if options is None or value in options else default
        return {"key": key}

    algorithms = all_algorithms()
    id = st.selectbox(
        "Algorithm", algorithms, format_func=lambda id: algorithms[id].name, **kept("algorithm", next(iter(algorithms)))
    )
    algorithm: Algorithm = algorithms[id]
    if algorithm.caveat:
        note(algorithm.caveat)
    ids = [rule.id for rule in algorithm.rules]
    labels = {rule.id: rule.label for rule in algorithm.rules}
    order = st.multiselect("Rules, in the order tried", ids, format_func=labels.__getitem__, **kept(f"rules-{id}", ids))
    algorithm = algorithm.with_rules(order)
    goals = goals_for(algorithm)
    find = st.selectbox(
        "Look for", goals, format_func=lambda name: goals[name].title, **kept("find", "broken-promise", goals)
    )
    kinds = {"own": f"Its own: {Family.meeting(algorithm.needs)}"} | {
        kind: str(Family.named(kind)).capitalize() for kind in KINDS
    }
    kind = st.selectbox("Class", kinds, format_func=kinds.__getitem__, **kept("kind", "own"))
    with st.container(horizontal=True):
        agents = st.number_input("Agents", 1, _MOST_AGENTS, width=110, **kept("agents", 3))
        goods = st.number_input("Goods", 1, _MOST_GOODS, width=110, **kept("goods", 7))
        seed = st.number_input("Seed", 0, 10**9, width=110, **kept("seed", 0))
        seconds = st.number_input("Seconds", 1, _MOST_SECONDS, width=110, **kept("seconds", 20))
    random_moves = st.toggle("Take random legal moves, not only the defaults", **kept("random", False))
    if st.button("Hunt", type="primary", disabled=bool(hunt.job and hunt.job.running)):
        settings = {"kind": None if kind == "own" else kind, "size": (agents, goods), "seed": seed, "seconds": seconds}
        hunt.job = Job(hunt_task, algorithm, find, settings | {"random_moves": random_moves})
        changed = ", with changed rules" * algorithm.altered
        hunt.asked = f"{goals[find].title}, for {algorithm.name}{changed}. {kinds[kind]}, from {agents} × {goods}."
        hunt.seconds = int(seconds)


@st.fragment(run_every=0.4)
def _follow(hunt: _Hunt, job: Job[Hunted]) -> None:
    if not job.running:
        st.rerun()
    so_far = job.latest[0] if job.latest else None
    note(hunt.asked)
    with st.container(horizontal=True, vertical_alignment="center"):
        st.progress(
            min(1.0, so_far.seconds / hunt.seconds) if so_far else 0.0,
            f"{so_far.runs:,} runs" if so_far else "Starting…",
        )
        st.button("Stop", on_click=job.stop, help="The best so far is kept")
    if so_far and so_far.values:
        st.markdown(plain(f"Best so far, at {len(so_far.values)} × {len(so_far.values[0])}: {so_far.finding}"))


def _result(work: Workspace, hunt: _Hunt, job: Job[Hunted]) -> None:
    note(hunt.asked)
    if job.error or job.latest is None:
        error(job.error)
        return
    result, file = job.latest
    if file is None:
        st.info(plain(f"{result} That does not show that there is none."))
        return
    scenario = decode_file(file)
    st.success(plain(result))
    tables.show_holdings(list(scenario.steps())[result.step].state)
    with st.container(horizontal=True):
        st.button(f"Open at step {result.step}", type="primary", on_click=work.open, args=(scenario, "step_through"))
        components.download("Save the find", "save-find", lambda: jsontext.write(file), "find.json")
