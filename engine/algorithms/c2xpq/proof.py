"""The proof of C√2XPQ (section 7), and of its Rule 1 alone, as claims about one step."""

from dataclasses import replace

from engine.algorithms.c2xpq import shift_proof
from engine.allocations.move import Move
from engine.allocations.state import State
from engine.exact.numbers import SQRT2
from engine.instances.wording import Witness
from engine.rules import findings
from engine.rules.claims import Claim, Finding, actor, changed, claim, tightest
from engine.rules.findings import wanted_bundles


def _pickers(before: State, move: Move) -> list[int]:
    return [agent for agent in changed(before, move) if agent != actor(before, move)]


def _by_rank(before: State, move: Move, high: bool) -> list[int]:
    """The agents of rank above √2, or the others, but for the root who takes the rest."""
    return [
        agent for agent in before.active if agent != actor(before, move) and (before.ranks.rank[agent] > SQRT2) == high
    ]


@claim(
    "final",
    "Agents of rank at most √2 pick the pool goods that they want. Two agents want at most one good in common, so "
    "anyone else wants one good of a picker's bundle at most.",
    shows="promise",
    uses="q",
)
def _one_shared_good(before: State, move: Move, after: State) -> Finding | None:
    pickers = _pickers(before, move)
    return findings.wants_one_at_most(after, after.active, pickers) if pickers else None


@claim(
    "final",
    "That good was in the picker's bundle or the pool. So it is worth at most the picker's rank, which is √2 at "
    "most, × the other's virtual value.",
    shows="promise",
)
def _pickers_unenvied(before: State, move: Move, after: State) -> Finding | None:
    ranks, pickers = before.ranks, _pickers(before, move)
    for picker in pickers:
        if ranks.rank[picker] > SQRT2:
            return False, Witness(before, "{agent:Agent} picks, and has rank {agent:rank}.", agent=picker)
    cases = (
        (
            after.worths[other][agent],
            ranks.rank[other] * ranks.virtual[agent],
            {"agent": agent, "other": other, "rank": ranks.rank[other], "virtual": ranks.virtual[agent]},
        )
        for agent, other in wanted_bundles(after, after.active, pickers)
    )
    text = "{agent:Agent} values the bundle of {other:agent} at {left} {sign:text} {rank} × {virtual} = {right}."
    return tightest(after, text, cases, "Nobody else values a picker's bundle.") if pickers else None


@claim(
    "final",
    "An agent of rank 1 takes the rest. Whoever has rank at most √2 has left nothing that she wants in it, and values "
    "the "
    "taker's old bundle within her virtual value.",
    shows="promise",
)
def _low_ranks_content(before: State, move: Move, after: State) -> Finding:
    pairs = wanted_bundles(after, _by_rank(before, move, high=False), [actor(before, move)])
    return findings.bundles_within(after, pairs, before.ranks.virtual, "her virtual value")


@claim(
    "final",
    "Whoever has a higher rank values the taker's old bundle, and the pool, each within her virtual value.",
    shows="promise",
)
def _high_ranks_each_part(before: State, move: Move, after: State) -> Finding | None:
    taker, virtual, high = actor(before, move), before.ranks.virtual, _by_rank(before, move, high=True)
    parts = {agent: {"old": before.worths[taker][agent], "pool": before.pool_values[agent]} for agent in high}
    cases = (
        (max(part.values()), virtual[agent], {"agent": agent, "other": taker, **part}) for agent, part in parts.items()
    )
    text = "{agent:Agent} values that bundle at {old} and the pool at {pool}, and her virtual value is {right}."
    return tightest(before, text, cases, "") if high else None


@claim(
    "final",
    "The taker's new bundle is worth no more to her than those two added up.",
    shows="promise",
    uses="subadditive",
)
def _no_more_than_apart(before: State, move: Move, after: State) -> Finding | None:
    high = _by_rank(before, move, high=True)
    return findings.no_more_than_apart(before, after, high, actor(before, move)) if high else None


@claim(
    "final",
    "That is at most twice her virtual value, which is under √2 × her value, as her rank is above √2.",
    shows="promise",
)
def _high_ranks_content(before: State, move: Move, after: State) -> Finding | None:
    taker, virtual, high = actor(before, move), before.ranks.virtual, _by_rank(before, move, high=True)
    cases = (
        (
            after.worths[taker][agent],
            2 * virtual[agent],
            {"agent": agent, "other": taker, "bar": SQRT2 * before.values[agent]},
        )
        for agent in high
    )
    return (
        tightest(
            after,
            "{agent:Agent} sees {left} {sign:text} {right}, twice her virtual value; √2 × her value is {bar}.",
            cases,
            "",
        )
        if high
        else None
    )


@claim(
    "final",
    "Rule 1 does not apply, so nobody values the pool above her virtual value, which is at most her value.",
    shows="promise",
)
def _pool_unenvied(before: State, move: Move, after: State) -> Finding:
    return findings.pool_within(after, after.active, after.ranks.virtual, "her virtual value")


def _shift(old_bundles: Claim) -> tuple[Claim, ...]:
    kept = shift_proof.virtual_values_hold, shift_proof.new_set_within, old_bundles, shift_proof.only_relevant
    return *shift_proof.PRICES, *kept


CLAIMS = (
    # The invariant leaves out an agent's own bundle. One that she passes on is a single good only because q ≤ 1.
    *_shift(replace(shift_proof.old_bundles_within, uses="q")),
    _one_shared_good,
    _pickers_unenvied,
    _low_ranks_content,
    _high_ranks_each_part,
    _no_more_than_apart,
    _high_ranks_content,
    replace(
        findings.ends_half_sqrt2_efx,
        statement=f"Every other bundle is unchanged. {findings.ends_half_sqrt2_efx.statement}",
    ),
)
RULE_1_ALONE = (*_shift(shift_proof.old_bundles_within), _pool_unenvied, findings.ends_efx)
