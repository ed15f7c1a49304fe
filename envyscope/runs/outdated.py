"""Whether a trace's recorded moves, and its ending, still hold under today's rules."""

from collections.abc import Sequence
from typing import NamedTuple

from engine import Rule, Step, legal_moves
from engine.for_app.runs import Judgement, agenda, judge_move, successors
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
        start, most = scenario.given_start(), _MOVES_A_STEP + spare
        found = judge_move(run.algorithm, step.before, step.move, last_rule, start, most)
        if reason := _objection(step, found, agenda(run.algorithm, start, step.before, last_rule)):
            return Outdated(step.index, reason)
        spare, last_rule = spare - max(0, found.tried - _MOVES_A_STEP), step.rule
    return _no_longer_stuck(run)


def _objection(step: Step, found: Judgement, rules: Sequence[Rule]) -> str:
    """Why the step does not hold today. Empty unless that is sure."""
    recorded, applies, ids = step.applied, found.applies, [rule.id for rule in rules]
    if applies and ids.index(applies.id) < ids.index(recorded.id):
        return f"{applies.mention('The')} now applies, and comes before {recorded.mention()}."
    if applies and applies.id == recorded.id:
        return f"{recorded.mention('The')} no longer makes the recorded move." * (found.standing == "illegal")
    own = legal_moves(recorded, step.before, cap=1)
    return f"{recorded.mention('The')} no longer applies." * (own.complete and not own.moves)


def _no_longer_stuck(run: Run) -> Outdated | None:
    scenario, last = run.scenario, run.steps[-1]
    if not scenario.ending or not last.ending or last.ending.outcome != "stuck":
        return None
    # A hunt's random choice can get stuck on a faulty move that is not the default, so several are tried.
    found = successors(run.algorithm, last.state, last.rule, cap=_MOVES_A_STEP)
    if found.trouble or found.rule is None:
        return None
    return Outdated(last.index, f"The run was stuck after this step, but now {found.rule.mention()} applies.")
