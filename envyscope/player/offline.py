"""A run for a page that has no Python behind it, and so must hold all that its player may ask for."""

from collections.abc import Callable

from engine import Step
from envyscope.player.code import code_for_a_page
from envyscope.player.map.tables import MOST_STATES, tables_for
from envyscope.player.packing.one_file import one_file
from envyscope.player.playback import Playback
from envyscope.player.proofs import fate_of_the_promise
from envyscope.player.protocol.frames import Frame, Outline
from envyscope.player.protocol.offline import OfflineRun
from envyscope.runs.scenario import Run


def offline_run(
    run: Run,
    steps: range | None = None,
    step: int = 0,
    proofs: bool = False,
    code: bool = False,
    each: Callable[[Step], None] | None = None,
    most_states: int = MOST_STATES,
) -> OfflineRun:
    """It holds these `steps`, and opens at `step`. A small run has its `proofs` and its `code` unasked.

    A whole run also has the tables for All runs and By hand, if its map has at most `most_states`.
    """
    steps, playback = steps or range(len(run.steps)), Playback(run, proofs)
    is_whole = len(steps) == len(run.steps)
    if is_whole:
        playback.audit(each)
    window, outline = playback.window(steps.start, steps.stop, each=each), playback.outline(steps)
    if not is_whole:
        _audit_a_part(outline, window["frames"], run.steps[-1])
    outline["code"] = code_for_a_page(run.steps[steps.start : steps.stop], code)
    return {
        "outline": outline,
        "window": window,
        "step": step,
        "tables": tables_for(playback, most_states, each) if is_whole else None,
    }


def player_page(title: str, data: OfflineRun) -> str:
    return one_file(title, "offline/play.js", data, "Envyscope.play(document.body, data);")


def _audit_a_part(outline: Outline, frames: list[Frame], last: Step) -> None:
    """By what the frames found themselves. Only a page that begins at step 0 can say where the proof first fails."""
    outline["broken"] = [
        frame["index"] for frame in frames if not all(each["holds"] or each["faulty"] for each in frame["invariants"])
    ]
    failed = [
        frame["index"]
        for frame in frames
        if not all(each["holds"] or each["faulty"] for each in frame.get("proof", ()))
    ]
    if frames[0]["index"] == 0 and failed:
        outline["audit"] = {
            "failsAt": failed[0],
            "checked": len(frames),
            "fate": fate_of_the_promise(last, failed=True),
        }
