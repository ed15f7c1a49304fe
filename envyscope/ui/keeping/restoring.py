"""A workspace from the records that a browser offers, the address, and FILE."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from engine import InputError
from envyscope.runs.scenario import Scenario
from envyscope.sources.link import decode_link
from envyscope.ui.work.explorer import Explorer
from envyscope.ui.work.marked_runs import both_notes, identity
from envyscope.ui.work.records import Reader, decode_state, encode_source
from envyscope.ui.work.workspace import HalfMade, Workspace


@dataclass
class Offer:
    """What keeper.js sends to a new session."""

    #: By name, oldest first.
    texts: dict[str, object] = field(default_factory=dict)
    #: Whether the view is this tab's own, and whether the tab has been open all along.
    is_own: bool = False
    resumed: bool = False
    #: The step and the notes as the player last had them.
    player: dict[str, Any] | None = None


@dataclass
class _View:
    run: Scenario
    kept: Scenario | None
    launched: str
    #: The notes that the run's address held.
    linked_notes: Mapping[int, str]


def restore(offer: Offer, query: Mapping[str, str], first: Scenario, launched: str) -> tuple[Workspace, dict[str, str]]:
    """Also returns the records that could not be read, each with the reason. `launched` is empty without FILE."""
    work, reader, view, unread = Workspace(first), Reader(offer.texts), None, {}
    for name in sorted(offer.texts, key=lambda name: name.startswith("view/")):
        try:
            if name.startswith("view/"):
                view = _view(work, reader, reader.data(name), offer.player)
            elif not name.startswith("instance/"):
                _read(work, reader, name)
        except (InputError, LookupError, TypeError, ValueError, AttributeError) as error:
            unread[name] = str(error) if isinstance(error, InputError) else "It is damaged."
            unread |= dict.fromkeys(reader.failed, unread[name])
    try:
        shown = _to_show(work, offer, view, query, launched)
    except InputError as error:
        work.open(first)
        work.problem = str(error)
        return work, unread
    work.open(replace(shown, notes=both_notes(work.marked.notes_on(shown), shown.notes)) if shown.notes else shown)
    if view and shown.instance is view.run.instance:
        work.kept = view.kept
    return work, unread


def _read(work: Workspace, reader: Reader, name: str) -> None:
    data = reader.data(name)
    match name.partition("/")[0]:
        case "own":
            work.add_own(reader.source(data["run"]))  # it stays listed even if its run needs a missing plug-in
            work.add_own(reader.run(data["run"]))
        case "marked":
            work.dropped += work.marked.merge(reader.run(data["run"]))
        case "draft":
            work.half_made = HalfMade(reader.source(data["on"]), data["draft"]) if "draft" in data else None
            work.had_half_made = True
        case "board":
            scenario = reader.source(data["on"])
            first, *later = (decode_state(scenario.instance, state) for state in data["states"])
            work.part(Explorer).load(scenario, first, data["label"])
            for state in later:
                work.part(Explorer).show(state)
        case _:
            raise InputError("It is of an unknown kind.")


def _view(work: Workspace, reader: Reader, data: dict[str, Any], player: dict[str, Any] | None) -> _View:
    """Another tab may have changed the run's notes since. What the player never got to report goes on top."""
    run = reader.run(data["run"])
    notes, step = dict(work.marked.notes_on(run) or run.notes), run.step
    if player:
        typed, step = {int(at): str(note) for at, note in player["notes"].items()}, max(0, int(player["step"]))
        notes |= {at: note for at, note in typed.items() if note != run.notes.get(at)}
        notes = {at: note for at, note in notes.items() if at in typed or at not in run.notes}
    latest = replace(run, notes=notes, step=step)
    if notes != work.marked.notes_on(run):
        work.dropped += work.marked.add(latest)
    return _View(latest, data["kept"] and reader.run(data["kept"]), data["launched"], run.notes)


def _to_show(work: Workspace, offer: Offer, view: _View | None, query: Mapping[str, str], launched: str) -> Scenario:
    """An open tab carries on. Else a link comes first, then FILE unless this tab has moved on from it."""
    if view and (offer.resumed or (offer.is_own and "large" in query)):
        step = "" if offer.resumed else query.get("step", "")
        return replace(view.run, step=int(step)) if step.isascii() and step.isdigit() and len(step) < 9 else view.run
    if query:
        linked = decode_link(query)
        if view and _says_the_same(linked, view):
            return replace(view.run, step=linked.step)
        return linked
    if view and (not launched or (offer.is_own and view.launched == launched)):
        return view.run
    return work.scenario


def _says_the_same(linked: Scenario, view: _View) -> bool:
    run = view.run
    return (
        encode_source(linked) == encode_source(run)
        and identity(linked) == identity(run)
        and (linked.force, linked.ending, linked.max_steps) == (run.force, run.ending, run.max_steps)
        and linked.notes == view.linked_notes
    )
