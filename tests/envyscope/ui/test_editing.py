"""What an edit on the Instance page keeps: the run, the start and each agent's valuation."""

from dataclasses import replace
from fractions import Fraction

import pytest

from engine import InputError, Instance
from envyscope import samples
from envyscope.formats.instance_file import encode_valuations
from envyscope.player.choice import legal_at
from envyscope.player.playback import Playback
from envyscope.runs.scenario import Run, Scenario
from envyscope.ui.instance.block_paste import Block, into_goods, into_values
from envyscope.ui.instance.draft import Draft
from envyscope.ui.instance.history import Editing
from envyscope.ui.work.workspace import Workspace

WEIGHTED = {"kind": "weighted", "weights": [1, "1/2"]}


def tea(**valuations):
    return Scenario(Instance([[3, 1], [1, 4], [2, 2]], ["Ann", "Bo", "Cy"], ["tea", "jam"], valuations), title="Tea")


class Page:
    def __init__(self, scenario):
        self.work, self.editing = Workspace(scenario), Editing()
        self.work.open(scenario)

    @property
    def draft(self):
        return self.editing.current(self.work)

    def paste(self, row, column, *cells, into=into_values):
        self.editing.edit(self.work, into(self.draft, Block([list(each) for each in cells], row, column)))
        return self.work.scenario

    def type(self, row, column, text, **where):
        return self.paste(row, column, [text], **where)


def test_an_edit_keeps_the_algorithm_and_the_step_even_out_of_its_class():
    page = Page(replace(samples()["pqrax-all-rules"], algorithm=None))
    page.work.playback, page.work.step = Playback(Run.of(page.work.scenario)), 2
    seen = page.work.playback.run.algorithm.id
    edited = page.type(0, 1, "1000")
    assert (edited.algorithm, edited.step, edited.force) == (seen, 2, False)
    assert edited.chosen().objection(edited.instance)
    page.editing.undo(page.work)
    assert (page.work.scenario.sample, page.work.step) == ("pqrax-all-rules", 2)


def test_an_instance_that_was_never_run_takes_whichever_algorithm_applies():
    assert Page(tea()).type(0, 1, "7").algorithm is None


def test_an_edit_keeps_a_fork_while_its_moves_are_legal():
    run = Run.of(samples()["pqrax-printed"])
    fork = run.fork(1, next(move for move in legal_at(run.steps[1]).moves if move != run.steps[1].move))
    page = Page(fork)
    assert Run.of(page.type(0, 0, "Ann")).steps[1].state.bundles == Run.of(fork).steps[1].state.bundles
    assert page.paste(0, 3, "0000", "0000").moves == ()


@pytest.mark.parametrize("reloaded", [False, True])
def test_a_start_set_beside_a_bad_cell_is_used_once_the_cell_is_mended(reloaded):
    page = Page(tea())
    page.type(0, 1, "oops")
    page.type(1, 1, "Bo", into=into_goods)
    if reloaded:
        page.editing = Editing()
    assert page.type(0, 1, "5").given_start().named()["Bo"] == ["jam"]


@pytest.mark.parametrize("refused", ["Bo", "Cy", "", " "])
def test_a_valuation_and_a_holding_stay_with_their_agent_through_a_refused_name(refused):
    other = WEIGHTED | {"weights": [1, "1/3"]}
    page = Page(tea(Ann=WEIGHTED, Cy=other))
    page.type(0, 1, "Ann", into=into_goods)
    page.type(0, 0, refused)
    assert page.editing.problem
    page.editing = Editing()  # as after a reload
    page.type(1, 0, "cake", into=into_goods)
    page.type(1, 1, "9")
    mended = page.type(0, 0, "Anna")
    assert encode_valuations(mended.instance) == {"Anna": WEIGHTED, "Cy": other}
    assert mended.start.named()["Anna"] == ["tea"]


def test_a_valuation_follows_a_rename_made_while_its_text_was_not_valid():
    draft = Draft.of(tea(Ann=WEIGHTED))
    rows = [(at, [name, "1", "2"]) for at, name in enumerate(["Bo", "Ann", "Cy"])]
    swapped = draft.with_valuations("{").with_agents(rows).with_valuations(draft.valuations)
    assert list(swapped.scenario().instance.valuations) == [0]


def test_a_table_of_sets_stays_with_its_goods_through_a_refused_name():
    table = samples()["table"]
    page = Page(table)
    page.type(0, 0, table.instance.goods[1], into=into_goods)
    assert page.editing.problem
    mended = page.type(0, 0, table.instance.goods[0], into=into_goods)
    assert (page.editing.problem, encode_valuations(mended.instance)) == ("", encode_valuations(table.instance))


def test_a_block_grows_the_grid_in_one_edit():
    page = Page(tea())
    instance = page.paste(2, 2, "789", "56").instance
    assert (instance.agents, instance.goods) == (("Ann", "Bo", "Cy", "4"), ("tea", "jam", "g3", "g4"))
    assert instance.values == ((3, 1, 0, 0), (1, 4, 0, 0), (2, 7, 8, 9), (0, 5, 6, 0))
    page.editing.undo(page.work)
    assert page.work.scenario.instance.values == tea().instance.values


@pytest.mark.parametrize(("cells", "why"), [(["tea", "Ann", "3"], "two columns"), (["tea", "Di"], '"Di"')])
def test_a_block_that_the_goods_cannot_take_is_refused(cells, why):
    with pytest.raises(InputError, match=why):
        Page(tea()).paste(0, 0, cells, into=into_goods)


def test_the_grid_reads_formulas_as_a_pasted_table_does():
    page = Page(tea())
    page.paste(0, 1, ["1+ε", "10^3"])
    assert ("until ε has a value" in page.editing.problem, page.draft.symbols_used) == (True, ["epsilon"])
    for value, expected in [("1/4", Fraction(5, 4)), ("ε", Fraction(5, 4)), ("0.5", Fraction(3, 2))]:
        page.editing.edit(page.work, replace(page.draft, symbols=(("epsilon", value),)))
        assert page.work.scenario.instance.values[0] == (expected, 1000)
