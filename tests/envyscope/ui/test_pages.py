"""The pages under AppTest, which runs no JS."""

import json
import threading
from dataclasses import replace
from urllib.parse import parse_qsl

import pytest
from examples import AWKWARD_AGENTS, ROOT
from streamlit.testing.v1 import AppTest

from envyscope import samples
from envyscope.readers import read_bytes
from envyscope.sources.link import encode_link
from envyscope.sources.locations import LAUNCH_VARIABLE
from envyscope.ui.instance import loader, sources
from envyscope.ui.instance.history import Editing
from envyscope.ui.step_through import share
from envyscope.ui.tasks import progress
from envyscope.ui.widgets import components
from envyscope.ui.widgets.text import plain


def start(query="", page=None):
    app = AppTest.from_file(ROOT / "app.py", default_timeout=60)
    app.query_params.update(dict(parse_qsl(query)))
    ran(app)
    return ran(app.switch_page(f"pages/{page}.py")) if page else app


def ran(element):
    app = element.run()
    assert not app.exception
    return app


def named(elements, label):
    return next(element for element in elements if element.label.startswith(label))


def work(app):
    return app.session_state.workspace


def said(elements):
    return " ".join(element.value for element in elements).replace("\\", "")


def test_it_opens_on_a_sample_or_on_the_file(tmp_path, monkeypatch):
    assert (work(start()).playback.run.heading, work(start()).step) == ("Three flatmates · C√2XPQ", 0)
    (tmp_path / "mine.csv").write_text("1,2\n2,1")
    monkeypatch.setenv(LAUNCH_VARIABLE, json.dumps({"file": str(tmp_path / "mine.csv"), "options": {}}))
    assert work(start()).playback.run.algorithm.id == "envy-rank"


@pytest.mark.parametrize("page", sorted((ROOT / "pages").glob("*.py")), ids=lambda page: page.stem)
def test_each_page_stands_alone(page):
    assert work(ran(AppTest.from_file(page, default_timeout=60))).page == page.stem


def test_every_sample_is_one_choice_away():
    app = start()
    for id, sample in samples().items():
        ran(named(app.selectbox, "Sample").set_value(id))
        assert work(app).playback.run.algorithm.id == sample.algorithm


def test_an_algorithm_that_does_not_apply_says_why_and_can_be_forced():
    app = start("v=1&sample=example-2&a=c2xpq")
    ran(named(app.selectbox, "Algorithm").set_value("c2xra"))
    assert "g1 is worth 2 to agent 1 but 1 to agent 2" in said(app.warning)
    ran(named(app.button, "Run anyway").click())
    assert work(app).playback.run.warning == "Unguaranteed: this run was forced."


def test_links():
    assert work(start(encode_link(samples()["pqrax-all-rules"]) + "&step=4")).step == 4
    assert work(start("v=1&sample=example-2&step=999")).step == 2
    app = start("v=1&d=broken")
    assert "This link is damaged" in said(app.error)
    assert work(ran(named(app.button, "Open a sample").click())).playback


def test_a_bad_upload_loses_nothing_and_work_survives_other_pages():
    app = start(page="instance")
    ran(app.file_uploader[0].upload("a.csv", f"name,x,y\n{AWKWARD_AGENTS[1]},1,2\nBo,2,1".encode()))
    mine = work(app).scenario.instance
    assert mine.agents == (AWKWARD_AGENTS[1], "Bo")
    ran(app.file_uploader[0].upload("b.csv", b"1,-2"))
    assert 'b.csv: Row 1, column 2: "-2" is negative' in said(app.error)
    for page in ("learn", "step_through", "instance"):
        assert work(ran(app.switch_page(f"pages/{page}.py"))).scenario.instance is mine
    assert "row (2, ∞), column “Monotone”: a class for which the paper gives no result" in said(app.markdown)
    assert app.dataframe[-1].value["x"].tolist() == ["✗ 1", "✗ 2"]


def test_paste_transpose_generate_and_undo():
    app = start(page="instance")
    app.text_area(key="paste").set_value("1 2 3\n4 5 6")
    assert work(ran(named(app.button, "Read it").click())).scenario.instance.values == ((1, 2, 3), (4, 5, 6))
    assert work(ran(app.toggle(key="read-transpose").set_value(True))).scenario.instance.values[0] == (1, 4)
    assert len(work(ran(named(app.button, "Generate").click())).scenario.instance.goods) == 8
    assert work(ran(named(app.button, "Undo").click())).scenario.instance.values[0] == (1, 4)


def test_opening_another_instance_keeps_ones_own():
    app = start(page="instance")
    ran(app.file_uploader[0].upload("a.csv", b"1,2\n2,1"))
    ran(named(app.text_input, "Title").set_value("Mine"))
    ran(named(app.button, "Generate").click())
    ran(app.switch_page("pages/step_through.py"))
    assert named(app.selectbox, "Sample").options[:3] == [
        "Yours 1: Mine",
        "Yours 2: General additive, seed 0",
        "Three flatmates",
    ]


def test_undo_takes_back_one_edit_at_a_time_bad_ones_too():
    app = start("v=1&sample=example-1", "instance")
    editing = work(app).part(Editing)
    good = editing.draft
    bad = replace(good, cells=(("abc", *good.cells[0][1:]), *good.cells[1:]))
    for draft in (bad, replace(bad, agents=("Ann", *bad.agents[1:]))):
        editing.edit(work(app), draft)
    editing.undo(work(app))
    assert (editing.draft, '"abc" is not a number' in editing.problem) == (bad, True)
    editing.undo(work(app))
    assert (editing.draft, editing.problem) == (good, "")
    editing.edit(work(app), replace(good, holders=(0, *[None] * 6)))
    assert work(app).scenario.given_start().named()["1"] == ["g1"]


def test_explore_asks_what_if():
    table = start(page="explore").dataframe[0].value
    assert table["Fairness"].tolist() == [f"✗ only {alpha}-EFX" for alpha in ("10/13", "9/10", "10/13", "9/10")]
    assert table["Who objects"].tolist() == ["agent 4", "agent 1", "agent 2", "agent 3"]


def test_explore_has_a_gallery():
    app = start(page="explore")
    assert "none of them leave nobody worse off" in said(app.caption)
    ran(app.button_group(key="gallery").set_value("efx-against-pareto"))
    assert "none of them are Pareto optimal" in said(app.caption)
    assert "Plaut and Roughgarden" in said(app.caption)


def test_the_papers_samples_and_algorithms_come_first():
    app = start()
    assert named(app.selectbox, "Algorithm").options[3:5] == [
        "PQRAX promises all shared, no envy but for any one good (EFX) – does not apply",
        "Envy-rank promises all shared, (φ − 1)-EFX",
    ]
    ids = [option.split()[-1] for option in named(app.selectbox, "Sample").options]
    assert ids[:2] == ["flatmates", "example-1"]
    assert ids.index("pqrax-all-rules") < ids.index("envy-cycle")


def test_a_hunt_cannot_look_for_a_rule_that_is_off():
    app = start(page="hunt")
    ran(named(app.selectbox, "Look for").set_value("rule-1"))
    ran(named(app.multiselect, "Rules").set_value(["3", "2"]))
    look_for = named(app.selectbox, "Look for")
    assert look_for.value == "any-fault"
    assert [option for option in look_for.options if "firing" in option] == ["Rule 3 firing", "Rule 2 firing"]


def test_a_slow_instance_arrives_after_its_progress(monkeypatch):
    shown = threading.Event()
    monkeypatch.setattr(loader, "QUIET_SECONDS", 0)
    monkeypatch.setattr(progress, "_draw", lambda *_: shown.set())
    monkeypatch.setattr(sources, "read_bytes", lambda *given: shown.wait(30) and read_bytes(*given))
    app = start(page="instance")
    ran(app.file_uploader[0].upload("a.csv", b"1,2\n3,4"))
    assert shown.is_set()
    assert app.session_state.workspace.scenario.instance.values == ((1, 2), (3, 4))


def test_a_slow_export_is_written_on_request_and_outlasts_a_rerun(monkeypatch):
    def offered():
        app.session_state["share-menu"] = True
        return [button.label for button in ran(app).get("download_button")]

    monkeypatch.setattr(share, "FORMATS", [replace(format, quick_rows=0) for format in share.FORMATS])
    app = start()
    assert "Steps as CSV" not in offered()
    named(app.button, "Steps as CSV…").click()
    for _ in range(2):
        assert f"Save {plain('three-flatmates-c2xpq.csv')}" in offered()


def test_compare_opens_both_boards_through_one_agents_eyes(monkeypatch):
    boards = []
    monkeypatch.setattr(components, "mount", lambda name, _, data, **__: name == "board" and boards.append(data))
    app = start("v=1&sample=pqrax-all-rules")
    for step in range(len(work(app).playback.run.steps)):
        work(app).step, app.session_state["panel"] = step, "Compare"
        boards.clear()
        ran(app)
        one, other = (json.loads(board)["focus"]["viewer"] for board in boards)
        assert one == other
