"""What a plug-in can state of itself: phases, parameters, its class, its picture and its goals."""

import json
import sys
from dataclasses import replace
from fractions import Fraction

import pytest
from examples import ROOT

from engine import (
    Algorithm,
    Check,
    Goods,
    InputError,
    Instance,
    Move,
    NotApplicable,
    Rule,
    State,
    all_algorithms,
    classify,
    hunt,
    judge,
    load_plugin,
    map_runs,
    passed_over,
    rule,
    run,
    sweep,
)
from engine.registry.lookup import distinct_names, find_algorithm
from envyscope import Scenario, export, read, samples
from envyscope.cli import main
from envyscope.formats.instance_file import decode_file, encode_file
from envyscope.player.choice import choice_at
from envyscope.player.playback import Playback
from envyscope.runs.scenario import Run
from envyscope.sources.link import decode_link, encode_link
from envyscope.text.summary import mistake_lines
from envyscope.ui.work.marked_runs import identity, is_marked

BETA, PHASES = (str(ROOT / f"docs/{name}_plugin.py") for name in ("beta", "phases"))
EXAMPLE = samples()["example-1"].instance
#: Under docs/phases_plugin.py, g4 is critical at the start, and both phases have a step.
TABLE = [[10, 0, 7, 6, 1], [0, 10, 1, 2, 1], [2, 7, 9, 0, 1]]


def takes(good, id, **phase):
    return rule(id, "", **phase)(lambda s: [s.give(0, s.bundles[0] + good)] * (good in s.pool))


def mine(*rules, **fields):
    return Algorithm(id="mine", name="Mine", starts_empty=True, rules=rules, **fields)


def until(runs):
    return lambda so_far: so_far.runs + so_far.skipped >= runs


@pytest.mark.parametrize(("repair", "fired"), [({}, "start 1 2 repair final"), ({"phase": 1}, "start 1 2 final")])
def test_an_earlier_phase_is_not_tried_again(repair, fired):
    swaps = rule("2", "", phase=2)(lambda s: [s.give(0, Goods([1]))] * (s.bundles[0] == Goods([0])))
    mends = rule("repair", "", **repair)(lambda s: [s.give(0, Goods([2]))] * (s.bundles[0] == Goods([1])))
    algorithm = mine(mends, takes(0, "1"), swaps)
    steps = list(run([[1, 1, 1]], algorithm))
    assert [step.rule for step in steps] == fired.split()
    assert "1" not in [each.id for each, _ in passed_over(steps[-1])]
    assert all(judge(algorithm, step.before, step.state) for step in steps)


def test_a_phase_is_part_of_a_states_identity():
    idles = rule("2", "", phase=2)(lambda state: [Move({})] * (state.phase == 1))
    found = map_runs([[1]], mine(idles))
    assert (found.states, found.runs, found.broken) == (4, 1, [])
    with pytest.raises(InputError, match="phase of Rule 1"):
        takes(0, "1", phase=0)


def test_parameters_are_exact_and_travel_in_traces_and_links(tmp_path, capsys):
    line = ["example-1", "-a", "c2xra-beta", "--plugin", BETA]
    assert main(["export", *line, "--param", "beta=2.1", "-o", str(tmp_path / "run.json")]) == 0
    saved = read(tmp_path / "run.json")
    linked = decode_link(dict(pair.split("=") for pair in encode_link(saved.afresh()).split("&")))
    assert saved.chosen().beta == linked.chosen().beta == Fraction(21, 10)
    assert decode_file(encode_file(linked)).parameters == {"beta": Fraction(21, 10)}
    assert (is_marked(linked), identity(linked) == identity(linked.afresh(algorithm="c2xra-beta"))) == (True, False)
    for flags, beta in [
        ([], "21/10"),
        (["--rerun"], "21/10"),
        (["--rules", "1,2"], None),
        (["--param", "beta=3"], "3"),
    ]:
        main(["run", str(tmp_path / "run.json"), "--plugin", BETA, "--json", *flags])
        assert json.loads(capsys.readouterr().out)["parameters"].get("beta") == beta


@pytest.mark.parametrize("setting", ["gamma=2", "beta=x", "beta"])
@pytest.mark.parametrize("command", ["run example-1", "map example-1", "hunt"])
def test_a_bad_parameter_is_refused_with_the_list(command, setting, capsys):
    assert main([*command.split(), "-a", "c2xra-beta", "--plugin", BETA, "--param", setting]) == 2
    assert "Its parameters are: beta = 7/5." in capsys.readouterr().err


def test_a_setting_at_which_the_function_raises_is_named():
    with pytest.raises(InputError, match=r"with beta = 0 raised ZeroDivisionError at beta_plugin\.py, line"):
        load_plugin(BETA).with_parameters(beta=0)
    with pytest.raises(InputError, match=r'line \d+: the parameter "mode" needs a number'):
        run([[1]], lambda mode="quick": mine())


def test_a_parameter_is_swept_and_hunted(capsys):
    algorithm, table = load_plugin(BETA), [[10, 15, 0, 0], [0, 15, 6, 6]]
    stretches = sweep(table, algorithm, param="beta", values=["1", "5/4", "13/10", "3/2", "2"])
    for stretch in stretches:
        for point in stretch.points:
            assert [step.rule for step in run(table, algorithm.with_parameters(beta=point.value))] == stretch.rules
    assert len(stretches) > 1
    assert main(["sweep", "example-1", "-a", algorithm.id, "--plugin", BETA, "--param", "beta", "--range", "1..2"]) == 0
    found = hunt(
        algorithm.with_parameters(beta=3), "worst-alpha", jobs=1, seconds=200, size=(2, 4), progress=until(300)
    )
    assert found.steps[0].algorithm.parameters == {"beta": 3}


@pytest.mark.parametrize("beta", ["1", "7/5", "2", "3"])
def test_the_manuals_bound_holds_on_every_run_of_example_1(beta):
    assert map_runs(EXAMPLE, load_plugin(BETA).with_parameters(beta=beta)).broken == []


def test_a_class_refuses_runs_and_guides_hunts():
    even = Check("an even sum", lambda instance: "It is odd." if sum(map(sum, instance.values)) % 2 else None)
    algorithm = mine(takes(0, "1"), needs=("restricted", "p <= 3", "q<=2", even))
    for table, said in [
        ([[1]] * 4, "p ≤ 3"),
        ([[1] * 3] * 2, "q ≤ 2"),
        ([[1], [3]], "restricted"),
        ([[1]], "It is odd"),
    ]:
        with pytest.raises(NotApplicable, match=said):
            run(table, algorithm)

    def goal(steps):
        instance = steps[0].state.instance
        return int(bool(algorithm.objection(instance))) + classify(instance).p / 10

    found = hunt(algorithm, goal, jobs=1, seconds=200, size=(5, 5), progress=until(300))
    assert ("“goal” reaches 3/10" in found.finding, found.skipped > 0) == (True, True)
    never = mine(needs=Check("the impossible", lambda _: "No."))
    assert "was in the algorithm's class" in str(hunt(never, jobs=1, seconds=200, progress=until(300)))
    with pytest.raises(InputError, match='no class "additiv"'):
        mine(needs=("additiv",))


def test_a_goal_of_the_plugins_is_raised_and_one_that_raises_is_named():
    found = hunt(load_plugin(PHASES), "long-first-phase", jobs=1, seconds=200, size=(2, 5), progress=until(600))
    count = sum(step.rule == "1" for step in found.steps)
    assert (count >= 2, f"reaches {count}." in found.finding) == (True, True)
    failed = hunt("envy-cycle", lambda steps: steps[99], jobs=1, seconds=200, size=(1, 1), progress=until(300))
    assert (failed.values, "IndexError at test_plugin_parts.py, line" in failed.faulty[0]) == (None, True)


def test_the_stage_and_the_stills_show_its_own_picture(tmp_path):
    scenario = Scenario(Instance(TABLE), algorithm=load_plugin(PHASES).id)
    playback = Playback(Run.of(scenario))
    outline, start = playback.outline(), playback.window(0, 1)["frames"][0]["change"]
    assert [(edge["from"], edge["to"]) for edge in start["own"]["edges"]] == [(0, 2), (2, 1)]
    assert (start["own"]["marks"], outline["phases"], outline["beta"]["own"]) == (
        {3: "critical"},
        [1, 1, 2, 2],
        True,
    )
    assert (start["viewpoints"][0]["lines"][0]["kinds"], start["viewpoints"][0]["lines"][0]["text"]) == (
        [("own", "half")],
        "5",
    )
    for name in ("step.svg", "step.tex"):
        export(scenario, tmp_path / name, step=0)
        assert all(word in (tmp_path / name).read_text("utf-8") for word in ("own graph", "critical", "half 5", "7/10"))


@pytest.mark.parametrize(
    "hook",
    [
        {"graph": lambda _: 1 / 0},
        {"graph": lambda _: [(0, 9)]},
        {"lines": lambda *_: {"far": "away"}},
        {"lines": lambda *_: 3},
        {"marks": lambda _: {"g1": "mine"}},
    ],
)
def test_a_hook_that_goes_wrong_is_named_and_the_run_is_kept(hook, monkeypatch):
    monkeypatch.setattr("engine.registry.lookup._plugins", {"mine": mine(takes(0, "1"), **hook)})
    whole = Run.of(Scenario(Instance(TABLE), algorithm="mine"))
    (line,) = mistake_lines(whole.steps)
    said = Playback(whole).window(0, 3)["frames"][-1]["change"]["own"]["mistake"]
    assert (said in line, f"“{next(iter(hook))}” raised" in said, "test_plugin_parts.py, line" in said) == (True,) * 3


def test_an_id_that_is_changed_and_changed_back_runs_the_file_as_it_is(tmp_path):
    for id, name in [("one", "First"), ("two", "Second"), ("one", "Third")]:
        (tmp_path / "p.py").write_text(
            f"import engine\nALGORITHM = engine.Algorithm(id={id!r}, name={name!r}, rules=())"
        )
        load_plugin(tmp_path / "p.py")
    assert ("two" in all_algorithms(), find_algorithm("one").name, find_algorithm("two").name) == (
        False,
        "Third",
        "Third",
    )


def test_namesakes_are_told_apart_and_keep_their_own_modules(tmp_path, monkeypatch):
    monkeypatch.setattr("sys.path", sys.path[:])
    for id in ("one", "two", "one"):
        (tmp_path / id).mkdir(exist_ok=True)
        (tmp_path / id / "its_words.py").write_text(f"SOURCE = {id!r}")
        made = f"engine.Algorithm(id={id!r}, name='Same', rules=(), source=its_words.SOURCE)"
        text = f"import engine, its_words\nALGORITHM = {made}"
        (tmp_path / id / "p.py").write_text(text)
        assert load_plugin(tmp_path / id / "p.py").source == id
    assert [distinct_names(all_algorithms())[id] for id in ("one", "two", "cxxra")] == [
        "Same (one)",
        "Same (two)",
        "CXXRA",
    ]


@pytest.mark.parametrize("cycle", [(0, 1, 2), [0, 1, 2], (0, 1, 2, 0)])
def test_rotate_closes_a_cycle(cycle):
    state = State(Instance([[1] * 3] * 3), [[0], [1], [2]])
    assert state.after(state.rotate(cycle)).named() == {"1": ["g2"], "2": ["g3"], "3": ["g1"]}
    assert state.give(0, Goods([0])).facts == {"agent": 0, "goods": Goods([0])}


def test_numbers_are_indices_unless_all_are_names():
    instance = Instance([[1, 1, 1]] * 2, goods=["1", "2", "3"])
    assert State(instance, [[0], [1]]).bundles == State(instance, {1: [1], 2: [2]}).bundles == (Goods([0]), Goods([1]))
    assert State(instance, {0: ["3"]}, active=[0]).key.allocation == ((Goods([2]), Goods()), (0,))
    with pytest.raises(InputError, match='"1", which is not a good'):
        read(json.dumps({"format": 1, "values": [[1, 1]], "start": {"1": [1]}}).encode())


def test_a_default_is_stated_only_of_the_moves_that_it_was_written_for():
    def any_good(state):
        return (state.give(0, state.bundles[0] + good) for good in state.pool)

    ours = all_algorithms()["c2xra"].rules
    rules = [
        Rule("1", "", any_good),
        replace(ours[2], moves=any_good),
        Rule("1", "", any_good, default="mine"),
        ours[1],
    ]
    assert [each.stated_default[:11] for each in rules] == ["", "", "mine", "the poorest"]
    assert choice_at(list(run([[1, 1]], mine(rules[0])))[1])["settled"].endswith("The rule's first move was taken.")
