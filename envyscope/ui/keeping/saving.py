"""A workspace as records."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from engine import InputError
from envyscope.runs.scenario import Scenario
from envyscope.ui.work.explorer import Board, Explorer
from envyscope.ui.work.notes import Notes
from envyscope.ui.work.records import Record, encode_run, encode_source, encode_state, instance_record, record
from envyscope.ui.work.workspace import Workspace


class Snapshot:
    """It is taken after every rerun, so it encodes only what has changed since the last."""

    def __init__(self) -> None:
        self._made: dict[tuple[object, ...], Record] = {}

    def take(self, work: Workspace, launched: str) -> dict[str, Record]:
        """By name. `launched` stands for the FILE that the server was started with."""
        earlier, made, instances = self._made, dict[tuple[object, ...], Record](), dict[str, Record]()

        def add(kind: str, about: list[Scenario], encode: Callable[..., dict[str, object]], *more: object) -> None:
            key = (kind, *about, *more)
            made[key] = earlier.get(key) or record(kind, encode(*about), about)
            sources = (instance_record(scenario.instance) for scenario in about if not scenario.sample)
            instances.update((source.name, source) for source in sources)

        for scenario in work.own.values():
            add("own", [scenario], lambda own: {"run": _run(replace(own, notes={}))})
        for run, notes in work.marked.entries():
            add("marked", [run], partial(_marked, notes))
        add("view", [work.scenario, *filter(None, [work.kept, work.original])], lambda *_: _view(work, launched))
        if work.half_made.were_any:  # even if none is left, or a reload would take another tab's
            add("draft", [edit.on for edit in work.half_made], lambda *_: _edits(work), *work.half_made)
        if (explorer := work.part(Explorer)).is_used:
            add("board", [explorer.scenario], lambda _: _board(explorer.board), explorer.serial, explorer.changes)
        self._made = made
        return instances | {each.name: each for each in made.values()}


def _run(scenario: Scenario) -> dict[str, object]:
    try:
        return encode_run(scenario)
    except InputError:  # its plug-in has gone
        return encode_run(scenario.afresh(algorithm=None))


def _marked(notes: Notes, run: Scenario) -> dict[str, object]:
    return {"run": _run(run)} | ({"changes": notes.changes} if notes.changes else {})


def _view(work: Workspace, launched: str) -> dict[str, object]:
    kept, noted = work.kept and _run(replace(work.kept, notes={})), work.marked.history(work.scenario).last_change
    original = {"original": _run(replace(work.original, notes={}))} if work.original else {}
    return {"run": _run(work.scenario), "kept": kept, "launched": launched, "noted": noted, **original}


def _edits(work: Workspace) -> dict[str, object]:
    edits: list[dict[str, object]] = [{"on": encode_source(edit.on), "draft": edit.draft} for edit in work.half_made]
    return (edits[-1] if edits else {}) | ({"earlier": edits[:-1]} if edits[:-1] else {})


def _board(board: Board) -> dict[str, object]:
    return {"on": encode_source(board.on), "label": board.label, "states": list(map(encode_state, board.states))}
