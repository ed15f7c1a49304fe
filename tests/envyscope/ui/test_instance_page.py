"""How the Instance page shows a reading, and lets the user overrule it."""

import json
from fractions import Fraction as F

from examples import ROOT
from streamlit.testing.v1 import AppTest

from envyscope.sources.locations import LAUNCH_VARIABLE
from envyscope.ui.instance.brought import Brought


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
