"""Bundles as bars, and the table of values."""

from dataclasses import replace

from engine import Instance, State, all_algorithms, generate, rule, run
from envyscope import Scenario, samples
from envyscope.player.playback import Playback
from envyscope.player.stage import bars
from envyscope.player.stage.display import Display
from envyscope.runs.scenario import Run


def lines(viewpoint):
    return [([kind for kind, _ in line["kinds"]], line["text"]) for line in viewpoint["lines"]]


def test_blocks_come_best_first_and_efx_is_marked_where_there_is_envy():
    state = State(Instance([[5, 2, 4, 0, 1], [1, 1, 1, 1, 1]]), [["g1"], ["g2", "g3", "g4"]])
    viewpoint = bars.viewpoint(state, 0, Display(ranks=False))
    assert viewpoint["bars"][1] == {
        "blocks": [(2, "4", 4.0), (1, "2", 2.0)],
        "total": "6",
        "at": 6.0,
        "less": {"at": 6.0, "text": "6", "efx": False},
    }
    assert "less" not in bars.viewpoint(state, 1, Display(ranks=False))["bars"][0]


def test_a_block_of_a_non_additive_agent_is_what_it_adds():
    state = State(samples()["table"].instance, {"Ann": ["tent"], "Bo": ["oar 1", "oar 2"]})
    assert [block[:2] for block in bars.viewpoint(state, 1, Display())["bars"][1]["blocks"]] == [(2, "2"), (3, "11")]


def test_lines_follow_the_algorithm_and_share_a_label_where_they_coincide():
    start, shift, _ = samples()["rankpath-shift"].steps()
    assert lines(bars.viewpoint(start.state, 2, Display())) == [(["virtual"], "10"), (["value"], "20")]
    assert lines(bars.viewpoint(shift.state, 2, Display())) == [(["value", "virtual"], "13")]
    start = next(samples()["c2xra-value-falls"].steps())
    texts = {
        line["kinds"][0][1]: line["text"]
        for line in bars.viewpoint(start.state, 1, Display.of(start.algorithm))["lines"]
    }
    assert (texts["÷ √2"], texts["her value"], texts["× √2"]) == ("≈10.61", "15", "≈21.21")


def test_ranks_are_shown_for_the_algorithms_that_use_them():
    known = all_algorithms()
    assert {id for id in known if not Display.of(known[id]).ranks} == {"cxxra", "c2xra", "envy-cycle", "graph-efx"}
    by_roots = rule("1", "")(lambda state: [state.give(root, state.pool) for root in state.roots() if state.pool])
    for rules, expected in [((by_roots,), True), (known["c2xra"].rules, False)]:
        mine = replace(known["c2xra"], id="mine", rules=rules)
        steps = list(run([[3, 1]], mine))
        replayed = list(run([[3, 1]], mine, moves=[(step.rule, step.move) for step in steps]))
        assert [Display.of(mine, each).ranks for each in (steps, replayed)] == [expected] * 2


def test_a_large_instance_shows_what_the_step_touches():
    playback = Playback(Run.of(Scenario(generate("restricted", 60, 300))))
    step, (frame,) = playback.run.steps[5], playback.window(5, 6)["frames"]
    why, agent, good = frame["beats"][0], step.move.facts["agent"], step.move.facts["good"]
    assert (why["cells"], agent in why["table"]["agents"], good in why["table"]["goods"]) == (
        [(agent, good)],
        True,
        True,
    )
    pool = why["viewpoint"]["bars"][-1]
    assert sum(int(text) for _, text, _ in [*pool["blocks"], pool["rest"]]) == step.before.pool_values[agent]
    assert agent in why["viewpoint"]["rows"]


def test_the_question_depends_on_the_state_alone():
    sample = samples()["example-1"].afresh(algorithm="envy-cycle")
    first, second = (Playback(Run.of(each)).window(1, 2)["frames"][0] for each in (sample, replace(sample, rules=())))
    assert (first["rule"] != second["rule"], first["question"]) == (True, second["question"])
