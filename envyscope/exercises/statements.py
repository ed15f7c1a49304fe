"""An algorithm stated fully enough to carry out by hand. The paper's four have statements of their own here.

Any other is stated by its rules' summaries.
"""

from typing import NamedTuple

from engine import Algorithm
from engine.for_app.runs import is_built_in


class Entry(NamedTuple):
    name: str
    text: str


class Statement(NamedTuple):
    """What a sheet says of the algorithm."""

    #: How the rules take turns.
    order: str
    #: The start, the rules and the final step, in the order in which they are tried.
    steps: list[Entry]
    #: The terms that those use.
    terms: list[Entry]


_TERMS = {
    "Bundle": "The goods that an agent holds. Her value is the sum of her own numbers for them.",
    "Pool": "The goods that nobody holds.",
    "Relevant": "A good is relevant to an agent if she values it above 0.",
    "Envy": "An agent envies a set of goods if she values it above her own bundle.",
    "Source": "An agent whose bundle nobody envies.",
    "√2-envy": "An agent √2-envies another if she values the other's bundle above √2 times her own (√2 ≈ 1.414).",
    "√2-source": "An agent whom nobody √2-envies.",
    "Component": "A source, with everyone whom a chain of envy from her reaches. An agent whom several sources reach "
    "belongs to the one who comes first in the table.",
    "Weight": "The arrow from one agent to another weighs: her value for the other's bundle ÷ her value for her own.",
    "Rank": "The greatest product of weights along a path of arrows that ends at the agent, or 1 if none is above 1.",
    "Rankpath": "The path that gives an agent her rank. At rank 1 it is she alone. On a tie, take the shortest, and "
    "then the one whose first agent comes first in the table.",
    "Virtual value": "An agent's value for her own bundle ÷ her rank.",
    "Type": "Goods are of one type if they are relevant to exactly the same agents, counting those who have left.",
    "Minimal": "A set is minimal if it meets the condition, but no longer does once any one good is taken out.",
    "Shift": "Along a path, each agent takes the bundle of the next one, and the last gets the new goods. What nobody "
    "takes returns to the pool. If the path is one agent, she simply trades her bundle for the new goods.",
    "Leave": "An agent who leaves keeps her bundle for good. Weights, ranks and rules ignore her from then on.",
}
_BASIC = ("Bundle", "Pool", "Relevant")
_RANKS = ("Weight", "Rank", "Rankpath", "Virtual value")

#: For each algorithm, its further terms and its rules by id.
_IN_FULL = {
    "cxxra": (
        ("Envy", "Source", "Component", "Minimal", "Shift"),
        {
            "repair": "If envy runs in a cycle, each agent on it trades her bundle for the goods relevant to her in "
            "the bundle of the next. The other goods return to the pool.",
            "1": "An agent who values one pool good above her bundle trades her bundle for it.",
            "2": "A source adds a pool good that is relevant to her, and returns any goods that are not.",
            "3": "A source adds a pool good, if nobody else would then envy her.",
            "4": "Take a source's bundle plus one pool good. In it, find a minimal set that somebody envies, and an "
            "agent who envies that set. Shift along a chain of envy to that agent from the source of her component, "
            "and give her the set. If that is another source, do the same with that source's old bundle and another "
            "pool good, until the sources close a cycle. All of it is one step.",
            "final": "Each pool good goes to an envied agent, each in a different component.",
        },
    ),
    "c2xra": (
        ("√2-envy", "√2-source", "Shift"),
        {
            "repair": "If an agent values another's bundle less one good above √2 times her own, that good returns "
            "to the pool.",
            "1": "A √2-source adds one pool good that is relevant to her.",
            "2": "Take an agent whose bundle is worth less to her than √2 times the whole pool. Shift along a chain of "
            "√2-envy from a √2-source to her, and give her all the goods relevant to her that were in the pool before "
            "this step.",
            "final": "The √2-source with the least value adds the whole pool.",
        },
    ),
    "c2xpq": (
        (*_RANKS, "Minimal", "Shift"),
        {
            "1": "Find a minimal set of pool goods that some agent values above her virtual value. Of all agents, "
            "take the one for whom its value ÷ her virtual value is greatest. Shift along her rankpath, and give her "
            "the set.",
            "final": "Choose an agent of rank 1. In any order, each other agent of rank at most √2 (≈ 1.414) adds all "
            "the pool goods relevant to her. The chosen agent adds the rest.",
        },
    ),
    "pqrax": (
        (*_RANKS, "Type", "Minimal", "Shift", "Leave"),
        {
            "1": "An agent of rank 1 adds one pool good of the same type as her bundle. She keeps a minimal set that "
            "is worth more than her old bundle, and returns the rest.",
            "2": "Take a type whose pool goods together are worth more than some agent's virtual value. Of such "
            "agents, the one with the least virtual value gets a minimal set of them that is worth more than it, by a "
            "shift along her rankpath.",
            "3": "An agent who values every other remaining agent's bundle at 0 leaves. She takes the better of her "
            "bundle and her relevant pool goods, and the other is left in the pool.",
            "4": "The arrows of weight above 0 now form cycles. An agent of rank 1 leaves with the better of two "
            "things: her bundle plus her relevant pool goods, or the bundle that her arrow points to. If she takes "
            "that bundle, everyone on her cycle takes the next one's bundle too.",
            "final": "If only one agent remains, she adds the whole pool, and the run ends.",
        },
    ),
}


def statement_of(algorithm: Algorithm) -> Statement:
    usual = ("Envy", "Source", *(_RANKS if algorithm.uses_ranks else ()))
    terms, in_full = _IN_FULL.get(algorithm.id, (usual, {})) if is_built_in(algorithm.id) else ((), {})
    start = (
        "Everyone starts with nothing."
        if algorithm.starts_empty
        else "Give each agent one good, so that the product of their values is as great as it can be."
    )
    rules = [Entry(rule.label, in_full.get(rule.id, rule.summary)) for rule in algorithm.agenda]
    order = (
        "After the start, each step uses the first entry of this list that applies, once. Then go back to the top. "
        + ("" if algorithm.final_first else "When no rule applies, make the final step, even if it moves nothing. ")
        + "Where a rule leaves a choice, any choice is right."
    )
    if any((rule.phase or 1) > 1 for rule in algorithm.rules):
        order += " Once a rule of a later phase has been used, those of earlier phases are no longer tried."
        rules = [
            entry._replace(name=f"{entry.name} (phase {rule.phase})") if rule.phase else entry
            for entry, rule in zip(rules, algorithm.agenda, strict=True)
        ]
    defined = [Entry(name, _TERMS[name]) for name in (*_BASIC, *terms)]
    return Statement(order, [Entry("Start", start), *rules], defined)
