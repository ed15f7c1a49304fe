"""Switching an algorithm's rules off and on, and moving them up."""

from typing import Literal

from engine import Rule
from envyscope.runs.scenario import Scenario


def listed_rules(scenario: Scenario) -> list[Rule]:
    """Every rule: those that are on in their order, and each that is off where it would come back."""
    rules = {rule.id: rule for rule in scenario.unaltered().rules}
    order = [rule.id for rule in scenario.chosen().rules]
    for id in rules:
        order = _switched_on(list(rules), order, id)
    return [rules[id] for id in order]


def with_rule_changed(scenario: Scenario, how: Literal["on", "off", "up", "restore"], id: str) -> Scenario:
    original, order = ([rule.id for rule in each.rules] for each in (scenario.unaltered(), scenario.chosen()))
    if how == "restore":
        order = original
    elif how == "on":
        order = _switched_on(original, order, id)
    elif how == "off":
        order = [other for other in order if other != id]
    elif id in order[1:]:
        at = order.index(id)
        order[at - 1 : at + 1] = id, order[at - 1]
    return scenario.afresh(rules=None if order == original else tuple(order))


def _switched_on(original: list[str], order: list[str], id: str) -> list[str]:
    """A rule that comes back goes before the first that follows it in the original."""
    if id in order:
        return order
    at = next((at for at, other in enumerate(order) if original.index(other) > original.index(id)), len(order))
    return [*order[:at], id, *order[at:]]
