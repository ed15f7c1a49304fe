"""The proof of envy-cycle elimination, as claims about one step."""

from engine.allocations.move import Move
from engine.allocations.state import State
from engine.instances.wording import Witness
from engine.rules import findings
from engine.rules.claims import Finding, actor, changed, claim
from engine.rules.findings import wanted_bundles


@claim("1", "One more good is placed, and that counts before the sum of values.", shows="potential")
def _one_more_placed(before: State, move: Move, after: State) -> Finding:
    sizes = {"old": len(before.pool), "new": len(after.pool)}
    numbers = Witness(after, "The pool's size goes from {old} to {new}.", goods=before.pool - after.pool, **sizes)
    return sizes["new"] < sizes["old"], numbers


@claim("1", "Nobody envied her bundle before the good came.")
def _was_a_source(before: State, move: Move, after: State) -> Finding:
    return findings.bundles_within(
        before, wanted_bundles(before, before.active, [actor(before, move)]), before.values, "her own"
    )


@claim("1", "So without one good nobody envies it now, and EF1 is kept.")
def _stays_ef1(before: State, move: Move, after: State) -> Finding:
    return findings.ends_ef1(after, after.active, [actor(before, move)])


@claim(
    "2", "Everyone on the cycle gains and no good returns to the pool, so the sum of values rises.", shows="potential"
)
def _all_gain(before: State, move: Move, after: State) -> Finding:
    gained, numbers = findings.all_gain(before, after, changed(before, move))
    return gained and after.pool <= before.pool, numbers


@claim("2", "The bundles are the old ones and nobody is poorer, so EF1 is kept.")
def _still_ef1(before: State, move: Move, after: State) -> Finding:
    return findings.ends_ef1(after, after.active, after.active)


@claim(
    "final",
    "While goods remain there is a source or, as then everyone is envied, a cycle. So the pool is empty.",
    shows="promise",
)
def _pool_is_empty(before: State, move: Move, after: State) -> Finding:
    return not after.pool, Witness(after, "It holds {goods:goods}.", goods=after.pool)


@claim("final", "EF1 was kept at every step: some one good less ends any envy.", shows="promise")
def _ends_ef1(before: State, move: Move, after: State) -> Finding:
    everyone = range(len(after.bundles))
    return findings.ends_ef1(after, everyone, everyone)


CLAIMS = (_one_more_placed, _was_a_source, _stays_ef1, _all_gain, _still_ef1, _pool_is_empty, _ends_ef1)
