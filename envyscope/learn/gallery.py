"""A few known counterexamples, on instances of our own. What is said of each is computed from its sample."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from engine import State, classify, fairness, pareto_optimal, search
from engine.for_app.searches import DeadEndResult, Survey
from engine.for_app.wording import count_text
from envyscope.runs.scenario import Scenario


class Exhibit(NamedTuple):
    title: str
    #: Who first showed that this can happen.
    credit: str
    #: Sentences about the sample's start.
    claims: Callable[[State], Iterator[str]]


def _counted(survey: Survey) -> str:
    return f"{survey.efx:,} of the {survey.total:,} complete allocations are {survey.sought}"


def _some(count: int) -> str:
    return f"{count:,}" if count else "none"


def _dead_end(start: State) -> Iterator[str]:
    survey, efx = search(start), fairness(start).efx
    yield f"The start is {'' if efx else 'not '}EFX, with {count_text(len(start.pool), 'good')} in the pool."
    yield f"{_counted(survey)}, and {_some(survey.nobody_worse_off)} of them leave nobody worse off."


def _against_pareto(start: State) -> Iterator[str]:
    only, verdict = "pareto-optimal", pareto_optimal(start)
    yield f"{_counted(search(start))}, and {_some(search(start, only=only).efx)} of them are Pareto optimal."
    yield f"The start is {'' if fairness(start).efx else 'not '}EFX. {verdict.witness or 'Nothing beats it.'}"
    yield f"If she may drop only goods that she values, {_counted(search(start, only=only, weak=True))}."


def _no_orientation(start: State) -> Iterator[str]:
    report = fairness(start)
    yield f"Each good is an edge between the agents who value it ({classify(start.instance)})."
    yield f"{_counted(search(start))}, and {_some(search(start, only='orientation').efx)} of them are orientations."
    yield f"The start is {'' if report.efx else 'not '}EFX. {report.orientation.witness or 'It is an orientation.'}"


#: By the id of each one's sample.
EXHIBITS = {
    "example-1": Exhibit("Example 1", "A dead end with restricted values and p ≤ 2, from the paper.", _dead_end),
    "dead-end-three-agents": Exhibit(
        "A dead end with three agents", "First shown by Chaudhury, Garg and Mehlhorn.", _dead_end
    ),
    "efx-against-pareto": Exhibit("EFX against Pareto", "First shown by Plaut and Roughgarden.", _against_pareto),
    "no-efx-orientation": Exhibit(
        "No EFX orientation", "First shown by Christodoulou, Fiat, Koutsoupias and Sgouritsa.", _no_orientation
    ),
}


def found_dead_end(result: DeadEndResult) -> Scenario:
    """A find as an instance whose start is the dead end."""
    state = result.state
    assert state is not None
    watch = "The start is EFX, and every complete EFX allocation leaves someone worse off."
    return Scenario(state.instance, title=f"A dead end ({result.family})", watch=watch, start=state)
