"""A workspace as records and back, and the runs that it remembers."""

import io
import json
from dataclasses import replace
from functools import reduce
from itertools import permutations
from random import Random
from urllib.parse import parse_qsl
from zipfile import ZipFile

import pytest
from examples import ROOT
from streamlit.testing.v1 import AppTest

from engine import Instance, State
from envyscope.player.choice import legal_at
from envyscope.player.playback import Playback
from envyscope.runs.scenario import Run, Scenario
from envyscope.sources.catalogue import find_sample
from envyscope.sources.link import encode_link
from envyscope.ui.instance.history import Editing
from envyscope.ui.keeping.all_work import AllWork
from envyscope.ui.keeping.archive import is_archive, read_archive, write_archive
from envyscope.ui.keeping.restoring import Offer, OutdatedLink, restore
from envyscope.ui.keeping.saving import Snapshot
from envyscope.ui.work.explorer import Explorer
from envyscope.ui.work.notes import Notes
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


def test_a_kept_run_reopens_with_the_newer_note():
    work, _ = begin(query="v=1&sample=pqrax-printed")
    write(work, {0: "Older", 1: "Gone"})
    work.kept = work.scenario
    write(work, {0: "Newer"})
    fork(work)
    work.open(work.kept)
    assert work.scenario.notes == begin(saved(work))[0].scenario.notes == {0: "Newer"}


def shared(texts):
    return {name: text for name, text in texts.items() if not name.startswith("view/")}


@pytest.mark.parametrize("now", [{}, {1: "Reworded"}])
@pytest.mark.parametrize("reloaded", [False, True])
def test_a_second_tab_and_its_address_bring_back_no_old_note(now, reloaded):
    first, _ = begin(query="v=1&sample=pqrax-printed")
    write(first, {1: "Old"})
    second, _ = begin(saved(first))
    write(first, now)
    player = {"step": 1, "notes": {"1": "Old"}}
    address = encode_link(second.scenario)
    work, _ = begin(saved(second) | shared(saved(first)), address, is_own=True, player=player, reloaded=reloaded)
    assert (work.scenario.notes, len(list(work.marked)), work.part(OutdatedLink).run) == (now, len(now), None)
    write(second, {1: "Old", 2: "Added in the second tab"})
    assert begin(saved(first) | saved(second))[0].scenario.notes == now | {2: "Added in the second tab"}


def test_a_deleted_note_comes_back_when_it_is_written_again_or_asked_for():
    work, _ = begin(query="v=1&sample=pqrax-printed")
    write(work, {1: "Old"})
    noted = work.scenario
    write(work, {})
    deleted = saved(work)
    write(work, {1: "Old"})
    assert begin(saved(work) | deleted)[0].marked.notes_on(noted) == {1: "Old"}
    assert begin(deleted, player={"step": 1, "notes": {"1": "Old"}})[0].scenario.notes == {1: "Old"}

    app = AppTest.from_file(ROOT / "app.py", default_timeout=60)
    app.session_state.workspace = work = begin(deleted, encode_link(noted))[0]
    app.session_state["work-menu"] = True
    assert ("since deleted or reworded" in app.run().toast[0].value, work.scenario.notes) == (True, {})
    app.session_state["work-menu"] = True
    next(button for button in app.button if button.label.startswith("Bring back")).click().run()
    assert work.scenario.notes == {1: "Old"}


def test_copies_of_notes_merge_alike_in_any_order_and_lose_no_last_word():
    random = Random(1)
    for _ in range(300):
        tabs, last = [Notes()] * 3, None
        for at in range(10, 130, 10):
            tab = random.randrange(3)
            if random.random() < 0.3:
                tabs[tab] = tabs[tab].merged(random.choice(tabs))
            elif (texts := random.choice([{}, {0: "a"}, {0: "b"}, {0: "c"}])) != tabs[tab].texts:
                tabs[tab], last = tabs[tab].rewritten(texts, at), texts
        for one, two in permutations(tabs, 2):
            assert set(one.merged(two).texts.get(0, "")) == set(two.merged(one).texts.get(0, ""))
        for order in permutations(tabs):
            assert (last or {}).get(0, "") in reduce(Notes.merged, order).texts.get(0, "")


def downloaded(work, *others):
    stored = [{"name": name, "text": text} for other in others for name, text in saved(other).items()]
    return write_archive(AllWork.gathered(work, stored))


def restored(archive, work=None):
    work = work or begin()[0]
    assert is_archive(archive)
    (found := read_archive(archive)).add_to(work)
    return work, found.problems


def test_a_download_restores_whole_and_twice_is_as_once():
    archive = downloaded(prepared())
    work, problems = restored(archive, restored(archive)[0])
    assert (problems, len(list(work.marked)), len(list(work.half_made))) == ([], 2, 1)
    check_prepared(saved(work))


def test_the_released_download_restores_whole():
    work, problems = restored((ROOT / "tests/released/work-1.zip").read_bytes())
    assert problems == ["A record that could not be read before the download: It is damaged."]
    assert [run.sample for run in work.marked] == ["pqrax-printed", None]
    assert work.part(Explorer).label == "Tea"
    work.part(Explorer).history.insert(0, State(table().instance))  # that release left out where the board began
    check_prepared(saved(work))


def busy(title, worth):
    """A tab with an instance, a note, a board and an unfinished edit of its own."""
    work, _ = begin()
    work.open(table(title, worth))
    write(work, {0: title})
    editing = work.part(Editing)
    editing.edit(work, replace(editing.current(work), agents=("Ann", "")))
    work.part(Explorer).load(work.scenario)
    work.part(Explorer).move(0, 0)
    return work


def test_a_download_holds_every_tabs_work_and_restores_beside_what_is_there():
    work, _ = restored(downloaded(busy("Mine", 5), busy("Other tab", 6)), busy("Here", 7))
    work, _ = begin(saved(work))
    titles = ["Here", "Other tab", "Mine"]
    assert [own.title for own in work.own.values()] == [*titles, "Other tab, explored", "Mine, explored"]
    assert sorted(run.notes[0] for run in work.marked) == sorted(titles)
    assert [edit.on.title for edit in work.half_made] == titles
    assert (work.part(Explorer).label, work.scenario.title) == ("Here", "Mine")


def test_a_bad_file_in_a_download_is_named_and_the_rest_is_restored():
    packed = io.BytesIO()
    with ZipFile(io.BytesIO(downloaded(prepared()))) as whole, ZipFile(packed, "w") as spoilt:
        for name in whole.namelist():
            text = whole.read(name)
            spoilt.writestr(f"repacked/{name}", text[:-9] if name.startswith("runs/1") else text)
    work, (problem,) = restored(packed.getvalue())
    assert problem.startswith("repacked/runs/1-")
    assert [run.notes for run in work.marked] == [{0: "Ask the room"}]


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
