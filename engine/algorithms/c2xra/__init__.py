from engine.algorithms.c2xra.rules import ALGORITHM

__all__ = ["ALGORITHM"]
