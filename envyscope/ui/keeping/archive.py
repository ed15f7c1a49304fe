"""All of a user's work as a ZIP, and back. docs/your-work.md lists its files."""

import io
import json
import zlib
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import replace
from typing import Any
from zipfile import ZIP_DEFLATED, BadZipFile, ZipFile

from engine import InputError
from engine.for_app.numbers import exact_text
from envyscope.formats import jsontext
from envyscope.formats.instance_file import decode_file, encode_file
from envyscope.runs.scenario import Scenario
from envyscope.sources.catalogue import samples
from envyscope.ui.keeping.all_work import AllWork
from envyscope.ui.widgets.text import file_stem
from envyscope.ui.work.explorer import EXPLORED, Board
from envyscope.ui.work.half_made import HalfMade
from envyscope.ui.work.marked_runs import setting
from envyscope.ui.work.records import decode_state, encode_state

VERSION = 1
#: What no instance file can hold. The first release wrote none, and had `_OLD_EDIT` and the board's own file.
_CONTENTS = "envyscope-work.json"
_OLD_EDIT, _UNREAD = "half-made-edit.json", "unread-records.json"
_MOST_UNPACKED = 500 * 10**6


def write_archive(work: AllWork) -> bytes:
    packed = io.BytesIO()
    with ZipFile(packed, "w", ZIP_DEFLATED) as files:
        boards = [board.as_scenario() for board in work.boards]
        for folder, scenarios in (("instances", work.own), ("runs", work.runs), ("boards", boards)):
            for number, scenario in enumerate(scenarios, 1):
                name = f"{folder}/{number}-{file_stem(scenario.title)}.json"
                files.writestr(name, jsontext.write(encode_file(scenario)) + "\n")
        contents = {
            "format": VERSION,
            "shown": work.shown and encode_file(work.shown),
            "kept": work.kept and encode_file(work.kept),
            "boards": [
                {"on": _source(board.on), "label": board.label, "states": list(map(encode_state, board.states))}
                for board in work.boards
            ],
            "edits": [{"on": _source(edit.on), "draft": edit.draft} for edit in work.edits],
        }
        files.writestr(_CONTENTS, json.dumps(contents))
        if work.unread:
            files.writestr(_UNREAD, json.dumps(work.unread, indent=1))
    return packed.getvalue()


def _source(scenario: Scenario) -> dict[str, Any]:
    return encode_file(scenario.afresh(algorithm=None))


def is_archive(data: bytes) -> bool:
    """A workbook is a ZIP too, with other files in it."""
    try:
        with ZipFile(io.BytesIO(data)) as files:
            return any(map(_part, files.namelist()))
    except BadZipFile:
        return False


def _part(name: str) -> str:
    """What a file holds, or "". The work may have been unpacked into a folder, and packed again."""
    *_, folder, base = f"/{name}".split("/")
    if base.startswith(".") or not base.endswith(".json"):
        return ""
    if folder in ("instances", "runs"):
        return folder * base.partition("-")[0].isdigit()
    return base if base in (_CONTENTS, _OLD_EDIT, _UNREAD) else "board" * base.startswith("board-")


def read_archive(data: bytes) -> AllWork:
    """A file that cannot be read is named in `problems`, and the others are read."""
    reader = _ArchiveReader()
    with ZipFile(io.BytesIO(data)) as files:
        if sum(file.file_size for file in files.infolist()) > _MOST_UNPACKED:
            raise InputError(f"The ZIP unpacks to more than {_MOST_UNPACKED // 10**6} MB.")
        for name in sorted(filter(_part, files.namelist()), key=lambda name: _part(name) == _OLD_EDIT):
            with reader.noting_problems(name):
                reader.take(name, jsontext.parse(files.read(name).decode()))
    return reader.work


class _ArchiveReader:
    def __init__(self) -> None:
        self.work = AllWork()
        self._samples = {(sample.title, setting(sample, sample.start)): sample for sample in samples().values()}

    @contextmanager
    def noting_problems(self, name: str) -> Iterator[None]:
        try:
            yield
        except InputError as error:
            self.work.problems.append(f"{name}: {error}")
        except (LookupError, TypeError, ValueError, AttributeError, RuntimeError, BadZipFile, zlib.error):
            self.work.problems.append(f"{name}: It is damaged.")

    def take(self, name: str, data: Any) -> None:
        work, part = self.work, _part(name)
        if part == "instances":
            work.own.append(self._scenario(data | {"open": None, "trace": None}))  # even if its run needs a plug-in
            work.own[-1] = self._scenario(data)
        elif part == "runs":
            work.runs.append(self._scenario(data))
        elif part == "board":
            on = self._scenario(data)
            on = replace(on, title=on.title.removesuffix(EXPLORED))
            work.boards.append(
                Board(
                    on, on.title, [decode_state(on.instance, {"bundles": data["start"], "active": data.get("active")})]
                )
            )
        elif part == _OLD_EDIT:
            work.shown = max([*samples().values(), *work.own], key=_likeness_to(data))
            work.edits.append(HalfMade.checked(work.shown, data))
        elif part == _UNREAD:
            work.take_unread(data)
        else:
            self._contents(name, data)

    def _contents(self, name: str, data: dict[str, Any]) -> None:
        jsontext.check_version(data, VERSION, "ZIP")
        for board in data["boards"]:
            with self.noting_problems(name):
                on = self._scenario(board["on"])
                states = [decode_state(on.instance, state) for state in board["states"]]
                self.work.boards.append(Board(on, str(board["label"]), [states[0], *states[1:]]))
        for edit in data["edits"]:
            with self.noting_problems(name):
                self.work.edits.append(HalfMade.checked(self._scenario(edit["on"]), edit["draft"]))
        self.work.shown = data["shown"] and self._scenario(data["shown"])
        self.work.kept = data["kept"] and self._scenario(data["kept"])

    def _scenario(self, file: dict[str, Any]) -> Scenario:
        """A run on a sample is written with the whole instance. It becomes a run on that sample again."""
        scenario = decode_file(file)
        scenario.chosen()
        sample = self._samples.get((scenario.title, setting(scenario, scenario.start)))
        return replace(scenario, sample=sample.sample) if sample else scenario


def _likeness_to(draft: Mapping[str, Any]) -> Callable[[Scenario], tuple[float, bool]]:
    """The first release did not say which instance an edit was of. It is the one from which the edit differs least."""

    def parts(title: str, agents: Any, goods: Any, cells: Any) -> set[object]:
        values = {(row, column, cell) for row, line in enumerate(cells) for column, cell in enumerate(line)}
        return {title, *(("agent", name) for name in agents), *(("good", name) for name in goods), *values}

    typed = parts(draft["title"], draft["agents"], draft["goods"], draft["cells"])

    def likeness(scenario: Scenario) -> tuple[float, bool]:
        instance = scenario.instance
        own = parts(scenario.title, instance.agents, instance.goods, (map(exact_text, row) for row in instance.values))
        return len(own & typed) / len(own | typed), not scenario.sample

    return likeness
