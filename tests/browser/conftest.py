import re
from urllib.parse import urlsplit

import pytest
from playwright.sync_api import Error, expect

from benchmarks.harness import PLAYER, chromium, serve

expect.set_options(timeout=30_000)


@pytest.fixture(scope="package")
def browser():
    try:
        with chromium() as launched:
            yield launched
    except Error as error:
        pytest.skip(f"Chromium does not start: {error.message[:200]}")


@pytest.fixture(scope="package")
def server():
    with serve() as running:
        yield running


def without_plotly(route):
    route.fulfill(content_type="text/javascript", body="export default () => null")


@pytest.fixture
def visit(browser, request):
    """Opens an address, or a query on the app, in a new browser profile. Script errors and outside requests fail.

    Plotly takes as long to load as the rest of a page, so charts are drawn only where `charts` asks for them.
    """
    contexts, faults = [], []

    def guard(route):
        faults.append(f"fetched {route.request.url}")
        route.abort()

    def open_page(address="", size=(1366, 768), dark=False, wait=PLAYER, charts=False):
        viewport = {"width": size[0], "height": size[1]}
        contexts.append(browser.new_context(viewport=viewport, color_scheme="dark" if dark else "light"))
        contexts[-1].route(re.compile(r"^(?!http://127\.0\.0\.1:|file:)"), guard)
        if not charts:
            contexts[-1].route("**/PlotlyChart.*.js", without_plotly)
        page = contexts[-1].new_page()
        page.on("pageerror", lambda error: faults.append(error.stack))
        page.goto(address if urlsplit(address).scheme else f"{request.getfixturevalue('server').url}/{address}")
        page.wait_for_selector(wait, timeout=60_000)
        return page

    yield open_page
    for context in contexts:
        context.close()
    assert faults == []
