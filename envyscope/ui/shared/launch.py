"""What the command line asked for, read once for all sessions."""

import json
import os

import streamlit as st

from envyscope.catalogue import samples
from envyscope.cli.loading import load
from envyscope.locations import LAUNCH_VARIABLE
from envyscope.readers import ReadOptions
from envyscope.scenario import Scenario


def first_scenario() -> Scenario:
    """FILE, or else the first sample."""
    return _launched(os.environ.get(LAUNCH_VARIABLE, "{}"))


@st.cache_resource(show_spinner=False, max_entries=1)
def _launched(request: str) -> Scenario:
    asked = json.loads(request)
    if not asked.get("file"):
        return next(iter(samples().values()))
    return load(asked["file"], ReadOptions(**asked["options"]))
