"""The form and the result of a hunt for a run of an algorithm."""

from collections.abc import Mapping

import streamlit as st

from engine import Algorithm, InputError, all_algorithms
from engine.for_app.instances import KINDS, Family
from engine.for_app.numbers import Number, exact_text
from engine.for_app.runs import distinct_names, is_built_in
from engine.for_app.searches import ANY_FAULT, goals_for, hunted_family
from envyscope.formats import jsontext
from envyscope.formats.instance_file import decode_file, encode_instance
from envyscope.ui.hunt.memory import Memory
from envyscope.ui.tasks.searches import Hunted, hunt_task
from envyscope.ui.widgets import components, tables
from envyscope.ui.widgets.text import error, note, plain
from envyscope.ui.work.workspace import Workspace

_MOST_AGENTS, _MOST_GOODS, _MOST_SECONDS = 30, 100, 600


def form(work: Workspace, memory: Memory) -> None:
    try:
        kept, algorithm = memory.kept, _algorithm(work, memory)
    except InputError as refusal:  # so that no hunt begins at other parameters than those shown
        error(refusal)
        return
    goals = goals_for(algorithm)
    find = st.selectbox("Look for", goals, format_func=lambda name: goals[name].title, **kept("find", ANY_FAULT, goals))
    own = [str(Family.meeting(algorithm.needs)), *(need.name for need in algorithm.needs if need.is_own)]
    kinds = {"own": f"Its own: {', '.join(own)}"} | {kind: str(Family.named(kind)).capitalize() for kind in KINDS}
    chosen = st.selectbox("Class", kinds, format_func=kinds.__getitem__, **kept("kind", "own"))
    with st.container(horizontal=True):
        agents = st.number_input("Agents", 1, _MOST_AGENTS, width=110, **kept("agents", 3))
        goods = st.number_input("Goods", 1, _MOST_GOODS, width=110, **kept("goods", 7))
        seconds = st.number_input("Seconds", 1, _MOST_SECONDS, width=110, **kept("seconds", 20))
    with st.expander("More"):
        with st.container(horizontal=True):
            p = st.number_input("p", 1, _MOST_AGENTS, None, placeholder="default", width=130, **kept("p", None))
            q = st.number_input("q", 0, _MOST_GOODS, None, placeholder="default", width=130, **kept("q", None))
            seed = st.number_input("Seed", 0, 10**9, width=110, **kept("seed", 0))
        random_moves = st.toggle("Take random legal moves, not only the defaults", **kept("random", False))
        known = work.scenario
        near = st.toggle("Begin at the instance that is open in Step through", **kept("from", False))
    if memory.clicked("Hunt"):
        kind, changed = None if chosen == "own" else chosen, ", with changed rules" * algorithm.altered
        source = known.title or "your instance" if near else f"{agents} × {goods}"
        family = str(hunted_family(algorithm, kind, p, q)).capitalize()
        asked = f"{goals[find].title}, for {algorithm.title}{changed}. {family}, from {source}."
        settings = {"kind": kind, "p": p, "q": q, "size": (agents, goods), "seed": seed, "seconds": seconds}
        origin = encode_instance(known) if near else None
        settings["random_moves"], as_loaded = random_moves, all_algorithms()[algorithm.id]
        memory.begin(asked, int(seconds), status, hunt_task, algorithm, find, origin, settings, as_loaded)


def _algorithm(work: Workspace, memory: Memory) -> Algorithm:
    """The form begins at the plug-in that is open in Step through, if one is, and at its parameters there."""
    algorithms, shown = all_algorithms(), work.scenario
    first = next((id for id in algorithms if id == shown.algorithm and not is_built_in(id)), next(iter(algorithms)))
    id = st.selectbox(
        "Algorithm", algorithms, format_func=distinct_names(algorithms).__getitem__, **memory.kept("algorithm", first)
    )
    algorithm: Algorithm = algorithms[id]
    if algorithm.caveat:
        note(algorithm.caveat)
    algorithm = _at_its_parameters(memory, algorithm, shown.parameters if id == shown.algorithm else {})
    labels = {rule.id: rule.label for rule in algorithm.rules}
    kept = memory.kept(f"rules-{id}", list(labels))
    return algorithm.with_rules(
        st.multiselect("Rules, in the order tried", labels, format_func=labels.__getitem__, **kept)
    )


def _at_its_parameters(memory: Memory, algorithm: Algorithm, first: Mapping[str, Number]) -> Algorithm:
    if not algorithm.parameters:
        return algorithm
    with st.container(horizontal=True):
        typed = {
            name: st.text_input(
                plain(name),
                width=110,
                **memory.kept(f"param-{algorithm.id}-{name}", exact_text(first.get(name, value))),
            )
            for name, value in algorithm.parameters.items()
        }
    return algorithm.with_parameters(**typed)


def status(latest: Hunted) -> tuple[float, str, str]:
    so_far, _ = latest
    if not so_far.runs:
        return 0.0, "", ""
    values = so_far.values
    find = f"Best so far, at {len(values)} × {len(values[0])}: {so_far.finding} Values: {values}" if values else ""
    return so_far.seconds, f"{so_far.runs:,} runs", find


def result(work: Workspace, latest: Hunted) -> None:
    outcome, file = latest
    for fault in outcome.faulty:
        st.warning(plain(fault))
    if file is None:
        st.info(plain(f"{outcome} That does not show that there is none."))
        for line in outcome.coverage:
            note(line)
        return
    scenario = decode_file(file)
    st.success(plain(outcome))
    tables.show_holdings(list(scenario.steps())[outcome.step].state)
    with st.container(horizontal=True):
        st.button(f"Open at step {outcome.step}", type="primary", on_click=work.open, args=(scenario, "step_through"))
        components.download("Save the find", "save-find", lambda: jsontext.write(file), "find.json")
