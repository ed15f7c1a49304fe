"""The Learn page's form for exercises: it searches in a worker, and offers the sheets."""

from dataclasses import dataclass
from functools import partial
from typing import Any

import streamlit as st

from engine import Algorithm, InputError, all_algorithms
from engine.for_app.numbers import exact_text
from engine.for_app.searches import FoundExercises, find_exercises, key_idea
from envyscope.exercises.files import files_for
from envyscope.exercises.homework import Homework
from envyscope.ui.tasks.job import Job
from envyscope.ui.tasks.progress import follow
from envyscope.ui.tasks.task import Status
from envyscope.ui.widgets import components
from envyscope.ui.widgets.text import error, file_stem, note, plain
from envyscope.ui.work.workspace import Workspace

_MOST = 200
_DOWNLOADS = {
    "tex": ("LaTeX sheet", "LaTeX solutions"),
    "html": ("Web sheet", "Web solutions"),
    "json": ("Instances as JSON",),
}


@dataclass
class _Asked:
    """The last request, and its search."""

    algorithm: Algorithm | None = None
    seed: int = 0
    job: Job[FoundExercises] | None = None
    #: Made once the search has ended, so that its sheets share their work.
    homework: Homework | None = None


def exercises_panel(work: Workspace) -> None:
    asked = work.part(_Asked)
    st.subheader("Exercises", anchor=False)
    note(
        "Homework to do by hand, on paper or in a browser. In each exercise, every legal run needs the chosen rule. "
        "The same seed gives the same sheets again."
    )
    _form(asked)
    if asked.job and asked.job.running:
        follow(asked.job, "exercises")
    elif asked.job and asked.algorithm:
        if asked.job.error:
            error(asked.job.error)
        if asked.job.latest:
            asked.homework = asked.homework or Homework.of(asked.algorithm, asked.job.latest, asked.seed)
            _offer(asked.homework, asked.job.latest)


def _kept(name: str) -> dict[str, Any]:
    return {"key": f"exercises-{name}", "persist_state": "session"}


def _form(asked: _Asked) -> None:
    algorithms = {id: each for id, each in all_algorithms().items() if each.rules}
    with st.container(horizontal=True, vertical_alignment="bottom"):
        id = st.selectbox("Algorithm", algorithms, format_func=lambda id: algorithms[id].name, width=280, **_kept("a"))
        algorithm = algorithms[id]
        usual = key_idea(algorithm)
        ideas = {"": f"Its key idea: {usual}" if usual.rule else "Any rule"} | {
            rule.id: rule.label for rule in algorithm.rules
        }
        rule = st.selectbox("Every run needs", ideas, format_func=ideas.__getitem__, width=380, **_kept(f"rule-{id}"))
        typed = {
            name: st.text_input(plain(name), exact_text(value), width=110, **_kept(f"param-{id}-{name}"))
            for name, value in algorithm.parameters.items()
        }
        count = st.number_input("How many", 1, _MOST, 10, width=130, **_kept("count"))
        seed = st.number_input("Seed", 0, 10**9, width=130, **_kept("seed"))
        if st.button("Make exercises", type="primary", disabled=bool(asked.job and asked.job.running)):
            search = partial(find_exercises, rule=rule or None, seed=seed, seconds=max(120, 4 * count))
            try:
                algorithm = algorithm.with_parameters(**typed)
                asked.job = Job(search, algorithm, count, describe=_status)
            except InputError as refusal:
                error(refusal)
            else:
                asked.algorithm, asked.seed, asked.homework = algorithm, seed, None
                st.rerun()  # so that the button shows as off


def _status(so_far: FoundExercises) -> Status:
    return Status(so_far.progress, len(so_far.tables) / so_far.asked)


def _offer(homework: Homework, found: FoundExercises) -> None:
    algorithm, seed = homework.algorithm, homework.seed
    (st.warning if found.missing else st.success)(plain(f"{algorithm.title}, seed {seed}. {found}"))
    if not found.tables:
        return
    with st.container(horizontal=True):
        for ending, labels in _DOWNLOADS.items():
            files = files_for(f"{file_stem(algorithm.id)}-exercises.{ending}")
            for label, (name, write) in zip(labels, files.items(), strict=True):
                components.download(label, f"save-{label}", partial(write, homework), name)
