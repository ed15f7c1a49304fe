"""Hunts: searches of a class for an instance on which something happens, shrunk to its smallest form."""
