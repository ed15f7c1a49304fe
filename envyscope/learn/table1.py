"""The paper's Table 1: what is known for each class, and the run that shows it."""

from dataclasses import dataclass

from engine.instances.classes import Classification
from envyscope.catalogue import find_sample
from envyscope.scenario import Scenario


@dataclass(frozen=True)
class Result:
    id: str
    #: The paper marks a result and its twin with one suit.
    suit: str
    claim: str
    valuations: str
    credit: str
    algorithm: str
    sample: str

    def run(self) -> Scenario:
        return find_sample(self.sample).afresh(algorithm=self.algorithm)


_POOL = "EFX, pool ≤ ⌊n/2⌋ − 1"
_Q1, _RESTRICTED = "(∞, 1)-bounded valuations", "restricted additive valuations"
_AKRAMI = "cited: Akrami et al."

_GRAPH = Result(
    "graph", "♦", "EFX", "(2, 1)-bounded valuations", "cited: Christodoulou et al.", "graph-efx", "graph-efx-homeless"
)
_P2 = Result("p2", "♦", "EFX", f"(2, ∞)-bounded {_RESTRICTED}", "section 8", "pqrax", "pqrax-all-rules")
_BOUNDED = (
    Result("q1-ef2x", "♣", "EF2X", _Q1, "section 5", "cxxra", "cxxra-two-sources"),
    Result("q1-pool", "♠", _POOL, _Q1, "section 5", "cxxra", "cxxra-pool-bound"),
    Result("q1-sqrt2", "♥", "(√2/2)-EFX", _Q1, "section 7, if subadditive", "c2xpq", "rankpath-shift"),
)
_UNBOUNDED = (
    Result("restricted-ef2x", "♣", "EF2X", _RESTRICTED, _AKRAMI, "restricted-ef2x", "restricted-ef2x-cycle"),
    Result("restricted-pool", "♠", _POOL, _RESTRICTED, _AKRAMI, "restricted-ef2x", "restricted-ef2x-pool-bound"),
    Result("restricted-sqrt2", "♥", "(√2/2)-EFX", _RESTRICTED, "section 6", "c2xra", "c2xra-value-falls"),
)

COLUMNS = ("Monotone", "Restricted additive")
#: Each row's cells. A lone cell spans both columns, and an empty one is open.
ROWS: dict[str, tuple[tuple[Result, ...], ...]] = {
    "(2, 1)": ((_GRAPH,),),
    "(2, ∞)": ((), (_P2,)),
    "(∞, 1)": (_BOUNDED,),
    "(∞, ∞)": ((), _UNBOUNDED),
}
RESULTS = (_GRAPH, _P2, *_BOUNDED, *_UNBOUNDED)
CONSTRUCTIONS = (
    "The paper only cites three of these results. For those we run our own constructions, which are not the published "
    "algorithms and have not been refereed."
)


def twin_of(result: Result) -> Result:
    return next(other for other in RESULTS if other.suit == result.suit and other is not result)


def place_in_table(kind: Classification) -> str:
    """The narrowest cell that holds the class, and what it promises."""
    row = f"({2 if kind.p <= 2 else '∞'}, {1 if kind.q <= 1 else '∞'})"
    if not kind.strictly_monotone:
        return "Table 1 assumes that relevant goods always add something, so this lies outside it."
    results = ROWS[row][-1 if kind.restricted_additive else 0]
    claims = "; ".join(result.claim for result in results if kind.subadditive or result.algorithm != "c2xpq")
    cell = f"row {row}, column “{COLUMNS[kind.restricted_additive]}”"
    return f"In the paper's Table 1 this is {cell}: {claims or 'a class for which the paper gives no result'}."
