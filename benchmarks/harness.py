"""Starts the app and Chromium, for the benchmarks and the browser tests."""

import os
import shutil
import socket
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple

from playwright.sync_api import Browser, sync_playwright

PLAYER = "[data-testid=player][data-step]"
_OFFLINE = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"]


class Server(NamedTuple):
    url: str
    pid: int


def command() -> list[str]:
    """ENVYSCOPE_COMMAND names another installation to try."""
    other = os.environ.get("ENVYSCOPE_COMMAND")
    return [other] if other else [sys.executable, "-m", "envyscope"]


@contextmanager
def serve(*arguments: str, checkout: Path = Path(__file__).parents[1]) -> Iterator[Server]:
    """The app on a free port of 127.0.0.1, started from an empty folder. `checkout` has the code to run."""
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    whole = [*command(), *arguments, "--port", str(port), "--no-browser"]
    this_checkout = {} if "ENVYSCOPE_COMMAND" in os.environ else {"PYTHONPATH": str(checkout)}
    with (
        tempfile.TemporaryDirectory() as folder,
        subprocess.Popen(whole, cwd=folder, env=os.environ | this_checkout, stdout=subprocess.DEVNULL) as app,
    ):
        try:
            _wait_for(port, app)
            yield Server(f"http://127.0.0.1:{port}", app.pid)
        finally:
            app.kill()


def _wait_for(port: int, app: subprocess.Popen[bytes]) -> None:
    deadline = time.monotonic() + 90
    while app.poll() is None and time.monotonic() < deadline:
        with socket.socket() as client:
            if client.connect_ex(("127.0.0.1", port)) == 0:
                return
        time.sleep(0.1)
    raise RuntimeError("The app did not start.")


@contextmanager
def chromium() -> Iterator[Browser]:
    """One on PATH, or else Playwright's own. The headless shell opens a page soonest."""
    names = ("chromium-headless-shell", "chromium", "chromium-browser", "google-chrome")
    found = next(filter(None, map(shutil.which, names)), None)
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=found, args=_OFFLINE)
