"""Says how a run differs from the one before a value was changed: where they first part, why, and how they end."""

import math
from collections.abc import Sequence

from engine.allocations.fairness import alpha_of, worst_strong_envy
from engine.exact.numbers import short_text
from engine.exploring.branch_words import tell_apart
from engine.exploring.headline import fairness_text
from engine.instances.wording import agent_name, agents_names
from engine.rules.algorithm import OPENING
from engine.running.choices import tried_before, why_not
from engine.running.moves import look_for, same_result
from engine.running.step import Step

Steps = Sequence[Step]
_MOST_MOVES_TRIED = 500


def parting_text(old: Steps, new: Steps, index: int | None) -> str:
    """Goes on from "At 3, ". `index` is the first step that differs."""
    if index is None:
        return "every step is the same."
    if index >= len(new) or (index == len(new) - 1 == len(old) - 1 and _is_alike(old[index], new[index])):
        return f"the run now stops after step {len(new) - 1}. {new[-1].ending.reason if new[-1].ending else ''}".strip()
    step = new[index]
    if index >= len(old):
        return f"the run now goes on at step {index}, with {step.applied.mention()}."
    was, at = old[index], f" at step {index}" * (index > 1)
    if "set-aside" in (was.rule, step.rule) and was.move.leaves != step.move.leaves:
        return f"{_set_aside(step)} now set aside, where {_set_aside(was, 'was', 'were')}."
    if was.rule == step.rule:
        return _another_start(was, step) if step.rule in OPENING else _another_move(was, step, at)
    if rule := next((rule for rule in tried_before(step) if rule.id == was.rule), None):
        return f"{rule.mention()} no longer fires{at}: {why_not(rule, step.before).as_clause()}"
    return f"{step.applied.mention()} now fires{at}, before {was.applied.mention()}. {step.explanation()}"


def _is_alike(one: Step, other: Step) -> bool:
    return (one.rule, one.state.key.allocation) == (other.rule, other.state.key.allocation)


def _set_aside(step: Step, one: str = "is", many: str = "are") -> str:
    leavers = step.move.leaves if step.rule == "set-aside" else ()
    return f"{agents_names(step.state.instance, leavers)} {many if len(leavers) > 1 else one}"


def _another_start(was: Step, step: Step) -> str:
    instance, gives = step.state.instance, step.move.gives
    movers = [agent for agent in gives if gives[agent] != was.state.bundles[agent]]
    takes = [f"{agent_name(instance, agent)} takes {instance.goods[min(gives[agent])]}" for agent in movers[:3]]
    new, old = (
        math.prod(instance.value(agent, goods) for agent, goods in each.move.gives.items()) for each in (step, was)
    )
    why = "the old matching is now only as good"
    if new != old:
        why = f"the values multiply to {short_text(new)}, and in the old matching to {short_text(old)}"
    others = f" and {len(movers) - 3} more change" * (len(movers) > 3)
    return f"{step.applied.mention()} changes: {', '.join(takes)}{others}, as {why}."


def _another_move(was: Step, step: Step, at: str) -> str:
    rule, state = step.applied, step.before
    now, before = tell_apart(state, [step.state, was.state], brief=True)
    is_old = same_result(rule, state, was.move, with_memo=False)
    seen = look_for(lambda: rule.moves(state), is_old, _MOST_MOVES_TRIED)
    why = "is still legal, but no longer the default" if seen.move else "is no longer legal"
    if seen.move is None and seen.stop != "complete":
        why = "is no longer the default"
    return f"{rule.mention()} makes another move{at} ({now}). The old one ({before}) {why}."


def ending_text(old: Steps, new: Steps, agent: int | None) -> str:
    """What has become of the end, and of the agent whose value was changed. Empty if nothing has."""
    was, now = old[-1], new[-1]
    if now.rule != "final":
        return "It does not finish." if was.rule == "final" else ""
    alpha, old_alpha = (alpha_of(worst_strong_envy(step.state)) for step in (now, was))
    if was.rule != "final":
        return f"It now finishes, and the end is {fairness_text(alpha)}."
    sentences = []
    if agent is not None and now.state.values[agent] != was.state.values[agent]:
        has, had = (short_text(step.state.values[agent]) for step in (now, was))
        sentences.append(f"{agent_name(now.state.instance, agent, True)} ends with {has}, where she had {had}.")
    if alpha != old_alpha:
        sentences.append(f"The end is {fairness_text(alpha)}, where it was {fairness_text(old_alpha)}.")
    if not sentences and now.state.bundles != was.state.bundles:
        sentences.append(f"The end is another allocation, and still {fairness_text(alpha)}.")
    return " ".join(sentences) or "The end is the same allocation."
