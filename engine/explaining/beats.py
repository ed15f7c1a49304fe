"""A step told in beats: why the rule applies, what moves, and the result. Each has one sentence and one focus."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from functools import partial
from typing import Literal

from engine.allocations.fairness import tightest_pair
from engine.allocations.state import State
from engine.exact.goods import NOTHING, Goods
from engine.instances.wording import Witness, agent_name, agents_names, goods_text, listing, path_text
from engine.rules.algorithm import OPENING
from engine.rules.focus import Focus, Pair
from engine.running.step import Step, actors

#: A sentence, with its numbers rounded or exact.
Text = Callable[[bool], str]
_MOST_TOLD = 4
_FROM_TO = "{agent:agent} from {agent:value} to {agent:new}"


@dataclass(frozen=True)
class Beat:
    kind: Literal["why", "move", "result"]
    text: Text
    #: The one state that it shows.
    state: State
    focus: Focus


def beats(step: Step) -> list[Beat]:
    """A rule may have several reasons, and a step in which nobody acts has no move. The result is always last."""
    reasons = _reasons(step)
    acting = tuple(sorted(actors(step.before, step.move)))
    moved = Goods(good for transfer in step.transfers for good in transfer.goods)
    done = Focus(reasons[0].focus.viewer, acting, moved)
    edges = tuple(dict.fromkeys(edge for reason in reasons for edge in reason.focus.edges if edge in step.edges))
    move = Beat("move", lambda _: what_moves(step), step.before, replace(done, edges=edges))
    objector = _last_viewer(step)
    rest = Focus(done.viewer) if step.rule == "start" else done if objector is None else replace(done, viewer=objector)
    result = Beat("result", partial(_what_changed, step), step.state, rest)
    return [*reasons, *[move] * bool(acting), result]


def whole_sentence(step: Step, told: list[Beat], exact: bool) -> str:
    """The step in one go. A rule's own sentence has room for one reason only."""
    reasons = [beat.text(exact) for beat in told if beat.kind == "why"]
    return " ".join(reasons) if 1 < len(reasons) <= _MOST_TOLD else step.explanation(exact)


def cells_read(state: State, focus: Focus) -> set[Pair]:
    """The values of single goods behind a focus. A 0 counts only where it is the point."""
    singles, viewer = state.instance.singles, focus.viewer
    sets = [(agent, state.bundles[other]) for agent, other in focus.edges]
    sets += [(wish.agent, wish.goods) for wish in focus.wishes[:1]]
    sets += [] if viewer is None else [(viewer, focus.goods | focus.offer)]
    return {(agent, good) for agent, goods in sets for good in goods if singles[agent][good]}.union(focus.cells)


def cells_behind(told: list[Beat]) -> set[Pair]:
    """All that a step's reasons read. They stay lit at its result, so that its sentence can be checked."""
    return set().union(*(cells_read(beat.state, beat.focus) for beat in told if beat.kind == "why"))


def _reasons(step: Step) -> list[Beat]:
    own = step.applied.reasons
    # Reasons read the facts of a move that the rule made. A recorded move may lack them, or be no move of the rule's.
    if own and actors(step.before, step.move) and (move := step.rules_own_move()) is not None:
        told = own.tell(step.before, move)
        return [Beat("why", partial(text.sentence, after=step.state), step.before, focus) for text, focus in told]
    return [Beat("why", step.explanation, step.before, _guessed_focus(step))]


def _guessed_focus(step: Step) -> Focus:
    """All that any move tells: who acts, what she gets, and along which edges."""
    state, gives, acting = step.before, step.move.gives, sorted(actors(step.before, step.move))
    named = step.move.facts.get("agent")
    viewer = named if type(named) is int and named in acting else next(iter([*step.path[-1:], *acting]), None)
    if viewer is None:
        return Focus()
    if step.rule in OPENING:
        cells = tuple((agent, good) for agent, goods in gives.items() for good in goods)
        return Focus(viewer, tuple(acting), gives.get(viewer, NOTHING), cells=cells)
    gets = gives.get(viewer, state.bundles[viewer])
    known = gets in state.bundles or gets <= state.pool
    edges = tuple(edge for edge in step.edges if state.worths[edge[1]][edge[0]])
    return Focus(viewer, tuple(acting), gets - state.bundles[viewer], edges, NOTHING if known else gets)


def _last_viewer(step: Step) -> int | None:
    """At the end, the bundles are seen by whoever comes nearest to breaking EFX."""
    tightest = tightest_pair(step.state) if step.rule == "final" else None
    return tightest.facts["agent"] if tightest else None


def _few(clauses: list[str], more: str) -> list[str]:
    hidden = len(clauses) - _MOST_TOLD + 1
    return clauses if hidden <= 1 else [*clauses[: _MOST_TOLD - 1], f"{hidden} {more}"]


def what_moves(step: Step) -> str:
    instance, before, leaves = step.state.instance, step.before, step.move.leaves
    gains = {taker: step.state.bundles[taker] - before.bundles[taker] for taker in step.move.gives}
    passed_on = {agent for agent, other in step.edges if step.state.bundles[agent] == before.bundles[other]}
    takers = [taker for taker, goods in gains.items() if goods and taker not in passed_on]
    takes = [
        f"{agent_name(instance, taker, capital=not place and not passed_on)} takes {goods_text(instance, gains[taker])}"
        for place, taker in enumerate(takers)
    ]
    shift = f"Each agent on {path_text(instance, step.path)} takes the next bundle" if passed_on else ""
    taken = listing(_few(takes, "more take goods"))
    sentences = [f"{shift}, except that {taken}" if shift and taken else shift or taken]
    returned = [(giver, goods) for goods, giver, taker in step.transfers if giver is not None and taker is None]
    returns = [
        f"{agent_name(instance, giver, capital=not place)} returns {goods_text(instance, goods)}"
        for place, (giver, goods) in enumerate(returned)
    ]
    if returns:
        sentences.append(listing(_few(returns, "more return goods")) + " to the pool")
    if leaves:
        sentences.append(f"{agents_names(instance, leaves, True)} {'leaves' if len(leaves) == 1 else 'leave'} the run")
    return " ".join(f"{sentence}." for sentence in sentences if sentence)


def _what_changed(step: Step, exact: bool) -> str:
    before, after = step.before, step.state
    if step.rule == "final":
        tightest = tightest_pair(after)
        nearest = (
            f"The tightest pair for EFX: {tightest.sentence(exact)}" if tightest else "No pair comes near breaking EFX."
        )
        return f"The run is over. {nearest}"

    def told(template: str, agents: Iterable[int]) -> str:
        witnesses = (Witness(before, template, agent=agent) for agent in agents)
        clauses = [(each.as_clause() if place else each).sentence(exact, after) for place, each in enumerate(witnesses)]
        return listing(_few(clauses, "more change"))

    changed = [agent for agent in sorted(step.move.gives) if before.values[agent] != after.values[agent]]
    if not changed:
        return "Nobody's value has changed."
    if step.rule in OPENING:
        return told("{agent:Agent} has {agent:new}", changed) + "."
    return f"{'Values change' if changed[1:] else 'One value changes'}: {told(_FROM_TO, changed)}."
