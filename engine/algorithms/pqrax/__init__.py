from engine.algorithms.pqrax.rules import ALGORITHM

__all__ = ["ALGORITHM"]
