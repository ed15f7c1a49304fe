"""One module or package an algorithm. Each sets `ALGORITHM`, and the registry finds it.

Sections and rules are those of Kaviani, Seddighin and Shahrezaei, "Almost Envy-free Allocation of Indivisible Goods:
A Tale of Two Valuations" (arXiv 2407.05139). A package's `__init__` says what the algorithm needs and promises, its
`rules` has the rules, and the modules beside them are its own helpers.
"""
