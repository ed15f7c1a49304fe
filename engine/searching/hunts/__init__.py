"""Hunts: searches of a class for an instance on which something happens, and the shrinking of a find."""
