"""A key press at 4 agents, here and in another checkout, by turns: `python -m benchmarks.side_by_side FOLDER`.

The main thread's CPU time stays fair on a busy machine, where the time to the paint does not.
"""

import argparse
import random
import statistics
from contextlib import ExitStack
from pathlib import Path

from playwright.sync_api import CDPSession

from benchmarks.browser import FOUR_AGENTS, THERE_AND_BACK, open_app, press
from benchmarks.harness import chromium, serve


def _cpu_seconds(session: CDPSession) -> float:
    metrics = session.send("Performance.getMetrics")["metrics"]
    return next(float(each["value"]) for each in metrics if each["name"] == "TaskDuration")


def _summary(seconds: list[float]) -> str:
    return f"{1000 * statistics.median(seconds):.1f} / {1000 * statistics.quantiles(seconds, n=20)[-1]:.1f} ms"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("other", type=Path, help="a checkout of the version to compare with")
    parser.add_argument("--rounds", type=int, default=7, help="of 14 presses each")
    options, rng = parser.parse_args(), random.Random(1)
    checkouts = [options.other.resolve(), Path(__file__).parents[1]]
    with ExitStack() as stack:
        servers = [stack.enter_context(serve(checkout=checkout)) for checkout in checkouts]
        browser = stack.enter_context(chromium())
        pages = [open_app(browser, server, FOUR_AGENTS) for server in servers]
        sessions = [page.context.new_cdp_session(page) for page in pages]
        painted, busy = ([list[float]() for _ in pages] for _ in range(2))
        for session in sessions:
            session.send("Performance.enable", {"timeDomain": "threadTicks"})
        for _ in range(options.rounds):
            pauses = [rng.uniform(30, 3000 if rng.random() < 0.1 else 400) for _ in THERE_AND_BACK]
            for at, (page, session) in enumerate(zip(pages, sessions, strict=True)):
                for key, pause in zip(THERE_AND_BACK, pauses, strict=True):
                    before = _cpu_seconds(session)
                    painted[at].append(press(page, key))
                    busy[at].append(_cpu_seconds(session) - before)
                    page.wait_for_timeout(pause)
                page.wait_for_timeout(1000)  # so that what it still has to do falls on its own turn
    print("Median / 95th percentile")
    for checkout, times, work in zip(checkouts, painted, busy, strict=True):
        print(f"{checkout}: to the paint {_summary(times)}; main thread's CPU {_summary(work)}")


if __name__ == "__main__":
    main()
