"""What every page has: the navigation, the styles, the player's scripts and the session's workspace."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from pathlib import Path

import streamlit as st

from engine import InputError
from envyscope.runs.scenario import Scenario
from envyscope.sources.locations import HOME
from envyscope.ui.keeping import menu, session
from envyscope.ui.widgets import components
from envyscope.ui.widgets.text import error
from envyscope.ui.work.workspace import Workspace

PAGES = {"step_through": "Step through", "instance": "Instance", "explore": "Explore", "hunt": "Hunt", "learn": "Learn"}
_HERE = Path(__file__).parent
_navigating = ContextVar("navigating", default=False)


def navigate() -> None:
    pages = [
        st.Page(HOME / f"pages/{name}.py", title=title, default=name == "step_through") for name, title in PAGES.items()
    ]
    token = _navigating.set(True)
    try:
        st.navigation(pages, position="top").run()
    finally:
        _navigating.reset(token)


def step_through(work: Workspace, scenario: Scenario) -> None:
    """For a button beside inputs, after they are read. A callback would hold what they were before the last edit."""
    work.open(scenario, "step_through")
    st.rerun()


def way_to_the_lecture(work: Workspace, label: str, slide: str) -> None:
    def go() -> None:
        work.destination, work.slide = "learn", slide

    st.button(label, icon=":material/school:", on_click=go, key="to-the-lecture")


@contextmanager
def page(name: str) -> Iterator[Workspace]:
    """A page can run without `app.py`, on the first visit to its own address, so each sets itself up."""
    if not _navigating.get() and (st.context.url or "").endswith(f"/{name}"):
        navigate()
        st.stop()
    st.set_page_config(
        page_title=f"{PAGES[name]} · Envyscope", page_icon=(_HERE / "icon.svg").read_text("utf-8"), layout="wide"
    )
    st.logo((_HERE / "logo.svg").read_text("utf-8"), size="large")
    st.html(f"<style>{(_HERE / 'app.css').read_text('utf-8')}</style>")
    components.load_scripts()
    corner = st.container(key="your-work")
    with corner:
        work = session.workspace(name)
    work.enter(name)
    if work.destination:
        destination, work.destination = work.destination, None
        if destination != name:
            st.switch_page(HOME / f"pages/{destination}.py")
    try:
        yield work
    except InputError as refusal:
        error(refusal)
    with corner:
        session.save(work)
        menu.show(work)
