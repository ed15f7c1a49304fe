"""Files, samples and exports. The names below are the public API; the modules behind them are private."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from envyscope.exports import export
    from envyscope.readers import ReadOptions, read
    from envyscope.runs.scenario import Scenario
    from envyscope.sources.catalogue import samples

__all__ = ["ReadOptions", "Scenario", "export", "read", "samples"]
_HOMES = {
    "ReadOptions": "readers",
    "Scenario": "runs.scenario",
    "export": "exports",
    "read": "readers",
    "samples": "sources.catalogue",
}


def __getattr__(name: str) -> Any:
    """Imports on first use, so that `envyscope --help` does not wait for the readers and exports."""
    if name not in _HOMES:
        raise AttributeError(f"module 'envyscope' has no attribute {name!r}")
    return getattr(import_module(f"envyscope.{_HOMES[name]}"), name)


def __dir__() -> list[str]:
    return __all__
