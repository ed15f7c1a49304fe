"""The exported player in Firefox."""

import pytest
from driving import overflowing
from firefox import END, PAGE_DOWN, firefox_tab

from envyscope import export, samples


@pytest.fixture(scope="module")
def tab(tmp_path_factory):
    with firefox_tab(tmp_path_factory.mktemp("firefox")) as opened:
        yield opened


def test_the_player_steps_draws_and_fits(tab, tmp_path):
    export(samples()["rankpath-shift"], tmp_path / "run.html")
    tab.open((tmp_path / "run.html").as_uri())
    tab.press(PAGE_DOWN)
    assert tab.value("document.querySelector('[data-testid=player]').dataset.step") == "1"
    assert "1 → 2 → 3" in tab.value("document.querySelector('.es-sentence').textContent")
    pixels = "document.querySelector('canvas').getContext('2d').getImageData(0, 0, 2000, 2000).data"
    assert tab.value(f"new Set({pixels}).size") > 100
    assert overflowing(tab) == []
    tab.press("p", END)
    assert "EFX" in tab.value("document.querySelector('[data-testid=promise]').textContent")
    assert (overflowing(tab), tab.errors) == ([], [])
