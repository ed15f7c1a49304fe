"""The picture of who wants what, as in the paper's figures: a multigraph when p ≤ 2, else agents and goods."""

import math

import numpy as np
import plotly.graph_objects as go
import streamlit as st
from plotly.colors import hex_to_rgb

from engine import Instance
from engine.for_app.wording import count_text
from envyscope.player.stage.layout import MOST_ON_A_CIRCLE
from envyscope.ui.widgets.plotting import COLOURS
from envyscope.ui.widgets.wants_drawing import multigraph, two_columns

#: With more wants than this, a picture of lines says nothing, and the table is shaded instead.
_MOST_LINES = 70
#: The most blocks that can be told apart, down and across.
_MOST_BLOCKS = (110, 160)
_SCRIPT = """export default function ({ data, parentElement }) {
  parentElement.querySelector("figure").innerHTML = data.svg;
}"""
STYLE = """figure { margin: 0; }
svg { display: block; margin: auto; max-width: 100%; direction: ltr; font-family: var(--st-font); }
polyline { fill: none; stroke: #808896; stroke-width: 1.3; }
text { text-anchor: middle; dominant-baseline: central; fill: var(--st-text-color); }
.good rect { rx: 4px; fill: var(--st-secondary-background-color); }
.agent rect { rx: 15px; fill: #2563d0; }
.agent text { fill: white; font-weight: 600; }"""


def wants_figure(instance: Instance) -> tuple[go.Figure | str, str]:
    """The picture, which is SVG unless the instance is large, and how to read it."""
    if sum(map(len, instance.relevant)) > _MOST_LINES or len(instance.agents) > MOST_ON_A_CIRCLE:
        figure = go.Figure()
        figure.update_layout(height=400, showlegend=False, margin=dict.fromkeys("lrtb", 6))
        return figure, _shaded(figure, instance)
    if drawing := multigraph(instance) if max(map(len, instance.admirers)) <= 2 else None:
        caption = "Each good is an edge between the two agents who value it, or a loop if only one does."
    else:
        drawing, caption = two_columns(instance), "Each agent is joined to the goods that she values."
    if any(len({instance.singles[agent][good] for agent in some}) > 1 for good, some in enumerate(instance.admirers)):
        caption += " Where their values differ, they are listed in the order of the agents."
    unwanted = sum(not admirers for admirers in instance.admirers)
    return drawing.svg(), caption + f" Goods that nobody values: {unwanted}." * bool(unwanted)


def show_figure(figure: go.Figure | str) -> None:
    if isinstance(figure, str):
        drawing = st.components.v2.component("envyscope_wants", html="<figure></figure>", css=STYLE, js=_SCRIPT)
        drawing(key="wants", data={"svg": figure})
    else:
        st.plotly_chart(figure, config={"displayModeBar": False})


def _shaded(figure: go.Figure, instance: Instance) -> str:
    sizes = len(instance.agents), len(instance.goods)
    tall, wide = (math.ceil(size / most) for size, most in zip(sizes, _MOST_BLOCKS, strict=True))
    wants = np.zeros((math.ceil(sizes[0] / tall), math.ceil(sizes[1] / wide)), np.int32)
    for agent, goods in enumerate(instance.relevant):
        wants[agent // tall] += np.bincount(np.fromiter(goods, int) // wide, minlength=wants.shape[1])
    clear, faint = (f"rgba{(*hex_to_rgb(COLOURS[0]), opacity)}" for opacity in (0, 0.3))
    figure.add_heatmap(
        z=wants,
        x=[edge + 0.5 for edge in (*range(0, sizes[1], wide), sizes[1])],
        y=[edge + 0.5 for edge in (*range(0, sizes[0], tall), sizes[0])],
        zmin=0,
        zmax=max(1, wants.max()),
        colorscale=[(0, clear), (1e-6, faint), (1, COLOURS[0])],
        showscale=False,
        hovertemplate="Wants here: %{z}<extra></extra>",
    )
    figure.update_layout(margin={"l": 65, "b": 60})
    figure.update_xaxes(title="Good").update_yaxes(title="Agent", autorange="reversed", showgrid=False)
    if tall == wide == 1:
        return "There is too much for lines, so a cell is filled where an agent values a good."
    block = f"{count_text(tall, 'agent')} and {count_text(wide, 'good')}"
    return f"There is too much for lines. A block covers {block}, and is stronger the more wants it holds."
