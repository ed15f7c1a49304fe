"""A trace says when today's rules would not make its moves, and never accuses a legal one."""

import json
from dataclasses import replace
from itertools import count

import pytest

from engine import Algorithm, Goods, Instance, Move, Rule, run
from engine.errors import GaveUp
from engine.running.choices import legal_moves, random_chooser
from envyscope import Scenario, samples
from envyscope.cli import main
from envyscope.runs.outdated import first_outdated
from envyscope.runs.scenario import Run

PLUGIN = """
from engine import Algorithm, Rule
def take(state):
    for good in state.pool:
        if {test}:
            yield state.give(0, state.bundles[0] + good)
ALGORITHM = Algorithm(id="mine", name="Mine", starts_empty=True, rules=(Rule("{id}", "", take),))
"""


def takes(*goods):
    return lambda state: (state.give(0, state.bundles[0] + good) for good in goods if good in state.pool)


def gives_up(state):
    yield from takes(1)(state)
    raise GaveUp("too many")


@pytest.fixture
def after_an_edit(monkeypatch):
    """What is said of a trace that was made with the rules `old`, once they are `new`."""

    def install(moves):
        rules = tuple(Rule(str(id), "", each) for id, each in enumerate(moves, 1))
        mine = Algorithm(id="mine", name="Mine", starts_empty=True, rules=rules)
        monkeypatch.setattr("engine.registry.lookup._plugins", {"mine": mine})
        return mine

    def judge(old, new, choose=None, goods=3):
        instance = Instance([[1] * goods])
        trace = Run(Scenario(instance), list(run(instance, install(old), choose=choose))).as_trace()
        install(new)
        return first_outdated(Run.of(trace))

    return judge


def illegal(_):
    return [Move({0: Goods([7])})]


@pytest.mark.parametrize(
    ("old", "new", "expected"),
    [
        ([takes(0, 1)], [takes(0, 2)], (2, "Rule 1 no longer makes the recorded move.")),
        ([takes(0, 1)], [takes(0)], (2, "Rule 1 no longer applies.")),
        ([takes(), takes(0)], [takes(1), takes(0)], (1, "Rule 1 now applies, and comes before Rule 2.")),
        ([takes(0)], [takes(0, 1)], (2, "Rule 1 now applies, and comes before the final step.")),
        ([takes(0), illegal], [takes(0), takes(1)], (1, "The run was stuck after this step, but now Rule 2 applies.")),
        ([takes(0), illegal], [takes(0), illegal], None),
        ([takes(0, 1)], [takes(1, 0)], None),
        ([takes(0, 1)], [gives_up], None),
    ],
)
def test_an_edit_is_noticed_only_if_it_makes_a_step_illegal(after_an_edit, old, new, expected):
    assert after_an_edit(old, new) == expected


def test_a_hunt_may_get_stuck_on_a_move_that_is_not_the_default(after_an_edit):
    rules = [lambda state: [*takes(0)(state), *illegal(state)]]
    assert after_an_edit(rules, rules, choose=lambda moves: list(moves)[-1]) is None


def test_endless_listings_accuse_nobody_and_share_one_budget(after_an_edit):
    asked = count()

    def endless(state):
        while state.pool and next(asked) < 10**6:
            yield Move({})

    assert after_an_edit([takes(*range(100))], [endless], goods=100) is None
    assert 100 < next(asked) < 4_000


@pytest.mark.parametrize("id", samples())
def test_traces_forks_and_random_runs_of_today_are_legal(id):
    whole = Run.of(samples()[id])
    scenario = whole.scenario
    others = [(step.index, legal_moves(step.applied, step.before).moves[-1]) for step in whole.steps]
    random = run(
        scenario.instance, whole.algorithm, scenario.given_start(), force=True, max_steps=60, choose=random_chooser(1)
    )
    forks = [replace(whole.fork(*other), max_steps=60) for other in others]
    for each in [whole.as_trace(), Run(scenario, list(random)).as_trace(), *forks]:
        assert first_outdated(Run.of(each)) is None


def test_the_commands_say_so_and_rerun(tmp_path, monkeypatch, capsys):
    def envyscope(line, test="good > 0", id="1"):
        monkeypatch.setattr("engine.registry.lookup._plugins", {})
        (tmp_path / "mine.py").write_text(PLUGIN.format(test=test, id=id))
        return main(line.split()), *capsys.readouterr()

    monkeypatch.chdir(tmp_path)
    (tmp_path / "in.json").write_text("[[1, 2, 3]]")
    envyscope("export in.json --plugin mine.py -a mine -o old.json", test="True")
    assert envyscope("run old.json --plugin mine.py", test="True")[2] == envyscope("run old.json")[2] == ""
    for command in ("run old.json", "export old.json -o new.csv"):
        status, _, err = envyscope(f"{command} --plugin mine.py")
        assert (status, "out of date at step 1. Rule 1 no longer makes" in err, "--rerun" in err) == (0, True, True)
    status, out, err = envyscope("run old.json --plugin mine.py --rerun --json")
    assert (status, err, json.loads(out)["algorithm"], json.loads(out)["steps"][-1]["pool"]) == (0, "", "mine", ["g1"])
    envyscope("export old.json --plugin mine.py --rerun -o new.json")
    assert envyscope("run new.json --plugin mine.py --json") == (status, out, err)
    assert "--rerun" in envyscope("run old.json --plugin mine.py", id="renamed")[2]
    assert "needs the plug-in" in envyscope("run old.json --rerun")[2]


def test_a_rerun_keeps_the_start_the_rules_and_force(tmp_path, capsys):
    flags, trace = ["-a", "pqrax", "--from-start", "--force", "--rules", "2,1"], str(tmp_path / "cut.json")
    main(["export", "example-1", *flags, "--max-steps", "1", "-o", trace])
    main(["run", "example-1", *flags])
    whole = capsys.readouterr().out
    main(["run", trace, "--rerun"])
    assert capsys.readouterr().out == whole
