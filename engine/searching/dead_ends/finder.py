"""Decides whether a class has a dead end. Finding is quick and refuting can be slow, so the cases take turns."""

from __future__ import annotations

from collections import deque
from collections.abc import Callable
from dataclasses import replace
from typing import TYPE_CHECKING

from engine.allocations.fairness import not_efx
from engine.allocations.state import State
from engine.errors import InputError
from engine.instances.families import ADDITIVE_KINDS, Family
from engine.searching.candidates import Candidate
from engine.searching.dead_ends.formulas import all_sizes, bundles_of
from engine.searching.dead_ends.result import DeadEndResult
from engine.searching.dead_ends.solver import Case, escapes_from, load_solver, take_turn
from engine.searching.exhaustive import MOST_SEARCHED_AGENTS, MOST_SEARCHED_GOODS
from engine.searching.shrink import lower_numbers
from engine.searching.workers import GRACE_SECONDS, Workers, open_workers

if TYPE_CHECKING:
    from concurrent.futures import Executor, Future

#: Each proposal is searched exhaustively, and there are thousands.
MOST_ALLOCATIONS = 20_000_000
#: A turn begins afresh but for its escapes, so turns grow quickly. Z3 does about 40 million units a second.
_FIRST_EFFORT, _GROWTH, _MOST_EFFORT = 5_000_000, 4, 2**31 - 1


def dead_end(
    kind: str = "additive",
    size: tuple[int, int] = (3, 7),
    *,
    p: int | None = None,
    q: int | None = None,
    seconds: float = 120,
    jobs: int | None = None,
    executor: Executor | None = None,
    progress: Callable[[DeadEndResult], bool | None] | None = None,
) -> DeadEndResult:
    """Looks for a partial EFX allocation such that every complete EFX allocation leaves some agent worse off.

    It covers all real values of the class, with exactly `size[0]` agents and at most `size[1]` goods. Up to `jobs`
    turns are in flight, on `executor` if one is given. `progress` may return True to stop, as Ctrl+C does.
    """
    family, (agents, goods) = Family.named(kind, p, q), size
    if family.weighted:
        raise InputError(f"Dead ends are decided for additive classes only. Choose from {', '.join(ADDITIVE_KINDS)}.")
    if min(size) < 1:
        raise InputError("There must be at least one agent and one good.")
    _check_size(agents, goods)
    with open_workers(executor, jobs, seconds) as workers:
        finder = _Finder(family, size, workers)
        if progress:
            workers.report = lambda: progress(finder.so_far())

        def work() -> None:
            workers.warm_up(load_solver)
            finder.solve()
            finder.shrink()

        stopped = workers.work_through(work, lambda: bool(finder.so_far().settled))
        return replace(finder.so_far(), stopped=stopped)


def _check_size(agents: int, goods: int) -> None:
    if agents > MOST_SEARCHED_AGENTS or goods > MOST_SEARCHED_GOODS or agents**goods > MOST_ALLOCATIONS:
        raise InputError(
            f"{agents} × {goods} is too large: the limit for dead ends is {MOST_ALLOCATIONS:,} allocations, such as "
            f"4 × 12, with at most {MOST_SEARCHED_AGENTS} agents and {MOST_SEARCHED_GOODS} goods."
        )


def is_dead_end(state: State) -> bool:
    """By the exhaustive search, which owes nothing to Z3."""
    return not not_efx(state) and not escapes_from(state)


def _narrowed(family: Family) -> Family:
    """A part of the class that is much quicker to search. A dead end there is an answer, but having none is not."""
    return replace(family, p=min(family.p or 2, 2))


class _Finder:
    def __init__(self, family: Family, size: tuple[int, int], workers: Workers) -> None:
        self._family, self._size, self._workers = family, size, workers
        self._cases = {sizes: Case(family, sizes) for sizes in all_sizes(*size)}
        self._found: Case | None = None

    def so_far(self) -> DeadEndResult:
        cases, found = self._cases.values(), self._found
        return DeadEndResult(
            self._family,
            *self._size,
            self._workers.elapsed,
            settled=tuple(case.sizes for case in cases if case.refuted),
            unsettled=tuple(
                case.sizes for case in cases if not case.refuted and not (found and found.sizes == case.sizes)
            ),
            values=found.values if found else None,
            sizes=found.sizes if found else (),
            allocations=sum(len(case.escapes) for case in cases),
        )

    def _is_settled(self) -> bool:
        return all(case.refuted for case in self._cases.values())

    def solve(self) -> None:
        workers, waiting = self._workers, deque(self._cases.values())
        flying: list[Future[Case]] = []
        while not self._is_settled():
            while waiting and len(flying) < workers.jobs:
                case = waiting.popleft()
                effort = min(_FIRST_EFFORT * _GROWTH**case.turns, _MOST_EFFORT)
                flying.append(workers.submit(take_turn, case, effort, workers.seconds - workers.elapsed))
            flying.remove(done := workers.first_done(flying, GRACE_SECONDS))
            case = workers.result(done)
            if case.values:
                if not is_dead_end(State(Candidate(case.values).instance(), bundles_of(case.sizes))):
                    raise RuntimeError(f"Z3 proposed {case.values}, which the exhaustive search does not confirm.")
                self._found = case
                return
            if case.family == self._family:
                self._cases[case.sizes] = case
                if case.turns == 1 and (narrow := _narrowed(case.family)) != case.family:
                    waiting.append(Case(narrow, case.sizes))
            if not case.refuted:
                waiting.append(case)
            waiting = deque(each for each in waiting if not self._cases[each.sizes].refuted)
            if not self._is_settled():
                workers.check(now=True)

    def shrink(self) -> None:
        def keeps(candidate: Candidate) -> bool:
            assert self._found
            self._workers.check(grace=GRACE_SECONDS)
            if kept := is_dead_end(State(candidate.instance(), bundles_of(self._found.sizes))):
                self._found = replace(self._found, values=candidate.table)
            return kept

        if self._found and self._found.values:
            lower_numbers(Candidate(self._found.values), self._family, keeps)
