"""The teaching samples. A file's number sets its place in the list, and the rest of its name is its id."""

from dataclasses import replace
from functools import cache

from engine import InputError
from engine.for_app.wording import quoted
from envyscope.readers import read
from envyscope.runs.scenario import Scenario
from envyscope.sources.locations import SAMPLES


@cache
def _all() -> dict[str, Scenario]:
    paths = {path.stem.partition("-")[2]: path for path in sorted(SAMPLES.glob("*.json"))}
    return {id: replace(read(path), sample=id) for id, path in paths.items()}


def samples() -> dict[str, Scenario]:
    """The samples, by id."""
    return dict(_all())


def find_sample(id: str) -> Scenario:
    if id not in _all():
        raise InputError(f"There is no sample {quoted(id)}.")
    return _all()[id]


def sample_after(id: str | None) -> str:
    """The sample that follows this one, going round. After a user's own instance comes the first."""
    ids = list(_all())
    return ids[(ids.index(id) + 1) % len(ids)] if id in ids else ids[0]
