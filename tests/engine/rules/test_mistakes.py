"""A plug-in's typos and errors are named with their place, and say nothing of the run."""

from dataclasses import replace

import pytest

from engine import Algorithm, Check, Instance, Move, State, Witness, all_algorithms, generate, hunt, load_plugin, run
from engine.explaining.proof import failed_claims
from engine.running.choices import random_chooser
from engine.running.verdicts import breaks, invariants
from envyscope import Scenario
from envyscope.player.playback import Playback
from envyscope.player.proofs import fate_of_the_promise
from envyscope.runs.scenario import Run
from envyscope.text.summary import mistake_lines, status_lines

TABLE = [[2, 1, 1, 1], [1, 2, 1, 1]]
PLUGIN = """from engine import *
@rule("0", "Never.", miss=lambda state: MISS)
def never(state):
    yield from ()
@rule("1", "Take.", because=BECAUSE)
def take(state):
    yield from (state.give(0, state.bundles[0] + good, good=good) for good in state.pool)
ALGORITHM = Algorithm(id="mine", name="Mine", rules=(never, take),
    potential=Potential("Placed", lambda state: POTENTIAL),
    invariants=(Check("Kept", lambda state: INVARIANT, closest=lambda state: CLOSEST),),
    promise=(Check("Given", lambda state: PROMISE, reached=lambda state: REACHED),),
    claims=(claim("1", "So.")(lambda before, move, state: CLAIM),))
"""
SOUND = dict.fromkeys(["MISS", "INVARIANT", "PROMISE", "REACHED", "CLAIM"], "None") | {
    "BECAUSE": '"{agent:Agent} takes {{good:good}}, from {a, b}."',
    "POTENTIAL": "(-len(state.pool),)",
    "CLOSEST": '(True, Witness(state, "Near."))',
}


@pytest.fixture
def plugin(tmp_path):
    def load(**parts):
        code = PLUGIN
        for name, part in (SOUND | parts).items():
            code = code.replace(name, part)
        (tmp_path / "mine.py").write_text(code)
        return load_plugin(tmp_path / "mine.py")

    return load


def test_a_sound_plugin_has_no_mistake_and_keeps_its_literal_braces(plugin):
    steps = list(run(TABLE, plugin()))
    assert (mistake_lines(steps), steps[1].explanation()) == ([], "Agent 1 takes {g3}, from {a, b}.")


@pytest.mark.parametrize(
    ("part", "code", "said"),
    [
        (
            "BECAUSE",
            '"{agnet:Agent}"',
            "line 5: the template has {agnet:Agent}, but its facts are: agent, goods, good.",
        ),
        ("BECAUSE", '"{agent:Agnet}"', "line 5: the template has {agent:Agnet}, but the formats are: agent,"),
        ("BECAUSE", '"{agent:Agent takes"', "line 5: the template has an unbalanced brace in"),
        ("BECAUSE", '"She takes good:good}"', "line 5: the template has an unbalanced brace in"),
        ("BECAUSE", '"{good:.2f}"', "line 5: the template has {good:.2f}, but a field is written as"),
        ("BECAUSE", '"{good:goods}"', "line 5: the template has {good:goods}, which cannot show"),
        ("MISS", "1 / 0", "“miss” raised ZeroDivisionError at mine.py, line 2"),
        ("MISS", 'Witness(state, "{x}")', "mine.py, line 2: the template has {x}, but it has no facts."),
        ("POTENTIAL", "state.size", "The potential raised AttributeError at mine.py, line 9"),
        ("POTENTIAL", "None", "The potential raised TypeError at mine.py, line 9"),
        ("INVARIANT", "1 / 0", "The check raised ZeroDivisionError at mine.py, line 10"),
        ("INVARIANT", "False", "The check raised TypeError at mine.py, line 10"),
        ("INVARIANT", 'Witness(state, "{x:new}", x=0)', "mine.py, line 10: the template has {x:new}, but only"),
        ("PROMISE", 'Witness(state, "{x", x=0)', "mine.py, line 11: the template has an unbalanced brace"),
        ("REACHED", "1 / 0", "“reached” raised ZeroDivisionError at mine.py, line 11"),
        ("CLAIM", "True", "It cannot be checked: TypeError at mine.py, line 12"),
        ("CLAIM", '(False, Witness(state, "{x}"))', "mine.py, line 12: the template has {x}"),
    ],
)
def test_a_mistake_is_named_once_and_breaks_nothing(plugin, part, code, said):
    whole = Run.of(Scenario(Instance(TABLE), algorithm=plugin(**{part: code}).id))
    (line,) = mistake_lines(whole.steps)
    assert said in line
    assert said in str(Playback(whole).window(0, len(whole.steps)))
    assert (whole.steps[-1].rule, list(breaks(whole.steps)), list(failed_claims(whole.steps))) == ("final", [], [])
    assert "breaks" not in fate_of_the_promise(whole.steps[-1], failed=False)


def test_a_tightest_case_that_raises_is_named_in_the_proof(plugin):
    whole = Run.of(Scenario(Instance(TABLE), algorithm=plugin(CLOSEST="1 / 0").id))
    assert "“closest” raised ZeroDivisionError at mine.py, line 10" in str(Playback(whole).window(0, 4))


def test_a_faulty_check_refuses_no_start_and_hides_no_real_failure():
    checks = (Check("Faulty", lambda state: 1 / 0), Check("Real", lambda state: "No." if state.pool else None))
    algorithm = Algorithm(id="mine", name="Mine", rules=(), invariants=checks)
    assert next(run([[1]], algorithm, [["g1"]])).rule == "start"
    start = next(run(TABLE, algorithm))
    assert next(breaks([start]))[1].name == "Real"
    assert [line[:6] for line in status_lines(start)] == ["? Faul", "✗ Real"]
    assert [(verdict.holds, verdict.faulty) for verdict in invariants(start)] == [(False, True), (False, False)]


@pytest.mark.parametrize(("code", "found"), [('Witness(state, "{x}")', False), ('Witness(state, "x")', True)])
def test_a_typo_is_no_find(plugin, code, found):
    result = hunt(plugin(INVARIANT=code), "broken-invariant", size=(2, 3), jobs=1, progress=lambda so_far: so_far.runs)
    assert (result.runs > 0, bool(result.finding)) == (True, found)


@pytest.mark.parametrize(("because", "has_typo"), [('"{good:good}"', False), ('"{god:good}"', True)])
def test_a_recorded_move_that_lacks_facts_is_no_typo(plugin, because, has_typo):
    algorithm = plugin(BECAUSE=because)
    bare = [(step.rule, Move(step.move.gives)) for step in run(TABLE, algorithm)]
    sentence = list(run(TABLE, algorithm, moves=bare))[1].explanation()
    assert (sentence.startswith("Agent 1 gets {g1, g3}."), "typo" in sentence) == (True, has_typo)


def test_a_changed_sentence_is_placed_where_it_was_changed():
    ours = all_algorithms()["envy-cycle"]
    changed = replace(ours, id="mine", rules=(replace(ours.rules[0], because="{x}"), *ours.rules[1:]))
    assert "Rule 1 has a typo at test_mistakes.py" in list(run(TABLE, changed))[1].explanation()


def test_a_witness_with_a_typo_says_so_in_python():
    witness = Witness(State(Instance(TABLE)), "{x}")
    assert "test_mistakes.py, line" in repr(witness)
    with pytest.raises(KeyError, match=r"test_mistakes\.py, line"):
        str(witness)


@pytest.mark.parametrize("id", all_algorithms())
def test_our_own_sentences_have_no_typo(id):
    for seed in range(16):
        kind = ("additive", "restricted", "bounded", "restricted-bounded")[seed % 4]
        instance = generate(kind, 2 + seed % 3, 2 + seed % 7, seed=seed)
        steps = run(instance, id, force=True, choose=random_chooser(seed), max_steps=40)
        assert [step.typo for step in steps if step.typo] == []
