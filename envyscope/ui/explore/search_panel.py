"""The Explore page's search of all allocations."""

import math
from collections.abc import Sequence
from html import escape
from typing import Any

import plotly.graph_objects as go
import streamlit as st

from engine import InputError, State
from engine.for_app.numbers import Number, log10, short_text
from engine.for_app.searches import FILTERS, Bundles, Survey, allocation_count, bundles_text, own_values, parse_alpha
from envyscope.formats.instance_file import encode_instance
from envyscope.text.direction import isolated
from envyscope.ui.tasks.job import Job
from envyscope.ui.tasks.progress import follow
from envyscope.ui.tasks.searches import search_task
from envyscope.ui.tasks.task import Status
from envyscope.ui.widgets.changes import if_changed
from envyscope.ui.widgets.plotting import COLOURS, height
from envyscope.ui.widgets.text import error, note
from envyscope.ui.work.explorer import Explorer

#: A search this small is over before a worker could start.
_SEARCHED_IN_PLACE = 100_000


def search_panel(explorer: Explorer) -> None:
    _collect(explorer)
    with st.container(horizontal=True, vertical_alignment="center"):
        complete, only, notion = _controls()
        try:
            total = allocation_count(explorer.state.instance, complete)
            notion["alpha"] = parse_alpha(notion["alpha"])
            if st.button(f"Search all {total:,}", type="primary", disabled=explorer.job is not None):
                _begin(explorer, complete, total, only, notion)
        except InputError as refusal:
            error(refusal)
    if explorer.job:
        follow(explorer.job, "search")
    elif (survey := explorer.survey) and explorer.surveyed:
        answered = explorer.surveyed[1], set(survey.only), {name: getattr(survey, name) for name in notion}
        if answered != (complete, set(only), notion):
            st.info("This is the result of the last search. Search again for the choices above.")
        _results(explorer, survey, *explorer.surveyed)


def _controls() -> tuple[bool, list[str], dict[str, Any]]:
    """They last as long as a result does: through other tabs and other pages."""

    def kept(name: str) -> dict[str, Any]:
        return {"key": f"search-{name}", "persist_state": "session", "label_visibility": "collapsed"}

    kinds = ["Complete allocations", "Partial ones too"]
    kind = st.segmented_control("Search", kinds, default=kinds[0], required=True, **kept("kind"))
    only = st.pills(
        "Only",
        list(FILTERS),
        selection_mode="multi",
        format_func=lambda name: name.replace("-", " ").capitalize(),
        **kept("only"),
    )
    fair = st.segmented_control("Count", ["EFX", "α-EFX", "EF2X"], default="EFX", required=True, **kept("notion"))
    alpha = st.text_input("α", "0.9", width=100, placeholder="α", **kept("alpha")) if fair == "α-EFX" else "1"
    weak = st.toggle(
        "Weak EFX", help="She may drop only goods that she values", key="search-weak", persist_state="session"
    )
    return kind == kinds[0], only, {"weak": weak, "alpha": alpha, "ef2x": fair == "EF2X"}


def _begin(explorer: Explorer, complete: bool, total: int, only: list[str], notion: dict[str, Any]) -> None:
    question = encode_instance(explorer.as_start(None)), complete, only, notion
    if total <= _SEARCHED_IN_PLACE // (5 if "pareto-optimal" in only else 1):
        explorer.survey = search_task(*question)
    else:
        explorer.job, explorer.survey = Job(search_task, *question, describe=lambda it: Status(*it.status)), None
    explorer.surveyed = explorer.state, complete


def _collect(explorer: Explorer) -> None:
    if (job := explorer.job) and not job.running:
        explorer.job = None
        try:
            explorer.survey = job.result()
        except InputError as failure:
            error(failure)


def _results(explorer: Explorer, survey: Survey, given: State, complete: bool) -> None:
    def pick(bundles: Bundles) -> None:
        explorer.show(State(given.instance, bundles))

    if survey.done < 1:
        st.warning(f"Stopped at about {survey.done:.0%}. The counts and the best cover only what was searched.")
    facts, plot = st.columns([2, 3], gap="medium")
    with facts:
        st.markdown(
            f"**{survey.efx:,}** of the {survey.total:,} {'complete ' * complete}allocations are {survey.sought}."
        )
        st.markdown(
            f"Against the one searched from, with values {_listed(given.values)}, **{survey.nobody_worse_off:,}** of "
            f"those leave nobody worse off, and **{survey.dominating:,}** dominate it."
        )
        note("To dominate is to leave nobody worse off and somebody better off.")
        bests = {"Best for the poorest agent": survey.best_for_poorest, "Best Nash welfare": survey.best_nash}
        for name, bundles in (bests | {"One that dominates": next(iter(survey.dominating_examples), None)}).items():
            if bundles:
                values = own_values(given.instance, bundles)
                label = f"{name}: {_listed(values)}, product {short_text(math.prod(values))}"
                st.button(label, on_click=pick, args=(bundles,), help="Put it on the board")
        st.markdown(survey.alpha_sentence)
        if (fairest := survey.best_for_alpha) and not (survey.efx and survey.notion == "EFX"):
            label = f"Best α: {_listed(own_values(given.instance, fairest))}"
            st.button(label, on_click=pick, args=(fairest,), help="Put it on the board")
    if not survey.efx:
        return
    dominating = set(survey.dominating_examples)
    shown = dict.fromkeys(filter(None, [*survey.examples, *bests.values()]))
    groups = {
        survey.notion: [each for each in shown if each not in dominating],
        f"{survey.notion} and dominating": list(survey.dominating_examples),
    }

    def clicked() -> None:
        for point in st.session_state["survey"].selection.points[:1]:
            if point["curve_number"] < len(groups):
                pick(list(groups.values())[point["curve_number"]][point["point_index"]])

    with plot:
        figure = _plot(given, groups | {"Searched from": [given.bundles]})
        st.plotly_chart(
            figure, key="survey", on_select=clicked, selection_mode="points", config={"displayModeBar": False}
        )
        drawn = [each for group in groups.values() for each in group]
        cut = f" {len(drawn):,} of the {survey.efx:,} are drawn." * (len(drawn) < survey.efx)
        note(f"Click a point to put it on the board above. Allocations that share a point are all in the list.{cut}")
    with facts:
        current = explorer.state.bundles
        key, listed = f"listed-{explorer.serial}-{hash(current)}", drawn.index(current) if current in drawn else None
        st.selectbox(
            "On the board",
            range(len(drawn)),
            listed,
            format_func=lambda place: (
                f"{_listed(own_values(given.instance, drawn[place]))}: {_held(given, drawn[place])}"
            ),
            key=key,
            on_change=if_changed(key, listed, lambda place: pick(current if place is None else drawn[place])),
            placeholder="Pick an allocation",
        )


def _listed(values: Sequence[Number]) -> str:
    return f"({', '.join(map(short_text, values))})"


def _held(given: State, bundles: Bundles) -> str:
    instance = given.instance
    return isolated(bundles_text(instance, bundles), (*instance.agents, *instance.goods))


def _plot(given: State, groups: dict[str, list[Bundles]]) -> go.Figure:
    figure = go.Figure()
    for (name, allocations), colour, symbol in zip(groups.items(), COLOURS, ("circle", "star", "x"), strict=False):
        profiles = [own_values(given.instance, bundles) for bundles in allocations]
        held = [escape(_held(given, bundles), quote=False) for bundles in allocations]
        figure.add_scatter(
            name=name,
            x=[height(min(values)) for values in profiles],
            y=[10 ** (log10(math.prod(values)) / len(values)) for values in profiles],
            hovertext=[f"{goods}<br>values {_listed(values)}" for goods, values in zip(held, profiles, strict=True)],
            hoverinfo="text",
            mode="markers",
            marker={"color": colour, "symbol": symbol, "size": 11, "opacity": 0.8},
        )
    axes = {"xaxis_title": "The poorest agent's value", "yaxis_title": "Nash welfare (geometric mean)"}
    return figure.update_layout(
        height=340, margin={"l": 10, "r": 10, "t": 10, "b": 10}, clickmode="event+select", **axes
    )
