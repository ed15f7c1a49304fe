import gc
import os

import pytest
from hypothesis import HealthCheck, settings

settings.register_profile(
    "seeded", derandomize=True, database=None, deadline=None, max_examples=120, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")
# As on a user's machine, the processes that tests start keep compiled modules.
os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
gc.set_threshold(100_000)  # a full collection walks every library that any test has loaded


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport():
    """In CI every tool is installed, so a skipped test is a failure."""
    report = yield
    if report.skipped and os.environ.get("ENVYSCOPE_NO_SKIPS"):
        report.outcome = "failed"
    return report


@pytest.fixture(autouse=True)
def no_plugins_left_over(monkeypatch):
    monkeypatch.setattr("engine.registry.lookup._plugins", {})
    monkeypatch.setattr("engine.registry.lookup._loaded", {})
