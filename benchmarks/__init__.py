"""The speed targets, measured: `python3 dev.py bench`."""
