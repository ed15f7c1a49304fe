"""What Python users hand to the engine: NumPy's integers, and lists of set functions."""

import json
from fractions import Fraction

import numpy as np
import pytest

from engine import Algorithm, Goods, InputError, Instance, Move, State, rule, run
from envyscope.formats.moves import encode_moves


@pytest.mark.parametrize("kind", [np.int64, np.int8, np.uint8, np.uint64])
def test_goods_take_numpy_integers(kind):
    bundle = Goods(np.array([0, 65], kind))
    assert (bundle, len(bundle), json.dumps(list(bundle))) == (Goods([0, 65]), 2, "[0, 65]")
    assert (bundle + kind(70), bundle - kind(65)) == (Goods([0, 65, 70]), Goods([0]))
    assert (kind(65) in bundle, kind(1) in bundle) == (True, False)


def test_goods_refuse_other_numbers():
    with pytest.raises(TypeError):
        Goods(np.array([1.5]))


def test_numpy_integers_in_values_do_not_overflow():
    large = np.int64(2**62)
    instance = Instance([[large, large, Fraction(large, np.int64(3)), Fraction(large)]])
    assert instance.value(np.int64(0), instance.everything) == Fraction(10 * 2**62, 3)


def test_graphs_take_numpy_integers():
    table = np.eye(70, dtype=object) * 2**62
    table[68, 69] = table[69, 68] = 2**64
    state = State(Instance(table), [Goods([good]) for good in np.arange(70)])
    graph, (one, other) = state.graph(np.int64(2)), np.array([68, 69])
    assert list(graph.edges()) == [(68, 69), (69, 68)]
    assert graph.reaching(one) == graph.reachable_from(one) == [68, 69]
    assert list(graph.paths(one, other)) == [(68, 69)]
    assert list(graph.cycles(list(np.arange(70)))) == [graph.cycle_through(one)] == [(68, 69, 68)]


def test_a_rule_may_count_with_numpy_integers():
    def trace(number):
        @rule("1", "The second agent takes the last good, and the first leaves.")
        def take(state):
            first, second, good = map(number, (0, 1, 69))
            if good in state.pool:
                facts = {"good": good, "agents": (first, second), "listed": [first]}
                yield Move({second: Goods([good])}, facts, (first, second), (first,), frozenset([second]))

        instance = Instance([[1] * 70] * 2)
        steps = list(run(instance, Algorithm(id="take", name="Take", rules=(take,), starts_empty=True)))
        assert [step.rule for step in steps] == ["start", "1", "final"]
        return json.dumps(encode_moves(instance, [(step.rule, step.move) for step in steps]))

    assert trace(np.int64) == trace(int)


def likes_tea(goods):
    return 2 * ("tea" in goods)


@pytest.mark.parametrize("collect", [list, tuple, iter, np.array])
def test_functions_may_be_listed_in_order(collect):
    instance = Instance.from_functions(collect([len, likes_tea]), np.array(["tea", "cake"]))
    assert (instance.agents, instance.goods, instance.values) == (("1", "2"), ("tea", "cake"), ((1, 1), (2, 0)))
    assert instance.worth(instance.everything) == (2, 2)


def test_functions_always_see_names_as_text():
    instance = Instance.from_functions({7: lambda goods: sum(map(len, goods))}, [5, 10])
    assert (instance.agents, instance.values) == (("7",), ((1, 2),))


@pytest.mark.parametrize(
    ("functions", "goods", "complaint"),
    [
        (len, ["tea"], "The functions should be a list"),
        ("len", ["tea"], "The functions should be a list"),
        (None, ["tea"], "The functions should be a list"),
        ([len, 3], ["tea"], "The valuation of .2. should be a function"),
        ({"Ann": [1]}, ["tea"], "The valuation of .Ann. should be a function"),
        ([], ["tea"], "no agents"),
        ([len], [], "no goods"),
        ([len], 3, "The goods should be a list"),
        ([len], "tea", "The goods should be a list"),
        ([len], {"tea"}, "a list of 1 name"),
        ([len], [["tea"]], "should be text"),
        ([len], ["tea", "tea"], "is repeated"),
    ],
)
def test_unfit_functions_and_goods_are_refused(functions, goods, complaint):
    with pytest.raises(InputError, match=complaint):
        Instance.from_functions(functions, goods)
