"""Runs one rule again, to show what its code did."""
