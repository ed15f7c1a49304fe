"""What steers a hunt: the kinds that a run is of, and how near its end is to being unfair."""

import math
from collections.abc import Hashable, Sequence
from typing import NamedTuple

from engine.allocations.state import State
from engine.exact.numbers import Threshold
from engine.running.step import Step

#: The aspect of a run that it describes, and then its traits.
Kind = tuple[Hashable, ...]
_SHARE_BANDS = 5
_MOST_PAIRS = 4


class Tightest(NamedTuple):
    """The least `v_i(X_i) / v_i(X_j less some goods)`. Unlike α it goes above 1, so that EFX ends differ."""

    ratio: float = math.inf
    agent: int = 0
    other: int = 0
    dropped: int = 1


def tightest_pairs(state: State, dropped: int = 1) -> list[Tightest]:
    """One for each agent who has any, the tightest first. There is always at least one, if only a blank."""
    least: dict[int, Tightest] = {}
    values, blank = state.values, Tightest()
    for other, bundle in enumerate(state.bundles):
        if len(bundle) > dropped:
            for agent, whole in enumerate(state.worths[other]):
                if whole and agent != other and values[agent] < (ratio := least.get(agent, blank).ratio) * whole:
                    if dropped == 1:
                        left = state.less_a_good(agent, other)
                    else:
                        left = state.instance.most_left(agent, bundle, dropped)[0]
                    if left and values[agent] < ratio * left:
                        least[agent] = Tightest(float(values[agent] / left), agent, other, dropped)
    return sorted(least.values()) or [blank]


def kinds_of(steps: Sequence[Step], pairs: list[Tightest]) -> list[tuple[Kind, Tightest]]:
    """Runs compete only within a kind, so that an easy way to be nearly unfair never crowds out a rare one.

    A run has one by its course, one by the last state that has a pool, and one by each of its tightest few pairs, so
    that a tight pair does not hide a promising one. Each comes with the pair by which the run is scored there.
    """
    last = steps[-1]
    state = next((step.before for step in reversed(steps) if step.before.pool and step.before.active), last.state)
    depths = _depths(state, last.algorithm.beta)
    left_over = min(len(state.pool), 3) if state is last.before else 0
    rules, longest = frozenset([step.rule for step in steps]), max([len(step.move.path) for step in steps])
    return [
        (("course", rules, longest, left_over), pairs[0]),
        (("endgame", left_over, len(state.active), max(depths), *_sources(state, depths)), pairs[0]),
        *[(("pair", *_roles(last, pair, depths)), pair) for pair in pairs[:_MOST_PAIRS]],
    ]


def _sources(state: State, depths: list[int]) -> tuple[int, int, int]:
    """How many there are, whether any values the pool, and how many would be envied if they took it."""
    pool, values, wanting, blocked = state.pool_values, state.values, 0, 0
    for source, depth in enumerate(depths):
        if not depth:
            worth = state.worths[source]
            wanting |= pool[source] > 0
            blocked += any(worth[agent] + pool[agent] > values[agent] for agent in state.active if agent != source)
    return depths.count(0), wanting, min(blocked, 1) if wanting else blocked


def _roles(last: Step, pair: Tightest, depths: list[int]) -> tuple[Hashable, ...]:
    if pair.ratio == math.inf:
        return ()
    agent, other, before, after = pair.agent, pair.other, last.before, last.state
    share_held_before = min(_SHARE_BANDS * before.worths[other][agent] // after.worths[other][agent], _SHARE_BANDS)
    return depths[agent], depths[other], share_held_before, before.values[agent] == after.values[agent]


def _depths(state: State, beta: Threshold) -> list[int]:
    """How far each agent is from a root or a source, in the graph that the rules go by. It is -1 for who has left."""
    depths = [-1] * len(state.bundles)
    if beta == 0 and not state.why_no_ranks:
        for agent in state.active:
            depths[agent] = state.ranks.length[agent]
        return depths
    graph = state.graph(beta or 1)
    reached = graph.sources(state.agents)
    for agent in reached:
        depths[agent] = 0
    for agent in reached:
        for other in graph.envied_by(agent):
            if depths[other] < 0:
                depths[other] = depths[agent] + 1
                reached.append(other)
    return depths
