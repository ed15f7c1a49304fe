"""The proof of C√2XRA (section 6), as claims about one step."""

from collections.abc import Iterable
from dataclasses import replace

from engine.allocations.move import Move
from engine.allocations.state import State
from engine.exact.numbers import HALF_SQRT2, SQRT2, Threshold
from engine.instances.wording import Witness
from engine.rules import findings
from engine.rules.claims import STUCK, Case, Finding, actor, changed, claim, tightest
from engine.rules.findings import wanted_bundles


@claim(
    f"repair,1,2,final,{STUCK}",
    "Nobody values a bundle above what its holder does.",
    shows="setting",
    uses="restricted",
)
def _holder_values_most(before: State, move: Move, after: State) -> Finding:
    cases = (
        (before.worths[other][agent], before.values[other], {"agent": agent, "other": other})
        for agent, other in wanted_bundles(before, before.active, before.active)
    )
    text = "{agent:Agent} values the bundle of {other:agent} at {left} {sign:text} {right}, its holder's value."
    return tightest(before, text, cases, "Nobody values another's bundle.")


@claim(STUCK, "So values rise along every edge, the graph has no cycle, and there is a source.", shows="promise")
def _a_source_exists(before: State, move: Move, after: State) -> Finding:
    return bool(before.sources(SQRT2)), Witness(before, "The sources: {agents:agents}.", agents=before.sources(SQRT2))


@claim("repair", "The trimmed bundle is still envied by a factor above √2.", shows="potential")
def _still_envied(before: State, move: Move, after: State) -> Finding:
    other = actor(before, move)
    pairs = list(wanted_bundles(after, after.active, [other]))
    bars = {agent: SQRT2 * after.values[agent] for agent, _ in pairs}
    unenvied, numbers = findings.bundles_within(after, pairs, bars, "√2 × her own")
    return not unenvied, numbers


@claim("repair", "So no agent becomes a source, and the list of the sources' values does not fall.", shows="potential")
def _no_new_source(before: State, move: Move, after: State) -> Finding:
    old, new = (sorted(state.sources(SQRT2)) for state in (before, after))
    return set(new) <= set(old), Witness(after, "Before: {old:agents}. After: {agents:agents}.", old=old, agents=new)


@claim(
    "1,2", "Each new bundle holds only goods that its holder wants. An envier wants them all, or a repair would be due."
)
def _only_relevant(before: State, move: Move, after: State) -> Finding:
    return findings.all_relevant(after, changed(before, move))


def _first(before: State, move: Move) -> int:
    """The source who acts, or at whom the path begins."""
    return move.path[0] if move.path else actor(before, move)


def _above_x(before: State, move: Move, after: State, agents: Iterable[int], if_none: str) -> Finding:
    cases = ((before.values[_first(before, move)], after.values[agent], {"agent": agent}) for agent in agents)
    return tightest(after, "x = {left} {sign:text} {right}, the value of {agent:agent}.", cases, if_none, below=True)


@claim(
    "1,2",
    "Let x be the old value of the source who acts, or starts the path. Everyone whose bundle changes ends above x.",
    shows="potential",
)
def _changed_end_above(before: State, move: Move, after: State) -> Finding:
    return _above_x(before, move, after, changed(before, move), "No bundle changes.")


@claim("1,2", "The other sources worth at most x stay sources.", shows="potential")
def _poor_sources_stay(before: State, move: Move, after: State) -> Finding:
    first = _first(before, move)
    poor = [agent for agent in before.sources(SQRT2) if agent != first and before.values[agent] <= before.values[first]]
    lost = sorted(set(poor).difference(after.sources(SQRT2)))
    text = "No longer a source: {agents:agents}." if lost else "They are: {agents:agents}."
    return not lost, Witness(after, text if poor else "There are none.", agents=lost or poor)


@claim("1,2", "Every new source is worth more than x. So the sorted list rises where x stood.", shows="potential")
def _new_sources_above(before: State, move: Move, after: State) -> Finding:
    new = set(after.sources(SQRT2)).difference(before.sources(SQRT2))
    return _above_x(before, move, after, sorted(new), "There is no new source.")


def _keen(before: State, move: Move) -> list[int]:
    """The agents who value the pool, but for its taker."""
    return [agent for agent in before.active if before.pool_values[agent] and agent != actor(before, move)]


def _over_sqrt2(state: State) -> dict[int, Threshold]:
    return {agent: HALF_SQRT2 * state.values[agent] for agent in state.active}


@claim(
    "final",
    "Whoever values the pool is no source, or Rule 1 would apply. A path leads to her from a source, who has at least "
    "as much as the taker. So she values the taker's bundle at no more than her own ÷ √2.",
    shows="promise",
)
def _takers_bundle_is_small(before: State, move: Move, after: State) -> Finding:
    taker = actor(before, move)
    cases: list[Case] = []
    for agent in _keen(before, move):
        path = next(before.paths_from_sources(agent, SQRT2), (agent,))
        if len(path) == 1:
            return False, Witness(
                before, "{agent:Agent} values the pool, and no path leads to her from a source.", agent=agent
            )
        chain = {"seen": before.worths[taker][agent], "taker": before.values[taker], "source": before.values[path[0]]}
        facts = {"agent": agent, "other": taker, "path": path, **chain}
        if sorted(chain.values()) != list(chain.values()):
            return False, Witness(before, "For {agent:agent}, {seen}, {taker} and {source} are out of order.", **facts)
        cases.append((chain["source"], HALF_SQRT2 * before.values[agent], facts))
    text = "For {agent:agent}, by {path:path}: {seen} ≤ {taker} ≤ {source} {sign:text} {agent:value} ÷ √2 = {right}."
    return tightest(before, text, cases, "Nobody else values the pool.")


@claim("final", "Rule 2 does not apply, so she values the pool at no more than her own ÷ √2.", shows="promise")
def _pool_is_small(before: State, move: Move, after: State) -> Finding | None:
    keen = _keen(before, move)
    return findings.pool_within(before, keen, _over_sqrt2(before), "her own ÷ √2") if keen else None


@claim("final", "The two together are worth no more to her than apart.", shows="promise", uses="subadditive")
def _no_more_than_apart(before: State, move: Move, after: State) -> Finding | None:
    keen = _keen(before, move)
    return findings.no_more_than_apart(before, after, keen, actor(before, move)) if keen else None


@claim(
    "final",
    "That is at most √2 × her own, as 1/√2 + 1/√2 = √2. To anyone else the taker's bundle is worth what it was, and "
    "she was a source.",
    shows="promise",
)
def _taker_stays_unenvied(before: State, move: Move, after: State) -> Finding:
    pairs = list(wanted_bundles(after, after.active, [actor(before, move)]))
    return findings.bundles_within(
        after, pairs, {agent: SQRT2 * after.values[agent] for agent, _ in pairs}, "√2 × her own"
    )


CLAIMS = (
    _holder_values_most,
    _a_source_exists,
    _still_envied,
    _no_new_source,
    _only_relevant,
    _changed_end_above,
    _poor_sources_stay,
    _new_sources_above,
    _takers_bundle_is_small,
    _pool_is_small,
    _no_more_than_apart,
    _taker_stays_unenvied,
    replace(
        findings.ends_half_sqrt2_efx,
        statement=f"No repair is due for any other bundle. {findings.ends_half_sqrt2_efx.statement}",
    ),
)
