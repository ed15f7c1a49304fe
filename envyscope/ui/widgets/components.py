"""The custom components. The scripts load once, in a component of their own; the others only call into them."""

import json
from collections.abc import Callable
from functools import cache
from typing import Any

import streamlit as st

from engine import State
from engine.for_app.explaining import Focus
from envyscope.player.board import new_board
from envyscope.player.packing import assets
from envyscope.player.stage.display import Display

_ON_ITS_OWN = Display()
_MIME = {
    "html": "text/html",
    "tex": "application/x-tex",
    "svg": "image/svg+xml",
    "json": "application/json",
    "csv": "text/csv",
    "md": "text/markdown",
    "zip": "application/zip",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
}
_CALL = """export default function (component) {
  const call = () => window.Envyscope.streamlit.%s(component);
  if (window.Envyscope) return call();
  let cleanUp;
  const start = () => (cleanUp = call());
  window.addEventListener("envyscope-loaded", start, { once: true });
  return () => {
    window.removeEventListener("envyscope-loaded", start);
    cleanUp?.();
  };
}
"""


@cache
def _loader() -> str:
    style = f"Object.assign(document.createElement('style'), {{textContent: {json.dumps(assets.style())}}})"
    script = assets.script("streamlit/streamlit.js")
    return (
        f"if (!window.Envyscope) {{\n{assets.vis_script()}\n;{script}\ndocument.head.append({style});\n"
        "window.Envyscope.streamlit.holdClicks();\nwindow.dispatchEvent(new Event('envyscope-loaded'));\n}\n"
        "export default function () {}\n"
    )


def load_scripts() -> None:
    st.components.v2.component("envyscope_scripts", js=_loader(), isolate_styles=False)(key="scripts")


def download(label: str, key: str, make: Callable[[], str | bytes] | bytes, name: str, **options: Any) -> None:
    """A function makes the file on the click. By its key, held_clicks.js finds the button again after a rerun."""
    mime = _MIME.get(name.rpartition(".")[2], "application/octet-stream")
    st.download_button(label, make, name, mime, key=key, on_click="ignore", **options)


def encode(data: object) -> bytes:
    """As bytes, which Streamlit passes on as they are."""
    return json.dumps(data, ensure_ascii=False, separators=(",", ":"), check_circular=False).encode(errors="replace")


def mount(name: str, key: str, data: bytes, **callbacks: Any) -> Any:
    """`name` is a function of `streamlit` in static/streamlit/streamlit.js, and `data` comes from `encode`."""
    component = st.components.v2.component(f"envyscope_{name}", js=_CALL % name, isolate_styles=False)
    return component(key=key, data=data, **callbacks)


def board(
    state: State,
    key: str,
    *,
    display: Display = _ON_ITS_OWN,
    judged: bool = True,
    eyes: int | None = None,
    on_move: Callable[[int, int | None], None] | None = None,
    **options: object,
) -> None:
    """One allocation, editable with `on_move(good, holder)`, as agent `eyes` sees it until another is clicked.

    `options` are the setup's, such as stacked.
    """

    heard = f"{key}-heard"

    def moved() -> None:
        for move in st.session_state[key].get("moved") or ():
            if on_move and move["serial"] > st.session_state.get(heard, 0):
                st.session_state[heard] = move["serial"]
                on_move(move["good"], None if move["holder"] < 0 else move["holder"])

    asked = (st.session_state.get(key) or {}).get("viewer")
    viewer = asked if asked in range(len(state.bundles)) else None
    data = new_board(state, display, judged, on_move is not None, viewer, None if eyes is None else Focus(eyes))
    setup = {**data["setup"], **options, "editable": on_move is not None}
    mount(
        "board",
        key,
        encode({**data, "setup": setup, "heard": st.session_state.get(heard, 0)}),
        on_moved_change=moved,
        on_viewer_change=lambda: None,
    )
