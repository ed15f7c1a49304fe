"""A plug-in: keep handing out pool goods for as long as the allocation stays EFX."""

from collections.abc import Iterator

from engine import Algorithm, Check, Move, Potential, State, Witness, claim, fairness, rule


@rule(
    "1",
    "An agent takes a pool good, if the allocation stays EFX.",
    because="{agent:Agent} takes {good:good}. Her value goes from {agent:value} to {agent:new}, and EFX still holds.",
)
def take_if_efx(state: State) -> Iterator[Move]:
    for agent in state.agents:  # poorest first
        for good in state.pool_by_preference(agent):
            move = state.give(agent, state.bundles[agent] + good, good=good)
            if fairness(state.after(move)).efx:
                yield move


@claim("1", "The pool shrinks, so the run must end.", shows="potential")
def pool_shrinks(before: State, move: Move, after: State) -> tuple[bool, Witness]:
    sizes = {"old": len(before.pool), "new": len(after.pool)}
    return sizes["new"] < sizes["old"], Witness(after, "From {old} to {new}.", goods=before.pool - after.pool, **sizes)


def leftovers(state: State) -> Witness | None:
    return Witness(state, "{goods:goods} is left over.", goods=state.pool) if state.pool else None


ALGORITHM = Algorithm(
    id="greedy",
    name="Greedy EFX",
    rules=(take_if_efx,),
    potential=Potential("Minus the size of the pool", lambda state: (-len(state.pool),)),
    invariants=(Check("EFX", lambda state: fairness(state).efx.witness),),
    promise=(Check("Complete", leftovers),),  # false, as a hunt will show
    claims=(pool_shrinks,),
)
