"""The session's talk with keeper.js: it asks for the work when it begins, and sends each change."""

import json
import os
import time
from dataclasses import dataclass, field
from typing import Any
from uuid import uuid4

import streamlit as st

from envyscope.sources.link import PARAMETERS
from envyscope.sources.locations import LAUNCH_VARIABLE
from envyscope.ui.keeping.restoring import Offer, restore
from envyscope.ui.keeping.saving import Snapshot
from envyscope.ui.widgets import components
from envyscope.ui.work.launch import first_scenario
from envyscope.ui.work.records import encode_run, record
from envyscope.ui.work.workspace import Workspace

_PATIENCE_SECONDS = 30


@dataclass
class Keeping:
    #: Why the browser stores nothing: "full", "refused" or "newer".
    trouble: str | None = None
    #: The stored records that could not be read, each with the reason.
    unread: dict[str, str] = field(default_factory=dict)
    #: Every tab's records, as the browser sent them just before a download of all work.
    everything: list[dict[str, Any]] = field(default_factory=list)
    #: The ZIP of `everything`, once it has been made.
    archive: bytes | None = None
    is_downloading: bool = False
    #: The browser's last question whether Python has caught up. It is echoed once a page has run to its end.
    asked: int = 0
    forget: bool = False
    launched: str = ""
    #: The names of the records that the browser has.
    sent: set[str] = field(default_factory=set)


def workspace(page: str) -> Workspace:
    """The address is read once, when the session begins. After that the player writes it."""
    if "workspace" not in st.session_state:
        if st.context.url and "offered" not in st.session_state:  # there is no address without a browser
            _ask()
        st.session_state.workspace = _begin(st.session_state.get("offered", {}), page)
        st.session_state.pop("offered", None)
    found: Workspace = st.session_state.workspace
    return found


def _ask() -> None:
    """The answer ends this run and begins another. Stopping at once would clear what the tab shows."""
    _mount({"asks": uuid4().hex})
    deadline = time.monotonic() + _PATIENCE_SECONDS
    while time.monotonic() < deadline and "offered" not in st.session_state:  # looking lets Streamlit end the run
        time.sleep(0.005)
    st.caption("Waiting for this browser…")
    st.stop()


def _begin(offered: dict[str, Any], page: str) -> Workspace:
    texts = {each["name"]: each.get("text") for each in offered.get("records", ())}
    offer = Offer(texts, bool(offered.get("isOwn")), bool(offered.get("resumed")), offered.get("player"))
    offer.reloaded = bool(offered.get("reloaded"))
    query = {name: value for name, value in st.query_params.items() if name in PARAMETERS}
    first, has_file = first_scenario(), json.loads(os.environ.get(LAUNCH_VARIABLE, "{}")).get("file")
    launched = record("launched", encode_run(first)).name if has_file else ""
    work, unread = restore(offer, query, first, launched)
    if offer.player and offered.get("showing") and not any(name.startswith("view/") for name in unread):
        work.run_id, work.predicting = offered["showing"], offer.player["predicting"]
    work.page = page
    keeping = work.part(Keeping)
    keeping.trouble, keeping.launched, keeping.sent = offered.get("trouble"), launched, texts.keys() - unread.keys()
    keeping.unread, keeping.everything = unread, [{"name": name, "text": texts.get(name)} for name in unread]
    return work


def save(work: Workspace) -> None:
    keeping = work.part(Keeping)
    records = work.part(Snapshot).take(work, keeping.launched)
    _mount(
        {
            "names": list(records),
            "records": [each._asdict() for name, each in records.items() if name not in keeping.sent],
            "unread": list(keeping.unread),
            "run": work.run_id,
            "reconnected": _heard("reconnected"),
            "trouble": keeping.trouble,
            "forget": keeping.forget,
            "caughtUp": keeping.asked,
        }
    )
    keeping.sent = set(records)


def _heard(name: str) -> Any:
    return (st.session_state.get("keeper") or {}).get(name)


def _mount(data: dict[str, Any]) -> None:
    def keeping() -> Keeping:
        work: Workspace | None = st.session_state.get("workspace")
        return work.part(Keeping) if work else Keeping()

    def offered() -> None:
        if "workspace" not in st.session_state and (offer := _heard("offer")):
            st.session_state.offered = offer

    def troubled() -> None:
        if trouble := _heard("trouble"):
            keeping().trouble = trouble["kind"]

    def asked() -> None:
        if question := _heard("question"):
            keeping().asked = question["serial"]
            if "everything" in question:
                keeping().everything, keeping().archive, keeping().is_downloading = question["everything"], None, True

    components.mount(
        "keeper",
        "keeper",
        components.encode(data),
        on_offer_change=offered,
        on_trouble_change=troubled,
        on_question_change=asked,
        on_missing_change=lambda: keeping().sent.difference_update(_heard("missing") or ()),
        on_reconnected_change=lambda: None,
    )
