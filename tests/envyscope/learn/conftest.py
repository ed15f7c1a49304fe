import pytest

from envyscope.learn.deck import read_deck


@pytest.fixture
def deck(tmp_path):
    def written(text, encoding="utf-8", route=None):
        (tmp_path / "mine.md").write_text(text, encoding)
        return read_deck(tmp_path / "mine.md", route)

    return written
