"""Instances, their valuations and classes, and the words for their agents and goods."""
