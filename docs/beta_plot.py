"""Hunts the worst α of beta_plugin.py at several β, and plots each find against the bound min(1/β, β/2)."""

from fractions import Fraction
from pathlib import Path

import plotly.graph_objects as go

from engine import fairness, hunt, load_plugin


def plot(betas: list[Fraction], seconds: float) -> go.Figure:
    algorithm = load_plugin(Path(__file__).with_name("beta_plugin.py"))
    worst = []
    for beta in betas:
        found = hunt(algorithm.with_parameters(beta=beta), "worst-alpha", seconds=seconds)
        worst.append(float(fairness(found.steps[-1].state).alpha) if found.steps else 1.0)
    curve = [1 + step / 100 for step in range(201)]
    figure = go.Figure(layout={"xaxis_title": "β", "yaxis_title": "α", "template": "plotly_white"})
    figure.add_scatter(x=curve, y=[min(1 / beta, beta / 2) for beta in curve], name="min(1/β, β/2)")
    figure.add_scatter(x=list(map(float, betas)), y=worst, name="the worst α found", mode="markers", marker_size=10)
    figure.add_vline(2**0.5, line_dash="dot", annotation_text="√2")
    return figure


if __name__ == "__main__":
    plot([Fraction(tenths, 10) for tenths in (10, 12, 14, 16, 18, 20, 25, 30)], seconds=10).write_html("beta.html")
