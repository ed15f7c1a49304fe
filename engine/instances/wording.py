"""Makes sentences from facts. A template names a fact, and after a colon says how to show it.

`{x}` is a number, and `{x:agent}`, `{x:Agent}`, `{x:agents}`, `{x:path}`, `{x:good}`, `{x:goods}` and `{x:text}` are
what they say. For an agent `x`, `{x:bundle}`, `{x:value}`, `{x:pool}`, `{x:rank}` and `{x:virtual}` read the state
before the step, and `{x:new}` is her value after it. For a path, `{x:shift}` is ", and bundles shift along …", or
nothing if the path has one agent.
"""

from __future__ import annotations

import re
import sys
from collections.abc import Iterable, Mapping, Sequence
from copy import copy
from pathlib import Path
from typing import Any, NamedTuple, Protocol

from engine.errors import quoted
from engine.exact.numbers import Worth, full_text, short_text

_FIELD = re.compile(r"\{(\w+)(?::(\w+))?\}")
#: What was meant as a field, if it begins with the name of a fact: `{x:.2f}`, `{x: agent}`, `{x.name}`, `{ x }`.
_NEAR_FIELD = re.compile(r"\{\s*(\w+)\s*(?:[:;!.\[][^{}]*)?\}")
_BRACED = re.compile(r"\{[^{}]*\}")
_FORMATS = "agent Agent agents Agents good goods path shift text bundle value pool rank virtual new"
_MOST_LISTED = 8


class Place(NamedTuple):
    """Where a template was written."""

    file: str
    line: int

    def __str__(self) -> str:
        return f"{Path(self.file).name}, line {self.line}"


class Typo(KeyError):
    """A template that cannot be filled in."""

    def __init__(self, place: Place, problem: str) -> None:
        super().__init__(place, problem)
        self.place, self.problem = place, problem

    def __str__(self) -> str:
        return f"{self.place}: {self.problem}"


class Names(Protocol):
    """An instance, as far as sentences need it."""

    agents: tuple[str, ...]
    goods: tuple[str, ...]


class Holdings(Protocol):
    """A state, as far as sentences need it."""

    @property
    def instance(self) -> Names: ...

    @property
    def values(self) -> Worth: ...


class Witness:
    """The facts that show why something holds or fails. `str()` gives them as a sentence."""

    def __init__(self, where: Names | Holdings, template: str, /, **facts: Any) -> None:
        self.where = where
        self._template = template
        self.facts: Mapping[str, Any] = facts
        caller = sys._getframe(1)
        self._written_at = caller.f_code.co_filename, caller.f_lineno

    def sentence(self, exact: bool = False, after: Holdings | None = None) -> str:
        """Raises `Typo` if the template does not fit the facts."""
        self._check_braces()

        def filled(field: re.Match[str]) -> str:
            try:
                text = self._show(self.facts[field[1]], field[2], exact, after)
            except (LookupError, TypeError, AttributeError, ValueError):
                raise self._typo(self._unfit(field, after)) from None
            return f"({text})" if "/" in text and self._template.endswith("÷ ", 0, field.start()) else text

        return _FIELD.sub(filled, self._template)

    def led_by(self, lead: str) -> Witness:
        """The same facts, told after another sentence."""
        return self._reworded("{lead_in:text} " + self._template, lead_in=lead)

    def as_clause(self) -> Witness:
        """To go on from other words: its first word loses its capital, unless that is a name or an abbreviation."""
        template = re.sub(r"^(\{\w+:)Agent", r"\1agent", self._template)
        return self._reworded(re.sub(r"^[A-Z](?=[a-z ])", lambda first: first[0].lower(), template))

    def _reworded(self, template: str, **more: Any) -> Witness:
        other = copy(self)
        other._template, other.facts = template, {**self.facts, **more}
        return other

    def __str__(self) -> str:
        return self.sentence()

    def __repr__(self) -> str:
        try:
            return f"<Witness: {self.sentence()}>"
        except Typo as typo:
            return f"<Witness that cannot be worded, at {typo}>"

    def _typo(self, problem: str) -> Typo:
        return Typo(Place(*self._written_at), f"the template {problem}")

    def _check_braces(self) -> None:
        """Braces that are balanced, and not about a fact, stand for themselves."""
        rest = _FIELD.sub("…", self._template)
        if "{" not in rest and "}" not in rest:
            return
        for near in _NEAR_FIELD.finditer(rest):
            if near[1] in self.facts:
                raise self._typo(f"has {near[0]}, but a field is written as {{fact}} or {{fact:format}}")
        while _BRACED.search(rest):
            rest = _BRACED.sub("…", rest)
        if stray := re.search(r"\{\S*|[^\s{]*\}", rest):
            raise self._typo(f"has an unbalanced brace in {quoted(stray[0])}")

    def _unfit(self, field: re.Match[str], after: Holdings | None) -> str:
        name, style = field.groups()
        if name not in self.facts:
            known = f"its facts are: {', '.join(self.facts)}" if self.facts else "it has no facts"
            return f"has {field[0]}, but {known}"
        if style and style not in _FORMATS.split():
            return f"has {field[0]}, but the formats are: {', '.join(_FORMATS.split())}"
        if style == "new" and after is None:
            return f"has {field[0]}, but only a rule's sentence or a claim can read the state after a step"
        return f"has {field[0]}, which cannot show {quoted(repr(self.facts[name]))}"

    def _show(self, fact: Any, style: str | None, exact: bool, after: Holdings | None) -> str:
        state: Any = self.where
        instance = getattr(state, "instance", state)
        number = full_text if exact else short_text
        match style:
            case None:
                return number(fact)
            case "text":
                return str(fact)
            case "agent" | "Agent":
                return agent_name(instance, fact, capital=style == "Agent")
            case "agents" | "Agents":
                return agents_names(instance, fact, capital=style == "Agents")
            case "path":
                return path_text(instance, fact)
            case "shift" if len(fact) > 1:
                return f", and bundles shift along {path_text(instance, fact)}"
            case "shift":
                return ""
            case "good":
                return str(instance.goods[fact])
            case "goods":
                return goods_text(instance, fact) if fact else "nothing"
            case "bundle":
                return goods_text(instance, state.bundles[fact])
            case "value":
                return number(state.values[fact])
            case "pool":
                return number(state.pool_values[fact])
            case "rank":
                return number(state.ranks.rank[fact])
            case "virtual":
                return number(state.ranks.virtual[fact])
            case "new" if after is not None:
                return number(after.values[fact])
        raise KeyError(style)


def formats_in(template: str) -> set[str]:
    return {style for _, style in _FIELD.findall(template)}


def as_witness(state: Names | Holdings, answer: object) -> Witness | None:
    """What a plug-in's check or miss returned. Anything unfit raises here, rather than later on a screen."""
    if isinstance(answer, str):
        return Witness(state, "{answer:text}", answer=answer)
    if isinstance(answer, Witness):
        answer.sentence()
    elif answer is not None:
        raise TypeError(f"it should return a Witness or None, not {type(answer).__name__}")
    return answer


def agent_name(instance: Names, agent: int, capital: bool = False) -> str:
    name = instance.agents[agent]
    return f"{'Agent' if capital else 'agent'} {name}" if name.isdigit() else name


def agents_names(instance: Names, agents: Iterable[int], capital: bool = False) -> str:
    listed = list(agents)
    if not listed:
        return "Nobody" if capital else "nobody"
    if len(listed) == 1:
        return agent_name(instance, listed[0], capital)
    names = [instance.agents[agent] for agent in listed]
    prefix = ("Agents " if capital else "agents ") if all(name.isdigit() for name in names) else ""
    return prefix + listing(names)


def agent_marks(instance: Names, agents: Iterable[int]) -> list[str]:
    """For the smallest places: their names if everyone's is short, and else their numbers."""
    short = names_are_short(instance)
    return [instance.agents[agent] if short else str(agent + 1) for agent in agents]


def names_are_short(instance: Names) -> bool:
    return all(len(name) <= 4 for name in instance.agents)


def listing(names: Sequence[str]) -> str:
    """`a, b and c`, cut short if long."""
    if len(names) > _MOST_LISTED:
        names = [*names[: _MOST_LISTED - 1], f"{len(names) - _MOST_LISTED + 1} more"]
    return " and ".join(filter(None, [", ".join(names[:-1]), *names[-1:]]))


def goods_text(instance: Names, goods: Iterable[int], whole: bool = False) -> str:
    names = [instance.goods[good] for good in goods]
    if len(names) > _MOST_LISTED and not whole:
        names = [*names[: _MOST_LISTED - 2], f"and {len(names) - _MOST_LISTED + 2} more"]
    return "{" + ", ".join(names) + "}"


def path_text(instance: Names, path: Iterable[int]) -> str:
    return " → ".join(instance.agents[agent] for agent in path)


def count_text(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"
