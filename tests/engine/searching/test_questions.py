"""Pareto optimality, orientations and the weaker EFX, alone and as filters, against plain definitions."""

import json
import random
from itertools import combinations, permutations

import brute
import pytest

from engine import InputError, State, fairness, generate, pareto_optimal, search
from engine.searching.exhaustive import FILTERS
from envyscope import samples
from envyscope.cli import main
from envyscope.learn.gallery import EXHIBITS


def beats(values, others):
    return values != others and all(one >= other for one, other in zip(values, others, strict=True))


@pytest.mark.parametrize("seed", range(12))
def test_every_filter_agrees_with_brute_force(seed):
    rng, complete = random.Random(seed), seed % 3 > 0
    instance = generate("weighted" if seed % 4 == 0 else "additive", 3, 4, seed=seed, density=0.7, max_value=3)
    value = brute.valuer(instance.values, {agent: each.weights for agent, each in instance.valuations.items()})

    def worth(bundles):
        return [value(agent, bundle) for agent, bundle in enumerate(bundles)]

    def weakly_efx(bundles):
        drops = ((i, j, good) for i, j in permutations(range(3), 2) for good in bundles[j] if instance.values[i][good])
        return all(value(i, bundles[i]) >= value(i, bundles[j] - {good}) for i, j, good in drops)

    everything, given = list(brute.allocations(3, 4, complete)), rng.choice(list(brute.allocations(3, 4, False)))
    profiles = list(map(worth, everything))
    passes = {
        "pareto-optimal": lambda bundles: not any(map(beats, profiles, [worth(bundles)] * len(profiles))),
        "orientation": lambda bundles: all(instance.values[i][good] for i in range(3) for good in bundles[i]),
        "nobody-worse-off": lambda bundles: worth(bundles) == worth(given) or beats(worth(bundles), worth(given)),
        "dominating": lambda bundles: beats(worth(bundles), worth(given)),
    }
    state = State(instance, [[f"g{good + 1}" for good in bundle] for bundle in given])
    for weak in (False, True):
        fair = [each for each in everything if (weakly_efx(each) if weak else brute.is_efx(value, each))]
        passing = {name: [each for each in fair if test(each)] for name, test in passes.items()}
        for only in [(), *combinations(FILTERS, 1), *combinations(FILTERS, 2)]:
            expected = [each for each in fair if all(each in passing[name] for name in only)]
            survey = search(state, complete, only=only, weak=weak)
            listed = [list(map(set, each)) for each in survey.examples]
            assert (survey.efx, [each for each in expected if each not in listed]) == (len(expected), [])
            assert survey.nobody_worse_off == sum(map(passes["nobody-worse-off"], expected))
    report, pareto = fairness(state), pareto_optimal(state)
    assert (bool(report.weak_efx), bool(report.orientation)) == (weakly_efx(given), passes["orientation"](given))
    assert bool(pareto) == passes["pareto-optimal"](given)
    assert pareto or beats(worth(map(set, pareto.witness.facts["bundles"])), worth(given))


@pytest.mark.parametrize("seed", range(16))
def test_alpha_and_ef2x_agree_with_brute_force(seed):
    rng, complete = random.Random(seed), seed % 4 > 0
    instance = generate("weighted" if seed % 5 == 0 else "additive", 3, 5, seed=seed, density=0.7, max_value=9)
    value = brute.valuer(instance.values, {agent: each.weights for agent, each in instance.valuations.items()})
    everything, given = list(brute.allocations(3, 5, complete)), rng.choice(list(brute.allocations(3, 5, False)))
    floor, *profiles = ([value(*held) for held in enumerate(each)] for each in [given, *everything])
    unbeaten = {each for each in set(map(tuple, profiles)) if not any(beats(other, list(each)) for other in profiles)}
    passes = {
        "pareto-optimal": [tuple(each) in unbeaten for each in profiles],
        "orientation": [all(instance.values[i][good] for i in range(3) for good in each[i]) for each in everything],
        "nobody-worse-off": [each == floor or beats(each, floor) for each in profiles],
        "dominating": [beats(each, floor) for each in profiles],
    }
    alphas, ef2x = ([test(value, each) for each in everything] for test in (brute.alpha, brute.is_ef2x))
    notions = [
        ({}, [alpha == 1 for alpha in alphas]),
        ({"alpha": "2/3"}, [3 * alpha >= 2 for alpha in alphas]),
        ({"alpha": "1/sqrt(2)"}, [2 * alpha**2 >= 1 for alpha in alphas]),
        ({"ef2x": True}, ef2x),
    ]
    state = State(instance, [[f"g{good + 1}" for good in bundle] for bundle in given])
    for only in [(), *combinations(FILTERS, 1), *combinations(FILTERS, 2)]:
        passing = [at for at in range(len(everything)) if all(passes[name][at] for name in only)]
        for notion, fair in notions:
            survey = search(state, complete, only=only, **notion)
            assert survey.efx == sum(fair[at] for at in passing)
            assert survey.best_alpha == max((alphas[at] for at in passing), default=None)
            if passing:
                at = everything.index(list(map(set, survey.best_for_alpha)))
                assert at in passing and alphas[at] == survey.best_alpha


def test_the_best_alpha_that_leaves_nobody_worse_off_in_example_1(capsys):
    assert main(["search", "example-1", "--nobody-worse-off", "--json"]) == 0
    assert json.loads(capsys.readouterr().out)["best_alpha"] == "9/10"
    start = samples()["example-1"].start
    assert [bool(search(start, only="nobody-worse-off", alpha=alpha).efx) for alpha in (0.9, 0.901)] == [True, False]


def test_a_search_that_is_stopped_gives_its_best_alpha_as_a_bound():
    start = samples()["example-1"].start
    survey = search(start, progress=lambda so_far: so_far.best_alpha is not None, only="nobody-worse-off")
    assert survey.done == 1 > survey.best_alpha_done and "at least" in survey.alpha_sentence


@pytest.mark.parametrize("alpha", [0, "3/2", "most", -1])
def test_a_bad_alpha_is_refused(alpha):
    with pytest.raises(InputError, match="α"):
        search(samples()["example-1"].start, alpha=alpha)


def test_an_unknown_filter_lists_the_filters():
    with pytest.raises(InputError, match="pareto-optimal"):
        search(samples()["example-1"].start, only=["pareto"])


@pytest.mark.parametrize(
    ("id", "only"),
    [
        ("example-1", "nobody-worse-off"),
        ("dead-end-three-agents", "nobody-worse-off"),
        ("efx-against-pareto", "pareto-optimal"),
        ("no-efx-orientation", "orientation"),
    ],
)
def test_each_exhibit_shows_what_its_title_says(id, only):
    start = samples()[id].start
    assert (bool(fairness(start).efx), search(start).efx > 0, search(start, only=only).efx) == (True, True, 0)
    assert "none of them" in " ".join(EXHIBITS[id].claims(start))


def test_an_exhibits_words_follow_its_numbers():
    easy = State(generate("bounded", 2, 2, seed=1))
    assert [id for id, exhibit in EXHIBITS.items() if "none of them" in " ".join(exhibit.claims(easy))] == []


def test_the_command(capsys, tmp_path):
    assert main(["search", "example-1", "--json"]) == 0
    report = json.loads(capsys.readouterr().out)
    assert [report[name] for name in ("total", "efx", "nobody_worse_off", "dominating")] == [4**7, 20, 0, 0]
    assert report["start"]["checks"][-1]["beaten_by"]["bundles"].keys() == {"1", "2", "3", "4"}
    assert main(["search", "efx-against-pareto", "--weak", "--pareto-optimal"]) == 0
    assert "2 of the 8 complete allocations are weakly EFX and Pareto optimal." in capsys.readouterr().out
    (tmp_path / "plain.csv").write_text("1,2\n2,1")
    assert main(["search", str(tmp_path / "plain.csv"), "--dominating"]) == 2
    assert "has none" in capsys.readouterr().err
