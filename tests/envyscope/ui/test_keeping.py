"""A workspace as records and back, and the runs that it remembers."""

import json
from dataclasses import replace
from random import Random
from urllib.parse import parse_qsl

import pytest
from examples import ROOT
from streamlit.testing.v1 import AppTest

from engine import Instance
from envyscope.player.choice import legal_at
from envyscope.player.playback import Playback
from envyscope.runs.scenario import Run, Scenario
from envyscope.sources.catalogue import find_sample
from envyscope.sources.link import encode_link
from envyscope.ui.instance.history import Editing
from envyscope.ui.keeping.restoring import Offer, restore
from envyscope.ui.keeping.saving import Snapshot
from envyscope.ui.work.explorer import Explorer
from envyscope.ui.work.workspace import Workspace

FIRST = find_sample("example-1")


def table(title="Tea", worth=3):
    return Scenario(Instance([[worth, "1/3", 2], [1, 4, 2]], ["Ann", "Bø"], ["tea", "cake", "jam"]), title=title)


def begin(texts=(), query="", file=None, **offer):
    return restore(Offer(dict(texts), **offer), dict(parse_qsl(query)), file or FIRST, file.title if file else "")


def saved(work, launched=""):
    return {name: record.text for name, record in work.part(Snapshot).take(work, launched).items()}


def write(work, notes):
    work.playback = Playback(Run.of(work.scenario))
    work.set_notes(notes)


def fork(work):
    run = Run.of(work.scenario)
    work.branch(run.fork(1, next(move for move in legal_at(run.steps[1]).moves if move != run.steps[1].move)))


def prepared():
    """Work of every kind."""
    work, _ = begin(query="v=1&sample=pqrax-printed")
    fork(work)
    write(work, {1: "<b>fair</b> play"})
    work.open(table())
    write(work, {0: "Ask the room"})
    editing = work.part(Editing)
    editing.edit(work, replace(editing.current(work), cells=(("oops", "1/3", "2"), ("1", "4", "2"))))
    work.part(Explorer).load(work.scenario)
    work.part(Explorer).move(2, 1)
    return work


def check_prepared(texts):
    work, unread = begin(texts)
    assert unread == {}
    assert (work.scenario.title, work.scenario.notes, len(work.own)) == ("Tea", {0: "Ask the room"}, 1)
    assert work.scenario.instance.values == table().instance.values
    assert work.part(Editing).current(work).cells[0][0] == "oops"
    assert '"oops" is not a number' in work.part(Editing).problem
    assert [state.named()["Bø"] for state in work.part(Explorer).history] == [[], ["jam"]]
    work.return_to(find_sample("pqrax-printed"))
    assert (Run.of(work.scenario).forked_at, work.scenario.notes) == (1, {1: "<b>fair</b> play"})
    assert "to agent 2" in Run.of(work.scenario).steps[1].explanation()


def test_all_work_comes_back():
    check_prepared(saved(prepared()))


def test_released_records_still_open():
    check_prepared(json.loads((ROOT / "tests/released/work-1.json").read_text("utf-8")))


def test_an_undone_edit_stays_undone():
    work, _ = begin(saved(prepared()))
    work.part(Editing).current(work)
    work.part(Editing).undo(work)
    work, _ = begin(saved(work))
    assert work.part(Editing).current(work).cells[0][0] == "3"


def test_a_link_or_a_file_shows_what_it_names_and_the_rest_stays():
    texts, file = saved(prepared()), table("File", 9)
    for query, given, title in [
        ("v=1&sample=example-1", None, FIRST.title),
        (encode_link(table("Linked", 7)), file, "Linked"),
        ("", file, "File"),
    ]:
        work, _ = begin(texts, query, given, is_own=True)
        assert work.scenario.title == title
        assert {name for name in texts if not name.startswith("view/")} <= saved(work).keys()
    assert begin(saved(prepared(), "File"), file=file, is_own=True)[0].scenario.title == "Tea"
    assert begin(saved(prepared(), "File"), file=file)[0].scenario.title == "File"
    assert "too large for a link" in begin(texts, "v=1&large=1")[0].problem
    assert begin(texts, "v=1&sample=example-1", resumed=True)[0].scenario.title == "Tea"


def test_two_tabs_that_change_the_same_things_both_keep_theirs():
    before = saved(prepared())
    after = {}
    for worth, notes in [(5, {0: "Mine", 1: "One"}), (6, {0: "Hers", 2: "Two"})]:
        work, _ = begin(before)
        write(work, notes)
        work.open(table(worth=worth), revised=True)
        after |= saved(work)
    work, _ = begin(after)
    assert [own.instance.values[0][0] for own in work.own.values()] == [5, 6]
    assert work.marked.notes_on(table()) == {0: "Mine\nHers", 1: "One", 2: "Two"}


@pytest.mark.parametrize("kind", ["instance", "own", "marked", "view", "draft", "board"])
@pytest.mark.parametrize(
    ("spoil", "reason"),
    [
        (lambda text: text[:-9], "damaged"),
        (lambda text: text.replace("a", "e"), "damaged"),
        (lambda text: None, "damaged"),
        (lambda text: text.replace('"format":1', '"format":2', 1), "newer Envyscope"),
    ],
)
def test_a_bad_record_is_reported_and_the_others_open(kind, spoil, reason):
    texts = saved(prepared())
    name = [name for name in texts if name.startswith(kind)][-1]
    work, unread = begin(texts | {name: spoil(texts[name])})
    assert reason in unread[name]
    assert len(unread) == 1 or kind == "instance"
    assert work.marked.last_like(find_sample("pqrax-printed")).notes == {1: "<b>fair</b> play"}


def test_the_oldest_instance_makes_room_and_is_named():
    work = Workspace(FIRST)
    for number in range(51):
        work.open(table(f"Table {number}"))
    assert [scenario.title for scenario in work.dropped] == ["Table 0"]


def test_a_fork_and_its_note_outlast_another_algorithm_and_a_long_note_is_warned_of():
    app = AppTest.from_file(ROOT / "app.py", default_timeout=60)
    app.query_params.update(v="1", sample="pqrax-printed")
    work = app.run().session_state.workspace
    fork(work)
    write(work, {1: "Mine"})
    moves, algorithm = work.scenario.moves, work.scenario.algorithm
    app.run()
    for chosen, expected in [("envy-rank", ((), {})), (algorithm, (moves, {1: "Mine"}))]:
        next(box for box in app.selectbox if box.label == "Algorithm").set_value(chosen).run()
        assert (work.scenario.moves, work.scenario.notes) == expected
    assert (work.kept.moves, list(app.toast)) == ((), [])
    work.set_notes({1: Random(1).randbytes(8000).hex()})
    assert "A link can no longer hold this run" in app.run().toast[0].value


def test_the_menu_reopens_a_fork():
    app = AppTest.from_file(ROOT / "app.py", default_timeout=60)
    app.session_state.workspace = work = prepared()
    app.session_state["work-menu"] = True
    listed = next(button for button in app.run().button if "forked at step 1" in button.label)
    app.session_state["work-menu"] = True
    assert not listed.click().run().exception
    assert (work.playback.run.forked_at, work.scenario.notes) == (1, {1: "<b>fair</b> play"})
