"""What if, All runs and By hand in the app. Times run from the input event to the frame after the answer."""

import statistics
from collections.abc import Callable, Iterator
from functools import partial

from playwright.sync_api import Page

from benchmarks.browser import TIME_THE_PAINT, choose, open_app
from benchmarks.harness import chromium, serve
from benchmarks.runs import CLASSES, PAPER
from benchmarks.table import Row, timed
from engine import generate
from envyscope import Scenario, samples
from envyscope.sources.link import encode_link
from envyscope.ui.work.workspace import Workspace

#: Times the next such event until `selector` is on the page.
_ARM = f"([kind, selector]) => ({TIME_THE_PAINT})(kind, () => document.querySelector(selector))"


def _until(page: Page, selector: str, kind: str, act: Callable[[], object], pause: int = 900) -> float:
    page.evaluate(_ARM, [kind, selector])
    act()
    seconds = float(page.evaluate("window.painted")) / 1000
    page.wait_for_timeout(pause)
    return seconds


def _another_run(page: Page) -> str:
    return f"[data-run]:not([data-run='{page.get_by_test_id('player').get_attribute('data-run')}'], .es-loading)"


def _key(page: Page, key: str, selector: str, pause: int = 900) -> float:
    return _until(page, selector, "keydown", partial(page.keyboard.press, key), pause)


def _95th(times: list[float]) -> float:
    return statistics.quantiles(times, n=20)[-1]


def rows() -> Iterator[Row]:
    with serve() as server, chromium() as browser:
        edits, strips = [], []
        for id in PAPER:
            scenario = Scenario(generate(agents=6, goods=12, seed=1, **CLASSES[id]), algorithm=id)
            page = open_app(browser, server, f"?{encode_link(scenario)}&step=2")
            for agent in range(3):
                cell = page.locator(f"[data-cell='{agent},{min(scenario.instance.relevant[agent])}']")
                strips.append(_until(page, ".es-strip[data-status=done]", "click", cell.click))
                edits += [_key(page, "ArrowUp", _another_run(page), pause) for pause in (100, 300, 900, 200, 1200)]
            page.context.close()
        yield timed(f"An edit at 6 × 12 to its paint, 95th percentile of {len(edits)}", _95th(edits), 0.2)
        yield timed(f"The strip at 6 × 12, from the click on a cell, slowest of {len(strips)}", max(strips), 0.3)

        page, maps = open_app(browser, server), []
        first, *others = (label for label, _ in Workspace(samples()["flatmates"]).instances().values())
        for label in [*others, first]:
            choose(page, "Sample", label, exactly=True)
            maps.append(_key(page, "m", "[data-testid=map] [data-node]", 50))
            page.keyboard.press("m")
        yield timed(f"A sample's map on the screen, slowest of {len(maps)}", max(maps), 0.3)

        page = open_app(browser, server, "?v=1&sample=example-1&a=c2xra")
        _key(page, "m", "[data-end]")
        ends = [page.locator("[data-end]").nth(at % 4) for at in range(21)]
        elsewhere = (end for end in ends if "es-on-run" not in (end.get_attribute("class") or ""))
        forks = [_until(page, _another_run(page), "click", end.click) for end in elsewhere]
        yield timed(f"A fork, slowest of {len(forks)}", max(forks), 0.2)

        page, checks = open_app(browser, server, "?v=1&sample=pqrax-all-rules&a=pqrax"), []
        page.keyboard.press("q")
        for agent, good in ((agent, good) for agent in range(4) for good in range(5)):
            page.locator(f"[data-cell='{agent},{good}']").click()
            checks.append(_key(page, "x", "[data-testid=feedback] .es-bad, [data-beat=result]", 300))
            page.keyboard.press("End")
        yield timed(f"A check of a move by hand, 95th percentile of {len(checks)}", _95th(checks), 0.1)
