"""The player's JS and CSS, joined without a build step. The app and the HTML export use the same modules."""

from functools import cache
from importlib.util import find_spec
from pathlib import Path

from envyscope.player.packing.linker import link

_STATIC = Path(__file__).parents[1] / "static"
_STYLES = (
    "base",
    "terms",
    "graph/graph",
    "stage/stage",
    "stage/bundles",
    "stage/values",
    "player",
    "more",
    "panels/side_panels",
    "panels/proof",
    "panels/code",
    "timeline",
    "what_if/what_if",
    "all_runs/all_runs",
    "by_hand/by_hand",
    "present",
    "deck/deck",
    "deck/stages",
    "deck/picture",
    "deck/exploring",
)


@cache
def vis_script() -> str:
    """From the installed pyvis. Its HTML templates link to other hosts, so they are not used."""
    package = find_spec("pyvis")
    assert package and package.origin
    script = (Path(package.origin).parent / "lib/vis-9.1.2/vis-network.min.js").read_text("utf-8")
    return script.partition("//# sourceMappingURL")[0]


@cache
def script(entry: str) -> str:
    """Sets `window.Envyscope` to what the module `entry` exports."""
    return f"window.Envyscope = {link(_STATIC / entry)};"


@cache
def style(*more: str) -> str:
    return "\n".join(map(one_style, (*_STYLES, *more)))


def one_style(name: str) -> str:
    return (_STATIC / f"{name}.css").read_text("utf-8")
