"""The one judge of a move: whether a legal step leads from one state to another, and if not, why not."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import Literal

from engine.allocations.fairness import Verdict
from engine.allocations.move import Move
from engine.allocations.state import State
from engine.errors import InputError
from engine.instances.wording import Witness
from engine.opening.matching import as_good_a_matching
from engine.opening.steps import MATCHED_START, agenda
from engine.registry.lookup import AlgorithmLike, find_algorithm
from engine.rules.algorithm import Algorithm, Rule
from engine.running.moves import Sighting, look_for, same_result
from engine.running.step import Step
from engine.running.successors import Turn, whose_turn
from engine.running.verdicts import first_failure, invariants, promise

#: "unknown" means that the rule's moves could not all be listed, and that this one was not among those seen.
Standing = Literal["legal", "illegal", "unknown"]
#: Why a move is illegal. The first that fits is given:
#: - "too early": a later rule would allow it, but an earlier rule applies;
#: - "breaks": it breaks an invariant or the potential does not rise, or as a final step it breaks the promise;
#: - "no rule": no rule makes it.
Objection = Literal["too early", "breaks", "no rule"]

#: How many of a rule's moves are looked at while somebody waits, and when a program asks.
QUICK, THOROUGH = 5_000, 200_000


@dataclass(frozen=True)
class Judgement:
    standing: Standing
    #: The rule that applies. None if no rule does.
    applies: Rule | None
    #: One sentence. With "breaks", its `facts` and its state, `where`, are those of the check that fails.
    witness: Witness
    #: If it is legal, the rule's own move and the state after it, from which the run can go on.
    move: Move | None = None
    after: State | None = None
    objection: Objection | None = None
    #: With "too early", the later rule that would allow the move.
    later: Rule | None = None
    #: With "breaks", the check that fails.
    broken: Verdict | None = None
    #: How many moves of the rule that applies were looked at.
    tried: int = 0
    #: Whether it is legal, and the move that a run takes when nobody chooses.
    is_default: bool = False


def judge(algorithm: AlgorithmLike, before: State, after: State) -> Verdict:
    """True if one legal step leads from `before` to `after`, of which only the bundles and who is in the run count.

    >>> from engine import Instance
    >>> instance = Instance([[4, 2, 1]])
    >>> print(judge("c2xra", State(instance, [["g1"]]), State(instance, [["g1", "g3"]])).witness)
    Rule 1 makes this move.
    >>> print(judge("c2xra", State(instance, [["g1"]]), State(instance, [["g1", "g2", "g3"]])).witness)
    The final step would allow this move, but Rule 1 applies, and comes first.
    """
    chosen = find_algorithm(algorithm)
    if not isinstance(before, State) or not isinstance(after, State):
        raise InputError("judge needs two States: the one before the step, and the one after it.")
    if (before.instance.agents, before.instance.goods) != (after.instance.agents, after.instance.goods):
        raise InputError("The two states must have the same agents and goods.")
    found = judge_attempt(chosen, before, after, _last_rule(chosen, before, after), most=THOROUGH)
    return Verdict("A legal step", found.standing == "legal", found.witness, faulty=found.standing == "unknown")


def _last_rule(algorithm: Algorithm, before: State, after: State) -> str | None:
    """A state does not say how it was reached. One in which nobody in the run holds a good is before the start."""
    untouched = len(before.active) == len(before.bundles) and not any(before.bundles)
    if algorithm.starts_empty:
        return None if untouched and after.key.allocation == before.key.allocation else "start"
    if any(before.bundles[agent] for agent in before.active):
        return "start"
    return None if untouched else "set-aside"


def judge_attempt(
    algorithm: Algorithm,
    before: State,
    after: State,
    last_rule: str | None = "start",
    start: State | None = None,
    most: int = QUICK,
) -> Judgement:
    """Judges somebody's own step, and finds the first objection to an illegal one. `last_rule` and `start` are as in
    `successors`."""
    move = _move_between(before, after)
    found = judge_move(algorithm, before, move, last_rule, start, most, with_memo=False)
    if back := sorted(set(after.active).difference(before.active)):
        witness = Witness(before, "No rule makes this move: {agent:agent} has left the run for good.", agent=back[0])
        return Judgement("illegal", found.applies, witness, objection="no rule")
    if found.standing != "illegal" or found.applies is None:
        return found
    for rule in rules_after(found.applies, agenda(algorithm, start, before, last_rule)):
        if look_for(partial(rule.moves, before), same_result(rule, before, move, with_memo=False), most).move:
            text = too_early_text(rule, found.applies)
            return replace(found, objection="too early", later=rule, witness=_said(before, text))
    broken = _broken_check(algorithm, found.applies, before, move)
    if broken is not None and broken.witness:
        stalled = broken.check is algorithm.potential
        lead = "The potential does not rise." if stalled else f"This move breaks “{broken.name}”."
        return replace(found, objection="breaks", broken=broken, witness=broken.witness.led_by(lead))
    return found


def judge_move(
    algorithm: Algorithm,
    state: State,
    move: Move,
    last_rule: str | None = "start",
    start: State | None = None,
    most: int = QUICK,
    with_memo: bool = True,
) -> Judgement:
    """Whether the rule that applies has a move that leads where this one does. Any objection is "no rule"."""
    turn = whose_turn(() if last_rule == "final" else agenda(algorithm, start, state, last_rule), state)
    rule = turn.rule
    if rule is None or turn.error:
        text = "The run is over." if last_rule == "final" else turn.trouble(state)
        if turn.error or turn.gave_up:
            return Judgement("unknown", None, _said(state, text))
        return Judgement("illegal", None, _said(state, text), objection="no rule")
    is_wanted = same_result(rule, state, move, with_memo)
    seen = look_for(lambda: turn.moves, is_wanted, 1 if rule is MATCHED_START else most)
    if seen.stop == "cap" and rule is MATCHED_START:  # the best matchings can be too many to list
        seen = Sighting(as_good_a_matching(state, move), seen.tried + 1)
    return _judgement(algorithm, state, turn, seen)


def _judgement(algorithm: Algorithm, state: State, turn: Turn, seen: Sighting) -> Judgement:
    rule, error = turn.rule, seen.error if seen.stop == "raised" else None
    assert rule is not None
    if seen.move is not None:
        try:
            move, after = turn.take(algorithm, state, seen.move)
        except Exception as raised:  # a plug-in's move is no move at all
            error = raised
        else:
            text, is_default = f"{rule.mention('The')} makes this move.", seen.tried == 1
            return Judgement("legal", rule, _said(state, text), move, after, tried=seen.tried, is_default=is_default)
    if error or seen.stop != "complete" or turn.gave_up:
        why = turn._replace(error=error).trouble(state) if error else turn.remark
        text = f"It is not among the {seen.tried:,} moves of {rule.mention()} that could be listed. {why}"
        return Judgement("unknown", rule, _said(state, text.strip()), tried=seen.tried)
    text = no_rule_text(rule)
    return Judgement("illegal", rule, _said(state, text), objection="no rule", tried=seen.tried)


def rules_after(applies: Rule, rules: Sequence[Rule]) -> Sequence[Rule]:
    """It goes by id, as the rule of a given start is made anew each time."""
    return rules[[rule.id for rule in rules].index(applies.id) + 1 :]


def too_early_text(later: Rule, applies: Rule) -> str:
    return f"{later.mention('The')} would allow this move, but {applies.mention()} applies, and comes first."


def no_rule_text(applies: Rule, is_sure: bool = True) -> str:
    """Unless it `is_sure`, some move of a later rule was not looked at."""
    lead = "No rule makes this move." if is_sure else "This move is not legal."
    return f"{lead} What applies here is {applies.mention()}: {applies.summary}"


def _move_between(before: State, after: State) -> Move:
    gives = {agent: bundle for agent, bundle in enumerate(after.bundles) if bundle != before.bundles[agent]}
    return Move(gives, leaves=tuple(sorted(set(before.active).difference(after.active))))


def _broken_check(algorithm: Algorithm, rule: Rule, before: State, move: Move) -> Verdict | None:
    step = Step(0, algorithm, rule, move, before, before.after(move), guaranteed=False, ending=None)
    return first_failure(verdict for verdict in (*invariants(step), *promise(step)) if not verdict.before_final)


def _said(state: State, text: str) -> Witness:
    return Witness(state, "{text:text}", text=text)
