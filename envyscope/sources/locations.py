"""Where the app, its pages and the samples are: inside the package in a wheel, and beside it in a checkout."""

from pathlib import Path

_PACKAGE = Path(__file__).parents[1]
HOME = _PACKAGE if (_PACKAGE / "app.py").exists() else _PACKAGE.parent
APP = HOME / "app.py"
SAMPLES = HOME / "sample_instances"

#: How the command line tells the app which file to open, and how to read it.
LAUNCH_VARIABLE = "ENVYSCOPE_LAUNCH"
