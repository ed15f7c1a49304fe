"""Share's buttons follow from the table of formats."""

from urllib.parse import parse_qsl

from examples import ROOT
from streamlit.testing.v1 import AppTest

from engine import generate
from envyscope import Scenario
from envyscope.exports.table import FORMATS, Format
from envyscope.sources.link import encode_link


def test_each_format_holds_every_step_up_to_its_own_limit(monkeypatch):
    scenario, asked = Scenario(generate("additive", 2, 222), algorithm="envy-cycle"), {}
    last = len(list(scenario.steps())) - 1
    monkeypatch.setattr(Format, "write", lambda format, request: asked.update({format.label: request.steps}))
    monkeypatch.setattr("envyscope.ui.widgets.components.download", lambda label, key, make, *_, **__: make())
    app = AppTest.from_file(ROOT / "app.py", default_timeout=60)
    app.query_params.update(dict(parse_qsl(encode_link(scenario))))
    app.session_state["share-menu"] = True
    assert not app.run().exception
    assert set(asked) >= {format.label for format in FORMATS} and last > 200
    assert [asked[label] for label in ("Web page", "Steps for Excel", "Beamer slides")] == [
        (0, last),
        (0, last),
        (0, 149),
    ]
    assert "Beamer slides: steps 0 to 149 only, as one file holds 150." in [each.value for each in app.caption]
