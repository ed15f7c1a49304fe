"""The ways to bring an instance: upload, paste and generate."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial

import streamlit as st

from engine import generate
from engine.instances.families import KINDS
from engine.limits import MAX_AGENTS, MAX_GOODS
from envyscope.readers import ReadOptions, read_bytes
from envyscope.scenario import Scenario
from envyscope.ui.instance.loader import Loader
from envyscope.ui.shared.workspace import Workspace

_NAMES = {None: "Detect", "both": "First row and column", "row": "First row", "column": "First column", "none": "None"}
_OPTIONS = ("names", "decimal", "encoding", "sheet", "scores")
_DECIMALS = {None: "Detect", "point": "Point: 1.5", "comma": "Comma: 1,5"}


@dataclass
class _Source:
    """The last file or text, so that it can be read again with other options."""

    name: str = ""
    data: bytes | None = None


def _read(data: bytes, name: str, options: ReadOptions) -> Scenario:
    scenario = read_bytes(data, name, options)
    scenario.chosen()  # refuses an unknown algorithm
    return replace(scenario, title=scenario.title or name or "Pasted table")


def bring(work: Workspace) -> None:
    source, loader = work.part(_Source), work.part(Loader)

    def read_source(again: bool = True) -> None:
        if source.data is not None:
            chosen = {name: st.session_state.get(f"read-{name}") or None for name in _OPTIONS}
            options = ReadOptions(transpose=st.session_state["read-transpose"], **chosen)
            revised = again and loader.instance is work.scenario.instance
            loader.begin(work, partial(_read, source.data, source.name, options), revised)

    def uploaded() -> None:
        if file := st.session_state["upload"]:
            source.name, source.data = file.name, file.getvalue()
            read_source(again=False)

    def pasted() -> None:
        if not st.session_state["paste"].strip():
            loader.problem = "The box is empty. Paste a table there first."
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
        _generator(work, source)
    waiting = st.container(key="waiting")
    with st.expander("How to read the file", expanded="(--" in loader.problem):
        _options(read_source)
    with waiting:
        loader.finish(work)


def _options(read_source: Callable[[], None]) -> None:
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


def _generator(work: Workspace, source: _Source) -> None:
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
        bounds = {"p": p or (agents if kind.endswith("bounded") and q is None else None), "q": q}
        make = partial(generate, kind, agents, goods, seed=seed, density=density, max_value=top, **bounds)
        source.data = None
        work.part(Loader).begin(work, lambda: Scenario(make(), title=f"{KINDS[kind]}, seed {seed}"))
