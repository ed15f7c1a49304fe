import pytest

from envyscope.ui.widgets.changes import if_changed


@pytest.mark.parametrize(("state", "acted_on"), [({"box": "b"}, ["b"]), ({"box": "a"}, []), ({}, [])])
def test_only_a_value_other_than_the_one_shown_is_a_change(monkeypatch, state, acted_on):
    monkeypatch.setattr("streamlit.session_state", state)
    seen = []
    if_changed("box", "a", seen.append)()
    assert seen == acted_on
