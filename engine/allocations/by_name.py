"""Reads an allocation that is given by name."""

from collections.abc import Mapping
from typing import Any

from engine.errors import InputError, quoted
from engine.exact.goods import NOTHING, Goods
from engine.instances.instance import Instance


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
    for holder, names in given.items():
        if str(holder) not in agents:
            raise InputError(f'"start" names {quoted(holder)}, who is not an agent.')
        if isinstance(names, Goods):
            names = [instance.goods[good] for good in names]
        if not isinstance(names, list | tuple | set | frozenset):
            raise InputError(f'In "start", the bundle of {quoted(holder)} should be a list of goods.')
        for name in map(str, names):
            if name not in columns:
                raise InputError(f'In "start", {quoted(holder)} holds {quoted(name)}, which is not a good.')
            if columns[name] in holders:
                both = f"by {quoted(holders[columns[name]])} and by {quoted(holder)}"
                raise InputError(f'In "start", {quoted(name)} is held twice: {both}.')
            holders[columns[name]] = holder
        bundles[agents[str(holder)]] = Goods(columns[str(name)] for name in names)
    return tuple(bundles)


def read_active(instance: Instance, names: Any) -> tuple[int, ...]:
    if names is None:
        return tuple(range(len(instance.agents)))
    if not isinstance(names, list | tuple):
        raise InputError('"active" should be a list of agents\' names.')
    for name in names:
        if str(name) not in instance.agents:
            raise InputError(f'"active" names {quoted(name)}, who is not an agent.')
    return tuple(sorted({instance.agents.index(str(name)) for name in names}))
