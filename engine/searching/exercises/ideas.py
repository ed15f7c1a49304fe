"""The key idea of an exercise: the kind of step that every legal run must take."""

from dataclasses import dataclass

from engine.allocations.move import Move
from engine.errors import InputError, quoted
from engine.rules.algorithm import OPENING, Algorithm, Rule


@dataclass(frozen=True)
class KeyIdea:
    #: None is any rule or repair.
    rule: Rule | None = None
    #: The step must pass bundles along at least this many agents.
    agents: int = 0

    def is_used_by(self, rule: Rule, move: Move) -> bool:
        if self.rule is None:
            return rule.id not in (*OPENING, "final")
        return rule.id == self.rule.id and len(set(move.path)) >= self.agents

    def __str__(self) -> str:
        if self.rule is None:
            return "at least one rule"
        return f"a shift along {self.agents} or more agents" if self.agents else self.rule.mention()


#: The rule and the agents, for the algorithms that have a key idea.
_KEY_IDEAS = {"cxxra": ("4", 0), "c2xra": ("2", 0), "c2xpq": ("1", 3), "pqrax": ("4", 0), "rankpath": ("1", 3)}


def key_idea(algorithm: Algorithm, rule: str | None = None) -> KeyIdea:
    """The rule with this id, or else the algorithm's own key idea."""
    rules = {each.id: each for each in algorithm.rules}
    if not rules:
        raise InputError(f"{algorithm.name} has no rule to practise.")
    if rule is None and algorithm.id not in _KEY_IDEAS:
        return KeyIdea()
    id, agents = _KEY_IDEAS[algorithm.id] if rule is None else (rule, 0)
    if id not in rules:
        raise InputError(f"{algorithm.name} has no rule {quoted(id)}. Choose from {', '.join(rules)}.")
    return KeyIdea(rules[id], agents)
