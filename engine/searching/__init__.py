"""Searches: of all allocations of one instance, and of a class for an instance."""
