"""The ways to bring an instance: upload, paste and generate."""

import re
from dataclasses import replace
from functools import partial
from typing import Any

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from engine import InputError, generate
from engine.for_app.instances import KINDS, MAX_AGENTS, MAX_GOODS
from engine.for_app.wording import count_text, listing
from envyscope.readers import read_bytes
from envyscope.readers.reading import Reading
from envyscope.runs.scenario import Scenario
from envyscope.ui.instance import reading_options
from envyscope.ui.instance.brought import Attempt, Brought
from envyscope.ui.instance.loader import Loader
from envyscope.ui.keeping.all_work import AllWork
from envyscope.ui.keeping.archive import is_archive, read_archive
from envyscope.ui.widgets.text import error, note, plain
from envyscope.ui.work.workspace import Workspace

_MOST_NAMED = 5


def _read(brought: Brought, attempt: Attempt, data: bytes, title: str = "") -> Scenario:
    reading = Reading(attempt.options)
    try:
        scenario = read_bytes(data, attempt.name, attempt.options, reading)
    except InputError as refusal:
        attempt.take(reading, str(refusal))
        raise
    attempt.take(reading)
    scenario.chosen()  # refuses an unknown algorithm
    brought.origins[scenario.instance] = attempt
    return replace(scenario, title=title or scenario.title or attempt.name or "Pasted table")


def _read_new(work: Workspace, name: str, data: bytes) -> None:
    brought = work.part(Brought)
    if is_archive(data):
        brought.attempt, brought.is_new = Attempt(), True
        work.part(Loader).begin(work, partial(read_archive, data))
        return
    brought.attempt, brought.is_new = brought.attempt.with_file(name, data), True
    work.part(Loader).begin(work, partial(_read, brought, brought.attempt, data))


def read_again(work: Workspace, in_table: bool = False, **changes: Any) -> None:
    """With changed options. It takes the place of the instance in use only if that is the same file's, unedited."""
    brought = work.part(Brought)
    brought.attempt = attempt = brought.attempt.with_options(**changes)
    if attempt.data is not None:
        origin = brought.origins.get(work.scenario.instance)
        revised = origin is not None and origin.data == attempt.data
        title = work.scenario.title if revised and "sheet" not in changes else ""
        work.part(Loader).begin(work, partial(_read, brought, attempt, attempt.data, title), revised, in_table)


def bring(work: Workspace) -> DeltaGenerator:
    """Returns the place for `tell_what_came`, which must wait until the page has taken in any edit."""
    brought, loader = work.part(Brought), work.part(Loader)

    def uploaded() -> None:
        if file := st.session_state["upload"]:
            _read_new(work, file.name, file.getvalue())

    def pasted() -> None:
        if st.session_state["paste"].strip():
            _read_new(work, "", st.session_state["paste"].encode(errors="replace"))
        else:
            loader.refuse(work, "The box is empty. Paste a table there first.")

    upload, paste, generator = st.tabs(["Upload", "Paste", "Generate"])
    with upload:
        st.file_uploader(
            "CSV, a workbook, JSON, LaTeX, PrefLib, a trace, or the ZIP of your work", key="upload", on_change=uploaded
        )
    with paste:
        example = "name, tea, cake\nAnn, 3, 1/2\nBo, 0, 4"
        st.text_area("A table from a spreadsheet, a paper or a program", key="paste", placeholder=example)
        st.button("Read it", on_click=pasted)
    with generator:
        _generator(work)
    waiting = st.container(key="waiting")
    brought.follow(work.scenario.instance)
    loader.follow(work)
    said = loader.problem or " ".join(work.scenario.remarks)
    with st.expander("How to read the file", expanded=reading_options.are_relevant(brought.attempt.options, said)):
        reading_options.show(brought.attempt.options, partial(read_again, work))
    with waiting:
        loader.finish(work)
    return waiting


def tell_what_came(work: Workspace) -> None:
    loader, scenario = work.part(Loader), work.scenario
    loader.follow(work)
    if loader.problem:
        if not loader.asked_in_table:
            tell_the_problem(work)
    elif loader.restored:
        _tell_what_was_restored(loader.restored)
    elif scenario.remarks:
        lines = dict.fromkeys(filter(None, (scenario.read_as, *scenario.remarks)))
        box = st.warning if scenario.read_as in scenario.remarks else st.info  # the reading is probably wrong
        box("  \n".join(plain(_without_flags(line)) for line in lines))
    elif scenario.read_as and not scenario.sample:
        note(scenario.read_as)


def tell_the_problem(work: Workspace) -> None:
    if problem := work.part(Loader).problem:
        error(_without_flags(problem))
        if size := work.part(Brought).attempt.largest_sample:
            st.button(f"Take a sample of {size:,}", on_click=read_again, args=(work,), kwargs={"sample": size})


def _without_flags(message: str) -> str:
    """The page has controls for what the command line does with flags."""
    return re.sub(r" \(--[a-z]+[^()]*\)", "", message)


def _tell_what_was_restored(restored: AllWork) -> None:
    sizes = len(restored.own), len(restored.runs), len(restored.boards), len(restored.edits)
    kinds = ("instance", "run", "board", "unfinished edit")
    if counts := [count_text(size, kind) for size, kind in zip(sizes, kinds, strict=True) if size]:
        st.success(f"Restored {listing(counts)}, beside the work that was here.")
    elif not restored.problems:
        st.info("The ZIP holds no instances, forks, notes, boards or unfinished edits.")
    if problems := list(dict.fromkeys(restored.problems)):
        more = f" And {len(problems) - _MOST_NAMED:,} more." * (len(problems) > _MOST_NAMED)
        st.warning(plain(f"Keep the ZIP, as not all of it could be read. {' '.join(problems[:_MOST_NAMED])}{more}"))


def _generator(work: Workspace) -> None:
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
        brought = work.part(Brought)
        brought.attempt, brought.is_new = Attempt(), True
        work.part(Loader).begin(work, lambda: Scenario(make(), title=f"{KINDS[kind]}, seed {seed}"))
