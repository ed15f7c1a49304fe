"""The server asks no outside host for its address. Nothing here opens a connection."""

import runpy
from unittest.mock import Mock

import pytest
from examples import ROOT
from streamlit import net_util
from streamlit.web.server.server_util import is_url_from_allowed_origins

from envyscope.cli import main


@pytest.fixture
def lookups(monkeypatch):
    """Stands in for both of Streamlit's look-ups, which a foreign origin is seen to reach."""
    asked = Mock(return_value=None)
    for name in ("get_internal_ip", "get_external_ip"):
        monkeypatch.setattr(net_util, name, asked)
    assert (is_url_from_allowed_origins("http://class.example"), asked.call_count) == (False, 2)
    asked.reset_mock()
    return asked


def test_the_command_prevents_the_lookups_before_it_serves(lookups, monkeypatch):
    answers = []
    monkeypatch.setattr("os.environ", {})
    monkeypatch.setattr("streamlit.config.on_config_parsed", Mock())
    monkeypatch.setattr(
        "streamlit.web.cli.main", lambda *_, **__: answers.append(is_url_from_allowed_origins("http://class.example"))
    )
    assert (main(["--no-browser"]), answers, lookups.call_count) == (0, [False], 0)


def test_so_does_the_entry_for_streamlit_run(lookups, monkeypatch):
    monkeypatch.setattr("envyscope.ui.shell.pages.navigate", Mock())
    runpy.run_path(str(ROOT / "app.py"))
    assert (is_url_from_allowed_origins("http://class.example"), lookups.call_count) == (False, 0)
