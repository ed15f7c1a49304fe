"""What all Plotly figures share."""

from engine.for_app.numbers import Extended

COLOURS = ("#3b7be0", "#e07a1f", "#1f9e6e", "#c2478f", "#8a6fd6", "#8c8c2a")


def height(value: Extended) -> float:
    return float(min(value, 10**300))
