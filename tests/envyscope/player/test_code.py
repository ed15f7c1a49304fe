"""What the Code tab is sent."""

import textwrap

import pytest

from engine import Instance, load_plugin, run
from envyscope import Scenario, export, samples
from envyscope.player.code import code_at

TABLE = Instance([[5, 1, 0], [4, 3, 2]], agents=["Ann", "Bo"], goods=["car", "pen", "ink"])


@pytest.fixture
def plugin(tmp_path):
    """Its rule's body begins on line 5."""

    def steps_of(body, rest="", moves="mine", **options):
        head = "from engine import *\nfrom functools import partial\n\ndef mine(state):\n"
        tail = (
            f'\nALGORITHM = Algorithm(id="mine", name="Mine", rules=(rule("1", "Mine.")({moves}),), starts_empty=True)'
        )
        text = head + textwrap.indent(textwrap.dedent(body).strip(), "    ") + "\n" + textwrap.dedent(rest) + tail
        (tmp_path / "mine.py").write_text(text)
        return list(run(TABLE, load_plugin(tmp_path / "mine.py"), **options))

    return steps_of


def listing(step, key=""):
    (found,) = code_at(step, [key])["listings"].values()
    return found


def values(rows):
    return {name: value for name, value, _ in rows}


def lit(found):
    return [passage["lit"] for passage in found["passages"] if passage["lit"]]


PICKY = """
    for i in state.agents:
        for g in state.pool:
            count = 1
            if state.value(i, state.bundles[i] + g) > state.values[i] + 3:
                yield state.give(i, state.bundles[i] + g)
"""


@pytest.mark.parametrize("moves", ["mine", "partial(mine)", "lambda state: mine(state)"])
def test_the_line_that_yielded_and_its_variables_by_name(plugin, moves):
    found = listing(plugin(PICKY, moves=moves)[1])
    assert (lit(found), values(found["variables"])) == ([9], {"i": "Ann", "g": "car", "count": "1"})


def test_a_rule_passed_over_shows_its_counts_and_last_failed_test(plugin):
    found = listing(plugin(PICKY)[-1], "1")
    assert found["passages"][0]["counts"] == {5: 1, 6: 2, 7: 4, 8: 4, 9: 0}
    assert values(found["test"]["operands"]) == {
        "state.value(i, state.bundles[i] + g)": "5",
        "state.values[i] + 3": "8",
    }
    assert values(found["variables"]) == {"i": "Ann", "g": "ink", "count": "1"}


def test_a_guard_fails_when_true_and_nothing_is_evaluated_twice(plugin):
    body = """
        numbers = iter([1, 2, 3])
        for agent in state.agents:
            if next(numbers) < 3 or next(numbers): continue
            yield state.give(agent, state.pool)
    """
    test = listing(plugin(body)[-1], "1")["test"]
    assert (test["heading"], values(test["operands"])) == (
        "The last test to fail: line 7 was true, so the rest was skipped",
        {"next(numbers)": "2"},
    )


def test_an_empty_loop_is_named(plugin):
    found = listing(plugin("for good in state.pool:\n    yield state.give(0, state.bundles[0] + good)")[-1], "1")
    assert found["headline"] == "Rule 1 yielded no move. The loop on line 5 had nothing to go through."


def test_a_number_used_as_both_agent_and_good_is_not_named(plugin):
    found = listing(plugin("for x in state.pool:\n    yield state.give(x, state.pool)")[1])
    assert values(found["variables"]) == {"x": "0"}


def test_a_rule_that_raises_shows_its_line_variables_and_stack(plugin):
    steps = plugin("yield share(state.pool, 0)", "def share(goods, parts):\n    return len(goods) / parts")
    found = listing(steps[-1])
    assert (found["headline"], lit(found)) == ("Rule 1 raised ZeroDivisionError: division by zero", [7])
    assert values(found["variables"]) == {"goods": "{car, pen, ink}", "parts": "0"}
    assert [place for place, _ in found["stack"]] == ["mine, mine.py, line 5", "share, mine.py, line 7"]


def test_an_illegal_move_is_shown_where_it_was_yielded(plugin):
    found = listing(plugin("yield Move({0: state.pool, 1: state.pool})")[-1])
    assert (found["headline"].startswith("Rule 1 yielded an illegal move"), lit(found)) == (True, [5])


def test_a_rule_that_returns_a_list(plugin):
    found = listing(plugin("moves = [state.give(0, state.pool)] * bool(state.pool)\nreturn moves")[1])
    assert (lit(found), values(found["variables"])) == ([6], {"moves": "[Ann gets {car, pen, ink}.]"})


@pytest.mark.parametrize("wait", ["pass", "__import__('time').sleep(5)"])
def test_a_rule_that_never_returns_is_cut(plugin, wait):
    found = listing(plugin(f"while True:\n    {wait}\nyield", max_steps=1)[0], "next 1")
    assert ("had not reached its move" in found["headline"], lit(found)[0] in (5, 6)) == (True, True)


def test_the_source_is_the_one_that_was_loaded(plugin, tmp_path):
    step = plugin(PICKY)[1]
    (tmp_path / "mine.py").write_text("broken (")
    (source,) = code_at(step, [""])["sources"].values()
    shown = ["".join(text for _, text in line) for line in source["lines"]]
    assert shown == ["def mine(state):", *PICKY.strip("\n").splitlines()]


@pytest.mark.parametrize("id", [id for id, sample in samples().items() if sample.cells <= 60])
def test_our_own_rules_do_again_what_they_did(id):
    for step in samples()[id].steps():
        for key, found in code_at(step)["listings"].items():
            if key == "fired":
                assert ("yielded this step's move on line" in found["headline"], len(lit(found))) == (True, 1)
            elif not key.startswith("next"):
                assert "yielded no move" in found["headline"]


def test_only_a_page_that_was_asked_to_holds_a_plugins_code(plugin, tmp_path):
    plugin(PICKY.replace("count", "secret"))
    scenario = Scenario(TABLE, algorithm="mine")

    def exported(name, **options):
        export(scenario, tmp_path / name, **options)
        return (tmp_path / name).read_text("utf-8")

    assert ["secret" in exported(name) for name in ("a.html", "a.json", "a.tex")] == [False] * 3
    assert "secret" not in scenario._repr_html_()
    assert "secret" in exported("b.html", code=True)
    assert str(tmp_path) not in exported("b.html", code=True)
