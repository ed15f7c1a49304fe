"""The ways to bring an instance: upload, paste and generate."""

from dataclasses import dataclass, replace

import streamlit as st

from engine import InputError, Instance, generate
from engine.families import KINDS
from engine.limits import MAX_AGENTS, MAX_GOODS
from envyscope.readers import ReadOptions, read_bytes
from envyscope.scenario import Scenario
from envyscope.ui.editing import Editing
from envyscope.ui.workspace import Workspace

_NAMES = {None: "Detect", "both": "First row and column", "row": "First row", "column": "First column", "none": "None"}
_DECIMALS = {None: "Detect", "point": "Point: 1.5", "comma": "Comma: 1,5"}


@dataclass
class Source:
    """The last file or text, so that it can be read again with other options."""

    name: str = ""
    data: bytes | None = None
    #: What it was last read as.
    read: Instance | None = None
    problem: str = ""


def bring(work: Workspace, editing: Editing) -> None:
    source = work.part(Source)

    def read_source(again: bool = True) -> None:
        chosen = {
            name: st.session_state.get(f"read-{name}") or None
            for name in ("names", "decimal", "encoding", "sheet", "scores")
        }
        try:
            if source.data is not None:
                scenario = read_bytes(
                    source.data, source.name, ReadOptions(transpose=st.session_state["read-transpose"], **chosen)
                )
                scenario.chosen()
                editing.replace_all(
                    work,
                    replace(scenario, title=scenario.title or source.name or "Pasted table"),
                    again and source.read is work.scenario.instance,
                )
                source.read = scenario.instance
                source.problem = ""
        except InputError as error:
            source.problem = f"{error} Your instance is unchanged."

    def uploaded() -> None:
        if file := st.session_state["upload"]:
            source.name, source.data = file.name, file.getvalue()
            read_source(again=False)

    def pasted() -> None:
        if not st.session_state["paste"].strip():
            source.problem = "The box is empty. Paste a table there first."
            return
        source.name, source.data = "", st.session_state["paste"].encode(errors="replace")
        read_source(again=False)

    upload, paste, generator = st.tabs(["Upload", "Paste", "Generate"])
    with upload:
        st.file_uploader("JSON, CSV, TSV, .txt, .xlsx, PrefLib, or a saved trace", key="upload", on_change=uploaded)
    with paste:
        st.text_area("A table, with agents as rows", key="paste", placeholder="name, tea, cake\nAnn, 3, 1/2\nBo, 0, 4")
        st.button("Read it", on_click=pasted)
    with generator:
        _generator(work, editing, source)
    with st.expander("How to read the file", expanded="(--" in source.problem):
        st.toggle("Transpose: its rows are goods", key="read-transpose", on_change=read_source)
        with st.container(horizontal=True):
            st.selectbox(
                "Names",
                _NAMES,
                format_func=_NAMES.__getitem__,
                key="read-names",
                on_change=read_source,
                placeholder="Detect",
            )
            st.selectbox(
                "Decimal mark",
                _DECIMALS,
                format_func=_DECIMALS.__getitem__,
                key="read-decimal",
                on_change=read_source,
                placeholder="Detect",
            )
        with st.container(horizontal=True):
            st.text_input("Encoding", key="read-encoding", placeholder="Detect", on_change=read_source)
            st.text_input("Sheet", key="read-sheet", placeholder="The first table", on_change=read_source)
        scores = (
            "Values by category or place, such as 3,1,0; or borda, among the goods she ranks; or borda-all, among "
            "all goods."
        )
        st.text_input(
            "PrefLib scores",
            key="read-scores",
            placeholder="1 for categories, borda for rankings",
            help=scores,
            on_change=read_source,
        )


def _generator(work: Workspace, editing: Editing, source: Source) -> None:
    kind = st.selectbox("Class", KINDS, format_func=KINDS.__getitem__)
    with st.container(horizontal=True):
        agents, goods = st.number_input("Agents", 1, MAX_AGENTS, 4), st.number_input("Goods", 1, MAX_GOODS, 8)
        seed = st.number_input("Seed", 0, 10**9, 0)
    p = q = None
    with st.container(horizontal=True):
        top = st.number_input("Greatest value", 1, 10**9, 20)
        if kind.endswith("bounded"):
            restricted = kind.startswith("restricted")
            p = st.number_input("p", 1, MAX_AGENTS, 2 if restricted else None, placeholder="∞")
            q = st.number_input("q", 0, MAX_GOODS, None if restricted else 1, placeholder="∞")
    density = st.slider("Density", 0.0, 1.0, 0.7, 0.05)
    if st.button("Generate"):
        try:
            bounds = {"p": p or (agents if kind.endswith("bounded") and q is None else None), "q": q}
            instance = generate(kind, agents, goods, seed=seed, density=density, max_value=top, **bounds)
            editing.replace_all(work, Scenario(instance, title=f"{KINDS[kind]}, seed {seed}"))
            source.problem = ""
        except InputError as error:
            source.problem = str(error)
