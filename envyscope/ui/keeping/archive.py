"""All of a user's work as a ZIP of files that the Instance page opens."""

import io
import json
from collections.abc import Iterator, Mapping
from dataclasses import replace
from zipfile import ZIP_DEFLATED, ZipFile

from envyscope.formats import jsontext
from envyscope.formats.instance_file import encode_file
from envyscope.runs.scenario import Scenario
from envyscope.ui.widgets.text import file_stem
from envyscope.ui.work.explorer import Explorer
from envyscope.ui.work.workspace import Workspace


def archive(work: Workspace, unread: Mapping[str, object]) -> bytes:
    """`unread` are the stored texts that could not be read. They go in as they are."""
    packed = io.BytesIO()
    with ZipFile(packed, "w", ZIP_DEFLATED) as files:
        for name, scenario in _scenarios(work):
            files.writestr(f"{name}-{file_stem(scenario.title)}.json", jsontext.write(encode_file(scenario)) + "\n")
        if work.half_made:
            files.writestr("half-made-edit.json", json.dumps(work.half_made.draft, indent=1))
        if unread:
            files.writestr("unread-records.json", json.dumps(unread, indent=1))
    return packed.getvalue()


def _scenarios(work: Workspace) -> Iterator[tuple[str, Scenario]]:
    for number, scenario in enumerate(list(work.own.values()), 1):
        yield f"instances/{number}", replace(scenario, notes=work.marked.notes_on(scenario))
    for number, scenario in enumerate(list(work.marked), 1):
        yield f"runs/{number}", scenario
    if (explorer := work.part(Explorer)).is_used:
        yield "board", explorer.as_start(None)
