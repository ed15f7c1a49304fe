from engine.algorithms.c2xpq.rules import ALGORITHM

__all__ = ["ALGORITHM"]
