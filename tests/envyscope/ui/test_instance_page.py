"""How the Instance page shows a reading, and lets the user overrule it."""

import json
from fractions import Fraction as F

import pytest
from examples import ROOT
from streamlit.testing.v1 import AppTest

from envyscope import samples
from envyscope.formats.instance_file import file_text
from envyscope.runs.scenario import Run
from envyscope.sources.locations import LAUNCH_VARIABLE
from envyscope.ui.instance.block_paste import Block, into_values
from envyscope.ui.instance.brought import Brought
from envyscope.ui.instance.history import Editing


def opened():
    return ran(AppTest.from_file(ROOT / "pages/instance.py", default_timeout=60))


def ran(element):
    app = element.run()
    assert not app.exception
    return app


def upload(app, text, name="a.csv"):
    return ran(app.file_uploader[0].upload(name, text.encode()))


def click(app, label):
    return ran(next(button for button in app.button if button.label.startswith(label)).click())


def values(app):
    return app.session_state.workspace.scenario.instance.values


def said(elements):
    return " ".join(element.value for element in elements).replace("\\", "").replace("\u2060", "")


def test_a_clear_file_needs_no_click_and_a_doubtful_one_opens_as_read():
    app = upload(opened(), "name,tea,jam\nAnn,8,5\nBo,4,9")
    assert "Read a table: 2 agents (Ann, Bo) and 2 goods (tea, jam)." in said(app.caption)
    assert (values(app), said(app.info), app.session_state["editor"]) == (((8, 5), (4, 9)), "", "Agents and values")
    upload(app, "name,id,weight,tea\nAnn,71,2,8", "b.csv")
    table = app.session_state.workspace.part(Brought).attempt.table
    assert [column["use"] for column in table["columns"]] == ["names", "skip", "values", "values"]
    assert (app.session_state["editor"], '"weight"' in said(app.info), "--" in said(app.info)) == (
        "As read",
        True,
        False,
    )


def test_a_reading_that_is_probably_wrong_is_a_warning_in_place_of_the_summary():
    app = upload(opened(), "agent,good,value,x,y\nAnn,tea,8,1,2\nAnn,jam,5,3,4")
    assert said(app.warning).startswith("This reading is probably wrong")
    assert (said(app.warning).count("probably wrong"), "Read a" in said([*app.info, *app.caption])) == (1, False)


def test_the_layout_can_be_changed_and_undone_and_stays_with_its_file():
    text = "0 0 8\n0 1 5\n1 0 4\n1 1 9"
    app = upload(opened(), text)
    assert values(ran(app.segmented_control(key="read-layout").set_value("long"))) == ((8, 5), (4, 9))
    assert len(app.session_state.workspace.own) == 1
    assert (len(values(click(app, "Undo"))), app.segmented_control(key="read-layout").value) == (4, "table")
    ran(app.segmented_control(key="read-layout").set_value("long"))
    ran(app.toggle(key="read-transpose").set_value(True))
    assert values(upload(app, "1,2,7\n3,4,7", "b.csv")) == ((1, 2, 7), (3, 4, 7))


def test_a_symbol_gets_a_field():
    app = opened()
    before = values(app)
    upload(app, "g1,g2\n1+ε,1\n1,2")
    assert ("until epsilon has a value" in said(app.error), values(app)) == (True, before)
    assert values(ran(app.text_input(key="read-set-epsilon").set_value("1/4")))[0] == (F(5, 4), 1)
    ran(app.text_input(key="read-set-epsilon").set_value("tiny"))
    assert ('"tiny" is not a number' in said(app.error), values(app)[0][0]) == (True, F(5, 4))
    assert values(ran(app.text_input(key="read-set-epsilon").set_value("0.5")))[0] == (F(3, 2), 1)


def test_too_many_voters_are_offered_a_sample():
    app = upload(opened(), "# DATA TYPE: soc\n# NUMBER ALTERNATIVES: 2\n5000: 1,2", "a.soc")
    assert "There are 5,000 agents" in said(app.error)
    assert len(values(click(app, "Take a sample of 1,000"))) == 1000
    assert len(values(ran(app.number_input(key="read-sample").set_value(7)))) == 7


def test_a_file_from_the_command_line_can_be_read_again(tmp_path, monkeypatch):
    (tmp_path / "mine.csv").write_text("id,tea,jam\n71,8,5")
    request = {"file": str(tmp_path / "mine.csv"), "options": {"column": {"jam": "skip"}}}
    monkeypatch.setenv(LAUNCH_VARIABLE, json.dumps(request))
    app = opened()
    assert values(app) == ((8,),)
    assert values(click(app, "Detect again")) == ((8, 5),)


def paste(app, text):
    app.text_area(key="paste").set_value(text)
    return click(app, "Read it")


def test_another_pasted_table_is_read_afresh():
    app = paste(opened(), "g1,g2\n1+ε,3\n1,2")
    ran(app.text_input(key="read-set-epsilon").set_value("1"))
    assert values(ran(app.toggle(key="read-transpose").set_value(True))) == ((2, 1), (3, 2))
    ran(app.text_input(key="read-scores").set_value("borda"))
    assert "until epsilon has a value" in said(paste(app, "g1,g2\n2+ε,1\n1,2").error)
    assert values(paste(app, "7 8 9\n4 5 6")) == ((7, 8, 9), (4, 5, 6))


@pytest.mark.parametrize("rows", [60, 900])
def test_as_read_shows_and_marks_the_row_that_the_error_names(rows):
    lines = [f"a{row},{'-3' if row == rows // 2 else 1},2" for row in range(2, rows)]
    app = upload(opened(), "\n".join(["name,tea,jam", *lines]))
    table = app.session_state.workspace.part(Brought).attempt.table
    assert f"Row {rows // 2}, column 2" in said(app.error)
    assert [(row["number"], row["bad"]) for row in table["rows"] if row.get("bad")] == [(rows // 2, [2])]
    assert table["whole"] == (rows == 60)


def test_reading_again_keeps_the_title_and_an_error_ends_with_the_next_change():
    app = upload(opened(), "1,2,7\n3,4,7")
    upload(app, "1,-2", "b.csv")
    assert "is negative" in said(app.error)
    assert said(ran(named(app.text_input, "Title").set_value("Mine")).error) == ""
    upload(app, "1,2,8\n3,4,8", "c.csv")
    ran(named(app.text_input, "Title").set_value("Hers"))
    ran(app.toggle(key="read-transpose").set_value(True))
    assert (len(values(app)), app.session_state.workspace.scenario.title) == (3, "Hers")


def named(elements, label):
    return next(element for element in elements if element.label == label)


def test_a_blank_instance_can_be_begun_and_any_one_removed_and_put_back():
    app = click(upload(opened(), "1,2\n3,4"), "New blank")
    work = app.session_state.workspace
    assert values(app) == ((0,) * 5,) * 3
    ran(named(app.selectbox, "In use").set_value(next(iter(work.own))))
    click(app, "Remove")
    assert [own.title for own in work.own.values()] == [work.scenario.title] == ["New instance"]
    click(app, "Undo")
    assert [own.title for own in work.own.values()] == ["New instance", "a.csv"]
    assert named(click(click(app, "Remove"), "Remove").button, "Remove").disabled
    assert work.own == {}


def test_an_edit_says_when_the_algorithm_no_longer_applies():
    app = ran(named(opened().selectbox, "In use").set_value("pqrax-all-rules"))
    work = app.session_state.workspace
    assert said(app.warning) == ""
    editing = work.part(Editing)
    editing.edit(work, into_values(editing.draft, Block([["1000"] * 4], 0, 1)))
    editing.version += 1
    assert said(ran(app).warning).startswith("PQRAX no longer applies. ")


def test_a_trace_is_announced_as_one_and_a_zip_as_restored_work():
    trace = Run.of(samples()["example-2"]).as_trace()
    app = upload(opened(), file_text(trace), "trace.json")
    assert "Read a trace: " in said(app.caption)
    ran(app.file_uploader[0].upload("work.zip", (ROOT / "tests/released/work-1.zip").read_bytes()))
    assert said(app.success).startswith("Restored 1 instance, 2 runs, 1 board and 1 unfinished edit")
    assert '"oops" is not a number' in said(app.error)
