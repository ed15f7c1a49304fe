"""What the charts draw."""

from envyscope import samples
from envyscope.ui.charts import potential_charts


def heights(algorithm):
    charts = potential_charts(list(samples()["example-1"].afresh(algorithm=algorithm).steps()))
    return {title: [trace["y"] for trace in traces] for title, traces in charts.items()}


def test_a_potential_of_varying_length_shows_the_entries_that_make_it_rise():
    lines = [[6, 7, 7, 7], [7, 9, 10, 12], [None, 10, 12, 16]]
    assert heights("c2xra") == {"Potential: its first finite entries": lines}


def test_each_named_part_has_its_own_chart():
    assert list(heights("pqrax").values()) == [[[0, 1, 1, 2, 3]], [[4200, 420, 700, 70, 10]]]
