"""One HTML file with the whole player. It fetches nothing."""

from collections.abc import Callable

from engine import Step
from envyscope.player.film import Film
from envyscope.player.one_file import one_file
from envyscope.player.proofs import MOST_PAIRS
from envyscope.scenario import Run

_START = "new Envyscope.Player(document.body, data.outline, data.window, data.step);"


def document(run: Run, shown: range, step: int, each: Callable[[Step], None] | None) -> str:
    film = Film(run, proofs=len(shown) * len(run.scenario.instance.agents) ** 2 <= MOST_PAIRS)
    film.audit(each)
    data = {"outline": film.outline(shown), "window": film.window(shown.start, shown.stop, each=each), "step": step}
    return one_file(run.heading, "player.js", data, _START)
