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
