"""Short lessons, in order, each around a live example."""

from dataclasses import dataclass

import streamlit as st

from engine import all_algorithms, classify
from envyscope.catalogue import find_sample
from envyscope.learn import table1
from envyscope.learn.lessons import Lesson, lessons
from envyscope.learn.terms import TERMS
from envyscope.player.film import Film
from envyscope.scenario import Run
from envyscope.ui.shared import components
from envyscope.ui.shared.explorer import Explorer
from envyscope.ui.shared.shell import page
from envyscope.ui.shared.wants_figure import wants_figure
from envyscope.ui.shared.workspace import Workspace


@dataclass
class _Place:
    number: int = 0
    #: The board of a lesson in which goods can be moved.
    board: Explorer | None = None

    def go(self, number: int) -> None:
        self.number, self.board = number, None
        st.query_params["lesson"] = lessons()[number].id


def show() -> None:
    with page("learn") as work:
        place, course = work.part(_Place), lessons()
        ids = [lesson.id for lesson in course]
        if (asked := st.query_params.get("lesson")) in ids and asked != ids[place.number]:
            place.number, place.board = ids.index(asked), None
        st.session_state["lesson"] = place.number
        with st.container(horizontal=True, vertical_alignment="center"):
            st.selectbox(
                "Lesson",
                range(len(course)),
                format_func=lambda number: f"{number + 1}. {course[number].title}",
                key="lesson",
                on_change=lambda: place.go(st.session_state["lesson"]),
                label_visibility="collapsed",
            )
            st.button(
                "Previous", on_click=place.go, args=(place.number - 1,), disabled=place.number == 0, shortcut="PageUp"
            )
            st.button(
                "Next lesson",
                type="primary",
                on_click=place.go,
                args=(place.number + 1,),
                disabled=place.number + 1 == len(course),
                shortcut="PageDown",
            )
        lesson = course[place.number]
        with st.container(key="lesson-text"):
            for column, (heading, text) in zip(st.columns(len(lesson.parts), gap="medium"), lesson.parts, strict=True):
                column.markdown(f"**{heading}** {text}")
            st.caption(" &nbsp;·&nbsp; ".join(f"**{term}**: {TERMS[term]}" for term in lesson.terms))
        with st.container():
            _example(work, place, lesson)


def _example(work: Workspace, place: _Place, lesson: Lesson) -> None:
    scenario = lesson.example
    if lesson.shows == "table":
        _table(work)
    elif lesson.shows == "run":

        def data() -> bytes:
            film = Film(Run.of(scenario))
            film.audit()
            return components.encode({"outline": film.outline(), "window": film.window(0, len(film.run.steps))})

        components.mount("lesson", "lesson-player", work.remember("lesson", place.number, data))
        st.button("Open this run on the first page", on_click=work.open, args=(scenario, "step_through"))
    else:
        board = place.board = place.board or Explorer(scenario)
        components.board(board.state, f"lesson-board-{place.number}", on_move=board.move, **lesson.looks)
        st.button("Put the goods back", on_click=place.go, args=(place.number,), disabled=len(board.history) < 2)


def _table(work: Workspace) -> None:
    widths = [0.8, 3.2, 5]
    for column, heading in zip(st.columns(widths), ("Table 1", *table1.COLUMNS), strict=True):
        column.markdown(f"**{heading}**")
    for row, cells in table1.ROWS.items():
        label, *columns = st.columns(widths if len(cells) == 2 else [widths[0], sum(widths[1:])])
        label.markdown(f"**{row}**")
        for column, results in zip(columns, cells, strict=True):
            with column.container(border=True, gap=None):
                for result in results:
                    _result(work, result)
                if not results:
                    st.markdown("*Open, as of the paper.*")
    st.caption(f"Twins share a suit. {table1.CONSTRUCTIONS}")
    for column, id in zip(st.columns(2), ("example-1", "example-2"), strict=True):
        sample = find_sample(id)
        figure, caption = wants_figure(sample.instance)
        column.markdown(f"**{sample.title}**: {classify(sample.instance)}")
        column.plotly_chart(figure, config={"displayModeBar": False})
        column.caption(caption)


def _result(work: Workspace, result: table1.Result) -> None:
    twin = table1.twin_of(result)
    with st.container(horizontal=True, vertical_alignment="center", gap="small"):
        algorithm = all_algorithms()[result.algorithm]
        st.markdown(f"{result.suit}\ufe0e **{result.claim}** · {result.credit}", width="stretch")
        label = "Run our construction" if algorithm.caveat else f"Run {algorithm.name}"
        st.button(
            label,
            key=f"cell-{result.id}",
            type="tertiary",
            help=algorithm.caveat or None,
            on_click=work.open,
            args=(result.run(), "step_through"),
        )
        about = f"{twin.claim} for {twin.valuations}, by {all_algorithms()[twin.algorithm].name}"
        st.button(
            "Its twin",
            key=f"twin-{result.id}",
            type="tertiary",
            help=about,
            on_click=work.open,
            args=(twin.run(), "step_through"),
        )
