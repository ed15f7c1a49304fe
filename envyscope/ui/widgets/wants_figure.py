"""The picture of who wants what, as in the paper's figures: a multigraph when p ≤ 2, else agents and goods."""

import math
from collections import defaultdict
from collections.abc import Sequence
from html import escape

import numpy as np
import plotly.graph_objects as go
from plotly.colors import hex_to_rgb

from engine import Instance
from engine.for_app.numbers import short_text
from engine.for_app.wording import count_text
from envyscope.player.stage.layout import MOST_ON_A_CIRCLE, places
from envyscope.text.direction import isolated
from envyscope.ui.widgets.plotting import COLOURS

#: With more wants than this, a picture of lines says nothing, and the table is shaded instead.
_MOST_LINES = 70
#: The most blocks that can be told apart, down and across.
_MOST_BLOCKS = (110, 160)

Point = tuple[float, float]


def wants_figure(instance: Instance) -> tuple[go.Figure, str]:
    """The picture, and how to read it."""
    figure = go.Figure()
    figure.update_layout(height=400, showlegend=False, margin=dict.fromkeys("lrtb", 6))
    if sum(map(len, instance.relevant)) > _MOST_LINES or len(instance.agents) > MOST_ON_A_CIRCLE:
        return figure, _shaded(figure, instance)
    figure.update_xaxes(visible=False, fixedrange=True).update_yaxes(
        visible=False, fixedrange=True, autorange="reversed"
    )
    draw = _multigraph if max(map(len, instance.admirers)) <= 2 else _bipartite
    unwanted = sum(not admirers for admirers in instance.admirers)
    return figure, draw(figure, instance) + f" Goods that nobody values: {unwanted}." * bool(unwanted)


def _text(name: str) -> str:
    return escape(name if len(name) <= 14 else f"{name[:13]}…", quote=False)


def _line(figure: go.Figure, points: list[Point]) -> None:
    x, y = zip(*points, strict=True)
    figure.add_scatter(x=x, y=y, mode="lines", line={"color": "rgba(128,136,150,0.7)", "width": 1.3}, hoverinfo="skip")


def _nodes(
    figure: go.Figure, points: Sequence[Point], names: Sequence[str], colour: str, symbol: str = "circle"
) -> None:
    x, y = zip(*points, strict=True)
    figure.add_scatter(
        x=x, y=y, mode="markers", marker={"size": 36, "color": colour, "symbol": symbol}, hoverinfo="skip"
    )
    _labels(figure, points, [f"<b>{name}</b>" for name in names], "white", colour)


def _labels(
    figure: go.Figure, points: Sequence[Point], texts: Sequence[str], ink: str = "#1f2430", paper: str = "#e9ecf2"
) -> None:
    """On their own background, so that they read over lines, in either theme."""
    style = {"showarrow": False, "bgcolor": paper, "font": {"size": 14, "color": ink}}
    added = [{"x": x, "y": y, "text": text} | style for (x, y), text in zip(points, texts, strict=True)]
    figure.layout.annotations = [*figure.layout.annotations, *added]


def _multigraph(figure: go.Figure, instance: Instance) -> str:
    spots, by_type = places(len(instance.agents)), defaultdict(list)
    for good, admirers in enumerate(instance.admirers):
        by_type[admirers].append(good)
    label_spots, labels = [], []
    for admirers, goods in by_type.items():
        for nth, good in enumerate(goods if admirers else ()):
            ends = spots[admirers[0]], spots[admirers[-1]]
            curve = _loop(ends[0], nth) if len(admirers) == 1 else _arc(*ends, nth - (len(goods) - 1) / 2, len(goods))
            _line(figure, curve)
            values = dict.fromkeys(short_text(instance.singles[agent][good]) for agent in admirers)
            label_spots.append(curve[len(curve) // 2 if len(admirers) == 1 else 6 + nth % 2 * 8])
            labels.append(
                isolated(f"{_text(instance.goods[good])}: {' | '.join(values)}", [_text(instance.goods[good])])
            )
    _nodes(figure, spots, list(map(_text, instance.agents)), COLOURS[0])
    _labels(figure, label_spots, labels)
    return (
        "Each good is an edge between the two agents who value it, or a loop. Where their values differ, the earlier "
        "agent's comes first."
    )


def _arc(start: Point, end: Point, lane: float, lanes: int) -> list[Point]:
    across = (end[1] - start[1], start[0] - end[0])
    bulge = lane * min(0.3, 1.2 / lanes) / math.hypot(*across)
    shares = [step / 20 for step in range(21)]
    x, y = ([start[k] + t * (end[k] - start[k]) + 4 * t * (1 - t) * bulge * across[k] for t in shares] for k in (0, 1))
    return list(zip(x, y, strict=True))


def _loop(at: Point, nth: int) -> list[Point]:
    """Loops fan out, away from the centre."""
    angle = math.atan2(at[1], at[0]) + (nth + 1) // 2 * 0.8 * (-1) ** nth
    turns = [angle + (step / 20 - 0.5) * 0.7 for step in range(21)]
    reach = [(0.5 + nth // 5 * 0.25) * math.sin(math.pi * step / 20) for step in range(21)]
    return [
        (at[0] + far * math.cos(turn), at[1] + far * math.sin(turn)) for turn, far in zip(turns, reach, strict=True)
    ]


def _bipartite(figure: go.Figure, instance: Instance) -> str:
    wanted = [good for good, admirers in enumerate(instance.admirers) if admirers]
    agents = [((agent + 0.5) / len(instance.agents), 0.0) for agent in range(len(instance.agents))]
    goods = {good: ((at + 0.5) / len(wanted), 1.0) for at, good in enumerate(wanted)}
    wants = [(agent, good) for good in wanted for agent in instance.admirers[good]]
    for agent, good in wants:
        _line(figure, [agents[agent], goods[good]])
    _nodes(figure, agents, list(map(_text, instance.agents)), COLOURS[0])
    _nodes(figure, list(goods.values()), [_text(instance.goods[good]) for good in wanted], COLOURS[1], "square")
    if len(wants) <= 24:
        spots = [(0.22 * agents[agent][0] + 0.78 * goods[good][0], 0.78) for agent, good in wants]
        _labels(figure, spots, [short_text(instance.singles[agent][good]) for agent, good in wants])
    return (
        "Some good has three or more admirers, so agents (circles) are joined to the goods (squares) that they value."
    )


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
