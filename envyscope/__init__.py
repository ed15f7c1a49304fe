"""Files, samples and exports. The names below are the public API; the modules behind them are private."""

from envyscope.catalogue import samples
from envyscope.exports import export
from envyscope.readers import ReadOptions, read
from envyscope.scenario import Scenario

__all__ = ["ReadOptions", "Scenario", "export", "read", "samples"]
