"""The free choice at a step: its legal moves, who could act, and how it was settled."""

from engine import Step
from engine.choices import LegalMoves, legal_moves, result_of
from engine.step import actors, describe
from engine.wording import Witness, path_text
from envyscope.player.scenes import Json

MOST_LISTED = 12
#: On a small instance many more are looked at, so that Predict knows everyone who could act.
_MOST_TRIED, _SMALL_CELLS = 300, 150


def legal_at(step: Step) -> LegalMoves:
    instance = step.state.instance
    small = len(instance.agents) * len(instance.goods) <= _SMALL_CELLS
    return legal_moves(step.applied, step.before, _MOST_TRIED if small else MOST_LISTED)


def choice_at(step: Step) -> Json:
    legal, state = legal_at(step), step.before
    results, taken = [result_of(state, move) for move in legal.moves], result_of(state, step.move)
    place = results.index(taken) if taken in results else None
    listed = [
        describe(state, move) + (f" Path {path_text(state.instance, move.path)}." if len(set(move.path)) > 1 else "")
        for move in legal.moves[:MOST_LISTED]
    ]
    could_act = actors(state, step.move).union(*(actors(state, move) for move in legal.moves))
    more = "More exist." if len(legal.moves) > MOST_LISTED else "" if legal.complete else "More may exist."
    return {
        "settled": _settled(step, legal, place),
        "moves": listed,
        "taken": place,
        "more": more,
        "couldAct": sorted(could_act),
        "allKnown": legal.complete,
    }


def _settled(step: Step, legal: LegalMoves, place: int | None) -> str:
    count = len(legal.moves)
    if place is None:
        known = "is not a legal move of this rule." if legal.complete else "is not among the legal moves listed."
        return f"This move was recorded, and {known}"
    if count == 1:
        return "It was the only legal move." if legal.complete else "No other legal move was found."
    choice = f"A free choice among {'' if legal.complete else 'at least '}{count} legal moves."
    if place:
        return f"{choice} This run took another than the default."
    return f"{choice} The default is {step.applied.default}.{_tie(step, legal)}"


def _tie(step: Step, legal: LegalMoves) -> str:
    state, chosen = step.before, step.move.facts.get("agent")
    rivals = {agent for move in legal.moves if (agent := move.facts.get("agent")) in state.active}
    tied = sorted(agent for agent in rivals if chosen in rivals and state.values[agent] == state.values[chosen])
    if len(tied) < 2:
        return ""
    text = " {tied:Agents} tie at {chosen:value}" + (", so the lowest index acts." if chosen == tied[0] else ".")
    return str(Witness(state, text, tied=tied, chosen=chosen))
