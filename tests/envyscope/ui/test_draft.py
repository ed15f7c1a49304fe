"""Editing an instance as text."""

from dataclasses import replace

import pytest

from engine import Goods, InputError
from envyscope import samples
from envyscope.formats.instance_file import encode_instance
from envyscope.ui.instance.draft import Draft


@pytest.mark.parametrize("id", ["example-1", "weighted", "table"])
def test_an_untouched_draft_is_the_instance(id):
    sample = replace(samples()[id], watch="")
    assert encode_instance(Draft.of(sample).scenario()) == encode_instance(sample)


def test_the_start_follows_renamed_added_and_removed_agents():
    draft = Draft.of(samples()["example-1"])
    rows = [(1, ["Bo", *draft.cells[1]]), (3, ["4", *draft.cells[3]]), (None, ["", "1,5", *[""] * 6])]
    scenario = draft.with_agents(rows).scenario()
    assert scenario.start.named() == {"Bo": ["g6"], "4": ["g7"], "3": []}
    assert scenario.instance.values[2][0] == 1.5


def test_a_table_follows_renamed_and_removed_goods():
    draft = Draft.of(samples()["table"]).with_goods(
        [(1, ["tent", "Ann"]), (2, ["left", ""]), (3, ["right", "Bo"]), (None, ["", ""])]
    )
    scenario = draft.scenario()
    assert (scenario.instance.goods, scenario.instance.value(1, Goods([1, 2]))) == (("tent", "left", "right", "g4"), 13)
    assert scenario.start.named() == {"Ann": ["tent"], "Bo": ["right"]}


@pytest.mark.parametrize(
    ("cells", "message"), [(["Ann", "x"], 'Row 1, column 1.*"x" is not a number'), (["", "1"], "no name")]
)
def test_a_bad_edit_names_its_place(cells, message):
    draft = Draft.of(samples()["example-1"]).with_goods([(0, ["g1", ""])])
    with pytest.raises(InputError, match=message):
        draft.with_agents([(0, cells)]).scenario()
