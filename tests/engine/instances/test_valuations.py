"""Instances from Python, valuations beyond additive, and the generators."""

import random
from fractions import Fraction
from itertools import combinations

import brute
import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from engine import Goods, InputError, Instance, NotApplicable, classify, generate, invariants, promise, run
from engine.instances.families import Family
from engine.running.choices import random_chooser


def table(*entries):
    return {"kind": "table", "bundles": [{"goods": goods, "value": value} for goods, value in entries]}


def test_frames_and_arrays_are_read_exactly():
    frame = pd.DataFrame({"a": [10**17 + 1, 2], "b": [0.1, 0.0]}, index=["NA", "Bo"])
    instance = Instance(frame)
    assert (instance.agents, instance.goods) == (("NA", "Bo"), ("a", "b"))
    assert instance.values == ((10**17 + 1, Fraction(1, 10)), (2, 0))
    assert Instance(np.array([[0.1, 2]], dtype=np.float32)).values == ((Fraction(1, 10), 2),)
    assert Instance(pd.DataFrame(np.eye(2, dtype=int))).agents == ("1", "2")
    with pytest.raises(InputError, match=r"Row 1, column 2.*nan"):
        Instance(np.array([[1, np.nan]]))


@pytest.mark.parametrize("unit", [1, 10**17, Fraction(1, 7)])
def test_large_sets_are_listed_sorted_and_summed_exactly(unit):
    rng = random.Random(1)
    rows = [[unit * rng.randint(0, 90) for _ in range(300)] for _ in range(3)]
    instance, near = Instance(rows), Goods(range(0, 300, 2))
    for size in (0, 5, 30, 290):
        listed = sorted(rng.sample(range(300), size))
        goods = Goods(listed) | Goods()
        assert list(goods) == listed
        assert list(instance.best_first(1, goods)) == sorted(
            (g for g in listed if rows[1][g]), key=lambda g: -rows[1][g]
        )
        assert instance.worth(goods, near, instance.worth(near)) == tuple(sum(row[g] for g in listed) for row in rows)


def test_weights_count_from_her_best_good():
    instance = Instance([[2, 8, 4, 0]], valuations={"1": {"kind": "weighted", "weights": [3, "1/2"]}})
    assert [instance.value(0, Goods(goods)) for goods in ([0], [0, 1], [0, 1, 2, 3])] == [6, 25, 27]


@pytest.mark.parametrize(
    ("weights", "additive", "subadditive"),
    [
        ([2, 2], True, True),
        ([1, 1, 1, 9], True, True),
        ([2, 1], False, True),
        ([1, 2], False, False),
        ([9, 1, 2], False, True),
    ],
)
def test_the_shape_of_weights(weights, additive, subadditive):
    kind = classify(Instance([[1, 1, 1]], valuations={"1": {"kind": "weighted", "weights": weights}}))
    assert (kind.additive, kind.subadditive) == (additive, subadditive)


def test_violating_sets_are_named():
    with pytest.raises(InputError, match=r"not monotone, as \{g2\} is worth 3 but \{g1, g2\} only 2"):
        Instance([[1, 3]], valuations={"1": table((["g1", "g2"], 2))})
    with pytest.raises(NotApplicable, match=r"values \{g1\} at 1 and \{g2\} at 3, but the two together at 5"):
        run(Instance([[1, 3]], valuations={"1": table((["g1", "g2"], 5))}), "c2xpq")
    flat = Instance([[1, 3]], valuations={"1": table((["g1", "g2"], 3))})
    with pytest.raises(NotApplicable, match=r"values \{g2\} at 3 and \{g1, g2\} at 3"):
        run(flat, "cxxra")
    assert next(run(flat)).algorithm.id == "envy-cycle"


@pytest.mark.parametrize(
    ("spec", "message"),
    [
        (table(), r"no value for \{g1, g2\}"),
        (table((["g1", "g3"], 2)), '"g3" is not one of her relevant goods'),
        (table((["g1", "g2"], 5), (["g2", "g1"], 5)), "listed twice"),
        ({"kind": "weighted", "weights": [1, 0]}, "weight 2 is 0"),
        ({"kind": "other"}, '"kind" should be'),
        (lambda goods: 7 * len(goods), "the function gives 7"),
    ],
)
def test_bad_valuations(spec, message):
    with pytest.raises(InputError, match=f'The valuation of "1": .*{message}'):
        Instance([[1, 3, 0]], valuations={"1": spec})


def test_goods_that_count_only_together_leave_envy_cycle_with_its_promise():
    functions = {"Ann": lambda goods: 9 * ({"left", "right"} <= goods), "Bo": len}
    last = list(run(Instance.from_functions(functions, ["left", "right", "hat", "bag"])))[-1]
    assert (last.algorithm.id, all(promise(last))) == ("envy-cycle", True)


def random_function(rng, row, subadditive):
    """Strictly monotone. A maximum of additive functions is subadditive."""
    wanted = [good for good, value in enumerate(row) if value]
    clauses = [{good: rng.randint(0, 9) for good in wanted} for _ in range(3)]
    bonus = {pair: 0 if subadditive else rng.randint(0, 9) for pair in combinations(wanted, 2)}

    def value(goods):
        held = sorted(set(goods) & set(wanted))
        return (
            len(held)
            + max(sum(clause[g] for g in held) for clause in clauses)
            + sum(map(bonus.get, combinations(held, 2)))
        )

    return value


@pytest.mark.parametrize("id", ["cxxra", "c2xpq", "graph-efx", "rankpath"])
@given(seed=st.integers(0, 2**32))
def test_set_functions_keep_the_promises(id, seed):
    rng = random.Random(seed)
    family = {"graph-efx": Family(p=2, q=1), "rankpath": Family()}.get(id, Family(q=1))
    functions = [random_function(rng, row, id == "c2xpq") for row in family.draw(rng, rng.randint(2, 4), 7, 0.8, 1)]
    named = {f"a{i}": lambda goods, f=f: f(map(int, goods)) for i, f in enumerate(functions)}
    steps = list(run(Instance.from_functions(named, list("0123456")), id, choose=random_chooser(seed)))
    bundles = brute.sets_of(steps[-1].state)

    def value(agent, goods):
        return functions[agent](goods)

    alpha = brute.alpha(value, bundles)
    assert {"cxxra": brute.is_ef2x(value, bundles), "c2xpq": 2 * alpha**2 >= 1}.get(id, alpha == 1)
    assert steps[-1].rule == "final"
    assert all(all(invariants(step)) for step in steps)


@pytest.mark.parametrize("seed", range(5))
def test_generators_stay_in_their_class(seed):
    assert classify(generate("restricted", 6, 20, seed=seed)).restricted_additive
    bounded = classify(generate("bounded", 6, 30, seed=seed, p=3, q=2))
    assert (bounded.p, bounded.q, bounded.restricted_additive) == (3, 2, False)
    both = classify(generate("restricted-bounded", 6, 30, seed=seed))
    assert (both.p, both.restricted_additive) == (2, True)
    assert generate(seed=seed).values == generate(seed=seed).values != generate(seed=seed + 1).values


def test_density_is_the_share_of_cells_that_are_not_zero():
    assert sum(map(len, generate("restricted", 100, 100, density=0.3).relevant)) == pytest.approx(3000, rel=0.05)
