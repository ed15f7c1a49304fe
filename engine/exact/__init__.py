"""Exact numbers and sets of goods. Nothing here knows of agents."""
