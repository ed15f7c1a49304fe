"""An instance as it is being typed. It is all text, so a bad edit can stay on screen until it is mended."""

from __future__ import annotations

import re
from dataclasses import dataclass, replace
from itertools import count
from typing import Any

from engine import InputError
from engine.for_app.numbers import Number, exact_text
from engine.for_app.wording import quoted
from envyscope.formats import jsontext
from envyscope.formats.instance_file import decode_file, encode_valuations
from envyscope.readers.cells import clean, number
from envyscope.runs.scenario import Scenario

#: A row of an edited grid: its place in the draft that the grid began from, or None if it is new, and its cells.
EditedRow = tuple[int | None, list[str]]


@dataclass(frozen=True)
class Draft:
    title: str
    agents: tuple[str, ...]
    goods: tuple[str, ...]
    cells: tuple[tuple[str, ...], ...]
    #: Who holds each good at the start, by row.
    holders: tuple[int | None, ...]
    #: Whether there is a start even if nobody holds anything, and the rows of agents who have left in it.
    has_start: bool
    left: frozenset[int]
    #: The `valuations` of an instance file, as JSON.
    valuations: str

    @classmethod
    def of(cls, scenario: Scenario) -> Draft:
        instance, start = scenario.instance, scenario.start
        texts = {value: exact_text(value) for row in instance.values for value in set(row)}
        holders = {good: agent for agent, bundle in enumerate(start.bundles if start else ()) for good in bundle}
        return cls(
            scenario.title,
            instance.agents,
            instance.goods,
            tuple(tuple(map(texts.__getitem__, row)) for row in instance.values),
            tuple(map(holders.get, range(len(instance.goods)))),
            start is not None and not holders,
            frozenset(range(len(instance.agents))).difference(start.active) if start else frozenset(),
            jsontext.write(encode_valuations(instance)) if instance.valuations else "",
        )

    def as_json(self) -> dict[str, Any]:
        return vars(self) | {"left": sorted(self.left)}

    @classmethod
    def from_json(cls, data: dict[str, Any]) -> Draft:
        return cls(
            data["title"],
            tuple(data["agents"]),
            tuple(data["goods"]),
            tuple(map(tuple, data["cells"])),
            tuple(data["holders"]),
            data["has_start"],
            frozenset(data["left"]),
            data["valuations"],
        )

    def with_agents(self, rows: list[EditedRow]) -> Draft:
        """Each row is a name and then her values. The start and the valuations follow renamed agents."""
        names = _named([cells[0] for _, cells in rows], [old for old, _ in rows], "")
        moved = {old: new for new, (old, _) in enumerate(rows) if old is not None}
        renamed = {name: names[moved[old]] if old in moved else None for old, name in enumerate(self.agents)}
        specs = {renamed.get(name, name): spec for name, spec in self._specs().items() if renamed.get(name, name)}
        return replace(
            self,
            agents=names,
            cells=tuple(tuple(cells[1:]) for _, cells in rows),
            holders=tuple(None if holder is None else moved.get(holder) for holder in self.holders),
            left=frozenset(moved[old] for old in self.left if old in moved),
            valuations=self._rewritten(specs),
        )

    def with_goods(self, rows: list[EditedRow]) -> Draft:
        """Each row is a name and then its holder's name. Tables follow renamed goods, and lose removed ones."""
        names = _named([cells[0] for _, cells in rows], [old for old, _ in rows], "g")
        renamed = {self.goods[old]: names[new] for new, (old, _) in enumerate(rows) if old is not None}
        return replace(
            self,
            goods=names,
            cells=tuple(tuple("0" if old is None else row[old] for old, _ in rows) for row in self.cells),
            holders=tuple(self.agents.index(cells[1]) if cells[1] in self.agents else None for _, cells in rows),
            valuations=self._rewritten(
                {name: _with_goods(spec, self.goods, renamed) for name, spec in self._specs().items()}
            ),
        )

    def scenario(self) -> Scenario:
        """Raises `InputError`, naming the row and column, while the draft is not a valid instance."""
        held: dict[str, list[str]] = {name: [] for name in self.agents}
        for good, holder in zip(self.goods, self.holders, strict=True):
            if holder is not None:
                held[self.agents[holder]].append(good)
        file: dict[str, Any] = {
            "title": self.title,
            "agents": self.agents,
            "goods": self.goods,
            "values": self._values(),
        }
        if self.valuations.strip():
            try:
                file["valuations"] = jsontext.parse(self.valuations)
            except InputError as error:
                raise InputError(f"In the valuations: {error}") from None
        if self.has_start or any(held.values()):
            file |= {"start": held, "active": [name for row, name in enumerate(self.agents) if row not in self.left]}
        return decode_file(file)

    def _values(self) -> list[list[Number]]:
        known: dict[str, Number] = {}
        for row, cells in enumerate(self.cells):
            for column, cell in enumerate(cells):
                if cell not in known:
                    place = (
                        f"Row {row + 1}, column {column + 1} (agent {quoted(self.agents[row])}, good "
                        f"{quoted(self.goods[column])})"
                    )
                    try:
                        known[cell] = _typed_number(clean(cell))
                    except InputError as error:
                        raise InputError(f"{place}: {error}.") from None
        return [list(map(known.__getitem__, cells)) for cells in self.cells]

    def _specs(self) -> dict[str, Any]:
        """Empty while the text is not valid, in which case edits leave it alone."""
        try:
            specs = jsontext.parse(self.valuations)
        except InputError:
            return {}
        return specs if isinstance(specs, dict) else {}

    def _rewritten(self, specs: dict[Any, Any]) -> str:
        return self.valuations if specs == self._specs() else jsontext.write(specs) if specs else ""


def _typed_number(cell: str) -> Number:
    if re.fullmatch(r"[1-9]\d{0,2},\d{3}", cell):
        raise InputError(f"{quoted(cell)} could be a decimal or thousands; write it with a point, or without the comma")
    return number(cell, "," if cell.count(",") == 1 and "." not in cell else ".")


def _named(names: list[str], olds: list[int | None], prefix: str) -> tuple[str, ...]:
    """A new row with no name yet gets the next default one."""
    unused = (name for n in count(sum(old is not None for old in olds) + 1) if (name := f"{prefix}{n}") not in names)
    return tuple(name if name or old is not None else next(unused) for name, old in zip(names, olds, strict=True))


def _with_goods(spec: Any, before: tuple[str, ...], renamed: dict[str, str]) -> Any:
    try:
        kept = [
            entry for entry in spec["bundles"] if all(good in renamed or good not in before for good in entry["goods"])
        ]
        return spec | {
            "bundles": [entry | {"goods": [renamed.get(good, good) for good in entry["goods"]]} for entry in kept]
        }
    except (KeyError, TypeError):  # not a table, or one that reading will refuse
        return spec
