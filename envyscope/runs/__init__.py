"""An instance with how to run it, and the run that this leads to."""
