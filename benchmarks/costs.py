"""Whether cost follows the job: whole commands on fractions, on many agents and on large files, in CPU seconds."""

import json
import os
import random
import resource
import statistics
import subprocess
from collections.abc import Iterator, Sequence
from pathlib import Path

from benchmarks.harness import command
from benchmarks.table import Row, timed
from engine import generate

Table = Sequence[Sequence[object]]

#: Each algorithm's kind of table, and its most seconds at 1,000 × 2,000.
TARGETS = {"c2xra": ("restricted", 15), "rankpath": ("additive", 15), "restricted-ef2x": ("restricted", 60)}


def cpu_seconds(*arguments: str | Path) -> float:
    """Of one whole `envyscope` process. As on a user's machine, Python may keep compiled modules."""

    def spent() -> float:
        usage = resource.getrusage(resource.RUSAGE_CHILDREN)
        return usage.ru_utime + usage.ru_stime

    usual = {name: value for name, value in os.environ.items() if name != "PYTHONDONTWRITEBYTECODE"}
    before = spent()
    subprocess.run([*command(), *arguments], capture_output=True, check=True, env=usual)
    return spent() - before


def _run(file: Path, algorithm: str) -> tuple[str | Path, ...]:
    return "run", file, "-a", algorithm, "--final"


def _saved(file: Path, table: Table) -> Path:
    file.write_text(json.dumps(table, separators=(",", ":")))
    return file


def _in_turns(*commands: Sequence[str | Path]) -> list[float]:
    """Medians of three. The commands take turns, so that a slow spell of the machine hits all."""
    turns = [[cpu_seconds(*each) for each in commands] for _ in range(3)]
    return [statistics.median(times) for times in zip(*turns, strict=True)]


def _compared(work: str, seconds: float, plain: float, most: float) -> Row:
    measured = f"{seconds:.2f} s against {plain:.2f} s, {seconds / plain:.2f} ×"
    return Row(work, measured, f"{most} ×", seconds <= most * plain)


def fractions(folder: Path) -> Iterator[Row]:
    for algorithm, (kind, _) in TARGETS.items():
        cents, digits = (generate(kind, 100, 1000, seed=1, max_value=top).values for top in (10**5, 10**15))
        tables: dict[str, Table] = {
            "cents": cents,
            "money": [[value and value / 100 for value in row] for row in cents],
            "floats": [[value and value / 10**15 for value in row] for row in digits],
        }
        runs = [_run(_saved(folder / f"{name}.json", table), algorithm) for name, table in tables.items()]
        plain, money, floats = _in_turns(*runs)
        yield _compared(f"`{algorithm}`, 100 × 1,000, money against cents", money, plain, 1.5)
        yield _compared(f"`{algorithm}`, 100 × 1,000, 15-digit floats against cents", floats, plain, 3)


def many_agents(folder: Path) -> Iterator[Row]:
    for algorithm, (kind, most) in TARGETS.items():
        file = _saved(folder / "large.json", generate(kind, 1000, 2000, seed=1, max_value=1000).values)
        yield timed(f"`{algorithm}`, 1,000 × 2,000", cpu_seconds(*_run(file, algorithm)), most)


def similar_values(folder: Path) -> Iterator[Row]:
    rng = random.Random(1)
    common = [rng.randint(51, 1000) for _ in range(1000)]
    file = _saved(folder / "similar.json", [[value + rng.randint(-50, 50) for value in common] for _ in range(100)])
    (seconds,) = _in_turns(_run(file, "rankpath"))
    yield timed("`rankpath`, 100 × 1,000, each value within 50 of a common one", seconds, 3)


def large_files(folder: Path) -> Iterator[Row]:
    rng = random.Random(1)
    table = [[rng.random() for _ in range(1970)] for _ in range(500)]
    (folder / "floats.csv").write_text("\n".join(",".join(map(str, row)) for row in table))
    for kind, file in (("JSON", _saved(folder / "floats.json", table)), ("CSV", folder / "floats.csv")):
        yield timed(f"`check` on 19 MB of floats, as {kind}", cpu_seconds("check", file), 6)


def short_export(folder: Path) -> Iterator[Row]:
    file = _saved(folder / "export.json", generate("restricted", 400, 800, seed=1, max_value=1000).values)
    export = ("export", file, "-a", "c2xra", "-o", folder / "x.html", "--steps", "0-4")
    plain, seconds = _in_turns(_run(file, "c2xra"), export)
    yield _compared("`export -o x.html --steps 0-4`, 400 × 800, against the run", seconds, plain, 2)


def all_rows(folder: Path) -> Iterator[Row]:
    for rows in (fractions, short_export, many_agents, similar_values, large_files):
        yield from rows(folder)
