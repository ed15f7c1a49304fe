"""What the command line asked for, read once for all sessions."""

import json
import os
from typing import NamedTuple

import streamlit as st

from envyscope.cli.loading import is_sample, load
from envyscope.readers import ReadOptions, file_bytes, read_bytes
from envyscope.readers.reading import Reading
from envyscope.runs.scenario import Scenario
from envyscope.sources.catalogue import samples
from envyscope.sources.locations import LAUNCH_VARIABLE


class Launch(NamedTuple):
    scenario: Scenario
    #: FILE and how it was read, unless it is a sample.
    name: str = ""
    data: bytes = b""
    reading: Reading | None = None


def first_scenario() -> Scenario:
    """FILE, or else the first sample."""
    return launch().scenario


def launch() -> Launch:
    return _launched(os.environ.get(LAUNCH_VARIABLE, "{}"))


@st.cache_resource(show_spinner=False, max_entries=1)
def _launched(request: str) -> Launch:
    asked = json.loads(request)
    if not (file := asked.get("file")):
        return Launch(next(iter(samples().values())))
    options = ReadOptions(**asked["options"])
    if is_sample(file):
        return Launch(load(file, options))
    data, reading = file_bytes(file), Reading(options)
    return Launch(read_bytes(data, file, options, reading), os.path.basename(file), data, reading)
