"""What else can be asked of the allocation on the board."""

import streamlit as st

from engine import InputError, State, Verdict, fairness, pareto_optimal, search
from engine.for_app.searches import Bundles, allocation_count, bundles_text, values_text
from envyscope.ui.widgets.text import note, plain
from envyscope.ui.work.explorer import Explorer

#: These are asked again after each move, so they must be quick.
_MOST_ALLOCATIONS = 2_000_000


def questions_panel(explorer: Explorer) -> None:
    state, report = explorer.state, fairness(explorer.state)
    _answer(explorer, report.weak_efx, "Nobody envies a bundle less any one good that she values.")
    _answer(explorer, report.orientation, "Each good that is held is with someone who values it.")
    if not _is_small(state):
        note("This instance is too large to ask about Pareto optimality after each move. Try “Search all allocations”.")
        return
    pareto = pareto_optimal(state)
    better = pareto.witness.facts["bundles"] if pareto.witness else None
    _answer(explorer, pareto, "No allocation is better for somebody and worse for nobody.", better)
    if state.pool and report.efx:
        escape = search(state, only="nobody-worse-off").best_nash
        text = "It is a dead end: every complete EFX allocation leaves someone worse off."
        if escape:
            held, values = bundles_text(state.instance, escape), values_text(state.instance, escape)
            text = f"{held} is complete and EFX, and with values {values} it leaves nobody worse off."
        _answer(explorer, Verdict("Has a way on", escape is not None), text, escape)


def _is_small(state: State) -> bool:
    try:
        return allocation_count(state.instance, complete=True) <= _MOST_ALLOCATIONS
    except InputError:
        return False


def _answer(explorer: Explorer, verdict: Verdict, otherwise: str, bundles: Bundles | None = None) -> None:
    with st.container(horizontal=True, vertical_alignment="center"):
        st.markdown(f"{':green[✓]' if verdict else ':red[✗]'} **{verdict.name}**", width=160)
        st.markdown(plain(verdict.witness or otherwise), width="stretch")
        if bundles:
            shown = State(explorer.state.instance, bundles)
            st.button("Show it", key=f"show-{verdict.name}", on_click=explorer.show, args=(shown,))
