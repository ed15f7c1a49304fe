"""The engine against the peer, its growth with the goods and the agents, searches and whole processes."""

import json
import os
import resource
import statistics
import subprocess
import sys
import time
import venv
from collections.abc import Callable, Iterator
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from multiprocessing import get_context
from pathlib import Path
from typing import Any, TypeVar

from benchmarks.harness import command
from benchmarks.table import Row, timed
from engine import Instance, State, Step, generate, promise, run, search
from envyscope import samples
from envyscope.runs.scenario import Run

T = TypeVar("T")
PAPER = ("cxxra", "c2xra", "c2xpq", "pqrax")
#: How each algorithm's instance is generated.
CLASSES: dict[str, dict[str, Any]] = {
    "cxxra": {"kind": "bounded"},
    "c2xra": {"kind": "restricted", "density": 0.3},
    "c2xpq": {"kind": "bounded"},
    "pqrax": {"kind": "restricted-bounded"},
    "graph-efx": {"kind": "bounded", "p": 2, "q": 1},
    "restricted-ef2x": {"kind": "restricted", "density": 0.3},
    "rankpath": {"kind": "additive"},
    "envy-cycle": {"kind": "additive"},
    "envy-rank": {"kind": "additive"},
}
#: What grows tenfold, and the two sizes as (agents, goods).
GROWTHS = {"goods": ((100, 1000), (100, 10_000)), "agents": ((40, 1000), (400, 1000))}
_PEER = """
import json, statistics, sys, time, fairpyx
table = {f"a{i}": {f"g{j}": value for j, value in enumerate(row)} for i, row in enumerate(json.load(sys.stdin))}
times = []
for _ in range(3):
    began = time.perf_counter()
    fairpyx.divide(fairpyx.algorithms.round_robin, instance=fairpyx.Instance(valuations=table))
    times.append(time.perf_counter() - began)
print(statistics.median(times))
"""


def median_time(work: Callable[[], object], repeats: int = 3, clock: Callable[[], float] = time.perf_counter) -> float:
    times = []
    for _ in range(repeats):
        began = clock()
        work()
        times.append(clock() - began)
    return statistics.median(times)


def peer_python(folder: Path) -> Path:
    """fairpyx gets an environment of its own."""
    python = folder / "bin/python"
    if not (folder / "ready").exists():
        venv.create(folder, with_pip=True)
        subprocess.run([python, "-m", "pip", "install", "--quiet", "fairpyx"], check=True)
        (folder / "ready").touch()
    return python


def _table(algorithm: str, goods: int, agents: int = 100) -> list[list[Any]]:
    instance = generate(agents=agents, goods=goods, seed=1, max_value=1000, **CLASSES[algorithm])
    return [list(row) for row in instance.values]


def _all_steps(table: list[list[Any]], algorithm: str) -> list[Step]:
    return list(run(table, algorithm))


def _measure(algorithm: str) -> tuple[float, int, float]:
    """Seconds from a list of lists to a list of all steps, their number, and this process's peak megabytes."""
    table = _table(algorithm, 1000)
    count = _checked_steps(table, algorithm)
    seconds = median_time(partial(_all_steps, table, algorithm))
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    return seconds, count, peak / (2**20 if sys.platform == "darwin" else 2**10)


def _checked_steps(table: list[list[Any]], algorithm: str) -> int:
    steps = _all_steps(table, algorithm)
    if steps[-1].rule != "final" or not all(promise(steps[-1])):
        raise RuntimeError(f"{algorithm} did not keep its promise.")
    return len(steps)


def _whole_runs(grown: str, algorithm: str) -> list[float]:
    """CPU seconds at each size. The sizes take turns, so that a slow spell of the machine hits both."""
    tables = [_table(algorithm, goods, agents) for agents, goods in GROWTHS[grown]]
    for table in tables:
        _checked_steps(table, algorithm)
    small, large = (partial(_all_steps, table, algorithm) for table in tables)
    turns = [(median_time(small, 3, time.process_time), median_time(large, 1, time.process_time)) for _ in range(3)]
    return [statistics.median(times) for times in zip(*turns, strict=True)]


def _in_a_new_process(work: Callable[[str], T], algorithm: str) -> T:
    with ProcessPoolExecutor(1, get_context("spawn")) as executor:
        return executor.submit(work, algorithm).result()


def against_the_peer(python: Path) -> Iterator[Row]:
    for algorithm in CLASSES:
        seconds, steps, megabytes = _in_a_new_process(_measure, algorithm)
        table = json.dumps(_table(algorithm, 1000))
        peer = float(
            subprocess.run([python, "-c", _PEER], input=table, capture_output=True, text=True, check=True).stdout
        )
        measured = f"{seconds:.2f} s, {seconds / peer:.2f} × the peer's {peer:.2f} s; {megabytes:.0f} MB"
        paper = algorithm in PAPER
        met = seconds <= peer and megabytes < 200 if paper else seconds <= 4 * peer
        yield Row(f"`{algorithm}`, 100 × 1,000, {steps:,} steps", measured, "1 ×; 200 MB" if paper else "4 ×", met)


def growth() -> Iterator[Row]:
    """A table ten times as large may take twenty times as long."""
    for grown, sizes in GROWTHS.items():
        change = " → ".join(f"{agents:,} × {goods:,}" for agents, goods in sizes)
        for algorithm in CLASSES:
            small, large = _in_a_new_process(partial(_whole_runs, grown), algorithm)
            measured = f"{small:.2f} → {large:.2f} s, {large / small:.1f} ×"
            yield Row(f"`{algorithm}`, ten times the {grown}, {change}", measured, "20 ×", large <= 20 * small)


def small_work(bids: Instance) -> Iterator[Row]:
    slowest = max(median_time(partial(Run.of, each)) for each in samples().values())
    yield timed("The slowest sample", slowest, 0.05)
    worthless = State(Instance([[0] * 10] * 4))
    yield timed(
        "Search of 4 × 10, partial too, with nothing to prune", median_time(lambda: search(worthless, False)), 5
    )
    checked = median_time(lambda: promise(list(run(bids.values, "restricted-ef2x"))[-1]))
    yield timed("`restricted-ef2x` on the bids, to a checked end", checked, 10)
    # As on a user's machine, Python may keep compiled modules.
    usual = {name: value for name, value in os.environ.items() if name != "PYTHONDONTWRITEBYTECODE"}
    for arguments, most in ((["--help"], 0.2), (["run", "pqrax-all-rules"], 1.5)):
        whole = partial(subprocess.run, [*command(), *arguments], capture_output=True, check=True, env=usual)
        yield timed(f"`envyscope {' '.join(arguments)}`, whole process", median_time(whole, 5), most)
