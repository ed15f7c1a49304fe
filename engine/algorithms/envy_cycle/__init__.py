from engine.algorithms.envy_cycle.rules import ALGORITHM

__all__ = ["ALGORITHM"]
