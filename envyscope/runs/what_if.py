"""What if one value were another: the run that this gives, what has changed, and the runs at all nearby values."""

import math
from collections.abc import Iterable
from dataclasses import replace
from fractions import Fraction
from typing import NamedTuple

from engine import InputError, Step
from engine.for_app.explaining import failed_claims
from engine.for_app.exploring import (
    Cell,
    Dial,
    Sweep,
    can_change,
    ending_text,
    evenly,
    on_instance,
    parting_text,
)
from engine.for_app.numbers import Number, log10, parse_number, short_text
from engine.for_app.runs import Setting, first_difference, what_shows
from engine.for_app.wording import agent_name
from envyscope.runs.scenario import Run, Scenario

_MOST_GAPS = 40


def changeable_agents(scenario: Scenario) -> list[int]:
    """Those whose values can be typed over. Without its plug-in, a trace cannot be run at other values."""
    agents = range(len(scenario.instance.agents)) if scenario.stand_in is None else ()
    return [agent for agent in agents if can_change(scenario.instance, agent)]


def variant(scenario: Scenario, agent: int, good: int, typed: object) -> Scenario:
    """The scenario after `typed`, a text or a number, is typed into a cell. If no value changes, it is the same one.

    The algorithm, its rules, the start and the step stay, and the recorded moves stay for as long as they are legal.
    Notes stay with the original. An `InputError` has a message that is short enough to stand at the cell.
    """
    setting = _setting(scenario, agent, good)
    instance = Cell(agent, good).typed(setting, typed_number(typed))
    if instance.values == scenario.instance.values:
        return scenario
    return scenario.changed_to(on_instance(setting, instance))


def remark_on(scenario: Scenario, agent: int, good: int, typed: str) -> str:
    """Why `variant` will put another number in the cell than was typed, or else nothing. It raises as that does."""
    value, worth = typed_number(typed), Cell(agent, good).others_worth(_setting(scenario, agent, good))
    if not value or not worth or value == worth:
        return ""
    name = scenario.instance.goods[good]
    return f"This algorithm needs one worth for each good, and {name} is worth {short_text(worth)}."


def typed_number(typed: object) -> Number:
    if isinstance(typed, str) and not typed.strip():
        raise InputError("Type a number, such as 3, 2.5 or 7/2.")
    try:
        return parse_number(typed.replace("−", "-") if isinstance(typed, str) else typed)
    except InputError as error:
        raise InputError(f"{str(error)[0].upper()}{str(error)[1:]}.") from None


def _setting(scenario: Scenario, agent: int, good: int) -> Setting:
    if agent not in changeable_agents(scenario) or not 0 <= good < len(scenario.instance.goods):
        raise InputError("This value cannot be changed here.")
    return replace(scenario, force=True).setting()


class Change(NamedTuple):
    """How a variant's run differs from the original."""

    #: Where they first part, why, and how the variant ends.
    sentence: str
    #: The first step that differs, as a step of the variant. None if none does.
    step: int | None


def what_changed(original: Run, changed: Run, agent: int, good: int, after_others: bool = False) -> Change:
    """`agent` and `good` are the cell that was typed into last, perhaps `after_others`."""
    old, new, instance = original.steps, changed.steps, changed.scenario.instance
    index = first_difference(old, new, by=what_shows)
    lead = f"At {short_text(instance.values[agent][good])}{', with your earlier changes' * after_others}, "
    sentence = f"{lead}{parting_text(old, new, index)} {ending_text(old, new, agent)}".strip()
    return Change(sentence, index and min(index, len(new) - 1))


def what_fails(scenario: Scenario, steps: Iterable[Step]) -> tuple[str, str]:
    """The algorithm's assumption that is false, and the first claim that fails among these steps. Each may be empty."""
    objection = replace(scenario, force=True).setting().objection
    step, line = next(failed_claims(steps if objection else ()), (None, None))
    return objection, f"The proof first fails at step {step.index}: {line.text}" if step and line is not None else ""


def strip_title(scenario: Scenario, agent: int, good: int) -> str:
    instance, setting = scenario.instance, _setting(scenario, agent, good)
    if Cell(agent, good).is_shared(setting) and len(instance.admirers[good]) > 1 and agent in instance.admirers[good]:
        return f"What if {instance.goods[good]} were worth…"
    return f"What if {agent_name(instance, agent)} valued {instance.goods[good]} at…"


def strip(scenario: Scenario, agent: int, good: int, values: list[Number] | None = None) -> Sweep:
    """The sweep of one cell, in which each value does what `variant` does with it. `finish()` gives its stretches, or
    iterate over it to try one value at a time."""
    setting, cell = _setting(scenario, agent, good), Cell(agent, good)
    values = values or strip_values(scenario, agent, good)
    return sweep_of(scenario, lambda value: on_instance(setting, cell.typed(setting, value)), values)


def sweep_of(scenario: Scenario, dial: Dial, values: list[Number]) -> Sweep:
    """With the scenario's own moves and step limit."""
    limit = min(scenario.max_steps, scenario.cap or scenario.max_steps)
    setting = replace(scenario, force=True).setting()
    return Sweep(setting, dial, values, scenario.moves, limit, ends_loops=not scenario.has_own_limit)


def strip_values(scenario: Scenario, agent: int, good: int, top: Number | None = None) -> list[Number]:
    """Up to 41 round numbers, evenly spaced from 0 to about `top`, or else twice the largest in her row. If she can
    only want the good at its worth to others, or not want it, there are just those two."""
    if worth := Cell(agent, good).others_worth(_setting(scenario, agent, good)):
        return [0, worth]
    values = scenario.instance.values
    top = top or 2 * (max(values[agent]) or max(map(max, values)) or 5)
    unit = Fraction(10) ** math.floor(log10(Fraction(top, _MOST_GAPS)))
    gaps = (parse_number(unit * factor) for factor in (1, 2, 5, 10, 20))
    gap = next(gap for gap in gaps if _MOST_GAPS * gap >= Fraction(9, 10) * top)
    if top >= 4 and all(type(value) is int for value in values[agent]):
        gap = max(gap, 1)
    return evenly(0, parse_number(gap * min(_MOST_GAPS, math.ceil(Fraction(top) / gap))), gap)
