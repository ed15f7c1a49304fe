"""Where a hunt's instances come from: random draws, and small changes to promising ones."""

import math
from random import Random

from engine.instances.families import Family
from engine.searching.candidates import Candidate

#: Values about this large leave room for a change of a fraction of a percent.
_FINE = 10_000
_MOST_TRIES = 20


def drawn(rng: Random, family: Family, size: tuple[int, int], most_value: int | None = None) -> Candidate:
    """Small numbers bring ties, and skewed ones bring goods that outweigh whole bundles."""
    density, top = rng.choice((0.4, 0.6, 0.8, 1.0)), rng.choice((4, 12, _FINE, _FINE, _FINE))
    if most_value is not None:
        top = rng.randint(most_value // 3, most_value)
    table = family.draw(rng, *size, density, top)
    if top == _FINE and rng.random() < 0.4:
        table = [[value and 1 + value**3 // _FINE**2 for value in row] for row in table]
    return Candidate(table, tuple(family.draw_weights(rng) for _ in table) if family.weighted else ())


def changed(rng: Random, family: Family, candidate: Candidate, most_value: int | None = None) -> Candidate:
    """One change, or a few. The result stays in the class."""
    top = max(1, *map(max, candidate.table))
    if most_value is None and not _FINE // 10 <= top <= 100 * _FINE and rng.random() < 0.5:
        candidate = candidate.scaled(top * (_FINE // top) or 10 * _FINE, range(len(candidate.table)))
    while True:
        new = _changed_once(rng, family, candidate)
        if most_value is not None and max(map(max, new.table)) > most_value:
            continue
        candidate = new
        if rng.random() < 0.6:
            return candidate


def _changed_once(rng: Random, family: Family, candidate: Candidate) -> Candidate:
    table, chance = candidate.table, rng.random
    for _ in range(_MOST_TRIES):
        agent, good, kind = int(chance() * len(table)), int(chance() * len(table[0])), chance()
        row = table[agent]
        if family.weighted and chance() < 0.1:
            return candidate.with_weights(agent, family.draw_weights(rng))
        if kind < 0.06 and not family.restricted:  # her whole row, which changes who is poorest but not whom she envies
            return candidate.scaled(_rescaled(rng, max(1, *row)), [agent]) if any(row) else candidate
        if kind < 0.3:
            if row[good] and chance() < 0.5:  # bounds refuse many gains, and tables would wither
                continue
            new = _with_other_admirers(rng, family, candidate, agent, good)
            if family.contains(new.table):
                return new
        elif row[good]:
            value = (
                _near_a_tie(rng, row)
                if kind < 0.38
                else _any_value(rng, row)
                if kind < 0.48
                else _rescaled(rng, row[good])
            )
            return candidate.with_value(agent, good, value, family)
    return candidate


def _rescaled(rng: Random, value: int) -> int:
    """By a factor from 0.1% to threefold, up or down, and by at least 1."""
    step = 1.1 * 0.001 ** (rng.random() ** 2) * rng.random()
    if rng.random() < 0.5:
        return max(value + 1, value * round(1e6 * math.exp(step)) // 10**6)
    return max(1, min(value - 1, value * round(1e6 * math.exp(-step)) // 10**6))


def _near_a_tie(rng: Random, row: list[int]) -> int:
    """What one or two of her goods are worth, or next to it, or next to nothing."""
    goods = rng.choices([value for value in row if value], k=rng.choice((0, 1, 1, 2)))
    return max(1, sum(goods) + rng.randint(-1, 1))


def _any_value(rng: Random, row: list[int]) -> int:
    """On her own scale, or a crumb that can tip a tight case without upsetting it."""
    most = 5 * (max(row) or _FINE) // 4
    return rng.randint(1, 1 + most // rng.choice((1, 1, 1, 100)))


def _with_other_admirers(rng: Random, family: Family, candidate: Candidate, agent: int, good: int) -> Candidate:
    """She loses interest in the good, or gains it: if need be, in place of another agent or another good."""
    table = candidate.table
    if table[agent][good]:
        return candidate.with_value(agent, good, 0, family)
    price = max(row[good] for row in table) if family.restricted else 0
    new = candidate.with_value(agent, good, price or _any_value(rng, table[agent]), family)
    if rng.random() < 0.8 and family.contains(new.table):
        return new
    admirers = [other for other, row in enumerate(table) if row[good]]
    rivals = [(other, good) for other in admirers]
    for other in admirers:
        shared = [each for each, value in enumerate(table[agent]) if value and table[other][each]]
        rivals += [(one, each) for each in shared for one in (agent, other)]
    return new.with_value(*rng.choice(rivals), 0, family) if rivals else new
