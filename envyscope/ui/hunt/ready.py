"""Questions that are one click away. Each fills in a form, and ends in a find."""

from typing import Any

import streamlit as st

from engine import all_algorithms
from envyscope.ui.hunt.memory import Memory

FAULTS, DEAD_ENDS = "A run of an algorithm", "A dead end"


def _hunt(algorithm: str, find: str, **changes: Any) -> dict[str, Any]:
    rules = changes.pop("rules", [rule.id for rule in all_algorithms()[algorithm].rules])
    usual = {"kind": "own", "p": None, "q": None, "agents": 3, "goods": 7, "seed": 0, "seconds": 30}
    chosen = {"mode": FAULTS, "algorithm": algorithm, "find": find, f"rules-{algorithm}": rules}
    return chosen | usual | {"random": False, "from": False} | changes


def questions() -> dict[str, dict[str, Any]]:
    example_1 = {"kind": "restricted", "p": 2, "q": None, "agents": 4, "goods": 7, "seconds": 300}
    return {
        "Does C√2XPQ need q ≤ 1?": _hunt("c2xpq", "broken-promise", kind="additive"),
        "What goes wrong with Rule 2 of PQRAX as printed?": _hunt("pqrax-printed", "broken-invariant"),
        "Can C√2XRA do without its repair?": _hunt("c2xra", "broken-promise", rules=["1", "2"]),
        "How close does C√2XRA come to its bound?": _hunt("c2xra", "worst-alpha", seconds=10),
        "Is there another dead end like Example 1?": {"mode": DEAD_ENDS}
        | {f"dead-{name}": value for name, value in example_1.items()},
    }


def ready_questions(memory: Memory) -> None:
    if memory.busy:
        return
    st.markdown(
        "Try another question:" if memory.job else "Nothing has been hunted yet. Try a question, or ask your own."
    )
    with st.container(gap="xsmall"):
        for question, values in questions().items():
            st.button(question, icon=":material/search:", on_click=memory.fill_in, args=(values,))
