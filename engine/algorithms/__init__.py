"""One module an algorithm. Each sets `ALGORITHM`, and the registry finds it.

Sections and rules are those of Kaviani, Seddighin and Shahrezaei, "Almost Envy-free Allocation of Indivisible Goods:
A Tale of Two Valuations" (arXiv 2407.05139). In each module the closest misses come first, then the rules.
"""
