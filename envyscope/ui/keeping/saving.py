"""A workspace as records."""

from collections.abc import Callable
from dataclasses import replace

from engine import InputError
from envyscope.runs.scenario import Scenario
from envyscope.ui.work.explorer import Explorer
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
        for scenario in work.marked:
            add("marked", [scenario], lambda run: {"run": _run(run)})
        shown = [work.scenario, *filter(None, [work.kept])]
        add("view", shown, lambda run, kept=None: {"run": _run(run), "kept": kept and _run(kept), "launched": launched})
        if edit := work.half_made:
            add("draft", [edit.on], lambda on: {"on": encode_source(on), "draft": edit.draft}, edit)
        elif work.had_half_made:
            add("draft", [], dict)  # else a reload would take another tab's
        if (explorer := work.part(Explorer)).is_used:
            add("board", [explorer.scenario], lambda _: _board(explorer), explorer.serial, explorer.changes)
        self._made = made
        return instances | {each.name: each for each in made.values()}


def _run(scenario: Scenario) -> dict[str, object]:
    try:
        return encode_run(scenario)
    except InputError:  # its plug-in has gone
        return encode_run(scenario.afresh(algorithm=None))


def _board(explorer: Explorer) -> dict[str, object]:
    states = [explorer.history[0], *explorer.history[1:][-1:]]
    return {"on": encode_source(explorer.scenario), "label": explorer.label, "states": list(map(encode_state, states))}
