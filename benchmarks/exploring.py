"""The speed of maps and sweeps, and what it finds when each built-in algorithm is mapped on many small instances."""

import random
import time
from collections.abc import Iterator
from functools import partial

from benchmarks.runs import CLASSES, PAPER, median_time
from benchmarks.table import Row, timed
from engine import Instance, all_algorithms, generate, map_runs
from envyscope import Scenario
from envyscope.runs.what_if import strip

AUDITED = 2_000
#: For each algorithm, the kinds of instance in its class.
_KINDS: dict[str, list[dict[str, object]]] = {
    "cxxra": [{"kind": "bounded"}, {"kind": "weighted"}],
    "c2xra": [{"kind": "restricted"}],
    "c2xpq": [{"kind": "bounded"}, {"kind": "weighted"}],
    "pqrax": [{"kind": "restricted-bounded"}],
    "pqrax-printed": [{"kind": "restricted-bounded"}],
    "graph-efx": [{"kind": "bounded", "p": 2, "q": 1}, {"kind": "weighted", "p": 2, "q": 1}],
    "restricted-ef2x": [{"kind": "restricted"}],
    "rankpath": [{"kind": "additive"}, {"kind": "weighted", "q": 3}],
    "envy-cycle": [{"kind": "additive"}, {"kind": "weighted", "q": 3}],
    "envy-rank": [{"kind": "additive"}],
}
AUDITED_ALGORITHMS = tuple(_KINDS)


def small_instance(algorithm: str, seed: int) -> Instance:
    """Of 2 to 5 agents and at most 8 goods, in the algorithm's class. Small values make ties, and so choices."""
    rng = random.Random(seed)
    agents = rng.randint(2, 5)
    goods = rng.randint(agents - 1, 8)
    options = rng.choice(_KINDS[algorithm]) | {
        "density": rng.choice([0.5, 0.8, 1]),
        "max_value": rng.choice([3, 9, 40]),
    }
    return generate(agents=agents, goods=goods, seed=seed, **options)  # type: ignore[arg-type]


def audit() -> Iterator[Row]:
    """The invariants and the promise on every legal run, and on every tenth instance the proof's claims too."""
    for id in AUDITED_ALGORITHMS:
        states = cut = broken = 0
        for seed in range(AUDITED):
            found = map_runs(small_instance(id, seed), id, proof=seed % 10 == 0)
            states, cut, broken = states + found.states, cut + (not found.complete), broken + bool(found.broken)
        measured = f"{broken:,} with a broken run; {states:,} states; {cut:,} maps cut at 5,000 states"
        proved = all_algorithms()[id].proved
        yield Row(f"`{id}` on {AUDITED:,} instances", measured, "none" if proved else "some", proved == (not broken))


def speed() -> Iterator[Row]:
    for id in PAPER:
        instances = [generate(CLASSES[id]["kind"], 4, 8, seed=seed) for seed in range(100)]
        map_runs(instances[0], id)  # networkx is imported on first use
        began = time.process_time()
        rate = sum(map_runs(instance, id).states for instance in instances) / (time.process_time() - began)
        yield Row(
            f"The map of `{id}` at 4 × 8, invariants checked", f"{rate:,.0f} states a second", "3,000", rate >= 3_000
        )
        scenario = Scenario(generate(agents=6, goods=12, seed=1, **CLASSES[id]), algorithm=id)
        swept = partial(_strip, scenario, min(scenario.instance.relevant[0]))
        yield timed(f"The strip of `{id}` at 6 × 12, 41 values", median_time(swept, 5, time.process_time), 0.2)


def _strip(scenario: Scenario, good: int) -> None:
    strip(scenario, 0, good, list(range(41))).finish()
