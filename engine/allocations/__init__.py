"""Allocations and moves, with the envy graph, ranks and fairness."""
