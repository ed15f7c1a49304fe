"""Names and numbers in narrow places."""

import random
from fractions import Fraction

import pytest

from engine import Instance, generate
from envyscope.player.board import setup
from envyscope.player.stage.display import Display
from envyscope.player.stage.fitting import narrow_number, short_names


@pytest.mark.parametrize("seed", range(5))
def test_no_two_names_share_a_form(seed):
    rng = random.Random(seed)
    names = tuple(dict.fromkeys("".join(rng.choices(["Grand", "a", "b"], k=rng.randint(1, 7))) for _ in range(200)))
    forms = short_names(names)
    owners = {}
    for index, name in enumerate(names):
        for form in [name, *forms.get(index, ())]:
            assert owners.setdefault(form, index) == index
    assert set(forms) == {index for index, name in enumerate(names) if len(name) > 6}


def test_a_form_keeps_what_sets_the_name_apart():
    names = ("Wardrobe 1", "Wardrobe 2", "Paper on one big topic", "Paper on two big topic")
    assert [forms[-1] for _, forms in sorted(short_names(names).items())] == ["War…1", "War…2", "P…#3", "P…#4"]


def test_the_names_given_to_a_generated_table_reach_the_stage():
    instance = Instance(generate("additive", 2, 2).values, ["Ann", "Margarethe"])
    assert setup(instance, Display(), 0)["shortNames"]["agents"] == {1: ["Margare…", "Marg…"]}


@pytest.mark.parametrize(
    ("value", "text"),
    [
        (Fraction(34445, 882), ["≈39.05", "34445/882"]),
        (Fraction(1001, 1000), ["1.001", "1001/1000"]),
        (Fraction(9999, 9998), "9999/9998"),
        (Fraction(1234567, 2), "1234567/2"),
        (123456789, "123456789"),
    ],
)
def test_a_number_is_rounded_only_where_that_helps_and_misleads_nobody(value, text):
    assert narrow_number(value) == text
