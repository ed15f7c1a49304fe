"""One HTML file with the whole player. It fetches nothing."""

from envyscope.exports.request import Request
from envyscope.player.code import code_for_a_page
from envyscope.player.packing.one_file import one_file
from envyscope.player.playback import Playback
from envyscope.player.proofs import MOST_PAIRS, fate_of_the_promise
from envyscope.player.texts import Json
from envyscope.runs.scenario import Run

_START = "new Envyscope.Player(document.body, data.outline, data.window, data.step);"
#: With more agents, the proof of a few steps costs as much as the whole run, so it has to be asked for.
_MOST_AGENTS_PROVED_UNASKED = 200


def write(request: Request) -> str:
    run, shown, step, each = request.run, request.shown, request.opens_at, request.each
    agents = len(run.scenario.instance.agents)
    playback = Playback(
        run, proofs=(request.proof or agents <= _MOST_AGENTS_PROVED_UNASKED) and len(shown) * agents**2 <= MOST_PAIRS
    )
    is_whole = len(shown) == len(run.steps)
    if is_whole:
        playback.audit(each)
    window = playback.window(shown.start, shown.stop, each=each)
    outline = playback.outline(shown) | ({} if is_whole else _audit_of_a_part(run, window["frames"]))
    outline["code"] = code_for_a_page(run.steps[shown.start : shown.stop], request.code)
    return one_file(run.heading, "player.js", {"outline": outline, "window": window, "step": step}, _START)


def _audit_of_a_part(run: Run, frames: list[Json]) -> Json:
    """What the frames found themselves. Only a page that begins at step 0 can say where the proof first fails."""

    def failing(kind: str) -> list[int]:
        return [
            frame["index"]
            for frame in frames
            if not all(each["holds"] or each.get("faulty") for each in frame.get(kind, ()))
        ]

    audit = None
    if frames[0]["index"] == 0 and (failed := failing("proof")):
        audit = {"failsAt": failed[0], "checked": len(frames), "fate": fate_of_the_promise(run.steps[-1], failed=True)}
    return {"broken": failing("invariants"), "audit": audit}
