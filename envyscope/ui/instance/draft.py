"""An instance as it is being typed. It is all text, so a bad edit can stay on screen until it is mended."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from itertools import count
from typing import Any

from engine import InputError
from engine.for_app.instances import check_names
from engine.for_app.numbers import Number, exact_text
from engine.for_app.wording import quoted
from envyscope.formats import jsontext
from envyscope.formats.instance_file import decode_file, encode_valuations
from envyscope.readers.cells import clean, number
from envyscope.readers.formulas import Formula, parse_formula
from envyscope.readers.kinds import Kind, kind_of
from envyscope.readers.tex import greek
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
    #: The names by which `valuations` knows each agent and good. They lag behind a name that is not valid, which
    #: could be taken for another's. None is for a new row.
    agent_keys: tuple[str | None, ...]
    good_keys: tuple[str | None, ...]
    #: The values of symbols in cells such as 1+ε.
    symbols: tuple[tuple[str, str], ...] = ()
    #: Whether a holder was changed since the draft was last valid. The run then begins at this start.
    sets_start: bool = field(default=False, compare=False)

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
            instance.agents,
            instance.goods,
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
            tuple(data.get("agent_keys", data["agents"])),
            tuple(data.get("good_keys", data["goods"])),
            tuple(map(tuple, data.get("symbols", ()))),
            data.get("sets_start", False),
        )

    def agent_rows(self) -> list[list[str]]:
        """Each is a name and then her values."""
        return [[name, *cells] for name, cells in zip(self.agents, self.cells, strict=True)]

    def good_rows(self) -> list[list[str]]:
        """Each is a name and then one of `holder_names`, or ""."""
        names = self.holder_names
        return [[good, "" if row is None else names[row]] for good, row in zip(self.goods, self.holders, strict=True)]

    @property
    def holder_names(self) -> list[str]:
        """The agents, told apart even while two have one name."""
        counts = Counter(self.agents)
        return [name if name and counts[name] == 1 else f"{name} (row {n})" for n, name in enumerate(self.agents, 1)]

    @property
    def symbols_used(self) -> list[str]:
        formulas = map(_formula, {clean(cell) for row in self.cells for cell in set(row) if not cell.isdigit()})
        return sorted({symbol for formula in formulas if formula for symbol in formula.symbols})

    def with_agents(self, rows: list[EditedRow]) -> Draft:
        """The start and the valuations stay with their agents."""
        moved = {old: new for new, (old, _) in enumerate(rows) if old is not None}
        keys = tuple(None if old is None else self.agent_keys[old] for old, _ in rows)
        gone = set(self.agent_keys) - set(keys)
        return replace(
            self,
            agents=_named([cells[0] for _, cells in rows], [old for old, _ in rows], ""),
            agent_keys=keys,
            cells=tuple(tuple(cells[1:]) for _, cells in rows),
            holders=tuple(None if holder is None else moved.get(holder) for holder in self.holders),
            left=frozenset(moved[old] for old in self.left if old in moved),
            valuations=self._rewritten({key: spec for key, spec in (self._specs() or {}).items() if key not in gone}),
        )._with_new_names()

    def with_goods(self, rows: list[EditedRow]) -> Draft:
        """Tables of sets follow renamed goods, and lose removed ones."""
        keys = tuple(None if old is None else self.good_keys[old] for old, _ in rows)
        gone, holders = dict.fromkeys(set(self.good_keys) - set(keys)), {n: r for r, n in enumerate(self.holder_names)}
        return replace(
            self,
            goods=_named([cells[0] for _, cells in rows], [old for old, _ in rows], "g"),
            good_keys=keys,
            cells=tuple(tuple("0" if old is None else row[old] for old, _ in rows) for row in self.cells),
            holders=tuple(holders.get(cells[1]) for _, cells in rows),
            valuations=self._rewritten({key: _with_goods(spec, gone) for key, spec in (self._specs() or {}).items()}),
        )._with_new_names()

    def with_valuations(self, text: str) -> Draft:
        return replace(self, valuations=text)._with_new_names()

    def _with_new_names(self) -> Draft:
        """Renames the agents and goods in the valuations, once the names and the text are all valid."""
        if (specs := self._specs()) is None or not (_are_valid(self.agents) and _are_valid(self.goods)):
            return self
        agents = dict(zip(self.agent_keys, self.agents, strict=True))
        goods = dict(zip(self.good_keys, self.goods, strict=True))
        renamed = {agents.get(key, key): _with_goods(spec, goods) for key, spec in specs.items()}
        return replace(self, agent_keys=self.agents, good_keys=self.goods, valuations=self._rewritten(renamed))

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
                        known[cell] = _typed_number(clean(cell), dict(self.symbols))
                    except InputError as error:
                        raise InputError(f"{place}: {error}.") from None
        return [list(map(known.__getitem__, cells)) for cells in self.cells]

    def _specs(self) -> dict[str, Any] | None:
        """None while the text is not valid, in which case edits leave it alone."""
        try:
            specs = jsontext.parse(self.valuations.strip() or "{}")
        except InputError:
            return None
        return specs if isinstance(specs, dict) else None

    def _rewritten(self, specs: dict[str, Any]) -> str:
        return self.valuations if specs == (self._specs() or {}) else jsontext.write(specs) if specs else ""


def _formula(cell: str) -> Formula | None:
    return parse_formula(cell) if kind_of(cell) is Kind.FORMULA else None


def _typed_number(cell: str, symbols: Mapping[str, str]) -> Number:
    """As a pasted table's cell is read."""
    if formula := _formula(cell):
        return formula.value({symbol: _symbol_value(cell, symbol, symbols) for symbol in formula.symbols})
    if re.fullmatch(r"[1-9]\d{0,2},\d{3}", cell):
        raise InputError(f"{quoted(cell)} could be a decimal or thousands; write it with a point, or without the comma")
    return number(cell, "," if cell.count(",") == 1 and "." not in cell else ".")


def _symbol_value(cell: str, symbol: str, symbols: Mapping[str, str]) -> Number:
    name = greek(symbol) or symbol
    if not (text := clean(symbols.get(symbol, ""))):
        raise InputError(f"{quoted(cell)} is not a number until {name} has a value, in its field under the grid")
    try:
        return _typed_number(text, {})
    except InputError as error:
        raise InputError(f"the value of {name}: {error}") from None


def _are_valid(names: tuple[str, ...]) -> bool:
    try:
        check_names(names, "", names)
    except InputError:
        return False
    return True


def _named(names: list[str], olds: list[int | None], prefix: str) -> tuple[str, ...]:
    """A new row with no name yet gets the next default one."""
    unused = (name for n in count(sum(old is not None for old in olds) + 1) if (name := f"{prefix}{n}") not in names)
    return tuple(name if name or old is not None else next(unused) for name, old in zip(names, olds, strict=True))


def _with_goods(spec: Any, renamed: Mapping[str | None, str | None]) -> Any:
    """A table loses the sets that hold a good which is renamed to None."""
    try:
        entries = [entry | {"goods": [renamed.get(good, good) for good in entry["goods"]]} for entry in spec["bundles"]]
        return spec | {"bundles": [entry for entry in entries if None not in entry["goods"]]}
    except (KeyError, TypeError):  # not a table, or one that reading will refuse
        return spec
