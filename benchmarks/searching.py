"""How soon the searches get their answers. `python -m benchmarks.searching` prints only these."""

import sys
import time
from collections.abc import Callable, Iterator
from typing import Any

from benchmarks.faults import FAULTS
from benchmarks.table import HEADING, Row, timed
from engine import Algorithm, dead_end, fairness, hunt, run
from engine.searching.exercises.finder import find_exercises
from engine.searching.hunts.result import HuntResult
from engine.searching.own_thread import OwnThread

_HUNT_SECONDS = 20
_SEEDS = (0, 1)
_AMPLE = 3600  # as work is cut off by CPU seconds, which other programs do not inflate


def _hunted(
    algorithm: str | Algorithm, is_enough: Callable[[HuntResult], bool], **options: Any
) -> tuple[HuntResult, float]:
    """On one core, with its CPU seconds."""
    began = time.process_time()

    def stops(so_far: HuntResult) -> bool:
        return is_enough(so_far) or time.process_time() - began > _HUNT_SECONDS

    return hunt(algorithm, jobs=1, seconds=_AMPLE, progress=stops, **options), time.process_time() - began


def _over_seeds(work: str, algorithm: str | Algorithm, is_enough: Callable[[HuntResult], bool], **options: Any) -> Row:
    hunts = [_hunted(algorithm, is_enough, seed=seed, **options) for seed in _SEEDS]
    times = ", ".join(f"{seconds:.1f} s" if is_enough(result) else "missed" for result, seconds in hunts)
    return Row(work, times, f"{_HUNT_SECONDS} s", all(is_enough(result) for result, _ in hunts))


def planted_faults() -> Iterator[Row]:
    for name, algorithm, (agents, goods) in FAULTS:
        yield _over_seeds(
            f"{name}, {agents} × {goods}", algorithm, lambda so_far: bool(so_far.values), size=(agents, goods)
        )


def _alpha_below(algorithm: str, bound: float) -> Callable[[HuntResult], bool]:
    def is_enough(so_far: HuntResult) -> bool:
        return so_far.values is not None and fairness(list(run(so_far.values, algorithm))[-1].state).alpha < bound

    return is_enough


def records() -> Iterator[Row]:
    near = "within 0.0005 of 1/√2", 0.5**0.5 + 0.0005, (3, 7)
    for algorithm, (goal, bound, size) in {"cxxra": ("below 1/2", 0.5, (4, 5)), "c2xra": near, "c2xpq": near}.items():
        work = f"`{algorithm}`, α {goal}, {size[0]} × {size[1]}"
        yield _over_seeds(work, algorithm, _alpha_below(algorithm, bound), find="worst-alpha", size=size)


def rates() -> Iterator[Row]:
    for algorithm in ("cxxra", "c2xra", "c2xpq", "pqrax"):
        _hunted(algorithm, lambda so_far: so_far.runs > 0, size=(1, 1))  # imports
        result, seconds = _hunted(algorithm, lambda so_far: so_far.runs >= 6000, find="broken-promise", size=(4, 8))
        rate = result.runs / seconds
        yield Row(f"`{algorithm}`, runs a second at 4 × 8", f"{rate:,.0f}", "3,000", rate >= 3000)


def dead_ends() -> Iterator[Row]:
    for kind, p, size, answer, most in [
        ("additive", None, (3, 6), "none", 60),
        ("additive", None, (3, 7), "found", 60),
        ("restricted", 2, (4, 7), "found", 120),
    ]:
        began = time.process_time()
        result = dead_end(kind, size, p=p, seconds=10 * most, jobs=1, executor=OwnThread())
        seconds, work = time.process_time() - began, f"Dead end, {result.family}, {size[0]} × {size[1]}"
        yield Row(work, f"{result.answer} in {seconds:.1f} s", f"{most} s", result.answer == answer and seconds <= most)


def exercises() -> Iterator[Row]:
    for algorithm in ("cxxra", "c2xra", "c2xpq", "pqrax"):
        began = time.process_time()
        find_exercises(algorithm, 30, jobs=1, seconds=_AMPLE)
        yield timed(f"`{algorithm}`, 30 exercises", time.process_time() - began, 60)


PARTS = {"dead-ends": dead_ends, "records": records, "faults": planted_faults, "rates": rates, "exercises": exercises}


def rows() -> Iterator[Row]:
    for part in PARTS.values():
        yield from part()


if __name__ == "__main__":
    print(HEADING)
    for name in sys.argv[1:] or PARTS:
        for row in PARTS[name]():
            print(row, flush=True)
