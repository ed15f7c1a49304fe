"""What if, All runs and By hand, as a lecture's figures."""

import pytest

from engine import InputError, generate
from envyscope.learn.deck import our_deck


def figure(id):
    return next(slide["figure"] for slide in our_deck()["slides"] if slide["id"] == id)


def frames(what_if):
    return {value: position["window"]["frames"][0] for value, position in what_if["positions"].items()}


def test_rule_1_fires_once_the_pool_is_above_her_virtual_value_and_not_at_a_tie():
    rules = {int(value): frame["rule"] for value, frame in frames(figure("what-if-rule-1")).items()}
    assert rules == {tent: "1" if 7 + tent > 10 else "final" for tent in range(11)}


def test_the_class_is_left_before_the_promise_breaks():
    what_if = figure("what-if-q")
    kept = [all(each["holds"] for each in frame["ending"]["promise"]) for frame in frames(what_if).values()]
    assert kept == [(12 + lamp) ** 2 <= 2 * 10**2 for lamp in range(9)]
    assert ["q ≤ 1" in position["objection"] for position in what_if["positions"].values()] == [False] + [True] * 8


def test_a_run_that_is_too_short_for_the_step_shows_its_last(deck):
    (slide,) = deck("## A\n@whatif flatmates agent=Cy good=tent max=4 step=2")["slides"]
    assert [frame["index"] for frame in frames(slide["figure"]).values()] == [1, 1, 1, 1, 2]


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("@map big.csv", "its map has over 60 states"),
        ("@hand big.csv", "their map has over 300 states"),
        ("@whatif big.csv agent=1 good=g1", "agents times goods may be 200 at most"),
    ],
)
def test_too_large_an_example_is_refused(deck, tmp_path, line, cause):
    rows = generate("restricted", 8, 30, seed=1).values
    (tmp_path / "big.csv").write_text("\n".join(",".join(map(str, row)) for row in rows))
    with pytest.raises(InputError, match=f"line 2: .*{cause}"):
        deck(f"## A\n{line} algorithm=c2xra")


def test_the_author_hears_of_a_map_in_small_type(deck):
    assert deck("## A\n@map example-1 algorithm=c2xra")["remarks"] == []
    assert "type will be small" in deck("## A\n@map cxxra-last-good")["remarks"][0]
