"""Shows a rule's variables in the instance's own names. Agents and goods are plain integers, so they are told apart
by how the function uses them."""

import ast
import reprlib
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from fractions import Fraction
from functools import lru_cache
from itertools import islice
from types import FunctionType, GeneratorType
from typing import Any

from engine.allocations.move import Move
from engine.allocations.state import State
from engine.exact.goods import Goods
from engine.exact.numbers import full_text, short_text
from engine.instances.wording import agent_name, goods_text
from engine.running.step import describe

_MOST_ITEMS, _MOST_CHARACTERS = 8, 160
#: The engine's members, by what they give, what they are indexed by, or what their first argument is.
_GIVES = (
    dict.fromkeys(["agents", "active", "sources", "roots", "coveters", "enviers", "envied_by", "reaching"], "agents")
    | dict.fromkeys(["pool", "pool_relevant_to", "pool_by_preference", "best_pool_goods", "relevant"], "goods")
    | dict.fromkeys(["paths", "paths_from_sources", "cycles"], "paths")
)
_BY_AGENT = {"bundles", "values", "pool_values", "rank", "virtual"}
_TAKES_FIRST = dict.fromkeys(
    ["value", "give", "relevant", "pool_relevant_to", "pool_by_preference", "paths_from_sources", "weight"], "agent"
) | dict.fromkeys(["shift", "rotate"], "path")
_MEMBER = {"agents": "agent", "goods": "good", "paths": "path", "path": "agent"}
_SELF_EVIDENT = {"agent": "agent", "good": "good", "agents": "agents", "path": "path", "cycle": "path"}


@lru_cache(maxsize=64)
def kinds_in(passage: ast.stmt) -> dict[str, str]:
    """What each variable holds. One that is used in two ways is left out."""
    kinds = dict(_SELF_EVIDENT)
    for _ in range(3):  # each round follows one more assignment
        seen = defaultdict(set)
        for node in ast.walk(passage):
            for variable, kind in _evidence(node, kinds):
                if isinstance(variable, ast.Name) and kind:
                    seen[variable.id].add(kind)
        kinds = {name: kind for name, kind in _SELF_EVIDENT.items() if name not in seen}
        for name, found in seen.items():
            if len(found := found - {"agents"} if "path" in found else found) == 1:
                kinds[name] = found.pop()
    return kinds


def _evidence(node: ast.AST, kinds: dict[str, str]) -> Iterator[tuple[ast.expr, str | None]]:
    match node:
        case ast.For(target=target, iter=over) | ast.comprehension(target=target, iter=over):
            yield target, _MEMBER.get(_kind(over, kinds) or "")
        case ast.Assign(targets=[target], value=value):
            yield target, _kind(value, kinds)
        case ast.Subscript(value=ast.Attribute(attr=name), slice=index) if name in _BY_AGENT:
            yield index, "agent"
        case ast.Call(func=ast.Attribute(attr=name), args=[first, *_]):
            yield first, _TAKES_FIRST.get(name)


def _kind(node: ast.expr, kinds: dict[str, str]) -> str | None:
    match node:
        case ast.Name(id=name):
            return kinds.get(name)
        case ast.Call(func=ast.Name(id="sorted" | "list" | "tuple" | "set" | "reversed"), args=[inner]):
            return _kind(inner, kinds)
        case ast.Call(func=ast.Name(id="min" | "max" | "next"), args=[inner]):
            return _MEMBER.get(_kind(inner, kinds) or "")
        case ast.Call(func=ast.Attribute(attr="worth")):
            return "by agent"
        case ast.Attribute(attr=name) | ast.Call(func=ast.Attribute(attr=name)):
            return "by agent" if name in _BY_AGENT else _GIVES.get(name)
        case ast.Subscript(value=ast.Attribute(attr="bundles")):
            return "goods"
        case ast.Subscript(value=inner, slice=index) if not isinstance(index, ast.Slice):
            return _MEMBER.get(_kind(inner, kinds) or "")
        case ast.ListComp(elt=item) | ast.SetComp(elt=item) | ast.GeneratorExp(elt=item):
            return {"agent": "agents", "good": "goods"}.get(_kind(item, kinds) or "")
        case ast.DictComp(key=key) if _kind(key, kinds) == "agent":
            return "by agent"
    return None


def value_text(value: Any, kind: str | None, state: State) -> str:
    try:
        text = _text(value, kind, state, 2)
    except Exception:  # a plug-in's own repr, or a move that makes no sense
        text = f"a {type(value).__name__}"
    return text if len(text) <= _MOST_CHARACTERS else f"{text[:_MOST_CHARACTERS]}…"


def is_named(value: Any, kind: str | None, state: State) -> bool:
    """Whether it is the index of an agent or a good."""
    names = {"agent": state.instance.agents, "good": state.instance.goods}.get(kind or "", ())
    return type(value) is int and 0 <= value < len(names)


def _text(value: Any, kind: str | None, state: State, depth: int) -> str:
    instance = state.instance

    def listed(items: Iterable[str], between: str = ", ") -> str:
        first = list(islice(items, _MOST_ITEMS))
        return between.join(first + [f"… {len(value) - len(first)} more"] * (len(value) > len(first)))

    def inner(item: Any, kind: str | None = None) -> str:
        return _text(item, kind, state, depth - 1)

    if is_named(value, kind, state):
        return agent_name(instance, value) if kind == "agent" else str(instance.goods[value])
    match value:
        case bool() | None:
            return repr(value)
        case int() | Fraction():
            return exact if len(exact := full_text(value)) <= 40 else short_text(value)
        case Goods():
            return goods_text(instance, value)
        case Move():
            return describe(state, value)
        case State():
            held = (
                f"{name}: {goods_text(instance, goods)}"
                for name, goods in zip(instance.agents, value.bundles, strict=True)
            )
            return "; ".join(islice(held, _MOST_CHARACTERS))
        case FunctionType() | GeneratorType():
            return f"the {type(value).__name__} {value.__name__}"
        case Mapping() if depth:
            keys = "agent" if kind == "by agent" else None
            return "{" + listed(f"{inner(key, keys)}: {inner(item)}" for key, item in value.items()) + "}"
        case list() | tuple() if depth and kind == "by agent" and len(value) == len(instance.agents):
            return "{" + listed(f"{inner(agent, 'agent')}: {inner(item)}" for agent, item in enumerate(value)) + "}"
        case list() | tuple() if depth and kind == "path" and value:
            return listed((inner(item, "agent") for item in value), " → ")
        case list() | tuple() | set() | frozenset() if depth:
            opening, closing = "[]" if isinstance(value, list) else "()" if isinstance(value, tuple) else "{}"
            return opening + listed(inner(item, _MEMBER.get(kind or "")) for item in value) + closing
    if " object at 0x" in repr(value):
        return f"a {type(value).__name__}"
    return reprlib.repr(value) if isinstance(value, str | Mapping | list | tuple | set) else repr(value)
