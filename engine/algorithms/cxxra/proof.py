"""The proof of CXXRA (section 5), as claims about one step."""

from collections.abc import Sequence
from dataclasses import replace

from engine.algorithms.cxxra.reasons import wishes
from engine.algorithms.cxxra.rules import components
from engine.allocations.move import Move
from engine.allocations.state import State
from engine.exact.numbers import ratio
from engine.instances.wording import Witness
from engine.rules import findings
from engine.rules.claims import STUCK, Claim, Finding, actor, changed, claim, each_of
from engine.rules.findings import wanted_bundles
from engine.rules.guarantees import nearest_to_breaking_ef2x


@claim(
    "4",
    "On each arc, an agent envies a set out of a source's bundle plus a pool good: its ratio is above 1.",
    shows="potential",
)
def _arcs_are_envy(before: State, move: Move, after: State) -> Finding:
    rows = [
        arc._asdict() | {"share": ratio(before.value(arc.agent, arc.goods), before.values[arc.agent])}
        for arc in wishes(before, move, before.sources())
    ]
    numbers = each_of(
        before, "{agent:Agent} values {goods:goods}, with {good:good}, at {share} of her own", rows, agents=move.path
    )
    return bool(rows) and all(row["share"] > 1 for row in rows), numbers


@claim("1,4", "Everyone whose bundle changes gains, so the sum of values rises.", shows="potential")
def _all_gain(before: State, move: Move, after: State) -> Finding:
    return findings.all_gain(before, after, changed(before, move))


@claim(
    "repair,1,4",
    "Nobody envies a new bundle less a good: it is one good, part of an old bundle, or a minimal envied set.",
)
def _stays_efx(before: State, move: Move, after: State) -> Finding:
    pairs = wanted_bundles(after, after.active, changed(before, move))
    return findings.bundles_within(after, pairs, after.values, "her own", less=1)


@claim("repair,1,4", "Each new bundle holds only goods that its holder wants.")
def _only_relevant(before: State, move: Move, after: State) -> Finding:
    return findings.all_relevant(after, changed(before, move))


@claim("2", "She wants all of her new bundle, so any other agent wants one good of it at most.", uses="q")
def _one_shared_good(before: State, move: Move, after: State) -> Finding:
    return findings.wants_one_at_most(after, after.active, [actor(before, move)])


def _unenvied(before: State, move: Move, after: State) -> Finding:
    pairs = wanted_bundles(after, after.active, [actor(before, move)])
    return findings.bundles_within(after, pairs, after.values, "her own")


@claim(
    "2",
    "She adds a good that she wants and drops only those she does not, so the sum rises.",
    shows="potential",
    uses="strict",
)
def _gains(before: State, move: Move, after: State) -> Finding:
    return findings.all_gain(before, after, [actor(before, move)])


@claim("3", "She loses nothing, and one more good is placed.", shows="potential")
def _one_more_placed(before: State, move: Move, after: State) -> Finding:
    agent, sizes = actor(before, move), {"was": len(before.pool), "now": len(after.pool)}
    text = "{agent:Agent} goes from {old} to {agent:value}, and the pool's size from {was} to {now}."
    numbers = Witness(after, text, agent=agent, old=before.values[agent], goods=before.pool - after.pool, **sizes)
    return after.values[agent] >= before.values[agent] and sizes["now"] < sizes["was"], numbers


def _large_components(state: State) -> set[int]:
    return {source for agent, source in components(state).items() if agent != source}


@claim(
    f"final,{STUCK}",
    "The pool is empty, or has fewer goods than there are components of two or more agents. With a good for each, "
    "Rule 4 would have a cycle. They number ⌊n/2⌋ at most.",
    shows="promise",
)
def _small_pool(before: State, move: Move, after: State) -> Finding:
    size, count = len(before.pool), len(_large_components(before))
    text = "The pool holds {size}, and such components number {count}, of {half} at most."
    half = len(before.active) // 2
    return size < max(1, count) and count <= half, Witness(
        before, text, size=size, count=count, half=half, goods=before.pool
    )


def _takers(before: State, move: Move) -> list[tuple[int, int | None]]:
    """Each with an agent who envies her."""
    return [(taker, next(iter(before.graph(1).enviers(taker)), None)) for taker in changed(before, move)]


@claim("final", "Each taker is envied, so both she and her envier want every good that she holds.", shows="promise")
def _takers_are_envied(before: State, move: Move, after: State) -> Finding | None:
    found = []
    for taker, envier in _takers(before, move):
        bundle = before.bundles[taker]
        if envier is None:
            return False, Witness(before, "Nobody envies {agent:agent}.", agent=taker)
        both = before.relevant(taker, before.relevant(envier, bundle))
        text = "Of {held:goods}, both {other:agent} and her envier, {agent:agent}, want {goods:goods}."
        found.append((both == bundle, Witness(before, text, agent=envier, other=taker, held=bundle, goods=both)))
    return min(found, key=lambda finding: finding[0], default=None)


def _largest(state: State, agents: Sequence[int], most: int) -> Finding | None:
    if not agents:
        return None
    agent = max(agents, key=lambda agent: len(state.bundles[agent]))
    numbers = Witness(state, "{agent:Agent} holds {goods:goods}.", agent=agent, goods=state.bundles[agent])
    return len(state.bundles[agent]) <= most, numbers


@claim("final", "Two agents share one good at most, so a taker holds just one.", shows="promise", uses="q")
def _takers_hold_one(before: State, move: Move, after: State) -> Finding | None:
    return _largest(before, changed(before, move), 1)


@claim("final", "With one more she has two, and dropping two leaves nothing to envy.", shows="promise")
def _takers_end_with_two(before: State, move: Move, after: State) -> Finding | None:
    return _largest(after, changed(before, move), 2)


@claim(
    "final",
    "Every other bundle is unchanged, and was EFX. So nobody envies a bundle less two goods: EF2X.",
    shows="promise",
)
def _ends_ef2x(before: State, move: Move, after: State) -> Finding:
    return nearest_to_breaking_ef2x(after)


CLAIMS = (
    _arcs_are_envy,
    _all_gain,
    replace(_all_gain, rules=("repair",), uses="strict"),  # the goods that she leaves behind must add nothing
    _stays_efx,
    _only_relevant,
    _one_shared_good,
    Claim(("2",), "Nobody envies her for that good: it was in a source's bundle, or Rule 1 passed it over.", _unenvied),
    _gains,
    Claim(("3",), "Nobody envies her new bundle, so EFX is kept.", _unenvied),
    _one_more_placed,
    _small_pool,
    _takers_are_envied,
    _takers_hold_one,
    _takers_end_with_two,
    _ends_ef2x,
)
