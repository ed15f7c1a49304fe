"""Whether a trace's recorded moves, and its ending, still hold under today's rules."""

from collections import deque
from dataclasses import replace
from itertools import islice
from typing import NamedTuple

from engine import Rule, State, Step
from engine.for_app.runs import agenda, result_of
from engine.for_app.wording import GaveUp
from envyscope.runs.scenario import Run

#: Each step looks at this many of its rule's moves, which covers a hunt's random choice.
_MOVES_A_STEP = 12
#: How many more a whole run may look at. Legal moves can be exponentially many.
_SPARE_MOVES = 2_000


class Outdated(NamedTuple):
    step: int
    #: One sentence, which does not name the step.
    reason: str


def first_outdated(run: Run) -> Outdated | None:
    """The first recorded step that is sure not to hold today. A step in doubt counts as legal."""
    scenario = run.scenario
    if scenario.stand_in is not None:
        return None
    spare, last_rule = _SPARE_MOVES, None
    for step in run.steps[: len(scenario.moves)]:
        for rule in agenda(run.algorithm, scenario.given_start(), step.before, last_rule):
            if rule.id == step.rule:
                break
            if _applies(rule, step.before):
                return Outdated(
                    step.index, f"{_name(rule, 'The')} now applies, and comes before {_name(step.applied)}."
                )
        reason, tried = _look_for_the_move(step, _MOVES_A_STEP + spare)
        if reason:
            return Outdated(step.index, reason)
        spare, last_rule = spare - max(0, tried - _MOVES_A_STEP), step.rule
    return _no_longer_stuck(run)


def _name(rule: Rule, article: str = "the") -> str:
    named = {"set-aside": "setting aside", "start": "start", "repair": "repair", "final": "final step"}
    return f"{article} {named[rule.id]}" if rule.id in named else rule.label


def _applies(rule: Rule, state: State) -> bool:
    try:
        return next(iter(rule.moves(state)), None) is not None
    except Exception:  # a search gave up, ranks are undefined, or a plug-in raised
        return False


def _look_for_the_move(step: Step, most: int) -> tuple[str, int]:
    """Why the step's rule does not make its move, if that is sure, and how many moves were looked at."""
    wanted, tried = result_of(step.before, step.move), 0
    try:
        for tried, move in enumerate(step.applied.moves(step.before), 1):
            if tried > most or result_of(step.before, move) == wanted:
                return "", min(tried, most)
    except Exception:  # as above, so the listing is incomplete
        return "", tried
    return f"{_name(step.applied, 'The')} no longer {'makes the recorded move' if tried else 'applies'}.", tried


def _no_longer_stuck(run: Run) -> Outdated | None:
    scenario, last = run.scenario, run.steps[-1]
    if not scenario.ending or not last.ending or last.ending.outcome != "stuck":
        return None
    (following,) = deque(replace(scenario, ending=None, max_steps=last.index + 2).steps(), maxlen=1)
    if following.index == last.index or _can_go_wrong(following.applied, following.before):
        return None
    return Outdated(last.index, f"The run was stuck after this step, but now {_name(following.applied)} applies.")


def _can_go_wrong(rule: Rule, state: State) -> bool:
    """A hunt's random choice can get stuck on a faulty move that is not the default."""
    try:
        for move in islice(rule.moves(state), _MOVES_A_STEP):
            state.after(move)
            if state.active and move.gives.keys() - state.active:
                return True
    except GaveUp:
        return False
    except Exception:  # an illegal move, or a plug-in raised
        return True
    return False
