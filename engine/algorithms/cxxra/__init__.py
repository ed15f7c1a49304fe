from engine.algorithms.cxxra.rules import ALGORITHM

__all__ = ["ALGORITHM"]
