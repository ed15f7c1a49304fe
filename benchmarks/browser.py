"""The app in headless Chromium at 1366 × 768. Times run from the input event to the frame after the change."""

import json
import random
import statistics
import subprocess
import time
from collections.abc import Iterator
from pathlib import Path

from playwright.sync_api import Browser, Page

from benchmarks.harness import PLAYER, Server, chromium, serve
from benchmarks.table import Row, timed
from engine import generate

FOUR_AGENTS = "?v=1&sample=pqrax-all-rules&a=pqrax"
THERE_AND_BACK = ["ArrowRight"] * 7 + ["ArrowLeft"] * 7
#: Given a kind of event and a test, sets `window.painted` to a promise of the milliseconds from the next such event
#: until the frame after the test passes.
TIME_THE_PAINT = """(kind, isShown) => {
  window.painted = new Promise((resolve) => window.addEventListener(kind, (event) => {
    const look = () => {
      if (!isShown()) return requestAnimationFrame(look);
      const afterPaint = new MessageChannel();
      afterPaint.port1.onmessage = () => resolve(performance.now() - event.timeStamp);
      afterPaint.port2.postMessage(0);
    };
    requestAnimationFrame(look);
  }, { capture: true, once: true }));
}"""
#: Times the next such event until a new step or run is shown.
_ARM = f"""(kind) => {{
  const player = () => document.querySelector("[data-testid=player][data-step]");
  const shown = () => `${{player()?.dataset.run}} ${{player()?.dataset.step}}`;
  const [old, before] = [player(), shown()];
  ({TIME_THE_PAINT})(kind, () => player() && (player() !== old || shown() !== before));
}}"""


def open_app(browser: Browser, server: Server, query: str = "") -> Page:
    page = browser.new_context(viewport={"width": 1366, "height": 768}).new_page()
    page.set_default_timeout(120_000)
    page.goto(f"{server.url}/{query}")
    _settle(page)
    return page


def _settle(page: Page) -> None:
    """Lets the page finish loading."""
    page.wait_for_selector(PLAYER)
    page.wait_for_selector(".js-plotly-plot, [data-testid=player][data-run]")  # an older version draws charts at once
    page.wait_for_timeout(1500)


def press(page: Page, key: str) -> float:
    page.evaluate(_ARM, "keydown")
    page.keyboard.press(key)
    time.sleep(0.05)  # asking at once would put Playwright's own work ahead of the paint
    return float(page.evaluate("window.painted")) / 1000


def _presses(page: Page, keys: list[str]) -> float:
    """The 95th percentile, with pauses of up to 0.4 s, and one in ten of up to 3 s."""
    rng, times = random.Random(1), []
    for key in keys:
        times.append(press(page, key))
        page.wait_for_timeout(rng.uniform(30, 3000 if rng.random() < 0.1 else 400))
    return statistics.quantiles(times, n=20)[-1]


def choose(page: Page, box: str, option: str, exactly: bool = False) -> float:
    page.get_by_role("combobox", name=box).click()
    page.keyboard.press("Control+a")
    page.keyboard.insert_text(option)
    entry = page.get_by_role("option", name=option, exact=exactly).first
    entry.hover()
    page.evaluate(_ARM, "pointerdown")
    entry.click()
    seconds = float(page.evaluate("window.painted")) / 1000
    page.wait_for_timeout(800)
    return seconds


def _upload(page: Page, path: Path) -> float:
    """Seconds from choosing a file of 100 agents or more, through the click on "Step through", to the first step."""
    page.get_by_role("link", name="Instance").click()
    page.get_by_text("Who wants what").wait_for()
    page.evaluate(_ARM, "change")
    page.set_input_files("input[type=file]", path)
    page.wait_for_function("document.querySelector('input[aria-label=Title]')?.value.indexOf('flatmates') === -1")
    page.get_by_role("button", name="Step through").click()
    page.wait_for_selector(PLAYER)
    return float(page.evaluate("window.painted")) / 1000


def _jump(page: Page, step: int) -> float:
    page.get_by_test_id("goto").fill(str(step))
    seconds = press(page, "Enter")
    page.wait_for_timeout(1200)
    return seconds


def _written(folder: Path, name: str, agents: int, goods: int, seed: int = 1) -> Path:
    instance = generate("restricted", agents, goods, seed=seed, density=0.3, max_value=1000)
    (folder / name).write_text(json.dumps(instance.values))
    return folder / name


def one_user(bids: Path, folder: Path) -> Iterator[Row]:
    with serve() as server, chromium() as browser:
        page = open_app(browser, server, FOUR_AGENTS)
        keys = THERE_AND_BACK * 7
        yield timed("Key press to paint, 4 agents, 95th percentile", _presses(page, keys), 1 / 60)
        changes = [("Sample", "two sources"), ("Algorithm", "C√2XPQ"), ("Sample", "Example 1"), ("Algorithm", "C√2XRA")]
        yield timed("A change of sample or algorithm, slowest of 4", max(choose(page, *each) for each in changes), 0.3)
        page = open_app(browser, server)
        yield timed("Upload of the bids, to the first step", _upload(page, bids), 3)
        _settle(page)
        yield timed("Key press to paint, the bids, 95th percentile", _presses(page, ["ArrowRight"] * 150), 0.1)
        page = open_app(browser, server)
        _upload(page, _written(folder, "long.json", 100, 10_200))
        _settle(page)
        last = int(page.get_by_test_id("slider").get_attribute("max") or 0)
        page.get_by_test_id("more").click()
        slowest = max(_jump(page, step) for step in [last, *random.Random(1).sample(range(100, last), 19)])
        yield timed(f"A jump in a run of {last:,} steps (100 × 10,200), slowest of 20", slowest, 0.3)


def _megabytes(pid: int) -> float:
    """Resident memory of a process and all below it."""
    listing = subprocess.run(["ps", "-A", "-o", "pid=,ppid=,rss="], capture_output=True, text=True, check=True).stdout
    processes, family = [list(map(int, line.split())) for line in listing.splitlines()], [pid]
    for parent in family:
        family += [child for child, above, _ in processes if above == parent]
    return sum(size for process, _, size in processes if process in family) / 1024


def a_class(folder: Path) -> Iterator[Row]:
    with serve() as server, chromium() as browser:
        pages = []
        for seed in range(10):
            pages.append(open_app(browser, server))
            _upload(pages[-1], _written(folder, f"tab-{seed}.json", 100, 1000, seed))
        _settle(pages[-1])
        hunter, keys = pages[0], ["ArrowRight"] * 40
        before = _presses(pages[1], keys)
        hunter.get_by_role("link", name="Hunt").click()
        hunter.get_by_label("Seconds").fill("60")
        hunter.get_by_role("button", name="Hunt", exact=True).click()
        hunter.get_by_text(" runs").wait_for()
        during = _presses(pages[1], keys)
        measured = f"{1000 * before:.0f} → {1000 * during:.0f} ms"
        yield Row("Key press in one of ten tabs, before and during another's hunt", measured, "300 ms", during <= 0.3)
        megabytes = _megabytes(server.pid)
        yield Row("Ten tabs of 100 × 1,000 each, one hunting", f"{megabytes:.0f} MB", "1,000 MB", megabytes < 1000)
        hunter.get_by_role("button", name="Stop").click()
