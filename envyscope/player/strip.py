"""A sweep's stretches, as the strip of What if receives them."""

from engine.for_app.exploring import Stretch
from engine.for_app.numbers import full_text, short_text
from envyscope.player.protocol.touching import StripStretch


def encode_stretch(stretch: Stretch) -> StripStretch:
    return {
        "label": stretch.label,
        "points": [
            {
                "value": full_text(each.value),
                "alpha": short_text(each.alpha),
                "broken": each.broken,
                "forced": each.forced,
            }
            for each in stretch.points
        ],
    }
