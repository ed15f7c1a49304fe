"""The exported player in Firefox. Playwright drives only its own build, so this speaks WebDriver BiDi."""

import json
import re
import shutil
import socket
import subprocess

import pytest
from driving import overflowing
from websockets.sync.client import connect

from envyscope import export, samples

FIREFOX = shutil.which("firefox-esr") or shutil.which("firefox")
PAGE_DOWN, END = "\ue00f", "\ue010"

pytestmark = pytest.mark.skipif(not FIREFOX, reason="Firefox is not installed")


class Tab:
    def __init__(self, connection):
        self.connection, self.errors = connection, []
        self.call("session.new", capabilities={})
        self.call("session.subscribe", events=["log.entryAdded"])
        self.id = self.call("browsingContext.create", type="tab")["context"]
        self.call("browsingContext.setViewport", context=self.id, viewport={"width": 1366, "height": 768})

    def call(self, method, **params):
        self.connection.send(json.dumps({"id": 1, "method": method, "params": params}))
        while (message := json.loads(self.connection.recv(90)))["type"] == "event":
            self.errors += [message["params"]["text"]] * (message["params"]["level"] == "error")
        assert message["type"] == "success", message
        return message["result"]

    def open(self, path):
        self.call("browsingContext.navigate", context=self.id, url=path.as_uri(), wait="complete")

    def value(self, expression):
        """Once the page has been painted."""
        painted = "new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))"
        script = f"{painted}.then(() => JSON.stringify({expression}))"
        answer = self.call("script.evaluate", expression=script, target={"context": self.id}, awaitPromise=True)
        assert answer["type"] == "success", answer
        return json.loads(answer["result"]["value"])

    def press(self, *keys):
        actions = [{"type": kind, "value": key} for key in keys for kind in ("keyDown", "keyUp")]
        self.call("input.performActions", context=self.id, actions=[{"type": "key", "id": "keys", "actions": actions}])

    def evaluate(self, function):
        """As Playwright's page has it."""
        return self.value(f"({function})()")


@pytest.fixture(scope="module")
def tab(tmp_path_factory):
    profile = tmp_path_factory.mktemp("firefox")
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


def test_the_player_steps_draws_and_fits(tab, tmp_path):
    export(samples()["rankpath-shift"], tmp_path / "run.html")
    tab.open(tmp_path / "run.html")
    tab.press(PAGE_DOWN)
    assert tab.value("document.querySelector('[data-testid=player]').dataset.step") == "1"
    assert "1 → 2 → 3" in tab.value("document.querySelector('.es-sentence').textContent")
    pixels = "document.querySelector('canvas').getContext('2d').getImageData(0, 0, 2000, 2000).data"
    assert tab.value(f"new Set({pixels}).size") > 100
    assert overflowing(tab) == []
    tab.press("p", END)
    assert "EFX" in tab.value("document.querySelector('[data-testid=promise]').textContent")
    assert (overflowing(tab), tab.errors) == ([], [])
