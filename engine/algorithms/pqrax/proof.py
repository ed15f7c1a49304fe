"""The proof of PQRAX (section 8), as claims about one step."""

from collections.abc import Iterable
from dataclasses import replace

from engine.algorithms.c2xpq import shift_proof
from engine.algorithms.pqrax.rules import mixed_bundle
from engine.allocations.move import Move
from engine.allocations.state import State
from engine.exact.goods import Goods
from engine.instances.wording import Witness, count_text
from engine.rules import findings
from engine.rules.claims import STUCK, Claim, Finding, actor, changed, claim, tightest
from engine.rules.findings import wanted_bundles


def _same_to_all(state: State, holders: Iterable[int]) -> Finding:
    pairs = list(wanted_bundles(state, state.active, holders))
    if not pairs:
        return True, Witness(state, "Only the holder wants it.")
    agent, other = min(pairs, key=lambda pair: state.worths[pair[1]][pair[0]] == state.values[pair[1]])
    worth = state.worths[other][agent]
    text = "{agent:Agent} values {goods:goods} at {worth}, and its holder, {other:agent}, at {other:value}."
    return worth == state.values[other], Witness(
        state, text, agent=agent, other=other, worth=worth, goods=state.bundles[other]
    )


@claim(f"1,2,3,4,{STUCK}", "A bundle is worth the same to all who want it.", shows="setting", uses="restricted")
def _bundles_agree(before: State, move: Move, after: State) -> Finding:
    return _same_to_all(before, before.active)


@claim(
    "1,2,3,4",
    "So weights along a path cancel: a virtual value is the least value among those with a path to her.",
    shows="setting",
)
def _virtual_is_least(before: State, move: Move, after: State) -> Finding:
    graph, ranks = before.graph(0), before.ranks
    least = {agent: min(graph.reaching(agent), key=before.values.__getitem__) for agent in before.active}
    wrong = [agent for agent in before.active if ranks.virtual[agent] != before.values[least[agent]]]
    agent = wrong[0] if wrong else max(before.active, key=ranks.length.__getitem__)
    text = "That of {agent:agent} is {agent:virtual}, and the least is {poorest:value}, of {poorest:agent}."
    return not wrong, Witness(before, text, agent=agent, poorest=least[agent], path=ranks.path(agent))


@claim("1,2", "The new bundle, too, is worth the same to all who want it.", shows="setting", uses="restricted")
def _new_bundle_agrees(before: State, move: Move, after: State) -> Finding:
    return _same_to_all(after, [actor(before, move)])


@claim("1", "She gains, so the product of values rises.", shows="potential")
def _gains(before: State, move: Move, after: State) -> Finding:
    return findings.all_gain(before, after, [actor(before, move)])


@claim("1", "Her bundle keeps its type, so the graph keeps its edges.")
def _same_edges(before: State, move: Move, after: State) -> Finding:
    old, new = (set(state.graph(0).edges()) for state in (before, after))
    if different := sorted(old ^ new):
        return False, Witness(
            after if different[0] in new else before, "The edge {path:path} is not in both.", path=different[0]
        )
    return True, Witness(
        after, "It has the same {count:text}.", count=count_text(len(new), "edge"), agent=actor(before, move)
    )


@claim(f"4,{STUCK}", "At most one other agent values each bundle.", shows="promise", uses="p")
def _one_admirer(before: State, move: Move, after: State) -> Finding:
    graph = before.graph(0)
    other = max(before.active, key=lambda agent: len(graph.enviers(agent)))
    admirers, text = graph.enviers(other), "The bundle of {other:agent} is valued by {agents:agents}."
    return len(admirers) <= 1, Witness(before, text, other=other, agents=admirers, goods=before.bundles[other])


@claim(
    f"4,{STUCK}",
    "Rule 3 does not apply, so everyone values some other bundle. So the graph is disjoint cycles.",
    shows="promise",
)
def _disjoint_cycles(before: State, move: Move, after: State) -> Finding:
    graph = before.graph(0)
    for agent in before.active:
        if len(valued := graph.envied_by(agent)) != 1:
            return False, Witness(
                before, "{agent:Agent} values the bundles of {agents:agents}.", agent=agent, agents=valued
            )
    cycle = graph.cycle_through(actor(before, move))
    return cycle is not None, Witness(
        before, "Hers is {path:path}." if cycle else "She is on no cycle.", path=cycle or ()
    )


def _shared(before: State, move: Move, after: State, goods: Goods) -> list[tuple[int, Goods]]:
    """What the leaver and each remaining agent both want of these goods."""
    hers = before.relevant(actor(before, move), goods)
    return [(other, shared) for other in after.active if (shared := before.relevant(other, hers))]


@claim(
    "3,4",
    "What she shares with any one remaining agent, in her bundle and the pool, is of one type.",
    shows="promise",
    uses="p",
)
def _shares_one_type(before: State, move: Move, after: State) -> Finding:
    agent, admirers = actor(before, move), before.instance.admirers
    shares = _shared(before, move, after, before.bundles[agent] | before.pool)
    if not shares:
        return True, Witness(before, "She shares nothing with them.", agent=agent)
    count, other, goods = max((len({admirers[good] for good in goods}), other, goods) for other, goods in shares)
    text = "{agent:Agent} shares {goods:goods} with {other:agent}, of {count:text}."
    return count == 1, Witness(before, text, agent=agent, other=other, goods=goods, count=count_text(count, "type"))


@claim("3,4", "Her new goods are worth the same to both.", shows="promise", uses="restricted")
def _new_goods_agree(before: State, move: Move, after: State) -> Finding | None:
    leaver = actor(before, move)
    shares = _shared(before, move, after, after.bundles[leaver])
    worths = [(after.value(agent, goods), after.value(leaver, goods), agent, goods) for agent, goods in shares]
    if not worths:
        return None
    theirs, hers, agent, goods = min(worths, key=lambda each: each[0] == each[1])
    text = "{agent:Agent} values {goods:goods} at {theirs}, and {other:agent} at {hers}."
    return theirs == hers, Witness(after, text, agent=agent, other=leaver, goods=goods, theirs=theirs, hers=hers)


@claim(
    "3,4",
    "She values all that stays in play, together, at no more than her new bundle. So she will never envy.",
    shows="promise",
)
def _leaves_content(before: State, move: Move, after: State) -> Finding:
    agent, in_play = actor(before, move), after.pool
    for other in after.active:
        in_play |= after.bundles[other]
    case = after.value(agent, in_play), after.values[agent], {"agent": agent, "goods": after.relevant(agent, in_play)}
    return tightest(after, "{agent:Agent} values it at {left} {sign:text} {right}, her own.", [case], "")


@claim("3,4", "That bundle, less any good, is within each remaining agent's virtual value.", shows="promise")
def _leaves_unenvied(before: State, move: Move, after: State) -> Finding:
    pairs = wanted_bundles(after, after.active, [actor(before, move)])
    return findings.bundles_within(after, pairs, before.ranks.virtual, "her virtual value", less=1)


@claim("3,4", "One more agent has left, and that counts before the product.", shows="potential")
def _one_more_left(before: State, move: Move, after: State) -> Finding:
    counts = {name: len(state.bundles) - len(state.active) for name, state in (("old", before), ("new", after))}
    return counts["new"] > counts["old"], Witness(after, "From {old} to {new}.", agents=move.leaves, **counts)


@claim("1,2,3,4", "Each remaining bundle is of one type, which its holder wants.")
def _one_type(before: State, move: Move, after: State) -> Finding:
    mixed = mixed_bundle(after)
    held = [
        agent
        for agent in dict.fromkeys([*changed(before, move), *after.active])
        if agent in after.active and after.bundles[agent]
    ]
    if mixed or not held:
        return not mixed, mixed or Witness(after, "No bundle remains.")
    bundle = after.bundles[held[0]]
    text = "{agent:Agent} holds {goods:goods}, wanted by just {agents:agents}."
    return True, Witness(after, text, agent=held[0], goods=bundle, agents=after.instance.admirers[min(bundle)])


@claim(
    "final", "Nobody who has left envies the last bundle: it is out of what was in play when she left.", shows="promise"
)
def _last_bundle_unenvied(before: State, move: Move, after: State) -> Finding:
    left = [agent for agent in range(len(after.bundles)) if agent not in before.active]
    return findings.bundles_within(after, wanted_bundles(after, left, before.active), after.values, "her own")


@claim("final", "The last agent envies none of theirs less a good, as her virtual value never fell.", shows="promise")
def _last_agent_content(before: State, move: Move, after: State) -> Finding:
    pairs = wanted_bundles(after, before.active, range(len(after.bundles)))
    return findings.bundles_within(after, pairs, after.values, "her own", less=1)


def _virtual_values_hold(rule: str, reason: str) -> Claim:
    return replace(shift_proof.virtual_values_hold, rules=(rule,), statement=f"No virtual value falls: {reason}.")


_SHIFT = (*shift_proof.PRICES, shift_proof.virtual_values_hold, shift_proof.old_bundles_within)

CLAIMS = (
    _bundles_agree,
    _virtual_is_least,
    _new_bundle_agrees,
    _gains,
    _same_edges,
    *(replace(each, rules=("2",)) for each in _SHIFT),
    replace(shift_proof.new_set_within, rules=("1", "2")),
    _one_admirer,
    _disjoint_cycles,
    _shares_one_type,
    _new_goods_agree,
    _leaves_content,
    _leaves_unenvied,
    _one_more_left,
    _one_type,
    _virtual_values_hold("1", "the paths are the same, and nobody is poorer"),
    _virtual_values_hold("3", "she had a path to nobody"),
    _virtual_values_hold("4", "all on the cycle had her value as theirs, and no bundle on it is worth less"),
    _last_bundle_unenvied,
    _last_agent_content,
    findings.ends_efx,
)
