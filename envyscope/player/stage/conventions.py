"""The limits, pens and words that the stage and its stills share. The stage gets them in its setup."""

from envyscope.player.protocol.stage import Conventions, EdgeStyle


def _edge(name: str, color: str, width: float, *dashes: int, bold: bool = False) -> EdgeStyle:
    return EdgeStyle(name=name, color=color, width=width, dashes=dashes, bold=bold)


CONVENTIONS = Conventions(
    mostDrawn=42,
    mostLabelled=32,
    bend=0.13,
    along=(0.5, 0.42, 0.58, 0.34, 0.66, 0.27, 0.73, 0.2, 0.8),
    longestBar=4,
    edges={
        "aside": _edge("", "line", 1),
        "light": _edge("no envy", "faint", 1.2),
        "envy": _edge("envy", "ink", 2.2),
        "own": _edge("the algorithm's own graph", "ink", 2.2),
        "shifting": _edge("the path", "shift", 1.5),
        "lit": _edge("in this step", "shift", 4.2, bold=True),
        "wish": _edge("wants it with a pool good", "shift", 3.4, 7, 7, bold=True),
        "otherWish": _edge("wants it with a pool good", "shift", 1.8, 7, 7, bold=True),
        "rankpath": _edge("rankpath", "accent", 4.5, 1, 8, bold=True),
        "blame": _edge("cycle to blame", "bad", 4, 12, 6, 2, 6, bold=True),
    },
    words={
        "seenBy": "As {} sees them",
        "value": "Own value",
        "rank": "Rank",
        "virtual": "Virtual",
        "pool": "Pool",
        "less": "less its least good",
        "values": "Values",
        "singles": "Values of single goods",
        "type": "type",
        "mark": "mark",
        "held": "holds it",
        "read": "used in this step",
        "source": "source",
        "group": "component",
        "left": "left",
        "hasLeft": "has left",
    },
)
WORDS = CONVENTIONS["words"]
