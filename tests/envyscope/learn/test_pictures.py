"""The pictures show what the lecture's lines say of them."""

from functools import cache
from itertools import pairwise

import pytest

from envyscope.learn.pictures import PICTURES


@cache
def drawn(name):
    return PICTURES[name]().encoded()


def states(name, press):
    return [(item["type"], item["states"][press]) for pane in drawn(name)["panes"] for item in pane["items"]]


def shown(name, type, press=-1):
    return [state for kind, state in states(name, press) if kind == type and state]


def kept_length(bar):
    return sum(block["length"] for block in bar["blocks"] if not block.get("dropped"))


@pytest.mark.parametrize("name", PICTURES)
def test_each_press_changes_the_picture_and_no_quantity_is_0(name):
    picture = drawn(name)
    presses = [(states(name, press), picture["captions"][press]) for press in range(picture["presses"])]
    assert all(one != other for one, other in pairwise(presses))
    assert all(
        block["length"] for at in range(len(presses)) for bar in shown(name, "bar", at) for block in bar["blocks"]
    )


@pytest.mark.parametrize(
    ("name", "row", "line"),
    [
        ("cxxra-rule-2", 1, 0),
        ("cxxra-rule-2", 2, 1),
        ("c2xra-potential", 0, 0),
        ("c2xra-final", 1, 0),
        ("c2xra-final", 2, 0),
        ("c2xra-final", 3, 1),
        ("c2xpq-minimal", 1, 0),
        ("c2xpq-picker", 1, 0),
        ("c2xpq-picker", 2, 1),
        ("c2xpq-rest", 1, 0),
        ("c2xpq-rest", 2, 0),
        ("c2xpq-rest", 3, 1),
        ("pqrax-rule-1", 2, 1),
        ("pqrax-she-never-envies", 1, 0),
        ("pqrax-she-never-envies", 3, 1),
        *(("pqrax-less-a-good", row, 0) for row in range(3)),
    ],
)
def test_a_bound_holds_and_is_nearly_met(name, row, line):
    assert 0.85 < kept_length(shown(name, "bar")[row]) / shown(name, "line")[line]["length"] <= 1


@pytest.mark.parametrize(
    ("name", "row", "line"),
    [("c2xra-climb", 1, 0), ("c2xra-potential", 2, 0), ("c2xra-potential", 3, 1), ("c2xra-repair", 2, 0)],
)
def test_a_bar_only_just_passes_its_line(name, row, line):
    assert 1 < kept_length(shown(name, "bar")[row]) / shown(name, "line")[line]["length"] < 1.1


def test_everyone_holds_a_best_buy_before_and_after_the_shift():
    for press in (0, -1):
        cells = [cell for cell in shown("c2xpq-best-buys", "cell", press) if "filled" in cell]
        assert [cell["filled"] for cell in cells if cell.get("isHeld")] == [1, 1, 1]
        assert min(cell["filled"] for cell in cells) < max(cell["filled"] for cell in cells) == 1


@pytest.mark.parametrize(
    ("name", "caption"),
    [
        ("example-1-way-out", "falls from 9 to 7."),
        ("example-1-solved", "the allocation is EFX: α = 1."),
        ("c2xra-potential", "(11, 12, ∞) < after: (11, 13, 18, 18, ∞)"),
        ("c2xpq-product", "15,000 × 6/5 = 18,000"),
    ],
)
def test_the_last_caption(name, caption):
    assert drawn(name)["captions"][-1].endswith(caption)
