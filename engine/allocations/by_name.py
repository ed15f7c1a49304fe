"""Reads an allocation that is given by name or by index."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any

from engine.errors import InputError, quoted
from engine.exact.goods import NOTHING, Goods
from engine.exact.numbers import plain
from engine.instances.instance import Instance

_LISTS = (list, tuple, set, frozenset)


def _namer(names: Sequence[str], given: Iterable[Any]) -> Callable[[Any], str]:
    """Reads the numbers among `given` as indices, unless every one of them is a name, as "1" is by default."""
    numbers = {each for each in map(plain, given) if type(each) is int}
    if not numbers or {str(number) for number in numbers} <= set(names):
        return str
    return lambda each: names[each] if type(plain(each)) is int and 0 <= each < len(names) else str(each)


def as_names(given: Any) -> Any:
    """A file's bundles or agents, in which a number is always a name."""
    if isinstance(given, Mapping):
        return {name: as_names(each) for name, each in given.items()}
    if isinstance(given, list):
        return [str(each) if type(each) is int else as_names(each) for each in given]
    return given


def read_bundles(instance: Instance, given: Any) -> tuple[Goods, ...]:
    bundles = [NOTHING] * len(instance.agents)
    if given is None:
        return tuple(bundles)
    if isinstance(given, list | tuple) and len(given) == len(bundles):
        given = dict(zip(instance.agents, given, strict=True))
    if not isinstance(given, Mapping):
        raise InputError('"start" should map agents\' names to lists of goods.')
    agents = {name: agent for agent, name in enumerate(instance.agents)}
    columns = {name: good for good, name in enumerate(instance.goods)}
    holders: dict[int, str] = {}
    listed = [bundle for bundle in given.values() if isinstance(bundle, _LISTS)]
    agent_name = _namer(instance.agents, given)
    good_name = _namer(instance.goods, [good for bundle in listed for good in bundle])
    for key, names in given.items():
        holder = agent_name(key)
        if holder not in agents:
            raise InputError(f'"start" names {quoted(holder)}, who is not an agent.')
        if isinstance(names, Goods):
            names = [instance.goods[good] for good in names]
        if not isinstance(names, _LISTS):
            raise InputError(f'In "start", the bundle of {quoted(holder)} should be a list of goods.')
        names = list(map(good_name, names))
        for name in names:
            if name not in columns:
                raise InputError(f'In "start", {quoted(holder)} holds {quoted(name)}, which is not a good.')
            if columns[name] in holders:
                both = f"by {quoted(holders[columns[name]])} and by {quoted(holder)}"
                raise InputError(f'In "start", {quoted(name)} is held twice: {both}.')
            holders[columns[name]] = holder
        bundles[agents[holder]] = Goods(columns[name] for name in names)
    return tuple(bundles)


def read_active(instance: Instance, names: Any) -> tuple[int, ...]:
    if names is None:
        return tuple(range(len(instance.agents)))
    if not isinstance(names, list | tuple):
        raise InputError('"active" should be a list of agents\' names.')
    names = list(map(_namer(instance.agents, names), names))
    for name in names:
        if name not in instance.agents:
            raise InputError(f'"active" names {quoted(name)}, who is not an agent.')
    return tuple(sorted({instance.agents.index(name) for name in names}))
