"""A workspace from the records that a browser offers, the address, and FILE."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from engine import InputError
from envyscope.runs.scenario import Scenario
from envyscope.sources.link import decode_link
from envyscope.ui.work.explorer import Board, Explorer
from envyscope.ui.work.half_made import HalfMade
from envyscope.ui.work.marked_runs import identity
from envyscope.ui.work.notes import Notes
from envyscope.ui.work.records import Reader, decode_state, encode_source
from envyscope.ui.work.workspace import Workspace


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
    #: Whether the page came by a reload or by Back, so that its address is not a link that the user has opened.
    reloaded: bool = False


@dataclass
class OutdatedLink:
    """The link that opened this tab, if it holds notes that the user has since deleted or reworded."""

    run: Scenario | None = None


@dataclass
class View:
    run: Scenario
    kept: Scenario | None
    launched: str
    #: The notes that the run's address held.
    linked_notes: Mapping[int, str]
    #: What Undo returns to, if the run has values that were changed on the stage.
    original: Scenario | None


class Restorer:
    """Reads records into a workspace. Each has a `name` and a `text`, and a view may have a `player`."""

    def __init__(self, work: Workspace, records: Sequence[Mapping[str, Any]]) -> None:
        self.work, self.texts = work, {record["name"]: record.get("text") for record in records}
        #: The last view, and every board that shows something else than a later one.
        self.view: View | None = None
        self.boards: list[Board] = []
        #: The records that could not be read, each with the reason.
        self.unread: dict[str, str] = {}
        self._reader = Reader(self.texts)
        for record in sorted(records, key=lambda record: record["name"].startswith("view/")):
            name = record["name"]
            try:
                self._read(name, record.get("player"))
            except (InputError, LookupError, TypeError, ValueError, AttributeError) as error:
                self.unread[name] = str(error) if isinstance(error, InputError) else "It is damaged."
                self.unread |= dict.fromkeys(self._reader.failed, self.unread[name])

    def _read(self, name: str, player: dict[str, Any] | None) -> None:
        work, reader, kind = self.work, self._reader, name.partition("/")[0]
        if kind == "instance":  # read when another record needs it
            return
        data = reader.data(name)
        match kind:
            case "own":
                work.add_own(reader.source(data["run"]))  # it stays listed even if its run needs a missing plug-in
                work.add_own(reader.run(data["run"]))
            case "marked":
                work.dropped += work.marked.add(reader.run(data["run"]), data.get("changes"))
            case "draft":
                work.half_made.were_any = True
                for edit in [*data.get("earlier", ()), *[data] * ("draft" in data)]:
                    work.dropped += work.half_made.add(HalfMade(reader.source(edit["on"]), edit["draft"]))
            case "board":
                on = reader.source(data["on"])
                board = Board(on, data["label"], [decode_state(on.instance, state) for state in data["states"]])
                self.boards = [*(old for old in self.boards if not old.shows_the_same(board)), board]
            case "view":
                self.view = self._view(data, player)
            case _:
                raise InputError("It is of an unknown kind.")

    def _view(self, data: dict[str, Any], player: dict[str, Any] | None) -> View:
        """What the player never got to report counts as written just after the last change that the view knew of."""
        work, run = self.work, self._reader.run(data["run"])
        notes, step = Notes(run.notes), run.step
        if player:
            typed, step = {int(at): str(note) for at, note in player["notes"].items()}, max(0, int(player["step"]))
            notes = notes.rewritten(typed, data["noted"] + 1 if "noted" in data else None)
        latest = replace(run, notes=notes.texts, step=step)
        if (known := work.marked.history(run)).merged(notes) != known:
            work.dropped += work.marked.add(latest, notes.changes)
        kept, original = (self._reader.run(data[name]) if data.get(name) else None for name in ("kept", "original"))
        return View(latest, kept, data["launched"], run.notes, original)


def restore(offer: Offer, query: Mapping[str, str], first: Scenario, launched: str) -> tuple[Workspace, dict[str, str]]:
    """Also returns the records that could not be read, each with the reason. `launched` is empty without FILE."""
    records = [{"name": name, "text": text, "player": offer.player} for name, text in offer.texts.items()]
    restorer = Restorer(Workspace(first), records)
    work, view = restorer.work, restorer.view
    if restorer.boards:
        work.part(Explorer).put(restorer.boards[-1])
    try:
        shown = _to_show(work, offer, view, query, launched)
    except InputError as error:
        work.open(first)
        work.problem = str(error)
        return work, restorer.unread
    if view and shown.instance is view.run.instance:
        work.open(shown, original=view.original)
        work.kept = view.kept
        work.predicting = offer.is_own and offer.reloaded and bool(offer.player and offer.player.get("predicting"))
    else:
        work.open(shown)
    is_opened = not (offer.reloaded or offer.resumed or (view and shown.notes is view.run.notes))
    if is_opened and any(text not in work.scenario.notes.get(step, "") for step, text in shown.notes.items()):
        work.part(OutdatedLink).run = shown
    return work, restorer.unread


def _to_show(work: Workspace, offer: Offer, view: View | None, query: Mapping[str, str], launched: str) -> Scenario:
    """An open tab carries on. Else a link comes first, then FILE unless this tab has moved on from it."""
    if view and (offer.resumed or (offer.is_own and "large" in query)):
        step = "" if offer.resumed else query.get("step", "")
        return replace(view.run, step=int(step)) if step.isascii() and step.isdigit() and len(step) < 9 else view.run
    if query:
        linked = decode_link(query)
        if view and _says_the_same(linked, view):
            is_this_tabs = offer.is_own and (offer.reloaded or linked.notes == view.linked_notes)
            return replace(view.run, step=linked.step, notes=view.run.notes if is_this_tabs else linked.notes)
        return linked
    if view and (not launched or (offer.is_own and view.launched == launched)):
        return view.run
    return work.scenario


def _says_the_same(linked: Scenario, view: View) -> bool:
    run = view.run
    return (
        encode_source(linked) == encode_source(run)
        and identity(linked) == identity(run)
        and (linked.force, linked.ending, linked.max_steps) == (run.force, run.ending, run.max_steps)
    )
