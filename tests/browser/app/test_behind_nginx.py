"""The advice in docs/serving.md, followed with a real nginx on 127.0.0.1."""

import os
import re
import shutil
import socket
import subprocess
import time
from contextlib import closing, contextmanager
from http.client import HTTPConnection

import pytest
from driving import address_has, at_step, go_to, press
from examples import ROOT
from playwright.sync_api import expect

from benchmarks.harness import command

NGINX = shutil.which("nginx") or shutil.which("nginx", path="/usr/sbin")
ADVICE = (ROOT / "docs/serving.md").read_text("utf-8")
BLOCK = re.search(r"```nginx\n(.*?)```", ADVICE, re.DOTALL)[1]

pytestmark = pytest.mark.skipif(not NGINX, reason="nginx is not installed")


@contextmanager
def listening(port, arguments, **options):
    with subprocess.Popen(arguments, **options) as process:
        try:
            for _ in range(900):
                with socket.socket() as client:
                    if process.poll() is not None or client.connect_ex(("127.0.0.1", port)) == 0:
                        break
                time.sleep(0.1)
            assert process.poll() is None
            yield process
        finally:
            process.kill()


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return probe.getsockname()[1]


@pytest.fixture(scope="module")
def app(tmp_path_factory):
    """Its port, and the line that it printed."""
    name, value, flags = re.search(r"^(\w+)=(\w+) envyscope (.*)", ADVICE, re.MULTILINE).groups()
    port, folder = free_port(), tmp_path_factory.mktemp("app")
    arguments = [*command(), *flags.replace("8501", str(port)).split()]
    with listening(port, arguments, env={**os.environ, name: value}, cwd=folder, stdout=subprocess.PIPE) as process:
        yield port, process.stdout.readline().decode()


@contextmanager
def nginx(block, app_port, folder):
    port = free_port()
    block = block.replace(":8501", f":{app_port}").replace("listen 80;", f"listen 127.0.0.1:{port};")
    assert re.findall(r"listen (.*):", block) == ["127.0.0.1"]
    buffers = "".join(f"{kind}_temp_path {kind};" for kind in ("client_body", "proxy", "fastcgi", "uwsgi", "scgi"))
    alone = "daemon off; master_process off; pid nginx.pid; events {}"
    (folder / "nginx.conf").write_text(f"{alone} http {{ access_log off; {buffers} {block} }}")
    with listening(port, [NGINX, "-p", folder, "-c", "nginx.conf", "-e", "stderr"]):
        yield port


def test_the_printed_address_has_the_base_path(app):
    assert app[1].startswith(f"Envyscope is at http://127.0.0.1:{app[0]}/envyscope. ")


@pytest.mark.parametrize(("host", "status"), [("$http_host", 101), ("$proxy_host", 403)])
def test_a_socket_opens_only_with_the_host_passed_on(app, tmp_path, host, status):
    """Streamlit always trusts the origin 127.0.0.1, so the headers name a site."""
    with nginx(BLOCK.replace("$http_host", host), app[0], tmp_path) as port:
        site = {"Host": f"class.example:{port}", "Origin": f"http://class.example:{port}"}
        upgrade = {"Upgrade": "websocket", "Connection": "Upgrade", "Sec-WebSocket-Version": "13"}
        with closing(HTTPConnection("127.0.0.1", port, timeout=60)) as client:
            client.request(
                "GET", "/envyscope/_stcore/stream", None, site | upgrade | {"Sec-WebSocket-Key": "A" * 22 + "=="}
            )
            assert client.getresponse().status == status


def test_a_student_steps_and_uploads(app, tmp_path, visit):
    with nginx(BLOCK, app[0], tmp_path) as port:
        page = visit(f"http://127.0.0.1:{port}/envyscope")
        press(page, "PageDown")
        at_step(page, 1)
        address_has(page, "/envyscope/?")
        go_to(page, "Instance")
        (tmp_path / "big.json").write_text('{"agents": ["Uploaded"], "values": [[1, 2]]}' + " " * 1_500_000)
        page.locator("input[type=file]").set_input_files(tmp_path / "big.json")
        expect(page.get_by_test_id("stMain")).to_contain_text("Uploaded")
