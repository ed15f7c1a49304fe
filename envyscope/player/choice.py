"""The free choice at a step: its legal moves, who could act, and how it was settled."""

from engine import Step, Witness, legal_moves
from engine.for_app.numbers import Number
from engine.for_app.runs import Listing, actors, same_result
from envyscope.player.protocol.frames import Choice

_MOST_IF_LARGE = 12
#: On a small instance many more are looked at, so that By hand knows everyone who could act.
_MOST_TRIED, _SMALL_CELLS = 300, 150


def legal_at(step: Step) -> Listing:
    instance = step.state.instance
    small = len(instance.agents) * len(instance.goods) <= _SMALL_CELLS
    return legal_moves(step.applied, step.before, _MOST_TRIED if small else _MOST_IF_LARGE)


def choice_at(step: Step) -> Choice:
    legal, state = legal_at(step), step.before
    is_taken = same_result(step.applied, state, step.move)
    place = next((place for place, move in enumerate(legal.moves) if is_taken(move)), None)
    could_act = actors(state, step.move).union(*(actors(state, move) for move in legal.moves))
    return {
        "settled": _settled(step, legal, place),
        "couldAct": sorted(could_act),
        "allKnown": legal.complete,
    }


def _settled(step: Step, legal: Listing, place: int | None) -> str:
    count = len(legal.moves)
    if place is None:
        known = "is not a legal move of this rule." if legal.complete else "is not among the legal moves listed."
        return f"This move was recorded, and {known}"
    if count == 1:
        return "It was the only legal move." if legal.complete else "No other legal move was found."
    choice = f"A free choice among {'' if legal.complete else 'at least '}{count} legal moves."
    if place:
        return f"{choice} This run took another than the default."
    if not step.applied.stated_default:
        return f"{choice} The rule's first move was taken."
    return f"{choice} The default is {step.applied.stated_default}.{_tie(step, legal)}"


def _tie(step: Step, legal: Listing) -> str:
    """Agents who could have acted and are as poor, or else goods that she could have taken and are worth as much."""
    state, agent, good = step.before, step.move.facts.get("agent"), step.move.facts.get("good")
    options = [(move.facts.get("agent"), move.facts.get("good")) for move in legal.moves]
    if agent not in state.active:
        return ""
    able = {other for other, _ in options if isinstance(other, int)}
    agents = [other for other in state.active if other in able and state.values[other] == state.values[agent]]
    if len(agents) > 1:
        return str(
            Witness(state, " {agents:Agents} could each act, and tie at {agent:value}.", agents=agents, agent=agent)
        )
    row: dict[object, Number] = dict(enumerate(state.instance.singles[agent])) if isinstance(good, int) else {}
    goods = sorted(
        {
            other
            for who, other in options
            if who == agent and isinstance(other, int) and other in row and row[other] == row.get(good)
        }
    )
    text = " The goods {goods:goods} tie at {worth} for {agent:agent}."
    return str(Witness(state, text, goods=goods, agent=agent, worth=row[goods[0]])) if len(goods) > 1 else ""
