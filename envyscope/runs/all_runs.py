"""From a scenario to the map of all its runs, and from a place on that map back to a scenario."""

from dataclasses import replace

from engine import InputError
from engine.for_app.exploring import MAX_STATES, MapSearch, Route, RunMap
from engine.for_app.runs import first_difference
from envyscope.runs.scenario import Run, Scenario


def search_of(scenario: Scenario, max_states: int = MAX_STATES, proof: bool = False) -> MapSearch:
    """Its algorithm, rules, start and force count. Its recorded moves do not, as they are just one of the runs."""
    if scenario.stand_in is not None:
        raise InputError("A map needs the plug-in that made this trace. Load it with --plugin.")
    return MapSearch(scenario.setting(), max_states, proof)


def along(run: Run, route: Route) -> Scenario:
    """The run that takes this route, to open at its step. It keeps the notes on the steps that it shares."""
    other = replace(run.scenario, algorithm=run.algorithm.id, moves=route.moves, ending=None, step=route.step)
    if not other.notes:
        return other
    parting = first_difference(run.steps, list(other.capped(len(run.steps) + 1).steps()))
    return replace(other, notes={at: note for at, note in other.notes.items() if parting is None or at < parting})


def most_telling(found: RunMap) -> Route | None:
    """A shortest run that breaks something, or else one with the worst α."""
    moves = found.broken[0].moves if found.broken else found.ends[0].moves if found.ends else None
    return None if moves is None else Route(moves, max(0, len(moves) - 1))
