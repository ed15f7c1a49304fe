"""Plotly charts of a run. Heights are floats for drawing; the text on hover is what the player shows."""

import math
from collections.abc import Sequence
from html import escape
from itertools import takewhile
from typing import Any

import plotly.graph_objects as go

from engine import Step
from engine.for_app.numbers import log10, short_text
from engine.for_app.runs import potential_text
from envyscope.ui.widgets.plotting import COLOURS, height

_SYMBOLS = ("circle", "square", "diamond", "triangle-up", "cross", "star")
_MOST_POINTS, _MOST_ENTRIES = 120, 4
_LARGEST_PLAIN = 10**9

Trace = dict[str, Any]


def sampled(steps: Sequence[Step]) -> list[Step]:
    """Evenly spaced steps of a long run, with the last two."""
    stride = -(-len(steps) // _MOST_POINTS)
    return [*steps[:-2:stride], *steps[-2:]]


def potential_charts(steps: Sequence[Step]) -> dict[str, list[Trace]]:
    """A chart for each named part of the potential or, where its length varies, one of its first entries."""
    potential = steps[0].algorithm.potential
    points = {step.index: value for step in steps if (value := step.potential)}
    if potential is None or not points:
        return {}
    groups = {name[0].lower() + name[1:]: [part] for part, name in enumerate(potential.parts)}
    finite = {index: tuple(takewhile(lambda entry: entry != math.inf, value)) for index, value in points.items()}
    first_entries = list(range(min(_MOST_ENTRIES, max(map(len, finite.values())))))
    if not groups and first_entries:
        groups = {"its first finite entries": first_entries}
    charts = {}
    for name, parts in groups.items():
        logarithmic = any(
            value[part] > _LARGEST_PLAIN for value in finite.values() for part in parts if part < len(value)
        )
        scale = log10 if logarithmic else height
        charts[f"Potential: {name}{' (log₁₀)' * logarithmic}"] = [
            {
                "x": list(points),
                "y": [scale(value[part]) if part < len(value) else None for value in finite.values()],
                "hovertext": [f"Step {index}: {potential_text(value)}" for index, value in points.items()],
                "name": f"entry {part + 1}",
                "line": {"color": COLOURS[place]},
                "marker": {"symbol": _SYMBOLS[place], "size": 7},
                "showlegend": len(parts) > 1,
            }
            for place, part in enumerate(parts)
        ]
    return charts


def value_traces(steps: Sequence[Step], agents: Sequence[int]) -> list[Trace]:
    """Each agent's value, solid, and her virtual value, dotted and with open marks."""
    traces = []
    for place, agent in enumerate(agents):
        name = escape(steps[0].state.instance.agents[agent], quote=False)
        ranked = [step for step in steps if agent in step.state.active and not step.state.why_no_ranks]
        series = {
            "value": [(step.index, step.state.values[agent]) for step in steps],
            "virtual value": [(step.index, step.state.ranks.virtual[agent]) for step in ranked],
        }
        for kind, points in series.items():
            virtual = kind != "value"
            traces.append(
                {
                    "x": [index for index, _ in points],
                    "y": [height(value) for _, value in points],
                    "hovertext": [f"Step {index}: {kind} of {name} is {short_text(value)}" for index, value in points],
                    "name": name,
                    "legendgroup": str(agent),
                    "showlegend": not virtual,
                    "line": {"color": COLOURS[place % 6], "dash": "dot" if virtual else "solid"},
                    "marker": {"symbol": _SYMBOLS[place % 6] + "-open" * virtual, "size": 11 if virtual else 7},
                }
            )
    return traces


def figure(traces: Sequence[Trace], title: str, current: int, last: int, tall: int) -> go.Figure:
    """A line marks the current step."""
    now = {"type": "line", "x0": current, "x1": current, "yref": "paper", "y0": 0, "y1": 1}
    layout = {
        "height": tall,
        # With room for the labels and the legend, Plotly need not draw a second time.
        "margin": {"l": 45, "r": 110 if len(traces) > 1 else 10, "t": 36, "b": 60},
        "title": {"text": escape(title, quote=False), "font": {"size": 15}},
        "xaxis": {
            "title": "Step",
            "range": [-0.02 * last - 0.1, 1.02 * last + 0.1],
            "dtick": 1 if last <= 20 else None,
            "fixedrange": True,
        },
        "yaxis": {"fixedrange": True},
        "shapes": [now | {"line": {"color": "gray", "dash": "dash", "width": 1.5}}],
        "clickmode": "event+select",
    }
    steady = {"type": "scatter", "mode": "lines+markers", "hoverinfo": "text", "unselected": {"marker": {"opacity": 1}}}
    return go.Figure([steady | trace for trace in traces], layout)
