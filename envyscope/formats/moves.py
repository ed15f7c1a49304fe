"""Moves as JSON. Each holds only the goods that moved, with agents and goods by index, counted from 0."""

import re
from collections.abc import Iterable
from fractions import Fraction
from typing import Any

from engine import Goods, InputError, Instance, Move
from engine.for_app.numbers import exact_text
from engine.for_app.runs import Recorded
from envyscope.formats.jsontext import check_text, field

_EXACT = re.compile(r"-?\d{1,2000}(/[1-9]\d{0,2000})?", re.ASCII)
_SAFE_INTEGER = 2**53


def encode_moves(instance: Instance, moves: Iterable[Recorded]) -> list[dict[str, Any]]:
    bundles, encoded = [Goods()] * len(instance.agents), []
    for rule, move in moves:
        entry = {
            "rule": rule,
            "gains": [[agent, *goods] for agent, new in move.gives.items() if (goods := new - bundles[agent])],
            "losses": [[agent, *goods] for agent, new in move.gives.items() if (goods := bundles[agent] - new)],
            "path": list(move.path) if len(move.path) > 1 else [],
            "leaves": list(move.leaves),
            "facts": {name: _encode_fact(fact) for name, fact in move.facts.items()},
            "remark": move.remark,
        }
        memo = {} if move.memo is None else {"memo": sorted(move.memo)}
        encoded.append({name: value for name, value in entry.items() if value} | memo)
        for agent, new in move.gives.items():
            bundles[agent] = new
    return encoded


def decode_moves(instance: Instance, entries: list[Any]) -> tuple[Recorded, ...]:
    bundles, moves = [Goods()] * len(instance.agents), []
    for index, entry in enumerate(entries):
        try:
            moves.append(_decode_move(instance, entry, bundles))
        except InputError as error:
            raise InputError(f"The recorded step {index} is damaged: {error}") from None
    return tuple(moves)


def _decode_move(instance: Instance, entry: Any, bundles: list[Goods]) -> Recorded:
    if not isinstance(entry, dict):
        raise InputError("it should be an object.")
    agents, goods, gives = len(instance.agents), len(instance.goods), {}
    for name in ("gains", "losses"):
        for change in field(entry, name, list, []):
            if not isinstance(change, list) or not change:
                raise InputError(f'each of "{name}" should list an agent and then goods.')
            (agent,), moved = _indices(change[:1], agents), Goods(_indices(change[1:], goods))
            gives[agent] = bundles[agent] = bundles[agent] | moved if name == "gains" else bundles[agent] - moved
    move = Move(
        gives,
        {name: _decode_fact(fact, goods) for name, fact in field(entry, "facts", dict, {}).items()},
        _indices(field(entry, "path", list, []), agents),
        _indices(field(entry, "leaves", list, []), agents),
        frozenset(_indices(field(entry, "memo", list, []), _SAFE_INTEGER)) if "memo" in entry else None,
        field(entry, "remark", str, ""),
    )
    return field(entry, "rule", str, ""), move


def _indices(items: Any, count: int) -> tuple[int, ...]:
    if not isinstance(items, list) or not all(type(item) is int and 0 <= item < count for item in items):
        raise InputError(f"an index is not a whole number from 0 to {count - 1}.")
    return tuple(items)


def _encode_fact(fact: Any) -> Any:
    if isinstance(fact, Goods):
        return {"goods": list(fact)}
    if type(fact) is int and abs(fact) < _SAFE_INTEGER:
        return fact
    if isinstance(fact, int | Fraction):
        return {"number": exact_text(fact)}
    if isinstance(fact, list | tuple) and all(type(item) is int and 0 <= item < _SAFE_INTEGER for item in fact):
        return list(fact)
    return str(fact)


def _decode_fact(fact: Any, goods: int) -> Any:
    match fact:
        case {"goods": listed}:
            return Goods(_indices(listed, goods))
        case {"number": str(text)} if _EXACT.fullmatch(text):
            return Fraction(text)
        case list():
            return _indices(fact, _SAFE_INTEGER)
        case str():
            check_text(fact, "a fact")
            return fact
        case int():
            return fact
    raise InputError("a fact is of no known kind.")
