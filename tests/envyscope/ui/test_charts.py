"""What the charts draw."""

from collections import Counter

import pytest

from engine import generate
from envyscope import samples
from envyscope.ui.step_through.charts import potential_charts
from envyscope.ui.widgets.wants_figure import wants_figure


def heights(algorithm):
    charts = potential_charts(list(samples()["example-1"].afresh(algorithm=algorithm).steps()))
    return {title: [trace["y"] for trace in traces] for title, traces in charts.items()}


def test_a_potential_of_varying_length_shows_the_entries_that_make_it_rise():
    lines = [[6, 7, 7, 7], [7, 9, 10, 12], [None, 10, 12, 16]]
    assert heights("c2xra") == {"Potential: its first finite entries": lines}


def test_each_named_part_has_its_own_chart():
    assert list(heights("pqrax").values()) == [[[0, 1, 1, 2, 3]], [[4200, 420, 700, 70, 10]]]


@pytest.mark.parametrize(("agents", "goods", "tall", "wide"), [(20, 30, 1, 1), (111, 321, 2, 3)])
def test_a_large_picture_counts_every_want_in_its_block(agents, goods, tall, wide):
    instance = generate("restricted", agents, goods, density=0.1)
    (shading,) = wants_figure(instance)[0].data
    wants = Counter((i // tall, g // wide) for i, row in enumerate(instance.values) for g in range(goods) if row[g])
    assert {(i, g): count for i, row in enumerate(shading.z) for g, count in enumerate(row) if count} == wants
    assert (shading.x[1], shading.x[-1], shading.y[1], shading.y[-1]) == (
        wide + 0.5,
        goods + 0.5,
        tall + 0.5,
        agents + 0.5,
    )
