"""Prints the figures in docs/speed.md. It needs Linux or macOS."""

import argparse
import json
import tempfile
from collections.abc import Callable, Iterator
from pathlib import Path

from benchmarks import browser, costs, exploring, reading, runs, searching, touching
from benchmarks.table import HEADING, Row
from engine import generate
from envyscope import read

PARTS = (
    "peer",
    "growth",
    "costs",
    "reading",
    "small",
    "searching",
    "exploring",
    "audit",
    "browser",
    "touching",
    "class",
)


def main() -> None:
    parser = argparse.ArgumentParser(prog="python3 dev.py bench", description=__doc__)
    parser.add_argument("--bids", type=Path, help="PrefLib's 00037-00000001.cat; by default a random table like it")
    parser.add_argument("--only", nargs="+", choices=PARTS, default=PARTS)
    parser.add_argument("--peer", type=Path, default=Path("build/peer"), help="where to install fairpyx")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        bids = options.bids or folder / "bids.json"
        if not options.bids:
            bids.write_text(json.dumps(generate("restricted", 201, 613, density=0.01, max_value=1).values))
        parts: dict[str, Callable[[], Iterator[Row]]] = {
            "peer": lambda: runs.against_the_peer(runs.peer_python(options.peer)),
            "growth": runs.growth,
            "costs": lambda: costs.all_rows(folder),
            "reading": lambda: reading.rows(folder),
            "searching": searching.rows,
            "exploring": exploring.speed,
            "audit": exploring.audit,
            "small": lambda: runs.small_work(read(bids).instance),
            "browser": lambda: browser.one_user(bids, folder),
            "touching": touching.rows,
            "class": lambda: browser.a_class(folder),
        }
        print(HEADING)
        for part in options.only:
            for row in parts[part]():
                print(row, flush=True)


if __name__ == "__main__":
    main()
