"""Firefox. Playwright drives only its own build, so this speaks WebDriver BiDi."""

import json
import re
import shutil
import socket
import subprocess
import time
from contextlib import contextmanager

import pytest
from websockets.sync.client import connect

FIREFOX = shutil.which("firefox-esr") or shutil.which("firefox")
PAGE_DOWN, END, ESCAPE = "\ue00f", "\ue010", "\ue00c"


class Tab:
    def __init__(self, connection):
        self.connection, self.errors = connection, []
        self.call("session.new", capabilities={})
        self.call("session.subscribe", events=["log.entryAdded"])
        self.begin_another()

    def begin_another(self):
        """Goes on in a new tab, and leaves the last one open."""
        self.id = self.call("browsingContext.create", type="tab")["context"]
        self.call("browsingContext.setViewport", context=self.id, viewport={"width": 1366, "height": 768})

    def call(self, method, **params):
        self.connection.send(json.dumps({"id": 1, "method": method, "params": params}))
        while (message := json.loads(self.connection.recv(90)))["type"] == "event":
            self.errors += [message["params"]["text"]] * (message["params"]["level"] == "error")
        assert message["type"] == "success", message
        return message["result"]

    def open(self, address):
        self.call("browsingContext.navigate", context=self.id, url=address, wait="complete")

    def until(self, expression):
        """Its value, once that is true or not empty."""
        deadline = time.monotonic() + 90
        while not (value := self.value(f"({expression}) ?? null")):
            assert time.monotonic() < deadline, f"{expression} never held"
        return value

    def value(self, expression):
        """Once the page has been painted."""
        painted = "new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))"
        script = f"{painted}.then(() => {expression}).then(JSON.stringify)"
        answer = self.call("script.evaluate", expression=script, target={"context": self.id}, awaitPromise=True)
        assert answer["type"] == "success", answer
        return json.loads(answer["result"]["value"])

    def press(self, *keys):
        actions = [{"type": kind, "value": key} for key in keys for kind in ("keyDown", "keyUp")]
        self.call("input.performActions", context=self.id, actions=[{"type": "key", "id": "keys", "actions": actions}])

    def evaluate(self, function):
        """As Playwright's page has it."""
        return self.value(f"({function})()")


@contextmanager
def firefox_tab(profile):
    if not FIREFOX:
        pytest.skip("Firefox is not installed")
    with socket.socket() as dead_end:  # Firefox's own requests go to this proxy, which never listens
        dead_end.bind(("127.0.0.1", 0))
        offline = {"proxy.type": 1, "proxy.failover_direct": False, "proxy.allow_bypass": False, "dns.disabled": True}
        offline |= {"trr.mode": 5, "captive-portal-service.enabled": False, "connectivity-service.enabled": False}
        for scheme in ("http", "ssl"):
            offline |= {f"proxy.{scheme}": "127.0.0.1", f"proxy.{scheme}_port": dead_end.getsockname()[1]}
        lines = [f'user_pref("network.{name}", {json.dumps(value)});\n' for name, value in offline.items()]
        (profile / "user.js").write_text("".join(lines))
        arguments = [FIREFOX, "--headless", "--no-remote", "--profile", profile, "--remote-debugging-port", "0"]
        with subprocess.Popen(arguments, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True) as firefox:
            try:
                address = next(found[0] for line in firefox.stderr if (found := re.search(r"ws://\S+", line)))
                with connect(f"{address}/session", max_size=None, proxy=None) as connection:
                    yield Tab(connection)
            finally:
                firefox.terminate()
