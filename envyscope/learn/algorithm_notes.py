"""One short lesson for each algorithm, in the order in which they are taught."""

from typing import NamedTuple


class Notes(NamedTuple):
    sample: str
    terms: tuple[str, ...]
    idea: str
    potential: str
    ending: str


NOTES = {
    "cxxra": Notes(
        "cxxra-rules",
        ("source", "component", "minimal", "potential", "invariant"),
        "With q ≤ 1, a bundle of relevant goods holds at most one that any other agent wants. So sources can keep "
        "taking pool goods. When each would become envied, that envy closes a cycle, and bundles shift along it.",
        "Rule 3 leaves all values as they were and places one more good. Every other move makes somebody better off "
        "and nobody worse off, so the sum of values rises.",
        "Once Rule 4 fails, the pool is empty or has fewer goods than there are components with an envied agent. An "
        "envied bundle is a single good, so one more makes two, and dropping any two leaves nothing: EF2X.",
    ),
    "c2xra": Notes(
        "c2xra-value-falls",
        ("source", "shift", "potential", "invariant"),
        "Count only envy by a factor above √2. Sources take relevant goods, and a repair trims any bundle that "
        "becomes too enviable. If the pool is worth nearly as much as someone's bundle, she takes it, though she may "
        "lose by it.",
        "The potential lists the sources' values from the least. Each rule touches one source, and everyone it "
        "touches ends above that source's old value. A repair only trims a bundle that stays envied, so it makes no "
        "new source.",
        "The poorest source takes the pool. An agent who values the pool is no source, so her bundle is worth at "
        "least √2 times that source's, and √2 times the pool. The two together are at most √2 times her own.",
    ),
    "c2xpq": Notes(
        "rankpath-shift",
        ("virtual value", "rankpath", "minimal", "subadditive", "potential"),
        "One rule does it all. If anyone values the pool above her *virtual* value, a minimal such set goes to "
        "whoever wants it most by that measure. Her old bundle passes up her rankpath, and the root's returns to the "
        "pool.",
        "The shift multiplies the other values on the path by exactly her rank. Her own value changes by a factor "
        "above 1/rank, as the new set beats her virtual value. So the product rises.",
        "A picker's bundle holds one good at most that another agent wants, and her rank is at most √2. For the "
        "agent who takes the rest, anyone of high rank values her bundle and the pool at under 1/√2 of her own each.",
    ),
    "pqrax": Notes(
        "pqrax-all-rules",
        ("type", "virtual value", "rankpath", "minimal", "potential"),
        "Keep each bundle to one type, so that at most one other agent values it. Improve bundles by virtual value "
        "until no type in the pool is tempting. Then one agent can be satisfied for good, and she leaves.",
        "Rules 1 and 2 raise the product of values, as in C√2XPQ. Rules 3 and 4 may lower it, but they add to the "
        "agents who have left, and that counts first.",
        "She who leaves values her bundle at least as much as all the goods still in play. Her bundle, less any "
        "good, is within the others' virtual values, which never fall. So the last agent can safely take the pool.",
    ),
    "graph-efx": Notes(
        "graph-efx-homeless",
        ("source", "safe", "shift", "potential"),
        "With p ≤ 2 and q ≤ 1, the envy graph of the best matching is a forest, and stays one. Make each source safe "
        "for her own tree, and then give the pool to sources only.",
        "Rule 1 makes everyone on its path better off. Rule 2 places a good and takes none away, and it can only be "
        "the first step.",
        "Only sources gain. For any other agent, a source is safe, or gains nothing that she values, or ends with "
        "just one good that she values and does not prefer. So nobody envies a source.",
    ),
    "restricted-ef2x": Notes(
        "restricted-ef2x-cycle",
        ("root", "covet", "line", "minimal", "potential"),
        "This is CXXRA's twin: roots stand in for sources, and coveting for envy. A repair trims any bundle that "
        "someone ahead covets less a good.",
        "Rules 1 and 4 lift the poorest root involved, and make no root as poor. A repair or Rule 2 makes no new "
        "root and lowers the goods held. Rule 3 only adds an irrelevant good.",
        "Each bundle gains at most one good, from the back of the line. An agent who picked while it was there has "
        "as much. One who picks later is ahead, and Rule 2 not applying gives her EF2X.",
    ),
    "rankpath": Notes(
        "any-table",
        ("virtual value", "rankpath", "minimal", "potential"),
        "The rule of C√2XPQ never uses q ≤ 1; only its final step does. Run the rule alone, and it works on any table.",
        "As before, the new set beats her virtual value, so the shift along her rankpath raises the product of values.",
        "Nothing moves at the end. No bundle less a good, nor the pool, beats anyone's virtual value, and that is at "
        "most her value. So it is EFX, and nobody envies the pool.",
    ),
    "envy-cycle": Notes(
        "envy-cycle",
        ("source", "monotone", "potential"),
        "Hand each good to someone whom nobody envies. If everyone is envied, the envy graph has a cycle: rotate its "
        "bundles and look again.",
        "Rule 1 places a good. Rule 2 places none, but makes everyone on the cycle better off.",
        "Nobody envied a bundle before its last good came, and values never fall. So dropping that good ends any "
        "envy: EF1.",
    ),
    "envy-rank": Notes(
        "envy-rank",
        ("rank", "φ", "source", "potential"),
        "Start from the best matching. Agents of rank at most φ pick one more good; those of higher rank are already "
        "rich enough. Then envy-cycle elimination places the rest.",
        "Rules 1 and 2 place a good. Rule 3 makes everyone on a cycle better off.",
        "After the picks, no pool good is worth more than 1/φ of anyone's bundle. An unenvied bundle plus one such "
        "good is worth at most 1 + 1/φ = φ times her own, which is (φ − 1)-EFX.",
    ),
}
