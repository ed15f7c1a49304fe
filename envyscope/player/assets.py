"""The player's JS and CSS, joined without a build step. The app and the HTML export use the same bundle."""

from functools import cache
from importlib.util import find_spec
from pathlib import Path

_STATIC = Path(__file__).parent / "static"
#: Each script may use what the ones before it define.
_SCRIPTS = (
    "dom",
    "weights",
    "reel",
    "graph_labels",
    "graph",
    "graph_panel",
    "ledger",
    "checks",
    "finder",
    "side_panels",
    "timeline",
    "predict",
    "keys",
    "player",
    "board",
    "streamlit/hosted",
    "streamlit/held_clicks",
    "streamlit/streamlit",
)
_STYLES = ("base", "graph", "ledger", "player", "timeline", "present")


@cache
def vis_script() -> str:
    """From the installed pyvis. Its HTML templates link to other hosts, so they are not used."""
    package = find_spec("pyvis")
    assert package and package.origin
    script = (Path(package.origin).parent / "lib/vis-9.1.2/vis-network.min.js").read_text("utf-8")
    return script.partition("//# sourceMappingURL")[0]


@cache
def script() -> str:
    """Sets `window.Envyscope`."""
    parts = [(_STATIC / f"{name}.js").read_text("utf-8") for name in _SCRIPTS]
    return "\n".join(['(() => {\n"use strict";', *parts, "window.Envyscope = { Player, streamlit };\n})();"])


@cache
def style(*more: str) -> str:
    return "\n".join((_STATIC / f"{name}.css").read_text("utf-8") for name in (*_STYLES, *more))
