"""The paper's Table 1: what is known for each class."""

from engine.for_app.instances import Classification

_SQRT2 = "(√2/2)-EFX"
_RELAXED = ("EF2X", "EFX, pool ≤ ⌊n/2⌋ − 1", _SQRT2)
_COLUMNS = ("Monotone", "Restricted additive")
#: Each row's results, by column.
_ROWS = {
    "(2, 1)": (("EFX",), ("EFX",)),
    "(2, ∞)": ((), ("EFX",)),
    "(∞, 1)": (_RELAXED, _RELAXED),
    "(∞, ∞)": ((), _RELAXED),
}


def place_in_table(kind: Classification) -> str:
    """The narrowest cell that holds the class, and what it promises."""
    row = f"({2 if kind.p <= 2 else '∞'}, {1 if kind.q <= 1 else '∞'})"
    if not kind.strictly_monotone:
        return "Table 1 assumes that relevant goods always add something, so this lies outside it."
    claims = "; ".join(claim for claim in _ROWS[row][kind.restricted_additive] if kind.subadditive or claim != _SQRT2)
    cell = f"row {row}, column “{_COLUMNS[kind.restricted_additive]}”"
    return f"In the paper's Table 1 this is {cell}: {claims or 'a class for which the paper gives no result'}."
