"""Ends a run that goes round in a loop."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import chain

from engine.allocations.state import State
from engine.registry.lookup import all_algorithms, is_built_in
from engine.running.step import Ending, Step

#: A rule may be random or count its calls, so a short cycle must go round for this many steps to be believed.
CONFIRMING_STEPS = 100
#: No loop ends sooner, so that even a cycle of one step is seen to go round.
_EARLIEST_END = 3


def until_it_repeats(steps: Iterable[Step], not_before: int = 0) -> Iterator[Step]:
    """The steps up to the first that brings a state back, if the whole cycle then repeats.

    The last is no replayed step, and its index is at least `not_before`.
    """
    steps = iter(steps)
    first = next(steps)
    run = chain([first], steps)
    yield from run if _is_proved_to_end(first) else _watched(run, max(not_before, _EARLIEST_END))


def _is_proved_to_end(step: Step) -> bool:
    """A copy of a proved algorithm, with other rules, may still say that it is proved."""
    id = step.algorithm.id
    return step.guaranteed and is_built_in(id) and step.algorithm is all_algorithms()[id]


def _watched(steps: Iterable[Step], not_before: int) -> Iterator[Step]:
    trail: list[int] = []
    last_seen: dict[int, int] = {}
    # The step at which a state came back, and after how many steps. The period is 0 outside a cycle.
    came_back = period = 0
    # The step that would be the last, and those after it, wait here until the cycle is confirmed or left.
    held: list[Step] = []
    for step, fingerprint in _fingerprinted(steps):
        if period and (step.ending or fingerprint != trail[-period]):
            yield from held
            held, period = [], 0
        if step.replayed:
            last_seen.clear()
        if not period and not step.ending and fingerprint in last_seen:
            came_back, period = step.index, step.index - last_seen[fingerprint]
        if period and step.index >= not_before:
            held.append(step)
        else:
            yield step
        if len(held) > max(period, CONFIRMING_STEPS):
            reason = f"Step {came_back:,} repeats step {came_back - period:,}, and the run goes round from there."
            yield replace(held[0], ending=Ending("limit", reason))
            return
        trail.append(fingerprint)
        last_seen[fingerprint] = step.index


def _fingerprinted(steps: Iterable[Step]) -> Iterator[tuple[Step, int]]:
    """Each step with a hash of its state, so that a long run need not keep its states."""
    bundles: list[int] = []
    for step in steps:
        state = step.state
        bundles = bundles or [_hash_of_bundle(state, agent) for agent in range(len(state.bundles))]
        for agent in step.move.gives:
            bundles[agent] = _hash_of_bundle(state, agent)
        yield step, hash((*bundles, *state.key._replace(bundles=())))


def _hash_of_bundle(state: State, agent: int) -> int:
    """As text, since the hash of an integer cannot tell good 0 from good 61."""
    return hash(hex(state.bundles[agent].bits))
