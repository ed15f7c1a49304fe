"""One HTML file with the whole player. It fetches nothing."""

from collections.abc import Callable

from engine import Step, invariants, proof
from envyscope.player.film import Film
from envyscope.player.one_file import one_file
from envyscope.player.proofs import MOST_PAIRS, fate_of_the_promise
from envyscope.player.shown import Json
from envyscope.scenario import Run

_START = "new Envyscope.Player(document.body, data.outline, data.window, data.step);"


def document(run: Run, shown: range, step: int, each: Callable[[Step], None] | None) -> str:
    film = Film(run, proofs=len(shown) * len(run.scenario.instance.agents) ** 2 <= MOST_PAIRS)
    if len(shown) == len(run.steps):
        film.audit(each)
        outline = film.outline(shown)
    else:
        outline = film.outline(shown) | _audit_of_a_part(run, shown, each)
    data = {"outline": outline, "window": film.window(shown.start, shown.stop, each=each), "step": step}
    return one_file(run.heading, "player.js", data, _START)


def _audit_of_a_part(run: Run, shown: range, each: Callable[[Step], None] | None) -> Json:
    """Checks only the steps shown. So only a page that begins at step 0 can say where the proof first fails."""
    doubted = shown.start == 0 and (bool(run.warning) or bool(run.scenario.moves))
    proved_up_to = MOST_PAIRS // len(run.scenario.instance.agents) ** 2 if doubted else 0
    broken, audit = [], None
    for step in run.steps[shown.start : shown.stop]:
        if not all(invariants(step)):
            broken.append(step.index)
        if audit is None and step.index < proved_up_to and not all(proof(step)):
            audit = {"failsAt": step.index, "checked": step.index + 1, "fate": fate_of_the_promise(run.steps[-1], True)}
        if each:
            each(step)
    return {"broken": broken, "audit": audit}
