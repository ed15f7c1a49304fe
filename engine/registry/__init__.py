"""Finds an algorithm by its id, and loads plug-ins."""
